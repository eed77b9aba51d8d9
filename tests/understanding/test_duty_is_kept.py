"""Turns that hold a figure or a machine, and yet must not lighten the drive in silence."""

import pytest

from domain.units import Quantity, Unit
from tests.conversation.test_follow_ups import after

CRUSHER = "britador 20cv 1170 rpm 16h por dia 10 partidas por hora"


@pytest.mark.parametrize(
    "turn",
    [
        "quanto é 1 cv em kw?",
        "how many kW is 1 hp?",
        "só 12 Nm? como deu tão pouco",
        "entrou como carga leve ou pesada?",
        "vc colocou coeficiente pra tranco nessa conta",
        "dia de pagamento é uma loucura",
        "fica a 2 horas da capital",
        "orçamento anterior era o 3550",
        "good job I double checked",
        "hoist for water heaters",
        "a retífica fica do outro lado da cidade",
        "lado motriz 12",
        "qual a diferença entre cv e hp",
        "e cada metade, tem quantos mm",
        "na foto o paquímetro mostra 37,95",
        "equivalente Normex E97",
        "quero um orçamento",
        "+ 5 hp",
        "add another 5 hp",
    ],
)
def test_the_duty_stays_as_it_was(turn):
    before, chat = after(CRUSHER).state.session.last_enquiry, after(f"{CRUSHER}||{turn}")
    now = chat.state.session.last_enquiry
    for name in ("machine", "load", "power", "rpm", "hours", "starts"):
        assert getattr(now, name) == getattr(before, name)
    assert not chat.state.profile.order


def test_a_working_speed_is_no_working_time():
    known = after(f"{CRUSHER}||A velocidade de trabalho é de 1.450.").state.session.last_enquiry
    assert (known.rpm, known.hours) == (1450, 16)


def test_starts_that_are_added_count_on_top():
    assert after(f"{CRUSHER}||mais 6 partidas").state.session.last_enquiry.starts == 16


def test_two_sided_numbers_are_shafts():
    known = after(f"{CRUSHER}||motor 48, britador 60").state.session.last_enquiry
    assert (known.power, known.driver_shaft) == (Quantity(20, Unit.CV), Quantity(48, Unit.MM))
