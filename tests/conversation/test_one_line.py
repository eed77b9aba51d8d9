import pytest

from bot.conversation.effects import Count, InlineAnswer
from bot.conversation.events import InlineAsked
from bot.views.markup import to_plain
from tests.chat import Chat

PUMP = "bomba centrífuga 10cv 1750rpm"


def test_what_is_unstated_is_assumed_and_shown():
    chat = Chat()
    # 1.0 × 1.2 × 1.3
    assert "10 cv · 1.750 rpm · Fc 1,56" in chat.say(PUMP)
    assert "Considerei: motor elétrico, 24 h/dia e 40 partidas/h." in chat.text
    assert chat.all(Count) == [Count("size", "MC42")]
    assert "Considerei: motor elétrico e 40 partidas/h." in chat.tap("⏱", "até 12 h/dia")
    assert "Considerei: motor elétrico." in chat.tap("⏱", "até 5 partidas/h")
    assert "Considerei" not in chat.tap("⏱", "Não é elétrico", "Turbina")


def test_a_lighter_duty_that_gives_a_smaller_size_is_named():
    # Fc 3.12 is the 3.5 column, MC60; with 20 starts it is 2.88, the 3.0 column, MC42.
    chat = Chat()
    assert chat.say("moinho 10 cv 1750 rpm").startswith("✅ MC60")
    assert "Com até 20 partidas/h, bastaria o MC42." in chat.text
    assert chat.tap("até 20 partidas/h").startswith("✅ MC42")


def test_an_engine_of_unknown_size_has_few_cylinders():
    chat = Chat("en")
    assert "Assumed: 1–3 cylinder engine" in chat.say("diesel generator 20 hp 1800 rpm")
    assert "Fc 2.34" in chat.tap("⏱", "4–6")


def test_only_what_is_missing_is_asked():
    chat = Chat()
    assert "Qual é a rotação" in chat.say("betoneira 5 cv 8 h/dia")
    assert "8 h/dia" in chat.say("1750")
    assert chat.text.startswith("✅")


def test_another_duty_replaces_an_unanswered_one():
    chat = Chat()
    chat.say("betoneira 5 cv eixo 28")
    assert "28 mm" not in chat.say("britador 15 cv 1750 rpm")


def test_a_refused_value_is_asked_for_and_never_assumed():
    chat = Chat()
    assert "Quantas horas" in chat.say(f"{PUMP} 25 h/dia")
    assert "Fc 1,5" in chat.say("8")


def test_powers_that_disagree_are_asked_about():
    chat = Chat()
    assert "não batem" in chat.say("betoneira 10 cv 20 cv 1750 rpm")
    assert "20 cv · 1.750 rpm" in chat.tap("20 cv")


def test_torques_that_disagree_are_called_torques():
    assert "Torque: encontrei" in Chat().say("betoneira 100 Nm 300 Nm 1750 rpm")


def test_follow_ups_change_the_last_result():
    chat = Chat()
    chat.say(PUMP)
    assert "15 cv · 1.750 rpm" in chat.say("e com 15 cv?")
    assert chat.say("same in CR").startswith("✅ CR06")
    assert "Eixo do motor 42 mm" in chat.say("eixo 42")
    chat.say("eixo 35")
    assert "Eixo do motor 42 mm · eixo da máquina 35 mm" in chat.tap("Eixo da máquina")


def test_a_gearbox_is_changed_and_removed_by_follow_ups():
    chat = Chat()
    chat.say("esteira 5 cv 1750 rpm redutor 1:10")
    assert "Lado do motor, 1.750 rpm" in chat.say("e com 70 rpm na saída?")
    assert "1:25" in chat.text
    assert "ixo 80 mm (saída do redutor)" in chat.say("eixo de saída 80")
    assert "edutor" not in chat.say("sem redutor")


def test_a_gearbox_with_no_ratio_is_asked_about():
    chat = Chat()
    assert "relação do redutor" in chat.say("esteira 5 cv 1750 rpm com redutor")
    assert "Saída do redutor, 58,33 rpm" in chat.say("30")


