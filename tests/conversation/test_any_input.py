"""Whatever is typed or tapped, in whatever order, gets a reply. `Chat` checks its limits."""

import random
from copy import copy
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation.effects import Message
from bot.conversation.events import InlineAsked, Tapped
from bot.conversation.registry import routes
from bot.views.markup import to_html
from tests.chat import CAR_PULLER, Chat
from tests.e2e.scripts import TAPPED

PHRASES = (
    *CAR_PULLER,
    *(f"/{command}" for command in routes().commands if command != "forget"),
    *("bomba", "britador 15cv 1750rpm", "secador 7,5 kW 4 polos redutor 1:30", "e com 500 cv?"),
    *("CR04 aguenta 10 cv?", "MB75", "MX50 ou MB42", "borracha 90", "eixo 42", "em CR", "sim"),
    *(
        "motor hidráulico",
        "25 h/dia",
        "60 partidas/h",
        "pular",
        "voltar",
        "desenho",
        "pdf",
        "cálculo",
    ),
    *("não é 10, é 50", "é kW", "o 42 é da máquina", "inverti os eixos", "apertei errado", "60"),
    *("um tamanho acima", "tem um menor?", "manda o resumo", "não sei", "onde vejo a rotação?"),
    *("talha 1 Nm 5 rpm -30 °C com óleo", "radial 0,3", "chaveta", "MB75 aguenta?", "carcaça 56"),
)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_walk(seed):
    choose = random.Random(seed)
    is_odd = bool(seed % 2)
    chat = Chat(("pt", "en")[seed // 2 % 2], in_group=is_odd, has_support=is_odd, bot_username="b")
    seen = []
    for _ in range(200):
        roll = choose.random()
        if roll < 0.5 and chat.buttons:
            chat.send(Tapped(choose.choice(chat.buttons).data))
        elif roll < 0.6 and seen:
            chat.send(Tapped(choose.choice(seen).data))
        elif roll < 0.65:
            chat.edit(chat.message_id - choose.randrange(4), choose.choice(PHRASES))
        else:
            chat.say(choose.choice(PHRASES))
        assert chat.effects
        seen += chat.buttons


texts = st.text() | st.lists(st.sampled_from(PHRASES) | st.text(max_size=5), max_size=6).map(
    " ".join
)


@cache
def at_question(step):
    chat = Chat()
    if step >= 0:
        chat.say("/select", *CAR_PULLER[:step])
    return chat


@settings(max_examples=200)
@given(texts, st.integers(-1, 8))
def test_any_text_gets_a_reply(text, step):
    chat = copy(at_question(step))
    chat.say(text)
    assert chat.effects
    chat.send(InlineAsked(text))
    assert chat.effects


@given(st.sampled_from(list(routes().taps)), st.text(max_size=20))
def test_any_button_data_gets_a_reply(verb, argument):
    chat = copy(at_question(0))
    chat.send(Tapped(f"{verb}:{argument}"))
    assert chat.effects


def test_a_second_tap_on_any_button_leaves_the_user_where_the_first_did():
    chat, tried = Chat(), 0
    chat.say("/start")
    for label in (*TAPPED["pt-br"][1:], "Mais", None):
        for button in filter(lambda each: each.data, chat.buttons):
            once = copy(chat)
            once.send(Tapped(button.data))
            twice = copy(once)
            twice.send(Tapped(button.data))
            assert twice.say("/continuar") == once.say("/continuar"), button.label
            tried += 1
        if label:
            chat.tap(label)
    assert tried > 100


def test_users_text_stays_text():
    chat = Chat()
    chat.say("<b>zork & \ufdd0\x00\ud800")
    assert "“&lt;b&gt;zork &amp;”" in to_html(chat.all(Message)[0].text)


def test_the_longest_order_fits_one_message():
    chat = Chat()
    for bore in range(31):
        chat.say("MT90C")
        chat.tap("Pedir")
        if bore < 30:
            chat.say("9999", f'2.{2 * bore + 1}/64" e 2.63/64"')
    assert "comporta 30 itens" in chat.text
    assert len(chat.tap("Texto para colar").splitlines()) == 31
