"""Order lists, history, links, hand-over and privacy."""

import io
import re
import shutil

import openpyxl
import pytest
from pypdf import PdfReader

from bot.conversation.effects import Forget, Job, ToSupport
from bot.conversation.events import Tapped, Typed
from bot.conversation.state import State
from bot.jobs import perform
from bot.jobs.products import JobInput
from bot.views.markup import to_plain
from domain.catalogue import PACKAGED_DATA, load_catalogue
from tests.chat import CAR_PULLER, Chat

PUMP = "bomba centrífuga 10cv 1750rpm"


@pytest.fixture
def ordered():
    chat = Chat()
    chat.say("CR05")
    chat.tap("Pedir", "Elemento", "3")
    chat.say("MC28")
    chat.tap("Pedir")
    chat.say("12", "19 e 24")
    return chat


def edited_catalogue(folder, name, old, new):
    shutil.copytree(PACKAGED_DATA, folder, dirs_exist_ok=True)
    text = (folder / name).read_text(encoding="utf-8")
    assert old in text
    (folder / name).write_text(text.replace(old, new), encoding="utf-8")
    return load_catalogue(folder)


def link_payload(chat):
    return re.search(r"\?start=([\w-]{1,64})\n", chat.tap("Mais", "Link"))[1]


def test_an_order_as_text(ordered):
    assert ordered.tap("Texto para colar").splitlines()[1:] == [
        "3 × 9.5B - Elemento CR05",
        "12 × 9.30 - Acoplamento MC28 completo - furos: 19 mm e 24 mm",
    ]


def test_an_order_as_a_spreadsheet_keeps_codes_as_text(ordered):
    ordered.tap("XLSX")
    (file,) = perform(JobInput(ordered.all(Job)[0], ordered.catalogue, b"", print))
    rows = list(openpyxl.load_workbook(io.BytesIO(file.content)).active.values)
    assert [(row[0], row[3]) for row in rows[-2:]] == [("9.5B", 3), ("9.30", 12)]


def test_an_order_is_edited(ordered):
    assert "1. 5 × Elemento CR05" in ordered.tap("✏️ 1", "Quantidade", "5")
    assert "com pré-furo" in ordered.tap("✏️ 2", "Furos", "Só o pré-furo")
    ordered.tap("✏️ 1")
    remove = ordered.button("Tirar")
    for _ in range(2):
        ordered.send(Tapped(remove.data))
        assert [line.size for line in ordered.state.profile.order] == ["MC28"]
    assert "MC28" in ordered.tap("Esvaziar", "Não")
    assert "vazio" in ordered.tap("Esvaziar", "Esvaziar")


def test_the_same_line_adds_up(ordered):
    ordered.say("9.5B")
    assert "1. 5 × Elemento CR05" in ordered.tap("Pedir", "Elemento", "2")


def test_an_order_refuses_a_bad_quantity_or_bore():
    chat = Chat()
    chat.say("MC28")
    chat.tap("Pedir")
    assert "de 1 a 9.999" in chat.say("0")
    assert "não serve no MC28" in chat.say("1", "30")
    assert chat.state.profile.order == ()


def test_an_order_from_a_result_offers_its_shafts():
    chat = Chat()
    chat.say("/select", *CAR_PULLER)
    assert "9.31 · furos: 38 mm e 35 mm" in chat.tap("Mais", "Pedir", "1", "38 mm e 35 mm")


def test_one_known_shaft_is_offered_as_one_bored_hub():
    chat = Chat()
    chat.say(f"{PUMP} eixo do motor 38 em CR")
    assert "furos: 38 mm e sem furo" in chat.tap(
        "Mais", "Pedir", "Completo", "1", "38 mm e sem furo"
    )