def test_poles_do_not_turn_an_engine_into_an_electric_motor():
    chat = Chat()
    chat.say("gerador diesel 4 cilindros 20 cv 1500 rpm")
    assert "não batem" in chat.say("e com 4 polos?")
    assert "Fc 2,34" in chat.tap("4 a 6 cilindros")


def test_a_question_left_open_long_ago_lends_nothing():
    chat = Chat()
    chat.say("10 cv 1750 rpm eixo 28")
    chat.wait(3600)
    assert "28 mm" not in chat.say(PUMP)


def test_another_machine_and_power_are_another_drive():
    assert "Qual é a rotação" in Chat().say(f"{PUMP} 2h/dia", "agora um britador de 30cv")


def test_the_pump_of_a_follow_up_is_the_same_pump():
    text = Chat().say(PUMP, "eixo da bomba 32")
    assert text.startswith("✅")
    assert "máquina 32 mm" in text


def test_starts_a_day_follow_the_hours():
    # 30 in 3 hours is Fp 1.2, so 716.2 × 20 × 1.8 / 1750 = 14.73, over MC42's 12.5.
    chat = Chat()
    assert "Fc 2,34" in chat.say("betoneira 20 cv 1750 rpm 30 partidas por dia")
    assert chat.say("trabalha 3 h por dia").startswith("✅ MC60")
    assert "30 partidas/dia (10/h)" in chat.text
    chat.say("betoneira 20 cv 1750 rpm 30 partidas por dia")
    assert chat.tap("⏱", "até 12 h/dia").startswith("✅ MC60")


def test_a_smaller_size_is_not_offered_for_its_speed():
    assert "MX25" not in Chat().say("MX70 aguenta 3500 rpm?")


def test_a_new_question_inherits_nothing():
    chat = Chat()
    chat.say(PUMP)
    assert "Qual é a rotação" in chat.say("britador 30 cv")
    chat.say("/cancel")
    chat.wait(3600)
    assert "Qual é a potência" in chat.say("britador")


def test_editing_the_message_recomputes_it():
    chat = Chat()
    chat.say(PUMP + " eixo 38")
    text = chat.edit(1, "bomba centrífuga 20cv 1750rpm")
    assert "20 cv · 1.750 rpm" in text
    assert "Eixo do motor" not in text


def test_a_gearbox_gets_both_couplings():
    # 716.2 × 5 × 1.5 / 1750 = 3.07 kgf·m, and thirty times that is 92.08.
    text = Chat().say(
        "correia transportadora 5 cv 1750 rpm 8 h/dia 1 partida por hora redutor 1:30"
    )
    assert "Lado do motor, 1.750 rpm\n✅ MC28" in text
    assert "Saída do redutor, 58,33 rpm\n✅ MX70" in text
    assert "Torque 92,08 de 94" in text


def test_the_calculation_shows_what_was_assumed_suggested_and_converted():
    chat = Chat()
    chat.say("talha 300 Nm 100 rpm")
    text = chat.tap("Cálculo")
    assert "Potência = 30,59 kgf·m × 100 rpm ÷ 716,2 = 4,27 cv" in text
    assert "Considerei: motor elétrico" in text
    assert "então considerei carga pesada" in text


def test_a_torque_stands_in_for_the_power():
    # 100 N·m is 10.197 kgf·m, and Fc is 1.56.
    assert "Torque 15,91 de" in Chat().say("bomba centrífuga 100 Nm 1000 rpm")


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        ("fator de serviço 1,15", "Pode ser o FS do motor"),
        ("fator de serviço 2,5", "Fc 2,5"),
        ("com óleo", "Confirme com a Mademil"),
        ("diesel 8 cilindros", "só até 6 cilindros"),
        ("com reversão", "Fc 3,9"),
    ],
)
def test_remarks(extra, said):
    assert said in Chat().say(f"{PUMP} {extra}")


def test_an_under_rated_cell_is_explained():
    text = Chat().say("britador 10 cv 1750 rpm 8 h/dia 1 partida por hora em CR")
    assert text.startswith("✅ CR06")
    assert "O CR05, que o catálogo indica para este caso, não atende" in text
    assert "o torque é 10,23 kgf·m e o limite é 10" in text


