"""Follow-ups that lean on the last request, or on the sizes named last."""

import pytest

from bot.conversation.effects import Job
from tests.conversation.test_follow_ups import after

MILL = "moinho 15cv 1750"  # 716.2 × 15 × 3.12 ÷ 1750 = 19.15 kgf·m: an MC60


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("como monta o mt35||e se for o cr04?", "Montagem do CR04"),
        ("compara MX50 com MC60||qual dos dois é mais leve", "7,7 kg"),
        ("torque do mx50||e do cr05||entao muda o que de um pro outro", "CR05 | MX50"),
        ("qual a folga entre os cubos do MX35?||e no tamanho logo acima?", "50 mm (L2)"),
        ("0,6mm de desalinhamento radial no cr04 pode?||e num mx50?", "limite de 0,5 mm"),
        ("que acoplamento de pneu tem 150mm por fora?||medi torto, é 166", "MX50"),
        (f"{MILL}||quanto dá esse torque em newton metro?", "188 N·m"),
        (f"{MILL}||tenho mx35 e mx50 aqui, algum dos dois serve?", "Não, o MX35"),
        (f"{MILL}||o eme xis trinta e cinco serve?", "Não, o MX35"),
        (f"{MILL}||e com 20cv||1160 rpm||volta um||volta mais um", "15 cv · 1.750 rpm"),
        (f"{MILL}||betoneira 3cv 1750||resumo||do moinho também", "resumo da seleção\n\n✅ MC60"),
        (f"{MILL}||outro moinho, 3cv 1160||no maior o eixo é 48", "15 cv · 1.750 rpm"),
        ("bomba 10cv 1750||por que precisa saber o tipo da bomba?", "Preciso saber"),
    ],
)
def test_a_follow_up_finds_its_subject(script, shown):
    assert shown in after(script).text


@pytest.mark.parametrize(
    ("script", "sent"),
    [("desenho do mc42||agr do 60", "MC60"), ("desenho do cr04||manda de novo", "CR04")],
)
def test_a_drawing_is_repeated(script, sent):
    assert [job.argument for job in after(script).all(Job)] == [sent]


def test_a_summary_in_another_language_leaves_the_chat_in_its_own():
    chat = after(f"{MILL}||o cliente é gringo, me dá esse resumo em inglês?")
    assert "selection summary" in chat.text
    assert "Peso" in chat.say("qual o peso?")


def test_starts_a_minute_are_not_taken_for_starts_an_hour():
    script = f"{MILL} 4 partidas por hora||falei por hora mas é por minuto, chega a 12 por minuto"
    assert not after(script).text.startswith("✅")


def test_what_a_diagnosis_was_told_of_the_place_reaches_the_duty():
    told = "the coupling runs hot. it sits beside the kiln door, where nobody can stand for long"
    assert not after(f"{told}||belt conveyor 3 hp 1730 rpm", "en").text.startswith("✅")


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("britador 30cv 1180||mx50 ok?||70?", "Sim, o MX70"),
        (f"{MILL}||O que conta como uma partida por hora?", "É quantas vezes o motor liga"),
        (f"{MILL}||na verdade 20cv||O que mudou em relação à seleção anterior?", "20 cv"),
        ("britador 1750cv 15rpm||inverti kkkk 15cv 1750rpm", "Britador"),
        ("compressor 7,5cv 3500||parafuso. e ja me fala ate q eixo ele pega", "28 mm"),
        ("elevador 7,5cv 1750||de grao, aquele de canequinha", "Elevador de canecas"),
        (f"{MILL}||shafts 38 n 42", "eixo da máquina 42 mm"),
        (f"{MILL}||Tenho três moinhos iguais. Inclua um para cada no pedido.", "3 × Acoplamento"),
        ("Quero fazer um pedido de 5 MX35||Acrescente 2 MC42", "5 × Acoplamento MX35"),
        (f"{MILL}||quero 5||ops, 2", "1. 2 × Acoplamento MC60"),
        (f"{MILL}||e roda 12h p dia", "15 cv · 1.750 rpm"),
        (f"{MILL}||liga 3-4 por hora", "4 partidas/h"),
        (f"{MILL}||a rotação passa a 2950 rpm, mantida a potência", "✅ MC42"),
        (f"{MILL}||vai graxa nesse ai ou eh seco||resumo", "✅ MC60"),
        ("moinho 5cv 1750||compare o indicado com o de cima", "MC42 | MC60"),
        ("compressor parafuso 10cv 3k5 rpm", "3.500 rpm"),
        ("betoneira cavalo e meio mil setecentos e dez rpm", "1,5 cv · 1.710 rpm"),
    ],
)
def test_a_terse_turn_changes_only_what_it_means_to(script, shown):
    assert shown in after(script).text


