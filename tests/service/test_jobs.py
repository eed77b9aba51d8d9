"""Slow work, in real worker processes."""

import os
import signal

import psutil
import pytest

from bot.service import handler, job_runner, worker
from tests.service.toy import MAX_UPLOAD_BYTES
from tests.service.toy_jobs import PICTURE
from tests.standin.methods import Upload

FAILED = "could not finish"


async def test_files_arrive_whole_and_a_picture_is_uploaded_once(telegram, bots, ana):
    def uploads():
        calls = telegram.calls_to("sendPhoto")
        return [isinstance(call.parameters["photo"], Upload) for call in calls]

    first = await ana.ask("do drawing picture")
    assert (first.file.content, first.text) == (PICTURE, "caption")
    assert (await ana.press("Next")).id != first.id  # a photo has no text to edit
    await bots.stop()
    await bots.start()
    await ana.ask("do drawing picture")
    assert uploads() == [True, False]

    del telegram.files[first.file.id]
    assert (await ana.ask("do drawing picture")).file.content == PICTURE
    await ana.ask("do drawing picture")
    assert uploads() == [True, False, False, True, False]

    assert (await ana.ask("do drawing odd")).file.kind == "document"
    document, caption = await ana.ask("do drawing wordy"), await ana.reply()
    assert (document.file.name, document.text) == ("seleção.pdf", "")
    assert (caption.text.split(), caption.labels) == (["word"] * 300, ["Next"])


async def test_a_long_sheet_shows_progress_and_holds_up_nobody(
    telegram, ana, tmp_path, monkeypatch
):
    monkeypatch.setattr(job_runner, "PROGRESS_SECONDS", 0.1)
    monkeypatch.setattr(job_runner, "_CHECK_SECONDS", 0.02)
    monkeypatch.setattr(job_runner, "_CLEAR_SECONDS", telegram.patience_s)
    ana.say(f"do sheet until {tmp_path / 'end'}")
    first, second = await ana.reply("progress"), await ana.reply("progress")
    assert first.id == second.id
    assert telegram.calls_to("sendChatAction")[0].parameters["action"] == "upload_document"
    assert (await telegram.person().ask("do drawing picture")).file
    assert (await telegram.person().ask("do sheet picture")).file  # a short list
    ana.say("a")
    await ana.reply("2 a")
    (tmp_path / "end").touch()
    await ana.reply("finished")
    assert first.id not in ana.chat.messages


async def test_a_full_queue_is_busy_and_its_jobs_survive_a_restart(
    telegram, bots, ana, tmp_path, monkeypatch
):
    monkeypatch.setattr(handler, "MAX_JOBS", 3)
    monkeypatch.setattr(handler, "MAX_JOBS_OF_USER", 2)
    monkeypatch.setattr("bot.service.service.DRAIN_SECONDS", 0)
    bruno, carla = telegram.person(language="en"), telegram.person(language="en")
    job = f"do sheet until {tmp_path / 'end'}"
    for person in (ana, ana, ana):
        person.say(job)
    await ana.reply("busy")
    bruno.say(job)
    carla.say(job)
    refusal = await carla.reply("busy")
    await bots.stop()
    (tmp_path / "end").touch()
    await bots.start()
    for person in (ana, ana, bruno):
        await person.reply("finished")
    # It comes twice if the stop cut its sending short.
    assert {message.text for message in carla.shown} == {refusal.text}


async def test_a_job_that_fails_or_crashes_gets_an_apology(ana, caplog):
    pid = (await ana.ask("do drawing pid")).text
    assert int(pid) != os.getpid()
    assert FAILED in (await ana.ask("do drawing fail private words")).text
    assert "ValueError" in caplog.text
    assert "private words" not in caplog.text
    os.kill(int(pid), signal.SIGTERM)  # as a service manager would
    assert (await ana.ask("do drawing pid")).text == pid
    assert FAILED in (await ana.ask("do drawing crash")).text
    assert (await ana.ask("do drawing pid")).text.isdigit()


async def test_a_job_past_its_time_is_stopped(telegram, bots, tmp_path, monkeypatch, caplog):
    # A drawing has one worker, so the same process is stopped however soon it starts.
    monkeypatch.setattr(job_runner, "_QUICK_LIMIT_SECONDS", 0.2)
    await bots.start()
    ana, earlier = telegram.person(language="en"), psutil.Process().children()
    ana.say(f"do drawing until {tmp_path / 'never'}")
    await ana.reply(FAILED)
    assert "took over 0.2 s" in caplog.text
    left = set(psutil.Process().children()) - set(earlier)
    assert all("resource_tracker" in child.cmdline()[-1] for child in left)


async def test_an_upload_is_fetched_within_its_limit_and_not_kept(
    telegram, bots, ana, tmp_path, monkeypatch
):
    monkeypatch.setattr(worker, "IDLE_SECONDS", 0.3)
    telegram.faults.drop("download", times=2)
    ana.send_photo(b"the plate's pixels")
    assert (await ana.reply()).text == "18 bytes"
    assert not any(b"pixels" in path.read_bytes() for path in tmp_path.iterdir())
    telegram.faults.error("download", 404, "Not Found")
    ana.send_photo(b"gone")
    assert FAILED in (await ana.reply()).text
    pid = int((await ana.ask("do sheet pid")).text)
    await bots.until(lambda: not psutil.pid_exists(pid))


@pytest.mark.parametrize("states_size", [True, False])
async def test_an_upload_past_its_limit_is_refused(states_size, telegram, ana, monkeypatch):
    if not states_size:
        identity = {"file_id": "file1", "file_unique_id": "u"}
        monkeypatch.setattr("tests.standin.chats.File.identity", lambda _: identity)
    ana.send_document("list.csv", bytes(MAX_UPLOAD_BYTES + 1))
    assert (await ana.reply()).text == "That file is too large. The limit is 0.1 MB."
    assert len(telegram.calls_to("getFile")) == (0 if states_size else 1)
