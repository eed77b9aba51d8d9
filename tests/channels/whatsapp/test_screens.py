"""Walks the conversation in both languages, and holds every screen to Meta's limits."""

import copy
import re
from collections import deque
from dataclasses import replace
from functools import cache
from urllib.parse import unquote

import pytest

from bot.channels.whatsapp.markup import as_typed
from bot.channels.whatsapp.rendering import button_data
from bot.conversation.buttons import parse_tap
from bot.conversation.effects import Message
from bot.conversation.events import Tapped, Transcribed, Typed, Upload, Uploaded
from bot.conversation.features.uploads import plate_message
from bot.conversation.registry import routes
from bot.languages import languages
from bot.service.joining import join_messages
from bot.service.shortening import Shortener
from bot.understanding.verbs import Verb
from bot.views.markup import to_plain
from bot.views.words import words_for
from tests.channels.whatsapp.screens import CHANNEL, LIMITS, payloads
from tests.chat import CAR_PULLER, Chat
from tests.conversation.test_any_input import PHRASES
from tests.standin.whatsapp.rules import displayed, read_message

TEXTS = (
    *PHRASES[len(CAR_PULLER) :],
    "britador 30 cv 1750 rpm redutor 1:20 com freio, polia 2:1, inversor",
    "*bomba* _de_ ~teste~ 10 cv 1750 rpm",
    "qual a diferença entre MX e MT?",
    "qual a vida útil do elemento?",
    "meu acoplamento quebrou",
    "posso te mandar foto?",
)
OPENINGS = (
    *map(Typed, TEXTS),
    Transcribed("britador 15 cv 1750 rpm", ("15 cv",)),
    Uploaded(Upload("1", media_type="image/jpeg")),
)


def walk(language):
    """Each turn's effects. From every opening, it taps each button that it has not met before."""
    words = words_for(language)
    chat = Chat(language, has_support=True, reads_photos=True, hears_voice=True)
    chat.context = replace(chat.context, messenger="whatsapp", link_prefix=CHANNEL.link_prefix)
    chat.say(f"/language {language}", "MX50")
    chat.tap(words("button.order", size="").strip(), "9.55B")
    chat.say("2", "38", "/select", *CAR_PULLER)
    waiting, seen = deque((chat, event) for event in OPENINGS), set()

    def meet(chat, effects):
        question = type(prompt := chat.state.session.prompt), getattr(prompt, "topic", None)
        for button in buttons_of(*effects):
            key = question, parse_tap(button.data).verb, re.sub(r"[\d.,/]+", "", button.label)
            if key not in seen:
                seen.add(key)
                waiting.append((chat, Tapped(button.data)))
        return effects

    plates = [replace(chat.state.session.last_enquiry, hz=hz) for hz in (50, 60)]
    for rows in (plates, plates[:1]):  # a job sends these
        yield meet(chat, [plate_message(rows, chat.catalogue, words)])
    while waiting:
        before, event = waiting.popleft()
        chat = copy.copy(before)
        chat.send(event)
        if chat.state.profile.language == language:
            yield meet(chat, chat.effects)


def buttons_of(*effects):
    messages = (each for each in effects if isinstance(each, Message))
    return [button for message in messages for row in message.buttons for button in row]


def check(message, language):
    """Returns what is sent for the message, once it is sure that nothing of it is lost."""
    message = Shortener(CHANNEL).message(message)
    sent = payloads(message, language)
    screens = [read_message(payload) for payload in sent]
    visible = as_typed(" ".join(displayed(screen.markup)[0] for screen in screens))
    words = unquote(to_plain(message.text)).split()
    assert unquote(visible).split()[: len(words)] == words
    choices = [choice for screen in screens for choice in screen.choices]
    for button, choice in zip(buttons_of(message), choices, strict=True):
        title, whole = choice["title"], choice.get("description")
        assert button_data(choice["id"]) == button.data
        assert (
            button.label in (title, whole)
            or title in short_labels(language)
            or button.label in visible
        )
        if whole and title.endswith("…"):
            assert title[:-1].split()[-1] in re.split("[,:;]? ", whole)
    return sent


@cache
def short_labels(language):
    words = words_for(language)
    return {words.get(key, "") for key in words.keys_starting("short.")}


@pytest.mark.parametrize("language", languages())
def test_every_screen_fits(language):
    verbs, sizes = set(), []
    for effects in walk(language):
        joined = [each for each in join_messages(effects, LIMITS) if isinstance(each, Message)]
        sizes.append(sum(len(check(message, language)) for message in joined))
        verbs |= {parse_tap(button.data).verb for button in buttons_of(*joined)}
    only_typed = {Verb.DRIVES, Verb.BOTTOM_LINE, Verb.FILES_READ}
    assert len(verbs) >= 0.8 * len(routes().taps.keys() - only_typed)
    assert sum(size > 1 for size in sizes) <= 0.05 * len(sizes)


@pytest.mark.parametrize("language", languages())
def test_short_labels_fit_a_button_and_stand_for_a_wording(language):
    words = words_for(language)
    for key in words.keys_starting("short."):
        assert words.get(key.removeprefix("short."), ""), key
        assert len(words.get(key, "").encode("utf-16-le")) <= 2 * 20, key