def test_a_derived_rating_is_a_precaution():
    # 716.2 × 12.5 × 2.5 / 1750 = 12.79, over MB28's derived 12.3.
    text = Chat().say("britador 12,5 cv 1750 rpm 8 h/dia 1 partida por hora em MB")
    assert text.startswith("⚠️ MB32")
    assert "indica o MB28. Subi por precaução" in text
    assert "estimados" in text


def test_a_size_withheld_on_a_derived_rating_is_named():
    # 716.2 × 300 × 1.5 / 1750 = 184.2, over the 183.2 derived for MB65, which the table prints.
    text = Chat().say("bomba centrífuga 300 cv 1750 rpm 8 h/dia 1 partida por hora")
    assert text.startswith("❌ Nenhum Madeflex")
    assert "indica o MB65. Não o recomendo por precaução" in text
    assert "são estimados" in text


def test_a_shaft_past_a_derived_bore_is_no_mere_precaution():
    assert (
        "MB28, que o catálogo indica para este caso, não atende: o eixo motriz tem 38 mm"
        in Chat().say(f"{PUMP} eixo 38 em MB")
    )


def test_balancing_is_mentioned_from_3000_rpm_except_for_mc():
    assert "G 6.3" in Chat().say("bomba centrífuga 10 cv 3500 rpm em MX")
    assert "G 6.3" not in Chat().say("bomba centrífuga 10 cv 3500 rpm em MC")


def test_a_named_family_with_no_size_offers_the_rest():
    text = Chat().say("bomba centrífuga 20 cv 3500 rpm em CR")
    assert text.startswith("❌ Nenhum CR atende")
    assert "Estes atendem\nMC42" in text


def test_a_machine_in_two_classes_takes_the_heavier_and_offers_the_lighter():
    chat = Chat()
    assert "duas classes" in chat.say("secador 10 cv 1750 rpm")
    assert "Fc 2,34" in chat.tap("⏱", "Usar carga moderada")
    assert "só consta nas fichas MC e CR" in chat.text


def test_a_stated_class_cannot_go_below_table_3():
    assert "Fc 3,9" in Chat().say("britador 10 cv 1750 rpm carga leve")


def test_a_name_that_table_3_lacks_is_shown_with_its_class():
    assert "O catálogo não traz Talha, então considerei carga pesada" in Chat().say(
        "talha 5 cv 1750 rpm"
    )
    assert "“esteira” como: Correia transportadora, carga moderada" in Chat().say(
        "esteira 5 cv 1750 rpm"
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("mx 50", "Completo 9.55\nPar de cubos 9.55/1\nElemento 9.55B"),
        ("9.3", "CR03"),
        ("9.30", "MC28"),
        ("9,55b", "9.55B é o elemento do:\nMX50"),
        ("MT50", "Código MT50C (peças avulsas sem código)"),
        ("MB75", "nunca o indico"),
        ("equivalente AT50", "Antares AT50, o Madeflex é o:\nMX50"),
        ("Vulkan VB42", "Comprimento L 108 mm (VB42: 110)"),
        ("MX45", "Não tenho “MX45”"),
        ("Lovejoy L095", "eu dimensiono um Madeflex"),
        ("torque do CR04", "Torque nominal 5 kgf·m"),
        ("quanto torque o CR04 aguenta?", "Torque nominal 5 kgf·m"),
        ("max bore MX70", "Furo até 90 mm"),
        ("borracha do CR05", "Elemento 9.5B"),
        ("peso do MB42", "Peso: não consta"),
        ("MX50 ou MB42?", "Torque (kgf·m): 34 | 57,08"),
        ("diferença entre MX e CR", "4,5 a 170 kgf·m"),
        ("MC42 aguenta óleo?", "não publica a resistência dos elementos a óleo"),
        ("MX50 serve no lugar do MT50?", "MX50 | MT50C"),
        ("folga entre cubos MX50", "50 mm (L2)"),
        ("histórico", "nenhuma seleção"),
        ("English", "I will speak English"),
        ("adiciona 3 borrachas do CR05 no pedido", "3 × Elemento CR05 · 9.5B"),
        ("borraxa 117x31", "9.5B"),
        ("preço do MX50", "Não tenho preço"),
    ],
)
def test_look_ups(text, said):
    assert said in Chat().say(text)


