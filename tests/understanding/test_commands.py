"""What single messages mean, with no conversation around them."""

import json
from pathlib import Path

import pytest

from bot.reading.facts import PartMention
from bot.understanding.commands import (
    Ask,
    BoreHubs,
    CheckSize,
    Diagnose,
    Do,
    Identify,
    Order,
    Run,
    StateFacts,
)
from bot.understanding.context import ChatContext, Focus
from bot.understanding.interpreter import understand, understand_tap
from bot.understanding.verbs import Verb
from domain.catalogue import packaged_catalogue
from domain.enquiry import Enquiry, Input
from domain.units import Quantity, Unit
from tests.reading.scoring import CORPUS, lines_of

CATALOGUE = packaged_catalogue()
PUMP = Enquiry(machine="centrifugal_pump", power=Quantity(10, Unit.CV), rpm=1750)
IDLE = ChatContext(CATALOGUE)
AFTER_A_RESULT = ChatContext(
    CATALOGUE, focus=Focus(PUMP), drives={1: PUMP}, focus_number=1, size="MC42", is_size_recent=True
)


def of_kind(kind, text, context=IDLE):
    return [each for each in understand(text, context) if isinstance(each, kind)]


@pytest.mark.parametrize(
    ("text", "topics"),
    [
        ("torque do CR04", ["torque"]),
        ("max bore MX70", ["bore"]),
        ("peso e rotação máxima do 9.55", ["weight", "speed"]),
        ("torque de aperto do MX50", ["bolts"]),
        ("MX50 folga entre cubos", ["hub_gap"]),
        ("MX50 distância entre os cubos", ["hub_gap"]),
        ("MX50 hub gap", ["hub_gap"]),
        ("MX50 distance between hubs", ["hub_gap"]),
        ("CR04 aguenta 1750 rpm com eixo de 38?", []),
        ("misturador de borracha, eixo horizontal, 10 cv", []),
    ],
)
def test_what_is_asked_about_a_part(text, topics):
    assert [topic for each in of_kind(Ask, text) for topic in each.topics] == topics


@pytest.mark.parametrize(
    ("text", "command"),
    [
        ("mostra o cálculo", Do(Verb.WORKING)),
        ("manda o pdf", Do(Verb.REPORT)),
        ("desenho do MX50", Do(Verb.DRAWING, "MX50")),
        ("como monta o MX50?", Do(Verb.FITTING, "MX50")),
        ("how do I fit a CR05", Do(Verb.FITTING, "CR05")),
        ("trocar a borracha do CR05", Do(Verb.REPLACING, "CR05")),
        ("catálogo", Run("catalog")),
        ("falar com o suporte", Run("support")),
    ],
)
def test_an_action(text, command):
    assert understand(text, AFTER_A_RESULT) == (command,)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("preciso de um acoplamento", StateFacts),
        ("meu acoplamento quebrou", Diagnose),
        ("the coupling broke, which one is it?", Identify | Diagnose),
        ("chaveta para eixo 38", BoreHubs),
        ("furo 38 H7", BoreHubs),
        ("MX50 serve em eixo de 70?", CheckSize),
    ],
)
def test_the_kind_of_a_request(text, kind):
    assert of_kind(kind, text)


@pytest.mark.parametrize(
    ("text", "verb", "argument"),
    [
        ("desenho do MX50", Verb.DRAWING, "MX50"),
        ("como monta o MX50?", Verb.FITTING, "MX50"),
        ("falar com o suporte", Verb.COMMAND, "support"),
    ],
)
def test_a_button_gives_the_commands_of_its_sentence(text, verb, argument):
    context = ChatContext(CATALOGUE, command_named=str)
    assert understand_tap(verb, argument, lambda: context) == understand(text, context)


def test_facts_come_before_requests_in_whatever_order_they_are_typed():
    for text in ("eixo 65 e me manda o desenho", "me manda o desenho, o eixo é 65"):
        told, asked = understand(text, AFTER_A_RESULT)
        assert (told.reading.facts.driver_shaft.value, asked) == (65, Do(Verb.DRAWING))


def test_a_question_can_state_a_fact_or_only_ask():
    (told,) = of_kind(StateFacts, "pega óleo ali, tem problema?", AFTER_A_RESULT)
    assert told.reading.facts.hazards == ("oil",)
    (asked,) = understand("O MX aguenta óleo?", AFTER_A_RESULT)
    assert (asked.topics, asked.families) == (("chemicals",), ("MX",))


def test_a_number_alone_repeats_the_last_topic():
    context = ChatContext(CATALOGUE, size="MX50", is_size_recent=True, topics=("weight",))
    (asked,) = understand("e do 70?", context)
    assert (asked.topics, asked.parts) == (("weight",), (PartMention("MX70"),))


@pytest.mark.parametrize(
    ("text", "quantity"),
    [
        ("põe 2 no pedido", 2),
        ("adiciona 100 borrachas do CR05", 100),
        ("add 4 to my order", 4),
        ("quero comprar", None),
        ("pede 5 9.55B", 5),
        ("order 4 elements for CR05", 4),
        ("pedir 2 MC42 eixos 38 e 35", 2),
        ("pedir borracha CR05 120", None),
    ],
)
def test_an_order_and_its_quantity(text, quantity):
    (order,) = of_kind(Order, text, AFTER_A_RESULT)
    assert [item.quantity for item in order.items] == [quantity]


@pytest.mark.parametrize(
    "text",
    [
        "não quero comprar 3 borrachas do CR05",
        "I don't want to buy 3 elements for CR05",
        "onde comprar 3 borrachas do CR05?",
        "work order 4512 MX50",
        "add reversing",
        "adiciona redutor 1:10",
        "comprar para 10 cv",
    ],
)
def test_what_is_no_order(text):
    assert not of_kind(Order, text, AFTER_A_RESULT)


def test_no_answer_to_an_open_question_is_taken_for_a_question():
    taken = []
    for line in lines_of(CORPUS / "answers.txt"):
        topic, _, text = line.partition(" =>")[0].removeprefix("@").partition(" ")
        if line.startswith("@"):
            focus = Focus(Enquiry(), is_unfinished=True, is_guided=True, asked=Input(topic))
            taken += [line] * len(of_kind(Ask, text, ChatContext(CATALOGUE, focus=focus)))
    assert taken == []


def test_no_drive_is_taken_for_a_question():
    lines = (Path(__file__).parents[1] / "drives/labelled.jsonl").read_text("utf-8").splitlines()
    texts = [json.loads(line)["text"] for line in lines[::4]]
    assert [text for text in texts if of_kind(Ask, text) and not of_kind(StateFacts, text)] == []
