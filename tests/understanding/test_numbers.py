"""Numbers with no unit in a later turn. `||` separates turns."""

import pytest

from tests.conversation.test_follow_ups import after

MILL = "moinho 20cv 1750"


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("passei um pano na plaqueta, o que eu achei q era 20 é 30", "30 cv · 1.750 rpm"),
        ("O requisitante retificou: onde se lê 20, leia-se 25.", "25 cv · 1.750 rpm"),
        ("não não peraí vinte não é quinze", "15 cv · 1.750 rpm"),
        ("20 nao, 25. e é 1170", "25 cv · 1.170 rpm"),
        ("nem 20 nem 1750, me passaram tudo errado: 12,5 e 3500", "12,5 cv · 3.500 rpm"),
        ("scratch that, wrong tag. it's a 10 at 1160", "10 cv · 1.160 rpm"),
        ("nao é 4 polos nao, é 1160", "20 cv · 1.160 rpm"),
        ("e com 75cv||kkkk comi a virgula, sete e meio", "7,5 cv · 1.750 rpm"),
        ("kw meu amigo", "20 kW"),
        ("42 dos dois lado", "Eixo do motor 42 mm · eixo da máquina 42 mm"),
        ("o eixo do motor deu 48 no paquimetro e o do moinho 55", "48 mm · eixo da máquina 55 mm"),
        ("eixo 83||38* digitei invertido", "Eixo do motor 38 mm\n"),
        ("eixo 42||o eixo é 38 e não 42", "Eixo do motor 38 mm\n"),
        ("8h por dia||entra o segundo turno, mais 8 horas", "\n16 h/dia"),
        ("trabalha das seis da manhã às dez da noite", "\n16 h/dia"),
        ("liga as 7 da manha e so desliga as 7 da noite", "\n12 h/dia"),
        ("o que é partidas por hora?||ah ta, umas 3 partidas", "\n3 partidas/h"),
    ],
)
def test_a_number_goes_to_its_input(script, shown):
    text = after(f"{MILL}||{script}").text
    assert text.startswith("✅")
    assert shown in text


@pytest.mark.parametrize(
    "script",
    [
        "me liga 47 99911-2233",
        "liga em 440 em vez de 380, muda algo?",
        "entao fecha com 2 do que vc indicou",
        "o que é partidas por hora?||ah ta, umas 3",
        "it's only on nine till one",
        "it gets to forty below there",
    ],
)
def test_a_number_of_something_else_changes_no_rating_and_lightens_nothing(script):
    session = after(f"{MILL}||{script}").state.session
    drive = (session.draft or session.last_result).enquiry
    assert (drive.power.value, drive.rpm, drive.hours, drive.driver_shaft) == (20, 1750, None, None)
    assert drive.temperature is None or drive.temperature.value < 0


def test_a_change_shows_what_it_replaced():
    assert "↻ Antes: 20 cv." in after(f"{MILL}||opa, é 30").text


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("turns out the plate says 1775", "20 cv · 1.775 rpm"),
        ("compras digitou 20 na requisicao é 25", "25 cv · 1.750 rpm"),
        ("line 2 has the same setup but a 1160 motor", "20 cv · 1.160 rpm"),
        ("eixos 48 e 35||ao contrário, o motor é o 35", "35 mm · eixo da máquina 48 mm"),
        ("o 20 muda pra 25", "25 cv · 1.750 rpm"),
        ("ele respondeu: 'trabalha 4 hora por dia so, eixo 28'", "Eixo do motor 28 mm"),
        ('ele disse "eixo 28"', "Eixo do motor 28 mm"),
        ("vou medir o eixo||voltei, 42", "Eixo do motor 42 mm"),
        ("saiu sem o eixo. é 38", "Eixo do motor 38 mm"),
        ("quantas horas vc considerou?||pode pôr 11", "\n11 h/dia"),
        ("eixos 48 e 55||o de 55 é 45, li errado", "48 mm · eixo da máquina 45 mm"),
        ("se um dia eu subir o motor pra 25 continua o mesmo?", "25 cv · 1.750 rpm"),
    ],
)
def test_a_number_beside_an_idle_word_is_not_lost(script, shown):
    assert shown in after(f"{MILL}||{script}").text


@pytest.mark.parametrize(
    "script",
    [
        "O item 04 é idêntico, exceto pela rotação, 3540.",
        "nowt wrong wi that. runs six while two, five days a week",
        "tira 5 cavalo",
        "A polaridade do motor é 8.",
        "qual é maior, um hp ou um cv",
        "converte 5 kw em cv pra mim",
        "o 05 do CR05 indica cinco cavalos ou é só a posição na tabela",
        "ele pede pra somar 10 cv",
        "desse joga 2||tira o primeiro item",
    ],
)
def test_a_small_number_is_not_taken_for_the_power(script):
    session = after(f"{MILL}||{script}").state.session
    assert (session.draft or session.last_result).enquiry.power.value >= 15


def test_a_quantity_in_a_question_leaves_no_open_point():
    chat = after(f"{MILL}||quanto custa e tem 4 em estoque?")
    assert chat.say("manda o resumo").count("⚠️") == 0


def test_a_quantity_is_ordered_and_the_values_beside_it_are_kept():
    state = after(f"{MILL}||poe 2 no pedido, e roda 20 horas por dia").state
    assert state.session.last_result.enquiry.hours == 20
    assert [(line.size, line.quantity) for line in state.profile.order] == [("MC60", 2)]


def test_a_question_on_a_name_leaves_the_power():
    chat = after(f"{MILL}||MT35 quer dizer 35 cv?")
    assert chat.state.session.last_enquiry.power.value == 20
    assert "As letras indicam a linha" in chat.text
