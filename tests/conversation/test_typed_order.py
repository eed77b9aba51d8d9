"""Orders typed in one message, and the order's limits."""

import pytest

from tests.chat import Chat

CRUSHER = "britador 15cv 1750rpm"  # 23.9 kgf·m: an MX50


def ordered(chat):
    return [
        (line.quantity, line.size, str(line.piece), *(bore and bore.value for bore in line.bores))
        for line in chat.state.profile.order
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 MX50 e 3 borrachas do CR05", [(2, "MX50", "complete"), (3, "CR05", "element")]),
        (
            "2 CR05, 4 borrachas 9.55B e 1 MC42 furo 38",
            [(2, "CR05", "complete"), (4, "MX50", "element"), (1, "MC42", "complete", 38, 38)],
        ),
        (
            "quero um MX50 furos 38 e 42 e duas cruzetas CR04",
            [(1, "MX50", "complete", 38, 42), (2, "CR04", "element")],
        ),
        ("MX50 x2\nCR05 - 3 peças", [(2, "MX50", "complete"), (3, "CR05", "complete")]),
        ("2x MX50 + 1.000 9.5B", [(2, "MX50", "complete"), (1000, "CR05", "element")]),
        ("1 par de cubos e 3 borrachas do CR05", [(1, "CR05", "hubs"), (3, "CR05", "element")]),
        (
            "order two MX35 and a dozen spiders for CR03",
            [(2, "MX35", "complete"), (12, "CR03", "element")],
        ),
        ("me vê 3 borrachas do MX50", [(3, "MX50", "element")]),
    ],
)
def test_items_are_confirmed_and_then_added(text, expected):
    chat = Chat()
    chat.say(text)
    assert ordered(chat) == []
    chat.tap("Incluir")
    assert ordered(chat) == expected


def test_what_cannot_be_supplied_is_named():
    chat = Chat()
    reply = chat.say("2 MX50, 1 MX45, 3 capas do MC42, 1 CR01 furo 38 e 10000 CR02")
    assert all(each in reply for each in ("MX45", "Elemento MC42", "CR01", "9.999"))
    chat.say("pode fechar")
    assert ordered(chat) == [(2, "MX50", "complete")]


@pytest.mark.parametrize("text", ["MX50 e CR05", "não quero 2 MX50 e 3 CR05", "um MX50"])
def test_other_messages_order_nothing(text):
    assert "Incluo no seu pedido" not in Chat().say(text)


@pytest.mark.parametrize("text", ["ok order two", "quero 2", "vou levar dois", "I'll take 2"])
def test_a_result_is_ordered_with_its_shafts(text):
    chat = Chat()
    chat.say(f"{CRUSHER}, eixo do motor 42, eixo do britador 50", text)
    assert ordered(chat) == [(2, "MX50", "complete", 42, 50)]


def test_closing_the_order_adds_the_result_once():
    chat = Chat()
    assert "considerei 1" in chat.say(CRUSHER, "ok pode fechar o pedido")
    assert "Eu não envio o pedido" in chat.say("sim", "pode fechar o pedido")
    assert ordered(chat) == [(1, "MX50", "complete")]


def test_a_size_that_failed_its_check_is_not_ordered():
    chat = Chat()
    assert "MX35, que não atende" in chat.say(f"MX35 aguenta {CRUSHER}?", "quero 2")
    chat.tap("Incluir")
    assert ordered(chat) == [(2, "MX50", "complete")]


@pytest.mark.parametrize(
    ("text", "quantity"), [("1.000", 1000), ("1,000", 1000), ("duas", 2), ("3 peças", 3)]
)
def test_a_quantity_as_people_write_it(text, quantity):
    chat = Chat()
    chat.say("pedir borracha do CR05", text)
    assert ordered(chat) == [(quantity, "CR05", "element")]


@pytest.mark.parametrize("text", ["1,5", "10.000", "0", "-2", "2 ou 3"])
def test_a_bad_quantity_is_refused(text):
    chat = Chat()
    assert "de 1 a 9.999" in chat.say("pedir borracha do CR05", text)


def test_adding_twice_cannot_pass_the_limit():
    chat = Chat()
    reply = chat.say(*["pedir borracha do CR05", "6000"] * 2)
    assert "12.000" in reply
    assert ordered(chat) == [(6000, "CR05", "element")]


def test_a_long_order_has_at_most_ten_buttons():
    chat = Chat()
    chat.say(", ".join(f"2 {name}" for name in list(chat.catalogue.sizes)[:12]), "sim")
    assert len(ordered(chat)) == 12
    assert len(chat.labels) == 10


def test_a_line_typed_again_is_corrected_and_the_others_stay():
    chat = Chat()
    chat.say("2 MX50 e 3 CR05", "1 MX50 e 4 CR04", "sim")
    assert brief(chat) == "1 MX50, 3 CR05, 4 CR04"


