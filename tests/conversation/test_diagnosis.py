"""Failures and alignment readings. Figures are from the data sheets, or worked by hand."""

import pytest

from bot.reading.classifier.examples import load_examples
from domain.catalogue import packaged_catalogue
from tests.chat import Chat

# Model-written by someone who had not seen the code, or from the cases that it once got wrong.
FAILURES = {
    "a borracha do MX50 rasga toda semana, o que pode ser?": ("radial 0,5 mm", "2 kgf·m", "9.55B"),
    "mx50 rasgou bem rente ao flange onde aperta": ("1. Parafusos apertados", "1,25 kgf·m"),
    "toda vez q liga o motor da um toc seco no acoplamento, é um mb42": ("se tocando", "9.74B"),
    "capa de nylon do mc42 comeu os dente tudo": ("deslizar com a mão", "não tem código próprio"),
    "pingou oleo do redutor e a cruzeta ficou parecendo chiclete": ("1. Óleo", "CR, cruzeta"),
    "quebrou duas garra do cubo do cr05 no britador": ("acoplamento inteiro", "código 9.5\n"),
    "o pneu do mx35 ta cheio de rachadura atravessada": ("1. Fadiga", "9.53B"),
    "abri o mb38 e os gomo tavam derretido por dentro": ("1. Vibração torcional", "9.73B"),
    "tem um po preto juntando embaixo da proteção, é normal?": ("1. Desalinhamento",),
    "perto da caldeira a borracha endurece e esfarela, ali da uns 95 graus": ("95 °C passa",),
    "o MC42 tá esquentando, deu 70 graus na capa de nylon": ("dentro do limite de 80 °C",),
    "parafusos do mx70 vivem afrouxando e ai começa a vibrar": ("2,5 kgf·m", "24 horas"),
    "depois que troquei o acoplamento a bomba tá vibrando 7,1 mm/s em 2x": ("1. Desalinhamento",),
    "deu ruim no acoplamento aqui": ("O que o acoplamento está apresentando?",),
    "CR03 spider only lasts three weeks, third one now": ("3 kgf·m", "9.3B"),
    "orange sleeve shattered when the mixer jammed": ("MC, engrenagem", "sobrecarga"),
    "new MX50 shakes like crazy since we put it in": ("50 mm (L2)",),
    "fui ver o cr03 e nem tinha mais borracha dentro kkkk": ("🩺 Pó ou desgaste", "9.3B"),
    "cliente falou q o cr04 dele da tranco na partida e tem marca nas garra, oq eu falo pra ele": (
        "se tocando",
    ),
    "MB48 dá um tranco seco toda vez q liga o motor": ("se tocando",),
    "mx50 nao para banda, dura nem 1 mes": ("🩺", "9.55B"),
    "entrou pedra no triturador e o mb55 foi pro saco, cubo em pedaço": ("acoplamento inteiro",),
    "spider looks squashed, about half as thick as a new one": ("🩺 Pó ou desgaste",),
    "banda do MT50 cheia de trinquinha, da pra ir tocando?": ("1. Fadiga",),
    "começou uma zoeira no acoplamento depois q mexeram na base do motor": ("🩺 Barulho",),
    "tyre has gone rock hard and changed colour, cause?": ("1. Óleo",),
}
READINGS = {
    "mc42 radial 0,8, segundo o catalogo 1mm": ("Radial 0,8 mm",),
    "mx50 vive rasgando, radial 0,8, meu colega achou 0,9": ("Radial 0,9 mm", "0,8”"),
    "mc42 com 0,8 de radial, o catalogo diz 1mm entao ta suave ne": ("Radial 0,8 mm",),
    "o catalogo diz 1mm de radial e medi 0,8 no mc42": ("Radial 0,8 mm",),
    "MC42 offset 0.8 mm, the sheet says 1 mm": ("Radial 0,8 mm",),
    "mc42 radial 0,8, abaixo do 1mm do catalogo": ("Radial 0,8 mm",),
    "mc42 radial 0,8, meu colega achou 0,9": ("Radial 0,9 mm", "Não usei", "0,8”"),
    "MX50 com 80 centésimos de desalinhamento paralelo, pode rodar?": ("❌ Radial 0,8 mm",),
    # 0.030 × 25.4 ÷ 2
    'dial shows 0.030" TIR on the rim, OK for an MX50?': ("✅ Radial 0,381 mm", "Não está bem"),
    "MC42 radial 0,9 angular 1,9": ("✅ Radial 0,9 mm", "✅ Angular 1,9°", "Não está bem"),
    "relogio deu 12 centesimos total na borda, 1750 rpm, ta bom?": ("0,06 mm", "✅ Bem alinhado"),
    "TIR 0,20 num mx50 a 3500": ("✅ Radial 0,1 mm", "Não está bem alinhado para 3.500"),
    "mx35 offset de 0,05 a 1750 passa?": ("limite de 0,4 mm", "✅ Bem alinhado para 1.750"),
    "leitura total 0,6mm no cr03": ("❌ Radial 0,3 mm",),
    "zerei em cima e embaixo marcou 30 centesimos. motor 4 polos": ("Radial 0,15", "Não está bem"),
    "angular 0,1mm em 100mm a 3600rpm ta aceitavel": ("0,03 mm/100 mm", "Não está bem"),
    "angular 0,05/100 a 1800 rpm": ("✅ Bem alinhado",),  # exactly the target
    "got 0.2 mm offset on an MB38 at 900 rpm": ("não tenho esse limite", "0,15 mm", "Não está bem"),
    "CR04 dial says .020 TIR": ("polegadas", "❌ Radial 0,254 mm"),
    "CR04 relógio deu 0,3 no radial": ("❌ Radial 0,3 mm", "Se 0,3 mm é a", "✅ Radial 0,15 mm"),
    "CR04 offset 0.3, face TIR 0.05": ("❌ Radial 0,3 mm",),  # only the face's is a total
    "MX50 relógio: 0, +0,35, +0,30, -0,05": ("Radial 0,25 mm",),  # √(0.3² + 0.4²) ÷ 2
    "MX50 laser: offset vertical 0,3 horizontal 0,4": ("Radial 0,5 mm",),
    "MX50 rim 2 thou, face 20 thou on a 5 inch diameter": ("❌ Angular 0,229°",),  # atan 0.004
    "MX50 alinhamento: folga 50,2 em cima e 51 embaixo": ("Ø166 mm", "❌ Angular 0,276°"),
    "MC28 radial 0,01 a 4500 rpm": ("até 3.600 rpm", "mais justo ainda"),
    "qual o alinhamento ideal pra 1200 rpm": ("0,1 mm · 0,08 mm/100 mm",),
    "como alinho o motor sem relógio?": ("ajuste grosso",),
}


