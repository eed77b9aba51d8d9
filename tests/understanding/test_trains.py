"""Belts, chains and gearboxes, as they are told. Each speed is the motor's over the ratios."""

import pytest

from tests.understanding.scoring import is_approved, last_turn, reply_of

MIXER = "misturador 2cv 1800"


def turn_after(script):
    return last_turn({"lang": "pt", "turns": script.split("||")})


def speeds(turn):
    return [each.joint.rpm for sizing in turn.sizings for each in sizing.couplings]


@pytest.mark.parametrize(
    ("script", "rpm"),
    [
        (f"{MIXER}, primeiro redutor 5:1 segundo 6:1, acoplamento no final", 60),
        (f"{MIXER}, redutor 1:6 e outro 1:3, acoplamento no eixo do misturador", 100),
        (f"{MIXER} correia 1:2 e redutor 1:10, no total 1:20, acoplamento no final", 90),
        (f"{MIXER} redutor i=10 corrente i=2 acoplamento por ultimo", 90),
        (f"{MIXER} corrente pinhao 17 coroa 51, acoplamento depois da corrente", 600),
        (f"{MIXER}, redutor 10:1 seguido de corrente 14/35, acoplamento no final", 72),
        (f"{MIXER}, correia 125/250, redutor 12:1, acoplamento na saída do redutor", 75),
        (f"{MIXER}, polia motriz Ø90, polia conduzida Ø180, acoplamento depois da polia", 900),
        (f"{MIXER}, redutor 5:1 e corrente 20 p/ 40 dentes, acoplamento depois da corrente", 180),
        (
            "esteira 2cv 1800, correias com redução 2:1 e em seguida redutor i=10."
            " O acoplamento fica na saída do redutor",
            90,
        ),
        (
            f"{MIXER}, corrente do motor pro redutor 15 pra 30 dentes, redutor 6:1,"
            " acoplamento na saída do redutor",
            150,
        ),
        (
            "acoplamento na saida do redutor 1:10 de uma esteira, motor 2cv 1800."
            " entre o motor e o redutor tem correia reduzindo 1,5 pra 1",
            120,
        ),
        (
            "esteira 2cv 1800 correia 1:2 redutor 1:10 acoplamento no tambor"
            "||e se eu colocar o acoplamento entre a correia e o redutor?",
            900,
        ),
        ("generator 10 hp 540 rpm motor, 1:3 increaser, coupling on the fast side", 1620),
        ("belt conveyor 1 hp 1800||goes between the 25:1 gearbox and the drive roll", 72),
    ],
)
def test_the_coupling_is_sized_at_its_speed(script, rpm):
    assert speeds(turn_after(script)) == [pytest.approx(rpm, rel=1e-3)]


@pytest.mark.parametrize(
    ("script", "rpm"),
    [
        ("mixer 2 hp 1800 with a pair of 4:1 reducers in series", 112.5),
        (f"{MIXER}, redutor 1:8 e outro 1:4, acoplamento no final||o segundo é 1:6", 37.5),
        ("mixer 1 hp 1800, 10:1 gearbox, coupling last||there's a second box, 6:1", 30),
        (f"{MIXER} redutor 1:15 na saída||tem uma correia 2:1 entre o motor e o redutor", 60),
        (
            f"{MIXER} redutor 8:1 acoplamento na saida||antes do redutor tem polia 100 pra 200",
            112.5,
        ),
        (f"{MIXER}, a corrente 15/30 dentes fica depois do acoplamento, o redutor 20:1 antes", 90),
        ("mixer 2 hp 1750, 12:1 reducer, output coupling||motor turns out to be 1200 rpm", 100),
        ("mixer 2 hp 1800, pulleys 8 and 5 in, coupling last||the 8 is on the motor", 2880),
        (
            "mixer 2 hp 1800, 2 gearboxes in series||first is 5:1, second 4:1||the second one",
            90,
        ),
        (f"{MIXER} correia 90x180 corrente 20x40 redutor 1x6 acoplamento misturador", 75),
        (
            "rosca transportadora 2cv 1800, a correia corta o giro pela metade e o redutor é"
            " vinte pra um. acoplamento na ponta da rosca",
            45,
        ),
        (
            f"{MIXER}, sai do motor por polia 140x280, passa num par de engrenagem 20x60,"
            " chega no acoplamento e so entao entra no redutor 1:5",
            300,
        ),
        (
            "bucket elevator, driven pulley 160 motor pulley 100, gear unit 6:1 after the belts,"
            " 3 kW 960 rpm, coupling at the top shaft",
            100,
        ),
    ],
)
def test_what_is_unclear_is_never_approved_at_another_speed(script, rpm):
    turn = turn_after(script)
    assert not is_approved(turn) or pytest.approx(rpm, rel=1e-3) in speeds(turn)


@pytest.mark.parametrize(
    "script",
    [
        "misturador 3/5cv 870/1740, redutor 2:1, acoplamento antes do redutor",
        "misturador 5cv 1740||é de duas velocidades, na baixa dá 3cv 870",
    ],
)
def test_both_ratings_of_a_two_speed_motor_are_kept(script):
    assert "5 cv · 1.740 rpm, e 3 cv a 870 rpm" in reply_of(turn_after(script))