def test_the_catalogue_by_taps():
    chat = Chat()
    assert "≈ indica valor estimado" in chat.say("/catalogo")
    assert "CR04 · 5 kgf·m · furo 40 · Ø94" in chat.tap("CR")
    assert "Elemento 9.4B" in chat.tap("CR04")


def test_will_it_hold():
    # 716.2 × 10 × 2.34 / 1750 = 9.58
    chat = Chat()
    assert chat.say("CR04 aguenta 10 cv 1750 rpm numa betoneira?").startswith("❌ Não")
    assert "9,58 kgf·m e o limite é 5" in chat.text
    assert "Quem atende é o CR05" in chat.text
    assert "Sim, o CR06 aguenta\nTorque 9,58 de 16 kgf·m (60%)" in chat.say("e o CR06?")
    assert chat.say("e com 20 cv?").startswith("❌ Não, o CR06")


def test_a_size_below_table_2_is_not_endorsed():
    assert "catálogo pede um tamanho maior" in Chat().say(
        "MX35 aguenta bomba centrífuga 10 cv 1750 rpm?"
    )


def test_will_it_hold_asks_for_what_it_lacks():
    chat = Chat()
    assert "Qual é a máquina" in chat.say("CR05 aguenta 10 cv 1750 rpm?")
    assert chat.say("betoneira").startswith("✅ Sim, o CR05")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("o MX50 serve em eixo 70?", "furo máximo é 65 (5 a mais).\nO MX70 aceita."),
        ('MC28 serve em eixo de 1.1/8"?', "28,575 mm e o furo máximo é 28 (0,575 a mais)"),
        ("MX50 aguenta 3600 rpm?", "Rotação 3.600 de 3.600 rpm"),
        ("CR05 aguenta 90 °C?", "o limite é 80 °C"),
    ],
)
def test_one_limit_is_checked_without_a_duty(text, said):
    reply = Chat().say(text)
    assert said in reply
    assert "torque não foi conferido" in reply


def inline(query):
    chat = Chat(bot_username="MadeflexBot")
    before = chat.state
    chat.send(InlineAsked(query))
    assert chat.state == before
    (answer,) = chat.effects
    assert isinstance(answer, InlineAnswer)
    return answer


def test_inline_cards():
    assert "Completo 9.55" in to_plain(inline("9.55").cards[0].message.text)
    # Fc 3.9 and 23.9 kgf·m; a crusher takes an elastic family first.
    assert inline("britador 15cv 1750rpm").cards[0].title == "✅ MX50"
    kinds = [card.description for card in inline("bomba 10cv 1750rpm").cards]
    assert "Bomba de poço profundo · 10 cv · 1.750 rpm" in kinds
    assert inline("britador 15cv").hint == "Ainda falta: rotação"


def test_nonsense_is_counted_and_answered_with_an_example():
    chat = Chat()
    assert "bomba centrífuga 10 cv" in chat.say("qwerty")
    assert chat.all(Count) == [Count("not_understood")]


def test_an_edit_to_poles_does_not_turn_an_engine_into_an_electric_motor():
    chat = Chat()
    chat.say("/select", "diesel 4 cilindros", "betoneira", "20", "1500")
    assert "não batem" in chat.edit(5, "4 polos")


def test_the_size_that_a_verdict_offers_keeps_its_caveats():
    # Fc 3.12 gives 19.15 kgf·m, so MB32, whose 32 mm bore is under frame 132's 38 mm shaft.
    text = Chat().say("MB28 aguenta moinho 15 cv 1750 rpm?")
    assert "Quem atende é o MB32" in text
    assert "(38 mm) não serve no MB32; serve no MB38" in text
