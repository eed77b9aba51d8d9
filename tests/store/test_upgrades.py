"""A database of an earlier format is brought up to date with every row, on both engines."""

from functools import partial
from importlib import import_module

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from bot.service.records import entry, load_incoming, load_outgoing
from bot.store import inbox, long_tokens, migrations, outbox, tables
from bot.store.backup import back_up
from bot.store.database import Database
from bot.store.states import Conversation
from tests.store.databases import make_settings
from tests.store.old_databases import contents, load_dump, stored_format

TO_DRIVES = import_module("bot.store.migrations.versions.0006_drives")


def assert_kept(before, after):
    """Ids have become text, and all else that a row had is as it was."""
    for name, rows in before.items():
        same = set(rows[0]) & set(after[name][0]) - {"payload", "lane"} - (
            {"state"} if name == "sessions" else set()
        )

        def as_text(row, same=same):
            row = row | {"topic_id": row.get("topic_id") or ""}
            return [str(row[column]) for column in sorted(same)]

        assert sorted(map(as_text, after[name])) == sorted(map(as_text, rows))
        channels = {row[key] for row in after[name] for key in row if key.endswith("channel")}
        assert channels == (set() if name in ("counts", "long_tokens") else {"telegram"})


async def test_every_row_is_kept(old_url, dumped_rows, open_database):
    database = await open_database(old_url)
    assert await database.run(stored_format) == tables.FORMAT
    after = await database.run(contents)
    assert_kept(dumped_rows, after)
    for row in after["outbox"]:  # so that new rows queue behind the old ones
        made = entry(load_outgoing(row["payload"]))
        assert (made.lane, made.user) == (row["lane"], ("telegram", row["user_id"]))
    assert [load_incoming(row["payload"]).in_group for row in after["inbox"]] == [
        False,
        *[True] * 4,
        False,
    ]
    for name, days in (("receipts", 3), ("pictures", 365)):
        assert after[name][0]["expires_at"] == dumped_rows[name][0]["stored_at"] + days * 86_400
    await database.run(lambda c: inbox.add(c, [(Conversation("telegram", "11", "11"), "new")], 0))
    await database.run(lambda c: outbox.add(c, [made._replace(payload="new")], 0))
    after = await database.run(contents)
    assert after["inbox"][-1]["payload"] == after["outbox"][-1]["payload"] == "new"
    assert not await database.run(
        lambda c: compare_metadata(MigrationContext.configure(c), tables.metadata)
    )
    await database.run(partial(long_tokens.remember, tokens={"a": "token"}))
    assert await database.run(partial(long_tokens.find, reference="a")) == "token"


@pytest.mark.parametrize("old_format", ["0003"])
async def test_rows_with_channels_are_kept_as_they_are(old_url, dumped_rows, open_database):
    after = await (await open_database(old_url)).run(contents)
    assert {row.pop("wait_seconds") for row in after["outbox"]} == {0}
    for row in dumped_rows["sessions"]:
        row["state"] = TO_DRIVES.converted(row["state"])
    for name, rows in dumped_rows.items():
        assert sorted(map(str, after[name])) == sorted(map(str, rows))


async def test_an_upgrade_that_is_cut_short_leaves_the_old_format(
    old_url, old_format, dumped_rows, monkeypatch
):
    def upgrade_and_fail(connection):
        migrations.upgrade(connection)
        raise KeyError

    monkeypatch.setattr("bot.store.database.upgrade", upgrade_and_fail)
    database = Database(make_settings(database_url=old_url))
    with pytest.raises(KeyError):
        await database.open()
    left = await database.run(lambda c: (stored_format(c), contents(c)))
    await database.close()
    assert left == (old_format, dumped_rows)


async def test_backups_from_before_and_after_the_upgrade_open(
    sqlite_url, old_format, dumped_rows, open_database, tmp_path
):
    settings = make_settings(database_url=sqlite_url)
    load_dump(settings.sqlite_path, old_format)
    back_up(settings, tmp_path / "before")
    live = await open_database(sqlite_url)
    await live.run(partial(long_tokens.remember, tokens={"a": "token"}))
    back_up(settings, tmp_path / "after")
    for name, token in [("before", None), ("after", "token")]:
        restored = await open_database(f"sqlite:///{tmp_path / name}")
        assert await restored.run(partial(long_tokens.find, reference="a")) == token
        others = {table: rows for table, rows in dumped_rows.items() if table != "long_tokens"}
        assert_kept(others, await restored.run(contents))
