"""Walks every screen that buttons lead to: at most ten buttons, and eight under a result."""

from dataclasses import replace

import pytest

from bot.conversation.effects import Message
from bot.conversation.events import Tapped, Typed
from bot.conversation.machine import take_turn
from bot.conversation.registry import routes
from bot.conversation.state import State
from bot.languages import languages
from bot.views.names import machine_name
from bot.views.words import words_for
from domain.order import OrderLine
from tests.chat import Chat

LONGEST_LABEL = 24  # a row's title in a WhatsApp list
MESSAGES = (
    *(f"/{command}" for command in routes().commands),
    *("bomba", "transportador 5 cv", "britador", "britador 15 cv", "MX50", "MB42 ou MC42 ou CR04"),
    *("britador 900 cv 1750 rpm", "borracha 90", "CR04 aguenta britador 5 cv 1750 freio xpto?"),
    "secador 20 cv 1750 rpm diesel com freio xpto",
    "elevador de passageiros 5 cv 1750 rpm com freio xpto",
    "esteira 3 cv 1750 rpm com redutor",
    "esteira 1 cv 1750 rpm, polia 1:2, redutor 1:3, corrente 1:2, inversor, freio 10 Nm, eixo 30",
)


def screens(language):
    """Each screen once, told by its labels without their figures."""
    chat = Chat(language, has_support=True, reads_photos=True, bot_username="b")
    for power in range(1, 13):
        chat.say(f"britador {power} cv 1750 rpm")
    order = tuple(OrderLine(name) for name in list(chat.catalogue.sizes)[:25])
    state = State(profile=replace(chat.state.profile, order=order))
    waiting, seen = [(state, Typed(text)) for text in MESSAGES], set()
    while waiting:
        turn = take_turn(*waiting.pop(), chat.context, chat.catalogue)
        for message in (each for each in turn.effects if isinstance(each, Message)):
            buttons = [button for row in message.buttons for button in row]
            yield turn, buttons
            for button in buttons:
                kind = (
                    "".join(filter(str.isalpha, button.label)),
                    button.data.partition(":")[0][-2:],
                )
                key = kind, getattr(turn.session.prompt, "topic", None), len(buttons)
                if button.data and key not in seen:
                    seen.add(key)
                    waiting.append((State(turn.session, turn.profile), Tapped(button.data)))


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_screen_is_within_the_limits(language):
    results, count, long = 0, 0, set()
    for turn, buttons in screens(language):
        labels = [button.label for button in buttons]
        assert len(labels) <= (8 if turn.sizings else 10), labels
        results, count = results + bool(turn.sizings), count + 1
        long.update(label for label in labels if len(label) > LONGEST_LABEL)
    assert results > 20
    assert count > 300
    turn_words = [words_for(each) for each in languages()]
    names = {
        machine_name(m, words) for m in turn.catalogue.machines.values() for words in turn_words
    }
    assert long - names == set()


def test_the_commonest_pumps_come_first_and_the_rest_are_a_tap_away():
    chat = Chat()
    chat.say("bomba 30 cv 1750 rpm")
    assert chat.labels[:2] == ["Bomba centrífuga", "Bomba de engrenagens"]
    assert "Bomba peristáltica · carga pesada" in chat.tap("Mais…", "Bomba peristáltica")


def test_a_reply_that_nothing_fits_is_one_phone_screen():
    reply = Chat().say("britador 900 cv 1750 rpm, eixo do motor 200")
    assert "O mais próximo é o MX90" in reply
    assert len(reply) < 650
    assert len(reply.splitlines()) <= 16
