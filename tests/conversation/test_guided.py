import pytest

from bot.conversation.command_menu import menu_commands
from bot.conversation.effects import Message, Toast
from bot.conversation.events import Tapped, Unreadable, Upload, Uploaded
from bot.conversation.registry import routes
from tests.chat import CAR_PULLER, Chat

STEPS = range(len(CAR_PULLER))


def after(count, language="pt", **context):
    chat = Chat(language, **context)
    chat.say("/select", *CAR_PULLER[:count])
    return chat


def is_the_car_puller(text):
    return text.startswith("✅ MC42") and "Fc 1,98" in text and "máquina 35 mm · 25 °C" in text


def test_the_car_puller_typed():
    chat = after(9)
    assert is_the_car_puller(chat.text)
    for line in (
        "9.31",
        "Torque 8,1 de 12,5 kgf·m (65%)",
        "Furo de 14 a 42 mm",
        "Ø89 × 85 mm · 2,7 kg",
    ):
        assert line in chat.text
    assert (
        "CR05 · Ø120 · 9.5\nMX50 / MT50C · Ø166 · 9.55 / MT50C\nMB38 · Ø84 · 9.73 · dados estimados"
        in chat.text
    )
    assert "⚠️" not in chat.text
    assert not chat.all(Message)[0].in_place


def test_the_car_puller_tapped_in_english():
    chat = Chat("en-GB")
    chat.say("/start")
    chat.tap("Select a coupling", "Electric motor", "Conveying", "Car puller", "10 cv", "4 poles")
    chat.tap("16 h", "15", "typical", "Same shaft", "25 °C")
    # 8.103 and 12.5 kgf·m are 79.5 and 122.6 N·m.
    assert "Torque 8.1 of 12.5 kgf·m (65%)\n(79.5 of 123 N·m)" in chat.text
    assert "1,750 rpm · Fc 1.98" in chat.text
    assert chat.all(Message)[0].in_place


@pytest.mark.parametrize("step", STEPS)
def test_each_question_has_progress_back_and_cancel(step):
    chat = after(step)
    assert f"{step + 1}/9" in chat.text
    assert {"‹ Voltar", "Cancelar"} <= set(chat.labels)
    assert ("Pular ›" in chat.labels) == (step >= 6)


@pytest.mark.parametrize("step", STEPS[1:])
@pytest.mark.parametrize("how", ["tap", "voltar", "/back"])
def test_back_asks_the_question_before(step, how):
    chat = after(step)
    assert f"{step}/9" in (chat.tap("Voltar") if how == "tap" else chat.say(how))
    assert is_the_car_puller(chat.say(*CAR_PULLER[step - 1 :]))


@pytest.mark.parametrize("step", STEPS)
def test_interruptions_lose_no_answer(step):
    chat = after(step)
    for event in (
        Unreadable("voice"),
        Unreadable("sticker"),
        Uploaded(Upload("1", "", "image/jpeg")),
    ):
        assert f"{step + 1}/9" in chat.send(event)
    for text in ("xyzzy <b>", "/ajuda", "/nada", "MX50", "obrigado", "x" * 5000, "/idioma pt"):
        assert f"{step + 1}/9" in chat.say(text), text
    assert is_the_car_puller(chat.say(*CAR_PULLER[step:]))


@pytest.mark.parametrize("step", STEPS[1:])
def test_start_keeps_the_selection_and_cancel_drops_it(step):
    chat = after(step)
    chat.say("/start")
    assert f"{step + 1}/9" in chat.tap("Continuar")
    assert "Cancelado" in chat.say("/cancelar")
    assert chat.state.session.draft is None
    assert "1/9" in chat.say("/selecionar")


@pytest.mark.parametrize(
    ("step", "text", "reason"),
    [
        (2, "0", "maior que zero"),
        (2, "-5", "maior que zero"),
        (2, "99999999", "10.000 cv"),
        (3, "0", "maior que zero"),
        (4, "25", "24 h"),
        (4, "pular", "Preciso desse dado"),
        (6, "5000", "1.000 mm"),
        (5, "banana", "Por exemplo: 5"),
    ],
)
def test_a_bad_answer_gets_its_reason(step, text, reason):
    chat = after(step)
    assert reason in chat.say(text)
    assert is_the_car_puller(chat.say(*CAR_PULLER[step:]))


@pytest.mark.parametrize(
    ("step", "text", "shown"),
    [
        (1, "CORREIAS TRANSPORTADORAS", "Correia transportadora"),
        (1, "betonera", "Betoneira"),
        (1, "car puller", "Puxador de carros"),
        (2, "7,5", "7,5 cv"),
        (2, "7.5 kW", "7,5 kW (10,2 cv)"),
        (3, "1.750", "1.750 rpm"),
        (3, "1,750", "1.750 rpm"),
        (3, "6 polos", "1.160 rpm (6 polos, 60 Hz)"),
        (6, '1.3/8"', '1.3/8" (34,925 mm)'),
        (6, "132M", "38 mm, carcaça IEC 132"),
        (8, "104 °F", "104 °F (40 °C)"),
    ],
)
def test_typed_notations(step, text, shown):
    assert shown in after(step).say(text)


def test_skipped_shafts_are_reported_as_not_checked():
    chat = after(6)
    assert "Eixos não conferidos: motor e máquina" in chat.tap("Pular", "Pular", "Pular")
    assert "MB38 · Ø84 · 9.73" in chat.text