@pytest.mark.parametrize(("text", "expected"), [*FAILURES.items(), *READINGS.items()])
def test_the_first_reply_is_useful(text, expected):
    chat = Chat()
    reply = chat.say(text)
    assert [each for each in expected if each not in reply] == []
    assert len(chat.labels) <= 10


@pytest.mark.parametrize(
    "texts",
    [
        ["meu MX35 vive quebrando", "15cv 1750 britador"],
        ["meu MX35 vive quebrando no britador de 15cv 1750"],
        ["meu MX35 vive quebrando no britador", "15 cv", "1750"],
        ["a borracha do britador vive rasgando", "é um MX35", "15cv 1750"],
        ["/diagnostico MX35 quebra toda semana", "britador 15cv 1750"],
    ],
)
def test_a_size_that_is_too_small_is_said_to_be(texts):
    # Even at Fc 2.5: 716.2 × 15 × 2.5 ÷ 1750 is 15.3 kgf·m, and MX35 takes 9.
    reply = Chat().say(*texts)
    assert "O MX35 é pequeno demais" in reply
    assert "MX50, código 9.55" in reply
    assert "“vive”" not in reply


def test_a_symptom_and_a_duty_get_both_answers():
    reply = Chat().say("MX70 rasga toda semana, bomba centrífuga 10cv 1750")
    assert "Desalinhamento" in reply
    assert "O MX70 tem torque para esse serviço" in reply


def test_a_later_duty_is_another_drive():
    reply = Chat().say("meu MX35 vive quebrando", "15cv 1750 britador", "guincho 30cv 1160 rpm")
    assert "MX35" not in reply


def test_the_construction_that_is_named_is_used():
    chat = Chat()
    reply = chat.say("MX50", "minha cruzeta quebrou")
    assert "CR, cruzeta" in reply
    assert "Parafusos" not in reply
    assert "9.5B" in chat.tap("CR05")
    chat.say("a cruzeta quebrou")
    assert "CR05" in chat.text


def test_an_unknown_part_can_be_identified_without_describing_it_again():
    chat = Chat()
    chat.say("minha cruzeta quebrou")
    chat.tap("Identificar", "O elemento")
    assert "CR05" in chat.say("117 x 24")  # MB55's element, were it not a spider


