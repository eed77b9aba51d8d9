"""Replies that Telegram may or may not have delivered."""

import pytest

from bot.service import http
from bot.service.health import Health, check_health


@pytest.fixture(autouse=True)
def no_waits(monkeypatch):
    for module in ("sender", "retry"):
        monkeypatch.setattr(f"bot.service.{module}.backoff_seconds", lambda _: 0.002)
    monkeypatch.setattr("bot.service.maintenance.REPORT_SECONDS", 0.01)


def texts(person):
    return [message.text for message in person.shown]


async def test_late_answers_leave_three_copies_at_most_and_fail_the_health_check(
    telegram, bots, ana, monkeypatch
):
    release = telegram.faults.delay_response("sendMessage", times=99)
    with monkeypatch.context() as patch:
        patch.setattr(http, "CALL_SECONDS", 0.25)
        ana.say("a")
        await bots.until(lambda: check_health(bots.settings))
    assert check_health(bots.settings) == "Telegram is not confirming replies: Timed out"
    release.set()
    await ana.ask("b")
    # On a slow machine an attempt may time out before it has been sent.
    assert texts(ana) in [["1 a"] * copies + ["2 b"] for copies in range(4)]
    await bots.until(lambda: check_health(bots.settings) is None)


async def test_lost_answers_leave_five_copies_at_most(telegram, ana):
    telegram.faults.lose_response("sendMessage", times=6)
    ana.say("a")
    ana.say("b")
    await telegram.until(lambda: len(ana.shown) == 7)
    assert texts(ana) == ["1 a"] * 5 + ["2 b"] * 2


async def test_a_gateway_time_out_counts_as_one(telegram, ana):
    telegram.faults.error("sendMessage", 504, "Gateway Timeout", times=3)
    ana.say("a")
    ana.say("b")
    assert (await ana.reply()).text == "2 b"


@pytest.mark.parametrize("fault", ["drop", "bad_gateway"])
async def test_an_outage_uses_up_no_repeats(fault, telegram, ana):
    for method in ("sendMessage", "getMe"):
        getattr(telegram.faults, fault)(method, times=999)
    ana.say("a")
    await telegram.until(lambda: len(telegram.faults.struck) > 12)
    telegram.faults.armed.clear()
    assert (await ana.reply()).text == "1 a"


def test_health_fails_once_sending_has_failed_for_half_a_minute(monkeypatch):
    clock = [0]
    monkeypatch.setattr("bot.service.health.time.monotonic", lambda: clock[0])
    health = Health()
    health.set_serving(True)

    def problem_at(seconds, fails):
        clock[0] = seconds
        health.database_worked()
        if fails:
            health.sending_failed("telegram", "Bad Gateway", seconds, gives_up=False)
        return health.problem()

    assert problem_at(0, fails=True) is None
    assert problem_at(29, fails=True) is None
    assert "Bad Gateway" in problem_at(31, fails=True)
    assert problem_at(400, fails=False) is None
    assert problem_at(401, fails=True) is None
