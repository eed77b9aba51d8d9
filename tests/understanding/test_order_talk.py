"""While the talk is of the order, a number is a quantity and not a figure of the drive."""

import pytest

from tests.conversation.test_follow_ups import after

MILL = "moinho 15cv 1750"  # 716.2 × 15 × 3.12 ÷ 1750 = 19.15 kgf·m: an MC60
LIST = "pedido: 8 MX50, 4 MX70, 12 CR03"


@pytest.mark.parametrize(
    ("script", "listed"),
    [
        (f"{MILL}||quero 12||nossa, era pra ser 2, não 12!", {"MC60": 2}),
        (f"{MILL}||quero 5||cortaram a verba, deixa 2", {"MC60": 2}),
        (f"{MILL}||são 3 moinhos iguais, quero um pra cada e mais 1 de reserva||sim", {"MC60": 4}),
        (f"{LIST}||o do meio ele desistiu, e o último vai 20||sim", {"MX50": 8, "CR03": 20}),
        (f"{LIST}||Pedido 4471: favor desconsiderar o CR03||sim", {"MX50": 8, "MX70": 4}),
        (f"{LIST}||limpa a lista||desfaz", {"MX50": 8, "MX70": 4, "CR03": 12}),
    ],
)
def test_the_list_is_changed_as_meant(script, listed):
    order = after(script).state.profile.order
    assert {line.size: line.quantity for line in order} == listed


def test_a_figure_of_the_drive_is_still_corrected_after_an_order():
    assert "20 cv" in after(f"{MILL}||quero 5||não é 15, é 20").text


def test_a_line_that_a_correction_makes_too_small_is_pointed_out():
    chat = after(f"{MILL}||quero 2")
    assert "não atende mais" not in chat.say("o motor é de 20 cv")  # 25.5 of 45 kgf·m
    assert "Seu pedido tem o MC60" in chat.say("o motor é de 40 cv")  # 51.1