def brief(chat):
    return ", ".join(
        f"{quantity} {size}" + ("" if piece == "complete" else f" {piece}")
        for quantity, size, piece, *_ in ordered(chat)
    )


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["anota 4 MC28 e 2 MX70"], "4 MC28, 2 MX70"),
        (["hook me up with 3 MX35 and two MB32"], "3 MX35, 2 MB32"),
        (["vou querer duas banda mx70 e meia duzia de cr03"], "2 MX70 element, 6 CR03"),
        (["add 5 spiders for the CR04"], "5 CR04 element"),
        ([CRUSHER, "me vê dois desse e uma banda reserva"], "2 MX50, 1 MX50 element"),
        (["MX70", "fecha 2 desse e mais 2 banda reserva"], "2 MX70, 2 MX70 element"),
        (["2 MX50 e 3 CR05", "qual o peso do MX70?"], "2 MX50, 3 CR05"),
    ],
)
def test_items_in_any_wording(texts, expected):
    chat = Chat()
    chat.say(*texts, "sim")
    assert brief(chat) == expected


@pytest.mark.parametrize("agreement", [(), ("sim",)])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("põe mais 4 borrachas do CR03", "2 MX70, 3 MC60, 4 CR03 element"),
        ("o MX70 são 3", "3 MX70, 3 MC60"),
        ("make the MC60 two", "2 MX70, 2 MC60"),
        ("drop the MC60s", "2 MX70"),
        ("take one MC60 off", "2 MX70, 2 MC60"),
        ("põe só 1 MX70", "1 MX70, 3 MC60"),
        ("one more MX70", "3 MX70, 3 MC60"),
        ("muda o MX70 de 2 para 5 e tira o MC60", "5 MX70"),
        ("troca o MX70 pelo MX50", "2 MX50, 3 MC60"),
        ("como ficou o pedido?", "2 MX70, 3 MC60"),
        ("tira o último", "2 MX70"),
        ("mais dois do último", "2 MX70, 5 MC60"),
        ("dobra o primeiro", "4 MX70, 3 MC60"),
        ("double everything, it's for both sites", "4 MX70, 6 MC60"),
        ("Actually, make it five of the former", "5 MX70, 3 MC60"),
        ("drop the 60s, I found a box of them", "2 MX70"),
        ("drop one of the MC60s", "2 MX70, 2 MC60"),
        ("A manutenção cancelou o MX70, pode retirar.", "3 MC60"),
        ("errei, era MC42. mesma quantidade", "2 MX70, 3 MC42"),
    ],
)
def test_the_list_is_edited_shown_whole_and_closed(agreement, text, expected):
    chat = Chat()
    reply = chat.say("2 MX70 e 3 MC60", *agreement, text)
    assert all(line.split()[1] in reply for line in expected.split(", "))
    assert "vendas@mademil.com.br" in chat.say("só isso, pode fechar")
    assert brief(chat) == expected


@pytest.mark.parametrize(
    "text",
    [
        "na verdade são 4",
        "mais 2 borrachas",
        "não tira o MX70",
        "add 1 spare CR05",
        "e 3 parafusos",
    ],
)
def test_an_unclear_change_is_asked_about(text):
    chat = Chat()
    assert "❓" in chat.say("2 MX70 e 3 MC60", text)
    chat.say("não, só isso")
    assert brief(chat) == "2 MX70, 3 MC60"


def test_a_new_duty_keeps_the_items():
    chat = Chat()
    assert "Guardei" in chat.say("2 MX70 e 3 MC60", CRUSHER)
    assert brief(chat) == "2 MX70, 3 MC60"


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["coloca 5 MC42 no pedido", "coloca também 2 MX35"], "5 MC42, 2 MX35"),
        (["põe 2 MX50 no pedido", "e um pneu de reserva pra cada"], "2 MX50, 2 MX50 element"),
        (["order 4x MC28", "and 2x MC60"], "4 MC28, 2 MC60"),
        (["anota aí 4 mx70", "pensando bem 3 tá bom"], "3 MX70"),
        (["põe 3 MX35 no pedido", "põe 8 cr02", "desfaz"], "3 MX35"),
    ],
)
def test_an_item_that_is_still_being_asked_about_is_kept(texts, expected):
    chat = Chat()
    chat.say(*texts, "sim")
    assert brief(chat) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("um de cada no pedido", "1 MX50, 1 MC60"),
        ("põe no pedido 2 do britador e 1 do moinho", "2 MX50, 1 MC60"),
        ("I'll take a pair", "2 MC60"),
    ],
)
def test_items_may_be_named_by_their_drives(text, expected):
    chat = Chat()
    chat.say(CRUSHER, "moinho 15cv 1750rpm", text, "sim")  # 19.15 kgf·m: an MC60
    assert brief(chat) == expected


def test_a_list_that_was_emptied_in_words_can_be_had_back():
    chat = Chat()
    assert "Esvaziei" in chat.say("2 MX70 e 3 MC60", "sim", "a parada foi adiada, zera o pedido")
    assert brief(chat) == ""
    chat.say("desfazer")
    assert brief(chat) == "2 MX70, 3 MC60"
