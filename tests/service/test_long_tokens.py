"""Tokens that are too long for a button or a link travel as references."""

import random
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from sqlalchemy import create_engine, make_url, select
from sqlalchemy.pool import NullPool

from bot.channels.telegram import channel
from bot.conversation.buttons import expiring, owned_by, owner_tag, permanent
from bot.conversation.effects import Button, InlineAnswer, InlineCard, Message
from bot.conversation.events import InlineAsked, Tapped, Typed
from bot.conversation.tokens.bits import _CHECK_BITS, BitWriter
from bot.service.logic import load_logic
from bot.service.shortening import Shortener, reference_to
from bot.store import long_tokens, tables
from bot.store.database import UnavailableError
from bot.understanding.verbs import Verb
from bot.views.markup import bold
from bot.views.words import words_for
from domain.catalogue import packaged_catalogue
from tests.service import toy
from tests.standin.chats import BOT


def token_of_length(length):
    width = 6 * length - _CHECK_BITS
    bits = BitWriter()
    bits.put(random.Random(length).getrandbits(width) | 1 << width - 1, width)
    return bits.text()


START = f"https://t.me/{BOT['username']}?start="
LONG = token_of_length(600)
LINK = f"{START}s{LONG}"
SHORT_LINK = START + reference_to(f"s{LONG}")
WORDS_AS_LINK = f"{START}s" + "call-Ana-on-5511-98765-4321_" * 4
CHANNEL = SimpleNamespace(
    link_prefix=START, limits=SimpleNamespace(button_data_bytes=64, link_payload_length=64)
)
SERIAL = 0x6B28A7F9


def step(state, event, context, catalogue):
    """Offers the long token in every way, and repeats what it is told."""
    shared = Message(f"See {bold(LINK)}.", ((Button("Open", url=LINK),),))
    match event:
        case Typed("/help"):
            row = (
                permanent("Result", Verb.RESULT, LONG),
                permanent("Change", Verb.CHANGE, f"p{LONG}"),
                expiring("Answer", SERIAL, Verb.ANSWER, LONG),
            )
            buttons = owned_by(context.user_id, (row,)) if context.in_group else (row,)
            return state, (Message("buttons", buttons, in_place=True),)
        case Typed("share"):
            return state, (shared,)
        case InlineAsked():
            return state, (InlineAnswer((InlineCard("Title", "About", shared),)),)
        case Tapped(heard):
            return state, (Message(heard),)
        case Typed(heard) if not heard.startswith("do "):
            return state, (Message(heard),)
    return toy.step(state, event, context, catalogue)


LOGIC = replace(toy.LOGIC, step=step)


@pytest.fixture
async def ana(telegram, bots):
    await bots.start(logic=LOGIC)
    return telegram.person(language="en")


def stored(bots):
    url = make_url(bots.settings.database_url.get_secret_value())
    url = url if bots.settings.sqlite_path else url.set(drivername="postgresql+psycopg")
    with create_engine(url, poolclass=NullPool).connect() as connection:
        return set(connection.scalars(select(tables.long_tokens.c.token)))


def open_link(person, text):
    return person.ask("/start " + re.search(r"\?start=([\w-]+)", text)[1])


@pytest.mark.parametrize("in_group", [False, True])
async def test_a_long_button_comes_back_whole(in_group, database_url, telegram, bots):
    await bots.start(logic=LOGIC, database_url=database_url)
    ana, owner = telegram.person(), ""
    if in_group:
        ana, owner = ana.within(telegram.group()), f"~{owner_tag(ana.user['id'])}"
    await ana.ask("/help")
    offer = await ana.ask("/help")  # the same rows again
    for label, data in [
        ("Result", f"r:{LONG}"),
        ("Change", f"c:p{LONG}"),
        ("Answer", f"{SERIAL:x}!a:{LONG}"),
    ]:
        assert (await ana.press(label, offer)).text == owner + data
    assert stored(bots) == {LONG, f"p{LONG}"}


async def test_a_link_outlives_its_sender_and_a_restart(database_url, telegram, bots):
    await bots.start(logic=LOGIC, database_url=database_url)
    ana, bruno = telegram.person(), telegram.person()
    shared = await ana.ask("share")
    assert (shared.text, shared.button("Open")["url"]) == (f"See {SHORT_LINK}.", SHORT_LINK)
    assert (await ana.ask("do forget")).text == "erased"
    assert (await open_link(bruno, shared.text)).text == f"/start s{LONG}"
    await bots.stop()
    await bots.start(logic=LOGIC, database_url=database_url)
    assert (await open_link(telegram.person(), shared.text)).text == f"/start s{LONG}"


