"""Everything that may go wrong between the bot, Telegram and the database."""

import asyncio
import errno
import logging
import sqlite3
import time
from contextlib import closing

import psycopg
import pytest

from bot.channels.telegram import polling
from bot.service import http, sender
from bot.service.health import check_health
from bot.service.records import SendText

APOLOGY = "something went wrong on my side"


def texts(person):
    return [message.text for message in person.shown]


@pytest.mark.parametrize("method", ["getUpdates", "sendMessage", "editMessageText"])
async def test_passing_failures_lose_nothing(method, telegram, ana, monkeypatch):
    for module in ("sender", "retry"):
        monkeypatch.setattr(f"bot.service.{module}.backoff_seconds", lambda _: 0.01)
    telegram.faults.error(method, 500, "Internal Server Error")
    telegram.faults.bad_gateway(method)
    telegram.faults.drop(method)
    telegram.faults.hang(method, seconds=0.01)
    await ana.ask("a")
    await ana.press("Next")
    await ana.ask("b")
    assert texts(ana) == ["1 a", "2 tap", "3 b"]
    assert len(telegram.faults.struck) == 4


async def test_a_call_that_gets_no_answer_is_made_again(telegram, ana, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(http, "CALL_SECONDS", 0.3)
        telegram.faults.hang("sendMessage")
        ana.say("a")
        await telegram.until(lambda: telegram.faults.struck)
    assert (await ana.reply()).text == "1 a"


async def test_start_up_waits_for_telegram(telegram, bots):
    for method in ("getMe", "deleteWebhook", "setMyCommands"):
        telegram.faults.bad_gateway(method)
    await bots.start()
    assert (await telegram.person().ask("a")).text == "1 a"
    await telegram.until(lambda: len(telegram.commands) == 2)


async def test_a_method_that_the_server_lacks_stops_nothing(telegram, bots):
    for method in ("deleteWebhook", "editMessageText"):
        telegram.faults.error(method, 404, "Not Found")
    await bots.start()
    ana = telegram.person()
    await ana.ask("a")
    await ana.press("Next")
    assert [call.parameters["text"] for call in telegram.calls_to("sendMessage")] == [
        "1 a",
        "2 tap",
    ]


async def test_retry_after_is_honoured(telegram, ana):
    telegram.faults.too_many_requests("sendMessage", retry_after=1)
    ana.say("a")
    ana.say("b")
    await ana.reply("2 b")
    refused, retried, _ = telegram.calls_to("sendMessage")
    assert retried.time - refused.time >= 1
    assert texts(ana) == ["1 a", "2 b"]


async def test_retry_after_holds_up_no_other_chat(telegram, ana):
    telegram.faults.too_many_requests("sendMessage", retry_after=3600, chat_id=ana.chat.id)
    ana.say("a")
    await telegram.until(lambda: telegram.faults.struck)
    assert (await telegram.person().ask("other")).text == "1 other"
    assert texts(ana) == []


async def test_a_wait_ends_on_time_when_the_clock_steps_back(telegram, ana, monkeypatch):
    telegram.faults.too_many_requests("sendMessage", retry_after=1)
    ana.say("a")
    await telegram.until(lambda: telegram.faults.struck)
    await telegram.person().ask("by now, the wait is stored")
    monkeypatch.setattr(time, "time", lambda now=time.time: now() - 3 * 3600)
    await ana.reply("1 a")
    refused, _, retried = telegram.calls_to("sendMessage")
    assert retried.time - refused.time >= 1


@pytest.mark.parametrize("fate", ["deleted", "closed"])
async def test_replies_arrive_without_a_topic_that_is_gone(fate, telegram, ana):
    forum = telegram.group(is_forum=True, privacy_mode=False)
    member, outside = ana.within(forum, forum.new_topic()), ana.within(forum)
    member.say(f"@{telegram.username} a")
    member.say(f"@{telegram.username} do drawing picture")
    if fate == "closed":
        forum.closed_topics.add(member.topic)
    else:
        forum.topics.clear()
    assert (await outside.reply()).text == "1 a"
    assert (await outside.reply()).file


async def test_a_hung_poll_is_abandoned(telegram, bots, monkeypatch):
    monkeypatch.setattr(polling, "POLL_SECONDS", 0)
    monkeypatch.setattr(polling, "_POLL_GRACE_SECONDS", 0.3)
    telegram.faults.hang("getUpdates")
    await bots.start()
    assert (await telegram.person().ask("a")).text == "1 a"


async def test_a_lost_poll_answer_is_fetched_again(telegram, bots):
    ana = telegram.person()
    ana.say("a")
    telegram.faults.lose_response("getUpdates")
    await bots.start()
    assert (await ana.reply()).text == "1 a"


@pytest.mark.parametrize("fault", ["hang", "refuse"])
async def test_a_failed_acknowledgement_does_not_hold_the_reply(fault, telegram, ana):
    if fault == "hang":
        telegram.faults.hang("answerCallbackQuery")
    else:
        telegram.faults.error("answerCallbackQuery", 400, "Bad Request: query is too old")
    await ana.ask("a")
    await ana.press("Next")
    await ana.ask("b")
    assert texts(ana) == ["1 a", "2 tap", "3 b"]
    await telegram.until(lambda: telegram.faults.struck)


@pytest.mark.parametrize("when", ["deleted before the tap", "deleted after it", "uneditable"])
async def test_a_message_that_cannot_be_edited_is_replaced(when, telegram, ana):
    question = await ana.ask("a")
    if when == "deleted before the tap":
        ana.delete(question)
    ana.tap("Next", on=question)
    if when == "deleted after it":
        ana.delete(question)
    if when == "uneditable":
        telegram.faults.error("editMessageText", 400, "Bad Request: message can't be edited")
    answer = await ana.reply()
    assert (answer.text, answer.id) == ("2 tap", question.id + 1)


async def test_a_user_who_blocked_the_bot_is_not_retried_and_may_return(telegram, ana):
    ana.say("a")
    ana.block_bot()
    await telegram.until(lambda: telegram.refused)
    ana.chat.has_blocked_bot = False
    await ana.ask("b")
    assert texts(ana) == ["2 b"]
    assert len(telegram.calls_to("sendMessage")) == 2


async def test_a_reply_that_telegram_refuses_becomes_an_apology(ana):
    assert APOLOGY in (await ana.ask("do refused")).text
    assert (await ana.ask("a")).text == "2 a"


async def test_a_reply_that_keeps_failing_is_given_up(telegram, ana, monkeypatch):
    monkeypatch.setitem(sender._RETRY_SECONDS, SendText, -1)
    monkeypatch.setattr(sender, "backoff_seconds", lambda _: 0)
    telegram.faults.bad_gateway("sendMessage", times=4)
    assert APOLOGY in (await ana.ask("a")).text


async def test_a_repeated_update_counts_once(database_url, telegram, bots):
    ana = telegram.person()
    ana.say("a")
    [(_, update)] = telegram.updates.pending
    telegram.updates.repeat(update)
    await bots.start(database_url=database_url)
    await ana.reply()
    await bots.stop()
    telegram.updates.repeat(update)
    await bots.start(database_url=database_url)
    await ana.ask("b")
    assert texts(ana) == ["1 a", "2 b"]


@pytest.mark.parametrize("first_id", [5, 700_000], ids=["lower", "already used"])
async def test_update_ids_may_start_again(first_id, telegram, ana):
    await ana.ask("a")
    await telegram.all_acknowledged()
    telegram.restart_update_ids(first_id)
    await ana.ask("b")
    await ana.ask("c")
    await telegram.all_acknowledged()
    assert texts(ana) == ["1 a", "2 b", "3 c"]


async def test_an_unparsable_update_is_set_aside(telegram, ana, caplog):
    telegram.push_unparsable_update()
    telegram.updates.push("message", {"message_id": 1, "chat": {"id": 2**70}, "text": "secret"})
    assert (await ana.ask("a")).text == "1 a"
    await telegram.all_acknowledged()
    assert caplog.text.count("is set aside") == 2
    assert "secret" not in caplog.text


async def test_an_exception_gets_an_apology_and_keeps_the_state(telegram, ana):
    bruno = telegram.person(language="pt-br")
    await ana.ask("a")
    tap = ana.tap("Boom")
    bruno.say("boom")
    bruno.say("b")
    assert APOLOGY in (await ana.reply()).text
    await telegram.answered(tap)
    assert (await bruno.reply()).text.startswith("Desculpe")
    assert (await bruno.reply()).text == "1 b"
    assert (await ana.ask_inline("boom")).cards == []
    assert (await ana.ask("c")).text == "2 c"


async def test_nothing_is_acknowledged_while_sqlite_is_locked(telegram, bots, caplog, monkeypatch):
    monkeypatch.setattr("bot.store.database._BUSY_SECONDS", 0)
    await bots.start()
    ana = telegram.person()
    with closing(sqlite3.connect(bots.settings.sqlite_path)) as intruder:
        intruder.execute("BEGIN IMMEDIATE")
        ana.say("a")
        await telegram.until(lambda: len(telegram.calls_to("getUpdates")) >= 3)
        assert telegram.updates.pending
    assert (await ana.reply()).text == "1 a"
    assert "database is locked" in caplog.text


async def test_nothing_is_acknowledged_until_it_is_on_the_disk(telegram, ana, monkeypatch):
    def fail(_):
        raise OSError(errno.EIO, "Input/output error")

    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", fail)
        await ana.ask("a")
        await telegram.until(lambda: len(telegram.calls_to("getUpdates")) >= 3)
        assert telegram.updates.pending
    await telegram.all_acknowledged()
    assert (await ana.ask("b")).text == "2 b"


async def test_a_lost_postgresql_connection_is_made_again(
    postgresql, postgresql_url, telegram, bots
):
    await bots.start(database_url=postgresql_url)
    ana = telegram.person()
    for letter in "abc":
        ana.say(letter)
        with psycopg.connect(postgresql.get_uri(), autocommit=True) as admin:
            admin.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE application_name = %s",
                [postgresql_url.rpartition("=")[2]],
            )
        await ana.reply()
    assert texts(ana) == ["1 a", "2 b", "3 c"]