def test_a_typed_order_is_asked_only_what_it_leaves_out():
    chat = Chat()
    assert "3 × Elemento MX50 · 9.55B" in chat.say("pede 3 9.55B")
    chat.say("pedir 2 CR05 eixos 38 e 35")
    assert "2 × Acoplamento CR05 completo · 9.5" in chat.tap("Completo", "38 mm e 35 mm")


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("comprar 2 cubos do CR04", "Par de cubos CR04\nQual a quantidade?"),
        ("comprar 3 borrachas do MC42", "só traz o código do acoplamento completo"),
        ("comprar 3 borrachas e cubos do CR05", "sem quantidade, considerei 1"),
        ("comprar 2 9.5B e 9.55B", "sem quantidade, considerei 1"),
        ("pedir 0 borrachas CR05", "de 1 a 9.999"),
    ],
)
def test_a_doubtful_order_adds_nothing(text, asked):
    chat = Chat()
    assert asked in chat.say(text)
    assert chat.state.profile.order == ()


def test_editing_an_order_does_not_add_it_again_unasked():
    chat = Chat()
    chat.say("pedir 3 borrachas do CR05")
    assert "Qual a quantidade?" in chat.edit(1, "pedir 4 borrachas do CR05")
    assert [line.quantity for line in chat.state.profile.order] == [3]


def test_the_headline_comes_from_the_families_carried():
    chat = Chat(bot_username="MadeflexBot")
    chat.say("/linhas")
    chat.tap("☐ CR")
    assert chat.say(PUMP).startswith("✅ CR05")
    assert Chat().say(f"/start {link_payload(chat)}").startswith("✅ CR05")
    assert "Nenhuma das linhas que você vende" in chat.say("bomba centrífuga 50cv 1750rpm")


def test_history_is_named_reopened_and_changed():
    chat = Chat()
    chat.say(PUMP)
    chat.tap("⏱", "até 12 h/dia", "Mais", "Dar um nome")
    assert "40 caracteres" in chat.say("x" * 41)
    chat.say("bomba 3 da <ETA>", "britador 15 cv 1750 rpm")
    text = chat.say("/historico")
    assert "1. bomba 3 da <ETA> · ✅ MC42" in text
    assert "2. ✅ MX50" in text
    assert "3." not in text
    assert "🏷 bomba 3 da <ETA>" in chat.tap("1")
    assert "🏷 bomba 3 da <ETA>" in chat.say("Bomba 3 da <eta>")
    assert "20 cv" in chat.tap("Alterar", "Potência", "20 cv")


@pytest.mark.parametrize("request_", ["Salvar como", "save it as:"])
def test_a_typed_name_is_never_read_as_a_duty(request_):
    chat, name = Chat(), "Britador 3, 20 cv"
    assert "uma seleção antes" in chat.say(f"{request_} {name}")
    assert f"“{name}”" in chat.say(PUMP, f"{request_} {name}")
    assert "Bomba centrífuga · 10 cv" in chat.say("/historico")
    assert [entry.name for entry in chat.state.profile.history] == [name]


def test_a_link_is_asked_for_in_words():
    chat = Chat(bot_username="MadeflexBot")
    chat.say(PUMP)
    assert link_payload(chat) in chat.say("me manda o link")


def test_a_gearboxs_link_says_where_a_resellers_families_differ():
    reseller, customer = Chat(bot_username="MadeflexBot"), Chat()
    reseller.say("/linhas")
    reseller.tap("☐ MT")

    def sizes(card):
        return " + ".join(re.findall(r"✅ (\w+)", card)[:2])

    own = sizes(reseller.say("britador 3 cv 1750 rpm redutor 1:10"))
    command = f"/start {link_payload(reseller)}"
    linked = sizes(customer.say(command))
    assert (own.count("MT"), linked.count("MT")) == (2, 0)  # it ranks after its twin
    assert "você vende" not in customer.text
    assert sizes(reseller.text) == linked
    assert "não só as suas" in reseller.text
    assert sizes(reseller.say(command)) == linked
    assert f"você vende, fica ✅ {own.replace('+', '+ ✅')}" in reseller.text


def test_a_report_with_no_size_says_so_in_its_caption():
    chat = Chat()
    chat.say("britador 900 cv 860 rpm", "pdf")
    (file,) = perform(JobInput(chat.all(Job)[0], chat.catalogue, b"", print))
    assert file.caption.startswith("Nenhum tamanho indicado: Britador")
    assert PdfReader(io.BytesIO(file.content)).pages[0].extract_text().count("MT90C: o torque") == 1