@pytest.mark.parametrize(
    ("typed", "machine"),
    [("screw conv", "Conveyor"), ("vib screen", "Vibrating"), ("bucket elev", "Bucket elevator")],
)
def test_a_word_cut_short_is_known_by_its_neighbour(typed, machine):
    assert machine in after(f"{typed} 5hp 1750", "en").text


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("ate q temperatura vai o MC60||o de cruzeta tambem?", "CR: -20 °C a 80 °C"),
        ("qual o furo max do CR03||e dos outros tamanhos?", "CR06: 60 mm"),
        ("diametro externo do MB38||42?||e 48", "D: 105 mm"),
        ("rpm maximo do MT50||mesma coisa pro MX", "MX50 · tipo pneu\nRotação máxima 3.600"),
        ("o CR05 pega eixo de 38?||e de 60", "o furo máximo é 45"),
        ("parafusos do MX70 vivem afrouxando||qual o aperto certo deles", "MX70 · tipo pneu"),
    ],
)
def test_a_question_is_repeated_of_what_the_next_turn_names(script, shown):
    assert shown in after(script).text


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        (f"{MILL}||a motor twice that size in the end, same speed", "30 cv · 1.750 rpm"),
        (f"{MILL}||liga de 2 em 2 minutos", "30 partidas/h"),
        (f"{MILL}||falei moinho mas na verdade é britador", "Britador"),
        ("misturador||3~ 5,5(7,5) kW(HP-cv) 220/380V 60Hz 1740 min-1", "5,5 kW"),
        ("inclui 4 MB42 no pedido||ok diminui um", "3 × Acoplamento MB42"),
        ("inclui 4 MB42 no pedido||diminui pra um", "1 × Acoplamento MB42"),
    ],
)
def test_a_change_goes_to_the_figure_that_it_is_said_of(script, shown):
    assert shown in after(script).text


def test_a_shaft_is_taken_back_by_its_figure():
    reply = after("mixer 5 hp 1750 rpm shafts 28 and 35 mm||scratch the 35", "en").text
    assert "shaft 28 mm" in reply
    assert "shaft 35 mm" not in reply


@pytest.mark.parametrize(
    "correction", ["inverti os eixos", "é kw, não cv", "o dobro da potência", "não é 15, é 20"]
)
def test_a_correction_does_not_swallow_a_warning(correction):
    assert "resistência a óleo" in after(f"{MILL} eixos 38 e 42||{correction}, e pega óleo").text


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        (f"{MILL}||make it seven and a half", "7,5 cv"),
        (f"{MILL}||e se o cliente botar motor de 20 nela?", "20 cv"),
        (f"{MILL}||um acima||fico com o indicado, manda o resumo", "✅ MC60"),
        (f"{MILL}||no laser deu offset 0,08mm e angulo 0,1°, passa?", "📏 Alinhamento do MC60"),
        (f"{MILL}||eixo 55||esquece esse eixo, era de outra maquina", "✅ MC60"),
        (f"{MILL} com polia 100 pra 300||nao entendi a pergunta, antes ou depois do que?", "↩️"),
        ("me passa as medidas do MB42||compara ele com o MB48", "MB42 | MB48"),
    ],
)
def test_a_turn_is_not_taken_for_its_look_alike(script, shown):
    assert shown in after(script).text