async def test_a_read_only_postgresql_is_waited_for(
    postgresql, postgresql_url, telegram, bots, monkeypatch
):
    """As after a failover, the old connection stays read-only and only a new one can write."""
    monkeypatch.setattr("bot.service.maintenance.REPORT_SECONDS", 0.01)
    name = postgresql_url.rpartition("=")[2]
    with psycopg.connect(postgresql.get_uri(), autocommit=True) as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN SUPERUSER")
        await bots.start(database_url=f"{postgresql_url}&user={name}")
        admin.execute(f"ALTER ROLE {name} SET default_transaction_read_only = on")
        admin.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = %s",
            [name],
        )
        ana = telegram.person()
        ana.say("a")
        with monkeypatch.context() as patch:
            patch.setattr("bot.service.health.DATABASE_STALL_SECONDS", 0.4)
            await bots.until(lambda: "database" in (check_health(bots.settings) or ""))
        assert telegram.updates.pending
        admin.execute(f"ALTER ROLE {name} RESET default_transaction_read_only")
    assert (await ana.reply()).text == "1 a"


async def test_a_second_poller_is_named_in_the_log(telegram, bots, tmp_path, caplog):
    await bots.start()
    await bots.start(database_url=f"sqlite:///{tmp_path / 'second.sqlite3'}")
    await bots.until(lambda: "a second poller on the same TELEGRAM_BOT_TOKEN" in caplog.text)
    assert logging.ERROR in [record.levelno for record in caplog.records]


