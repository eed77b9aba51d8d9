"""The same conversations on Telegram and on WhatsApp, served by one bot."""

import asyncio
import logging
import re
import sqlite3
from contextlib import closing
from io import BytesIO
from urllib.parse import parse_qs, urlsplit

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from tests.e2e.conftest import Bot
from tests.e2e.scripts import (
    TAPPED,
    TYPED,
    Tap,
    assert_car_puller_card,
    assert_whole_selection,
    play,
    settle,
)
from tests.e2e.test_files import PLANT_LIST
from tests.standin.whatsapp import WhatsAppStandIn
from tests.standin.whatsapp.rules import GraphError
from tests.understanding.dialogues import DIALOGUES, unmet

# With no language setting, "/select" would be answered in English.
IN_PORTUGUESE = ("/selecionar", *TYPED["pt-br"][1:])
CONVERSATIONS = [
    ["oi", "britador 15 cv 1750 rpm", "e com 20 cv?", Tap("Cálculo"), "/historico"],
    ["MX50", Tap("Pedir"), Tap("Completo"), "2", "38 e 35", "/pedido", Tap("Texto para colar")],
    ["CR04 aguenta 10 cv 1750 rpm num britador?", "borracha 117 x 31", "como montar o MX50"],
    ["/catalogo", "/selecionar", "turbina", "xyzzy", "voltar", "/cancelar"],
]


@pytest.fixture
async def whatsapp():
    async with WhatsAppStandIn(patience_s=60) as standin:
        yield standin


@pytest.fixture
async def bot(telegram, whatsapp, tmp_path, caplog):
    bot = Bot(telegram, tmp_path / "bot.db", **whatsapp.settings)
    bot.start()
    await telegram.until(lambda: telegram.calls_to("getUpdates"))
    yield bot
    await bot.stop()
    assert not [log for log in caplog.get_records("call") if log.levelno >= logging.ERROR]
    assert whatsapp.refused == []


@pytest.fixture
def on_both(telegram, whatsapp, bot):
    return lambda talk: asyncio.gather(talk(telegram), talk(whatsapp))


async def test_a_guided_selection_takes_one_message_a_step(on_both):
    async def talk(messenger):
        typist, tapper = messenger.person(), messenger.person()
        await play(typist, IN_PORTUGUESE)
        assert_whole_selection(typist.shown)
        assert_car_puller_card(await play(tapper, TAPPED["pt-br"]))
        assert len(tapper.shown) == len(TAPPED["pt-br"])
        english = messenger.person("en")
        assert_car_puller_card(await play(english, TYPED["en"]), "en")

    await on_both(talk)


async def test_users_read_the_same_on_both(bot, on_both):
    async def read(messenger, steps):
        person = messenger.person()
        for step in steps:
            await play(person, [step])
            await settle(messenger, bot.database_path)
        return " ".join(message.text for message in person.shown).split()

    on_telegram, on_whatsapp = await on_both(
        lambda messenger: asyncio.gather(*(read(messenger, steps) for steps in CONVERSATIONS))
    )
    assert on_whatsapp == on_telegram
    assert {"9.55", "38"} <= set(on_whatsapp[1])


async def test_dialogues_end_right_on_both(bot, on_both):
    async def unmet_in(messenger, case):
        person = messenger.person()
        for text in case["turns"]:
            earlier = len(person.shown)
            await person.ask(text)
            await settle(messenger, bot.database_path)
        return unmet(case, "\n\n".join(message.text for message in person.shown[earlier:]))

    # A number has no language on WhatsApp, and a file comes as a message of its own.
    cases = [e for e in DIALOGUES if e["lang"] == "pt" and "job:" not in "".join(e["shows"])]
    for found in await on_both(lambda to: asyncio.gather(*(unmet_in(to, e) for e in cases))):
        assert [case["turns"] for case, missed in zip(cases, found, strict=True) if missed] == []


async def test_drawings_reports_and_spreadsheets(on_both):
    async def talk(messenger):
        person = messenger.person()
        drawing = await play(person, ["MX50", Tap("Desenho")])
        assert Image.open(BytesIO(drawing.file.content)).format == "PNG"
        assert "MX50" in drawing.text
        report = await play(person, ["puxador de carros 10 cv 1750 rpm", Tap("Mais"), Tap("PDF")])
        assert report.file.name.endswith(".pdf")
        assert "Puxador" in PdfReader(BytesIO(report.file.content)).pages[0].extract_text()
        person.send_document("Fábrica.csv", PLANT_LIST.encode(), "text/csv")
        sized = (await person.reply()).file
        assert sized.name == "Fábrica-madeflex.xlsx"
        assert any(
            "MC42" in row for row in openpyxl.load_workbook(BytesIO(sized.content)).active.values
        )
        return person

    _, on_whatsapp = await on_both(talk)
    template = await on_whatsapp.ask("/planilha")  # its explanation and its file, as one message
    assert template.file.name.endswith(".xlsx")
    assert "CSV" in template.text


async def test_a_link_opens_the_selection_for_another_user(whatsapp, bot):
    shared = await play(whatsapp.person(), [*IN_PORTUGUESE, Tap("Mais"), Tap("Link")])
    link = urlsplit(re.search(r"https://\S+", shared.text)[0])
    assert (link.netloc, link.path) == ("wa.me", "/554933330100")
    assert_car_puller_card(await whatsapp.person().ask(parse_qs(link.query)["text"][0]))


async def test_texts_are_true_of_each_messenger(on_both):
    async def talk(messenger):
        person = messenger.person()
        return [(await person.ask(command)).text for command in ("/ajuda", "/privacidade")]

    (help_there, privacy_there), (help_here, privacy_here) = await on_both(talk)
    assert ("@" in help_there, "@" in help_here) == (True, False)
    assert ("WhatsApp" in privacy_there, "por 24 horas" in privacy_here) == (False, True)


async def test_a_question_that_fails_late_is_resent_as_open_only_while_it_is(whatsapp, bot):
    person = whatsapp.person()
    first, second = await person.ask("/selecionar"), await person.ask("turbina")
    for question in (first, second):
        person.report(question.extra["wamid"], "failed", GraphError(131016, "Service unavailable"))
    passed, still_open = await person.reply("1/9"), await person.reply("2/9")
    assert ("já passou" in passed.text, passed.labels) == (True, [])
    assert (still_open.text, still_open.labels) == (second.text, second.labels)


async def test_forget_leaves_no_id_number_or_reply(whatsapp, bot):
    person = whatsapp.person()
    await play(person, [*IN_PORTUGUESE, Tap("Mais"), Tap("Dar um nome"), "bomba 3 da ETA"])

    async def stored():
        await settle(whatsapp, bot.database_path)
        with closing(sqlite3.connect(bot.database_path)) as database:
            dump = "\n".join(database.iterdump())
        return [each in dump for each in (person.user_id, "wamid.", "da ETA", person.phone)]

    assert await stored() == [True, True, True, False]
    await play(person, ["/esquecer", Tap("apagar")])
    assert await stored() == [False] * 4