async def test_a_reference_is_restored_under_any_name_of_start_and_nowhere_else(telegram, ana):
    await ana.ask("share")
    reference, in_group = SHORT_LINK.removeprefix(START), ana.within(telegram.group())
    for name in ("/start", "/iniciar", "/INICIO"):
        assert (await ana.ask(f"{name}  {reference}")).text == f"{name}  s{LONG}"
        addressed = f"{name}@{telegram.username} {reference}"
        assert (await in_group.ask(addressed)).text == f"{name} s{LONG}"
    for text in (reference, f"/select {reference}", f"start {reference}", SHORT_LINK):
        assert (await ana.ask(text)).text == text


async def test_an_inline_card_links_by_reference(telegram, ana):
    [card] = (await ana.ask_inline("a train")).cards
    assert card["text"] == f"See {SHORT_LINK}."
    assert card["keyboard"] == [[{"text": "Open", "url": SHORT_LINK}]]
    assert (await open_link(telegram.person(), card["text"])).text == f"/start s{LONG}"


@pytest.mark.parametrize("product", ["given_file", "given_text"])
async def test_what_a_job_makes_is_shortened(product, ana):
    made = await ana.ask(f"do drawing {product} n:-{LONG} {LINK}")
    assert made.text == SHORT_LINK
    assert (await ana.press("Given", made)).text == f"n:-{LONG}"
    assert (await open_link(ana, made.text)).text == f"/start s{LONG}"


async def test_no_reply_is_sent_without_its_row(ana, monkeypatch):
    remember, faults = long_tokens.remember, [UnavailableError("full")]

    def fail_once(connection, tokens):
        if tokens and faults:
            raise faults.pop()
        remember(connection, tokens)

    monkeypatch.setattr(long_tokens, "remember", fail_once)
    shared = await ana.ask("share")
    assert (await open_link(ana, shared.text)).text == f"/start s{LONG}"
    assert (len(ana.shown), faults) == (2, [])


async def test_quoted_words_are_neither_stored_nor_rewritten(bots, ana):
    for text in (WORDS_AS_LINK, LINK[:-1], LINK.replace(BOT["username"], "other_bot")):
        assert (await ana.ask(text)).text == text
    assert stored(bots) == set()


async def test_support_relays_even_a_true_token_as_it_was_typed(telegram, bots):
    support_group = telegram.group("group", privacy_mode=False)
    await bots.start(logic=LOGIC, support_chat_id=support_group.id)
    ana, staff = telegram.person(), telegram.person().within(support_group)
    text = f"{LINK} {WORDS_AS_LINK}"
    ana.say(f"do support {text}")
    staff.say(text, reply_to=await staff.reply(text))
    assert (await ana.reply()).text == f"staff (en): {text}"
    assert stored(bots) == set()


@pytest.mark.parametrize(("length", "is_swapped"), [(0, False), (1, True)], ids=["fits", "over"])
def test_only_what_is_over_the_limit_is_swapped(length, is_swapped):
    for message in (
        Message("", ((Button("A", f"~abcd1f!a:{token_of_length(54 + length)}"),),)),
        Message(f"{START}s{token_of_length(63 + length)}"),
    ):
        shortener = Shortener(CHANNEL)
        assert (shortener.message(message) != message) == bool(shortener.tokens) == is_swapped


def test_a_long_button_that_holds_no_token_is_left_alone():
    shortener = Shortener(CHANNEL)
    message = Message("", ((Button("A", "t:" + "words-" * 20), Button("B", LONG)),))
    assert (shortener.message(message), shortener.tokens) == (message, {})


async def test_an_unknown_reference_is_passed_on_unchanged(ana):
    unknown = reference_to(f"s{LONG}")
    assert (await ana.ask(f"/start {unknown}")).text == f"/start {unknown}"
    offer = await ana.ask(f"do drawing given_text r:{unknown} text")
    assert (await ana.press("Given", offer)).text == f"r:{unknown}"


async def test_the_real_conversation_works_by_references(telegram, bots, monkeypatch):
    """The limits are lowered, so that an ordinary duty's token is over them."""
    monkeypatch.setattr(channel, "MAX_DATA_BYTES", 8)
    monkeypatch.setattr(channel, "MAX_PAYLOAD_LENGTH", 8)
    await bots.start(logic=load_logic(packaged_catalogue()))
    ana, bruno = telegram.person(language="en"), telegram.person(language="en")
    card = await ana.ask("centrifugal pump 10 cv 1750 rpm electric motor")
    assert card.button("More")["callback_data"].endswith("A")
    await ana.press("More")
    shared = await ana.press("Link")
    assert re.search(r"\?start=s[\w-]{20}A\n", shared.text)
    assert card.text.splitlines()[0] in (await open_link(bruno, shared.text)).text
    assert (await open_link(bruno, SHORT_LINK)).text == words_for("en")("sentence.bad_link")