async def test_a_second_bot_on_one_sqlite_file_waits_for_the_first(telegram, bots, caplog):
    await bots.start()
    bots.launch()
    await bots.until(lambda: "another instance of the bot is using" in caplog.text)
    ana = telegram.person()
    await ana.ask("a")
    bots.running[0].cancel()
    await asyncio.wait([bots.running[0]])
    assert (await ana.ask("b")).text == "2 b"


async def test_stopping_delivers_what_was_received(telegram, bots, monkeypatch):
    monkeypatch.setattr("bot.service.service.DRAIN_SECONDS", telegram.patience_s)
    telegram.round_trip_s = 0.02
    await bots.start()
    ana = telegram.person()
    for letter in "abcdef":
        ana.say(letter)
    await telegram.all_acknowledged()
    await bots.stop()
    assert texts(ana)[-1] == "6 f"


async def test_what_a_stop_could_not_deliver_is_sent_at_the_next_start(
    database_url, telegram, bots, monkeypatch
):
    monkeypatch.setattr("bot.service.service.DRAIN_SECONDS", 0.05)
    await bots.start(database_url=database_url)
    ana = telegram.person()
    telegram.faults.hang("sendMessage")
    ana.say("a")
    ana.say("b")
    await telegram.until(lambda: telegram.faults.struck)
    await bots.stop()
    await bots.start(database_url=database_url)
    await ana.reply("2 b")
    assert texts(ana) == ["1 a", "2 b"]