def test_another_makers_coupling_gets_none_of_our_figures():
    reply = Chat("en").say("MX50", "my Lovejoy L095 spider keeps failing")
    assert "Misalignment" in reply
    assert "no data on Lovejoy L095" in reply
    assert " mm" not in reply


def test_readings_wait_for_the_size_and_the_speed():
    chat = Chat()
    assert "❌ CR: acima (0,2 mm)" in chat.say("radial 0,22")
    assert "✅ Radial 0,22 mm" in chat.say("MX50")
    assert "Não está bem alinhado para 1.750" in chat.say("1750 rpm")


@pytest.mark.parametrize(
    "text",
    [
        "peneira vibratoria 7,5 cv 1150 rpm qual vai",
        "tire shredder 75 hp 1780 rpm, reverses when it jams",
        "cooling tower 15 hp 1175 rpm, needs to keep driving even if the rubber fails",
        "ventilador centrifugo 20cv 1765rpm, ruído do acoplamento no máximo 70 dB",
        "secador 15cv 1760rpm, onde fica o acoplamento bate 120 graus",
        "machine tool 5hp 1750rpm, coupling sits in a constant mist of cutting oil",
    ],
)
def test_a_duty_is_not_taken_for_a_failure(text):
    assert "🩺" not in Chat().say(text)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_symptom_is_reached_by_taps(language):
    chat, titles = Chat(language), set()
    chat.say("/diagnose")
    while True:
        page = chat.buttons
        assert len(page) <= 10
        for button in page:
            assert len(button.label) <= 24
            if button.data.startswith("dg:"):
                chat.buttons = page
                assert "1. " in chat.tap(button.label)
                assert len(chat.labels) <= 10
                titles.add(button.label)
        chat.buttons = page
        if "›" not in page[-1].label:
            break
        chat.tap("›")
    assert len(titles) == len(chat.catalogue.diagnosis.symptoms)


def test_every_symptom_has_examples():
    topics = {each.key for each in load_examples() if each.subject == "failure"}
    assert topics == {*packaged_catalogue().diagnosis.symptoms, "unstated"}


def test_after_a_result_its_size_and_speed_are_used():
    chat = Chat()
    chat.say("britador 15cv 1750rpm")
    assert "Não está bem alinhado para 1.750" in chat.say("o radial deu 0,3")
    assert "9.55B" in chat.say("a borracha tá rasgando toda semana")


@pytest.mark.parametrize(
    ("first", "then", "expected"),
    [
        ("ta com 0,6 de radial", "calcei e caiu pra 0,05, e agora?", "✅ Radial 0,05 mm"),
        ("ta com 0,6 de radial", "agora deu 0,5 mm", "❌ Radial 0,5 mm"),
        ("TIR 0,6", "shimmed it, down to 0.1", "✅ Radial 0,05 mm"),
        ("angular 0,5", "agora 0,1", "Angular 0,1°"),
        ("radial 0,6 angular 0,5", "caiu pra 0,05", "Essa medida é de qual?"),
    ],
)
def test_a_bare_figure_is_a_new_reading_of_the_same_kind(first, then, expected):
    assert expected in Chat().say("MX35", first, then)


@pytest.mark.parametrize(
    ("duty", "text", "field"),
    [
        ("betoneira 5cv 1750", "na verdade é uma peneira vibratória", "machine"),
        ("betoneira 5cv 1750", "é uma peneira vibratória", "machine"),
        ("gerador 30cv 1800rpm", "quem toca é um diesel", "driver_remark"),
        ("gerador 30cv 1800rpm", "quem aciona é motor a gasolina", "driver_remark"),
    ],
)
def test_a_machine_or_a_driver_is_no_topic_after_a_result(duty, text, field):
    chat = Chat()
    chat.say(duty)
    before = getattr(chat.state.session.last_enquiry, field)
    reply, session = chat.say(text), chat.state.session
    assert "🩺" not in reply
    assert "não publica" not in reply
    after = session.draft.enquiry if session.draft else session.last_enquiry
    assert getattr(after, field) != before


@pytest.mark.parametrize("text", ["a peneira tá vibrando demais", "o motor gira mas a bomba não"])
def test_a_symptom_that_names_a_machine_is_diagnosed_after_a_result(text):
    assert "🩺" in Chat().say("betoneira 5cv 1750", text)


def test_a_shaft_after_a_reading_is_no_new_reading():
    assert "Radial" not in Chat().say("MX35", "radial 0,6", "aceita eixo de 5 mm?")
