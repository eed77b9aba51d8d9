"""Databases that earlier releases wrote must open whole."""

import json
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest

from bot.conversation.state import dump_profile, dump_session, load_state
from bot.service import records
from bot.service.logic import load_logic
from bot.store import tables
from bot.store.database import Database
from domain.catalogue import packaged_catalogue
from tests.store.databases import make_settings
from tests.store.old_databases import dumped_rows, old_format, old_url  # noqa: F401

DUMPS = sorted((Path(__file__).parents[1] / "store").glob("format-*.sql"))
READ_AND_WRITE = {
    ("sessions", "state"): lambda text: dump_session(load_state(text, None).session),
    ("profiles", "state"): lambda text: dump_profile(load_state(None, text).profile),
    ("inbox", "payload"): lambda text: records.dump_incoming(records.load_incoming(text)),
    ("outbox", "payload"): lambda text: records.dump_outgoing(records.load_outgoing(text)),
    ("held", "payload"): lambda text: records.dump_outgoing(records.load_outgoing(text)),
}


@pytest.fixture(params=DUMPS, ids=lambda path: path.stem)
def old(request, sqlite_url):
    path = make_settings(database_url=sqlite_url).sqlite_path
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.executescript(request.param.read_text(encoding="utf-8"))
        yield connection


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {(path, value)}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {leaf for key, item in items for leaf in leaves(item, (*path, key))}


def test_the_present_format_has_a_dump():
    assert DUMPS[-1].stem == f"format-{tables.FORMAT}"


async def test_no_row_and_no_field_is_lost(old, sqlite_url):
    names = [name for (name,) in old.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]

    def sizes():
        return {name: old.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in names}

    def session_values():
        states = old.execute("SELECT state FROM sessions ORDER BY user_id")
        return [{value for _, value in leaves(json.loads(state))} for (state,) in states]

    before, values = sizes(), session_values()
    database = Database(make_settings(database_url=sqlite_url))
    await database.open()
    await database.close()
    assert sizes() == before
    assert all(before.values())
    assert all(map(set.issubset, values, session_values()))
    for (table, column), read_and_write in READ_AND_WRITE.items():
        for (stored,) in old.execute(f"SELECT {column} FROM {table}"):
            assert leaves(json.loads(stored)) <= leaves(json.loads(read_and_write(stored)))


async def test_a_selection_goes_on_from_where_it_was(old, telegram, bots):
    old.execute("UPDATE sessions SET active_at = ?", [int(time.time())])  # or they have expired
    for table in ("inbox", "outbox"):
        old.execute(f"DELETE FROM {table} WHERE user_id != '11'")
    ana = telegram.person(user_id=11)
    await bots.start(logic=load_logic(packaged_catalogue()))
    assert (await ana.reply()).text == "A reply that was waiting"
    await ana.reply("8/9")  # the answer to the "38" that was in the inbox
    await ana.ask("35")
    card = await ana.ask("25")
    assert "MC42" in card.text
    assert "Fc 1,98" in card.text


@pytest.mark.parametrize("old", DUMPS[1:], ids=lambda path: path.stem, indirect=True)
async def test_a_link_that_was_sent_as_a_reference_still_opens(old, telegram, bots):
    for table in ("inbox", "outbox"):
        old.execute(f"DELETE FROM {table}")
    await bots.start(logic=load_logic(packaged_catalogue()))
    assert "MX50" in (await telegram.person().ask("/start sv-toTggZjOfPJ7EIeU45A")).text


async def test_an_edit_still_finds_a_message_from_before_the_upgrade(old, telegram, bots):
    """The user had typed the power, 10 cv, as message 7."""
    old.execute("UPDATE sessions SET active_at = ?", [int(time.time())])
    for table in ("inbox", "outbox"):
        old.execute(f"DELETE FROM {table}")
    ana = telegram.person(user_id=11)
    ana.chat.last_id = 6
    typed = ana.chat.add(ana.user, text="10")
    await bots.start(logic=load_logic(packaged_catalogue()))
    ana.edit(typed, "15")
    assert "15 cv" in (await ana.reply()).text


async def test_what_was_waiting_is_delivered(old_url, telegram, bots):  # noqa: F811
    ana, group = telegram.person(user_id=11), telegram.group(is_forum=True)
    del telegram.chats[group.id]
    group.id, group.last_id = -1000000000077, 2
    telegram.chats[group.id] = group
    dora = telegram.person(user_id=14).within(group, group.new_topic())
    group.last_id = 20
    telegram.keep_file("document", b"12345")
    await bots.start(database_url=old_url)
    assert (await ana.reply()).labels == ["Next", "Open"]
    await ana.reply("38")

    def sent(method):
        return [call.parameters for call in telegram.calls_to(method)]

    await telegram.until(lambda: len(sent("answerCallbackQuery")) == 2)
    await telegram.until(lambda: len(sent("answerInlineQuery")) == 2)
    await telegram.until(lambda: sum(each.text == "5 bytes" for each in dora.shown) == 2)
    texts = [message.text for message in dora.shown]
    for expected in ("post", "caption", "1 thanks (edited)", "2 tap", "4 voice"):
        assert expected in texts
    assert [each.file.content for each in dora.shown if each.file] == [b"\x89PNG"]