def test_history_is_bounded_and_keeps_what_is_named():
    chat = Chat()
    chat.say(PUMP)
    chat.tap("Mais", "Dar um nome")
    chat.say("ETA", *(f"britador {cv} cv 1750 rpm" for cv in range(1, 40)))
    assert len(chat.state.profile.history) == 31
    assert "1. ETA" in chat.say("/history")
    assert "9. " in chat.tap("Próximas")


def test_a_link_is_the_same_for_anyone_and_opens_in_their_language():
    payloads = set()
    for user_id in (1, 2):
        chat = Chat(user_id=user_id, bot_username="MadeflexBot")
        chat.say("/select", *CAR_PULLER)
        payloads.add(link_payload(chat))
    (payload,) = payloads
    assert "Car puller · moderate load" in Chat("en").say(f"/start {payload}")
    assert "incompleto" in Chat().say(f"/start {payload[:-3]}")


def test_a_reopened_result_says_if_its_answer_changed(tmp_path):
    chat = Chat(bot_username="MadeflexBot")
    chat.say("/select", *CAR_PULLER)
    command = f"/start {link_payload(chat)}"
    assert "mudou" not in Chat().say(command)
    weaker = edited_catalogue(tmp_path, "families/MC/sizes.csv", "53,12.5,", "53,7,")
    text = Chat(catalogue=weaker).say(command)
    assert text.startswith("✅ CR05")
    assert "Antes era MC42" in text


def test_a_machine_that_left_the_catalogue_is_asked_again(tmp_path):
    chat = Chat()
    chat.say("/select", *CAR_PULLER)
    chat.catalogue = edited_catalogue(tmp_path, "machines.csv", "car_puller,", "wagon_puller,")
    assert "Qual é a máquina" in chat.tap("Cálculo")
    assert "10 cv · 1.750 rpm" in chat.text


def test_support_gets_the_working_only_after_consent():
    chat = Chat("en", has_support=True)
    chat.say("/select", *CAR_PULLER)
    chat.tap("More", "Talk to support")
    assert not chat.all(ToSupport)
    chat.tap("No")
    assert not chat.all(ToSupport)
    chat.say("/support")
    chat.tap("Yes, send it")
    (post,) = chat.all(ToSupport)
    assert "Fc = 1,5 × 1,1 × 1,2 = 1,98" in to_plain(post.text)
    assert post.language == "en"
    chat.send(Typed("10 cv it is", replies_to_support=True))
    assert chat.all(ToSupport) == [ToSupport("10 cv it is", "en")]


def test_a_plain_answer_meant_for_support_is_not_lost_in_silence():
    chat = Chat(has_support=True)
    assert "suporte" not in chat.say("amanhã eu vejo isso")
    chat.say("/suporte", "preciso de ajuda")
    assert "não foi para o suporte" in chat.say("amanhã eu vejo isso")
    assert not chat.all(ToSupport)
    chat.tap("Escrever para o suporte")
    chat.say("não")
    assert chat.all(ToSupport) == [ToSupport("não", "pt_BR")]


def test_without_a_support_group_the_contacts_are_shown():
    assert "vendas@mademil.com.br" in Chat().say("/suporte")


def test_forget_erases_at_once_or_after_asking(ordered):
    assert "90 dias" in ordered.say("/privacidade")
    ordered.say("/forget")
    assert not ordered.all(Forget)
    ordered.tap("Sim, apagar tudo")
    assert (ordered.state, ordered.all(Forget)) == (State(), [Forget()])
    chat = Chat()
    chat.say(PUMP, "/esquecer")
    assert (chat.state, chat.all(Forget)) == (State(), [Forget()])


def test_a_link_and_its_buttons_agree_for_a_reseller_of_other_families():
    sender, reseller = Chat(bot_username="MadeflexBot"), Chat()
    sender.say(PUMP)
    reseller.say("/linhas")
    reseller.tap("☐ CR")
    assert reseller.say(f"/start {link_payload(sender)}").startswith("✅ MC42")
    assert "Cálculo · ✅ MC42" in reseller.tap("Cálculo")
