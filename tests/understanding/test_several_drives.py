"""Which of a chat's drives a message is about."""

import pytest

from tests.conversation.test_follow_ups import after

TWO = "bomba centrifuga 10cv 1750||guincho 5cv 1750"


@pytest.mark.parametrize(
    ("told", "asked"),
    [
        ("a planta inteira é área classificada", "atmosfera explosiva"),
        ("já o outro toma chuva e sol", "intempéries"),
    ],
)
def test_a_warning_that_may_be_of_another_drive_is_asked_about_there(told, asked):
    reply = after(f"{TWO}||{told}||volta pra bomba").text
    assert not reply.startswith("✅")
    assert asked in reply.lower()


@pytest.mark.parametrize("told", ["o pessoal sobe nele", "tem freio", "o guincho pega óleo"])
def test_a_warning_on_one_drive_leaves_the_other(told):
    assert after(f"{TWO}||{told}||volta pra bomba").text.startswith("✅ MC42")


def test_what_is_told_of_both_is_asked_of_neither():
    chat = after(f"{TWO}||as duas tem freio no motor, isso muda algo?")
    for name in ("volta pra bomba", "volta pro guincho"):
        reply = chat.say(name)
        assert "freio" in reply
        assert "falta confirmar" not in reply


def test_a_drive_left_at_its_question_can_be_finished_later():
    script = "ventilador 10cv 1750||britador 15cv 1160||agora o ventilador, é centrifugo"
    reply = after(script).text
    assert reply.startswith("✅ MC42")  # 716.2 × 10 × 1.56 ÷ 1750 = 6.38 kgf·m, over MC28's 6.3
    assert "Ventilador centrífugo" in reply


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        (
            "cliente A: extrusora 20cv 1750||cliente B: moinho 5cv 1150||o A mudou pra 25cv",
            "Extrusora",
        ),
        ("moinho 5cv 1750 eixo 28||misturador 10cv 1750||mesmo eixo do moinho", "Misturador"),
        ("moinho 5cv 1750 eixo 28||misturador 10cv 1750||mesmo eixo do moinho", "28 mm"),
        (f"{TWO}||quero 04 pçs do item 01 e 02 pçs do item 02", "4 × Acoplamento MC42"),
    ],
)
def test_a_drive_is_found_by_how_it_was_named(script, shown):
    assert shown in after(script).text


def test_the_drives_are_listed_with_one_size_for_all():
    # 716.2 × 10 × 1.56 ÷ 1750 = 6.38 and 716.2 × 15 × 3.12 ÷ 1750 = 19.15 kgf·m.
    reply = after("bomba centrifuga 10cv 1750||moinho 15cv 1750||quais a gente já viu?").text
    assert "✅ MC42 · exige 6,38 kgf·m" in reply
    assert "✅ MC60 · exige 19,15 kgf·m" in reply
    assert reply.count("Um só tamanho para todas: ✅ MC60") == 1


def test_a_referral_stays_on_the_list_and_on_the_common_size():
    reply = after(f"{TWO}||o pessoal sobe nele||dá pra usar um só tamanho em todas?").text
    assert "⛔ MC42" in reply.split("Um só tamanho")[1]


@pytest.mark.parametrize(
    ("told", "advice"),
    [("", "é esse que você pede"), (", pega óleo", "Resolva os pontos acima")],
)
def test_the_bottom_line_advises_buying_only_what_fits(told, advice):
    reply = after(f"bomba centrifuga 10cv 1750{told}||fala simples: qual eu peço no balcão?").text
    assert "MC42" in reply
    assert "9.31" in reply
    assert advice in reply


@pytest.mark.parametrize(
    "told",
    [
        "é no moinho de trigo, a farinha no ar ali pode explodir segundo o laudo",
        "moinho de trigo, a farinha no ar ali pode explodir",
        "a boia ta regulada tao curta que ela arranca de 10 em 10 segundos",
    ],
)
def test_a_warning_outlasts_another_drive(told):
    script = f"bomba centrifuga 2cv 3450||{told}||ventilador centrifugo 2cv 1720||volta pra bomba"
    assert not after(script).text.startswith("✅")