def test_an_old_or_repeated_tap_answers_nothing():
    chat = after(4)
    sixteen_hours = chat.button("16 h")
    chat.tap("16 h")
    before = chat.state
    chat.send(Tapped(sixteen_hours.data))
    assert chat.state == before
    assert [type(effect) for effect in chat.effects] == [Toast]


def test_several_facts_fill_several_questions():
    assert "5/9" in after(0).say("motor elétrico de 10 cv, 1750 rpm, puxador de carros")


def test_the_reversing_switch_on_the_question_and_on_the_result():
    chat = after(1)
    assert "2/9" in chat.tap("☐ Reversão")
    # 2.5 × 1.1 × 1.2
    assert "Fc 3,3" in chat.say(*CAR_PULLER[1:])
    assert "Fc 1,98" in chat.tap("⏱", "☑ Reversão")


def test_a_word_that_spans_classes_lists_its_kinds():
    chat = after(1)
    chat.say("compressor")
    assert {"Compressor de parafuso", "Compressor de lóbulos"} <= set(chat.labels)
    assert "carga muito pesada" in chat.tap("Compressor alternativo")


def test_an_unlisted_machine_is_classed_by_description():
    chat = after(1)
    assert "Não achei “fluxotron”" in chat.say("fluxotron")
    chat.tap("Carga moderada")
    assert is_the_car_puller(chat.say(*CAR_PULLER[2:]))


def test_an_engine_is_asked_for_its_cylinders():
    chat = after(0)
    assert "número de cilindros" in chat.say("diesel")
    assert "4 a 6 cilindros" in chat.say("4 cilindros")


def test_a_hydraulic_motor_is_the_users_choice():
    chat = after(0)
    assert "não tem fator" in chat.say("motor hidráulico")
    chat.tap("1 a 3 cil.")
    assert "Você escolheu: motor a combustão de 1 a 3" in chat.say(*CAR_PULLER[1:])


def test_editing_an_answer_replaces_that_answer():
    chat = after(5)
    assert "20 cv" in chat.edit(4, "20")
    assert "6/9" in chat.text
    assert "mantive a resposta anterior" in chat.edit(4, "hmm")
    assert "mensagem antiga" in chat.edit(999, "7")
    assert "20 cv · 1.750 rpm · Fc 1,98" in chat.say(*CAR_PULLER[5:])


def test_one_input_of_a_result_changes_and_back_keeps_it():
    chat = after(9)
    assert is_the_car_puller(chat.tap("Alterar", "Potência", "Voltar"))
    chat.tap("Alterar", "Potência")
    # 20 cv at Fc 2 is MC60 in MC's table, and CR06 is too weak for 16.2 kgf·m.
    assert chat.say("20").startswith("✅ MC60")
    assert "máquina 35 mm" not in chat.tap("Alterar", "Eixo da máquina", "Remover")


def test_another_family_is_one_tap_and_shows_all_its_codes():
    assert "Completo 9.5\nPar de cubos 9.5/1\nElemento 9.5B" in after(9).tap("CR05")


def test_the_calculation_step_by_step():
    text = after(9).tap("Cálculo")
    assert "Fc = 1,5 × 1,1 × 1,2 = 1,98" in text
    assert "716,2 × 10 cv × 1,98 ÷ 1.750 rpm = 8,1 kgf·m" in text
    assert "linha 10 cv, coluna 2: MC42" in text
    assert "CR05, Método 1: tem diâmetro maior" in text
    assert "MB38, Método 2: tem limites estimados" in text
    assert "≈ indica valor estimado" in text
    assert "MC28: abaixo do que a tabela permite" in text
    assert "MB32: o eixo motriz tem 38 mm e o furo máximo é ≈32" in text


@pytest.mark.parametrize(
    ("step", "text", "limit"),
    [
        (5, "60", "até 40 partidas"),
        (8, "95", "o limite é 80 °C (15 a mais)"),
        (7, "120", "furo máximo é 100"),
    ],
)
def test_when_nothing_fits_the_limit_and_the_contact_are_given(step, text, limit):
    reply = after(step).say(text, *CAR_PULLER[step + 1 :])
    assert reply.startswith("❌")
    assert limit in reply
    assert "(48) 3436 6441" in reply


def test_the_language_can_change_mid_question():
    chat = after(2)
    chat.say("/language")
    assert "What is the power?" in chat.tap("English")
    assert "Fc 1.98" in chat.say(*CAR_PULLER[2:])


@pytest.mark.parametrize(("language", "select"), [("en", "select"), ("pt_BR", "selecionar")])
def test_the_menu_names_commands_that_work(language, select):
    names = [name for name, _ in menu_commands(language)]
    assert names[:2] == ["start", select]
    for name in (*names, *routes().commands):
        assert "Não tenho o comando" not in after(3).say(f"/{name}")


def test_nobody_presses_anothers_question_in_a_group():
    ana, bia = after(2, in_group=True), after(2, in_group=True, user_id=2)
    before = bia.state
    assert "de outra pessoa" in bia.send(Tapped(ana.button("10 cv").data))
    assert bia.state == before
    ana.say(*CAR_PULLER[2:])
    assert bia.send(Tapped(ana.button("CR05").data)).startswith("✅ CR05")
    assert not bia.all(Message)[0].in_place
