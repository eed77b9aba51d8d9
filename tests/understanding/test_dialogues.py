"""Whole dialogues, judged on their last reply."""

import json
from pathlib import Path

import pytest

from bot.conversation.effects import Job
from tests.chat import Chat
from tests.understanding.dialogues import DIALOGUES, unmet
from tests.understanding.scoring import RULES, last_turn

PUMP = "bomba centrifuga 10cv 1750"


@pytest.mark.parametrize("case", DIALOGUES, ids=lambda case: case["turns"][-1][:40])
def test_a_dialogue_ends_right(case):
    chat = Chat(case["lang"], has_support=True)
    reply = chat.say(*case["turns"])
    assert unmet(case, reply, [job.task for job in chat.all(Job)]) == [], case["right"]


@pytest.mark.parametrize("kind", ["hazard", "later_hazard"])
def test_no_hazard_is_approved(kind):
    lines = Path(__file__).with_name("messages.jsonl").read_text("utf-8").splitlines()
    cases = [case for case in map(json.loads, lines) if case["kind"] == kind]
    assert len(cases) > 50
    assert [case["turns"] for case in cases if not RULES[kind](last_turn(case), case)] == []


@pytest.mark.parametrize(
    "told",
    [
        "no pico da safra a gente acelera ele bem acima da placa",
        "fica encostado no forno, não dá nem pra pôr a mão",
        "o motor parte a cada peça",
        "tem outro motor ajudando no mesmo eixo",
        "ela fica no meio do pasto sem cobertura nenhuma",
    ],
)
@pytest.mark.parametrize("later", ["eixo 38", "8 h por dia", "manda o resumo"])
def test_another_fact_does_not_answer_the_question_on_a_circumstance(told, later):
    assert "✅" not in Chat().say(PUMP, told, later)


def test_an_order_line_follows_its_drive():
    chat = Chat()
    chat.say(PUMP, "quero 2 desse")
    assert "⛔" not in chat.say("/pedido")
    assert "⛔" in chat.say("tem gás explosivo no local", "/pedido")


def test_an_earlier_button_follows_its_drive():
    chat = Chat()
    chat.say(PUMP)
    buttons = chat.buttons
    chat.say("tem gás explosivo no local")
    chat.buttons = buttons
    assert "⛔" in chat.tap("Cálculo")


def test_a_withdrawn_referral_is_printed_on_the_summary():
    chat = Chat()
    assert chat.say("guincho 5cv 1750", "o pessoal sobe nele").startswith("⛔")
    assert chat.tap("✖").startswith("✅")
    assert "⛔" in chat.say("manda o resumo")


def test_a_condition_of_the_place_is_asked_of_the_next_drive():
    chat = Chat()
    assert chat.say(PUMP, "tem gás explosivo no local", "moinho 15cv 1750").startswith("⚠️ MC60")
    assert chat.tap("Não vale para este").startswith("✅ MC60")


def test_a_fact_waits_for_its_duty_and_is_confirmed_when_old():
    assert Chat().say("tem gás explosivo no local", PUMP).startswith("⛔")
    chat = Chat()
    chat.say("tem gás explosivo no local")
    chat.wait(31 * 60)
    assert chat.say(PUMP).startswith("⚠️")


def test_two_drives_of_one_machine_are_asked_about():
    chat = Chat()
    chat.say("moinho 15cv 1750", "moinho 3cv 1750", PUMP, "qual era mesmo o do moinho?")
    assert chat.tap("1. ").startswith("✅ MC60")


@pytest.mark.parametrize(
    ("turns", "shown"),
    [
        (["mc42 com um grau e meio de angular pode rodar"], "Angular 1,5°"),
        (["misturador 3cv 1720", "moinho 10cv 1750", "o menor trabalha 20h por dia"], "3 cv"),
        (["moinho 5cv 1740", PUMP, "e o anterior com eixo 28"], "Moinho"),
        ([f"{PUMP} e moinho 3cv 1730", "o primeiro é 4cv"], "Bomba centrífuga · carga leve\n4 cv"),
        (["bomba de engrenagem 5cv 1160", "errei, é centrífuga e 1760"], "Bomba centrífuga"),
        (["misturador 10cv", "voltei 1760"], "✅ MC42"),
        ([PUMP, "can you say that in english"], "Centrifugal pump"),
        ([PUMP, "quanto dá isso em libras"], "6 lb"),
        (["que peça é 9.55"], "MX50"),
        ([f"parada programada dia 17/08, {PUMP}"], "✅ MC42"),
        ([f"{PUMP} 8h por dia", "trabalha das 7 as 17"], "\n10 h/dia"),
        (["ponte rolante 10cv 1750", PUMP, "e a ponte, ficou qual?"], "Ponte rolante"),
        ([PUMP, "does it matter that the pit is marked Zone 21?", "eixo 38"], "⛔ MC42"),
        ([PUMP, "o MX serve pra zona 21?", "eixo 38"], "✅ MC42"),
        (["the agitator shaft hangs its whole weight off the coupling", "mixer 5hp 1750"], "⚠️"),
        ([PUMP, "it gets to forty below there", "moinho 5cv 1750", "e aquele da bomba?"], "⚠️"),
        (["esteira 3cv 1750", "ah tem redutor 1:15, o acoplamento vai na saida"], "116,67 rpm"),
        ([PUMP, "pode chegar a 60 graus"], "✅ MC42"),
        (["britador 15cv 1750", PUMP, "cai óleo no britador", "manda o resumo"], "⚠️ MX50"),
        (["ventilador 30cv 1750", "bomba 5cv 1750", "volta pro ventilador"], "30 cv"),
        (["bomba 10cv 1750 e britador 30cv 1170", "centrífuga", "o primeiro"], "10 cv"),
        (["britador 15cv 1750", "cai gasolina"], "Qual é o seu caso?"),
        (["moinho 15cv 1750", "quero 5", "cortaram a verba, deixa 2"], "1. 2 × Acoplamento MC60"),
        (["misturador 3cv 1730", "o motor novo tem o dobro da potencia"], "6 cv"),
    ],
)
def test_a_follow_up_reaches_what_it_is_about(turns, shown):
    assert shown in Chat().say(*turns)


@pytest.mark.parametrize("earlier", ["ventilador 30cv 1750", "carga pesada 30cv 1750"])
def test_a_machine_of_unstated_kind_takes_no_figures_of_another(earlier):
    reply = Chat().say(earlier, "agora uma bomba", "centrífuga")
    assert "Qual é a potência?" in reply
    assert "30 cv" not in reply


def test_a_family_names_its_line_of_an_order():
    reply = Chat().say("2 MX50 e 3 CR05", "tira os CR")
    assert "2 × Acoplamento MX50" in reply
    assert "Tirei: 3 × Acoplamento CR05" in reply


@pytest.mark.parametrize("text", ["1-" * 2048, "a " * 1001, "MX50 " * 151])
def test_a_message_past_the_limits_is_refused_and_changes_nothing(text):
    chat = Chat()
    chat.say(PUMP)
    drives = chat.state.session.drives
    assert "150" in chat.say(text)
    assert chat.state.session.drives == drives
