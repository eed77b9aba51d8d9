from dataclasses import replace

import pytest

from bot.conversation.effects import Job, JobKind
from bot.conversation.events import Tapped, Upload, Uploaded
from bot.conversation.features.uploads import plate_message
from bot.views.markup import to_plain
from bot.views.words import words_for
from domain.catalogue import packaged_catalogue
from domain.enquiry import DriverRemark, Enquiry
from domain.train import Stage, StageKind
from domain.units import Quantity, Unit
from tests.chat import CAR_PULLER, Chat

PHOTO = Upload("file", "", "image/jpeg", 90_000)
PLATE = Enquiry(power=Quantity(7.5, Unit.KW), rpm=1760, hz=60, frame="IEC 132")


def test_identify_by_taps():
    chat = Chat()
    chat.say("/identificar")
    assert chat.all(Job)[0].task is JobKind.CONSTRUCTIONS
    chat.tap("Cruzeta", "O elemento")
    assert "milímetros" in chat.say("uns tantos")
    text = chat.say("115,5 x 30")
    assert "CR05 · cruzeta\nElemento 9.5B" in text
    assert "117 mm; você mediu 115,5 (-1,5)" in text
    assert "só como referência" in text


def test_identify_by_typing_the_choices():
    assert "Elemento 9.76B" in Chat().say("/identify", "3", "borracha", "117")


@pytest.mark.parametrize(("answer", "code"), [("31", "9.5B"), ("23", "9.76B"), ("cruzeta", "9.5B")])
def test_two_close_parts_get_one_question(answer, code):
    chat = Chat()
    assert "pode ser CR05 ou MB55" in chat.say("borracha de 117")
    assert f"Elemento {code}" in chat.say(answer)


def test_identify_in_a_sentence():
    assert "Hub pair 9.55/1" in Chat("en").say("hub 166 mm outside")
    assert "Nenhuma peça" in Chat().say("borracha de 190 x 60")


def test_mx_and_mt_are_tightened_differently():
    mx, mt = Chat().say("como montar o MX50"), Chat().say("como montar o MT50C")
    for text in (mx, mt):
        assert "1. Desligue, bloqueie" in text
        assert "50 mm entre eles" in text
        assert "1,25 kgf·m (12,3 N·m)" in text
        assert "2 kgf·m (19,6 N·m)" in text
        assert "24 horas" in text
    assert ("arruelas" in mx, "arruelas" in mt) == (False, True)
    assert ("axial 1,25 mm" in mx, "axial 1,3 mm" in mt) == (True, True)


def test_fitting_from_the_menu():
    chat = Chat()
    chat.say("/start")
    assert "Montagem do MB42" in chat.tap("Mais", "Montagem", "MB", "MB42")
    assert "mais de 48 mm" in chat.tap("Trocar elemento")


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("MX50 radial 0,3 angular 0,5", ("✅ Radial 0,3 mm", "❌ Angular 0,5°: 0,3° acima")),
        ("CR01 axial 0,5 radial 0,2", ("❔ Axial 0,5 mm: limite desconhecido", "✅ Radial 0,2 mm")),
        ("MB42 radial 0,1", ("não tenho esse limite; consulte a Mademil",)),
    ],
)
def test_measured_misalignment(text, verdicts):
    reply = Chat().say(text)
    assert all(verdict in reply for verdict in verdicts)


def test_machining_for_a_results_shafts():
    chat = Chat()
    chat.say("/select", *CAR_PULLER)
    text = chat.tap("Mais", "Usinagem")
    assert "pré-furo de 14 mm" in text
    assert "de 38 a 38,025 mm\nChaveta DIN 6885: 10 × 8 mm" in text
    assert "3,3 mm\nDo fundo do rasgo ao outro lado do furo: 38,3 mm" in text
    assert "DIN 916" not in text


def test_machining_from_a_card_asks_for_the_shafts():
    chat = Chat()
    chat.say("CR05")
    assert "maciços" in chat.tap("Mais", "Usinagem")
    text = chat.say('1.3/8" e 50 mm')
    assert "não leva chaveta métrica" in text
    assert "O eixo de 50 mm não serve no CR05" in text
    assert "2 parafusos de fixação DIN 916" in text


@pytest.mark.parametrize(
    ("text", "task", "argument"),
    [("desenho do CR04", JobKind.DRAWING, "CR04"), ("/batch", JobKind.TEMPLATE, "")],
)
def test_files_are_jobs(text, task, argument):
    chat = Chat()
    chat.say(text)
    assert chat.all(Job) == [Job(task, "pt_BR", argument)]


def test_a_photo_without_ocr_points_to_typing():
    chat = Chat()
    assert "Digite o que está na placa" in chat.send(Uploaded(PHOTO))
    assert not chat.all(Job)


def test_an_album_is_answered_once_and_a_huge_file_not_fetched():
    chat = Chat(reads_photos=True)
    chat.send(Uploaded(PHOTO, album_id="7"))
    assert len(chat.all(Job)) == 1
    assert (chat.send(Uploaded(PHOTO, album_id="7")), chat.effects) == ("", ())
    for upload in (PHOTO, Upload("file", "a.xlsx")):
        assert "grande demais" in chat.send(Uploaded(replace(upload, size_bytes=10**9)))
        assert not chat.all(Job)


def plate_button(rows, label):
    message = plate_message(rows, packaged_catalogue(), words_for("pt_BR"))
    assert "só uso depois que você confirmar" in to_plain(message.text)
    return Tapped(next(b.data for row in message.buttons for b in row if label in b.label))


def test_a_confirmed_plate_joins_the_selection_under_way():
    chat = Chat()
    chat.say("/select", *CAR_PULLER[:2])
    text = chat.send(plate_button([PLATE], "Está certo"))
    assert "5/9" in text
    assert "7,5 kW (10,2 cv) · 1.760 rpm" in text
    assert "38 mm, carcaça IEC 132" in text


def test_a_plate_is_corrected_or_its_frequency_chosen():
    chat = Chat()
    assert "Qual é a potência" in chat.send(plate_button([PLATE], "Potência"))
    assert "15 cv · 1.760 rpm" in chat.say("15", "betoneira")
    both = [PLATE, replace(PLATE, rpm=1465, hz=50)]
    assert "1.465 rpm" in Chat().send(plate_button(both, "50 Hz"))


def test_a_plate_read_in_part_is_kept_and_only_the_rest_asked():
    chat = Chat()
    chat.say("betoneira")
    assert "Qual é a rotação" in chat.send(plate_button([replace(PLATE, rpm=None)], "Está certo"))
    assert "7,5 kW (10,2 cv) · 1.160 rpm" in chat.say("1160")


def test_a_secondary_line_has_no_button_while_the_main_rating_is_unread():
    second = replace(PLATE, rpm=1465, hz=50)
    partly, unread = (
        plate_message([main, second], packaged_catalogue(), words_for("pt_BR"))
        for main in (replace(PLATE, rpm=None), Enquiry())
    )
    assert [b.label for row in partly.buttons for b in row if "✅" in b.label] == ["✅ Está certo"]
    assert "Não consegui ler a rotação" in partly.text
    assert not unread.buttons
    for message in (partly, unread):
        assert "linha secundária traz 7,5 kW (10,2 cv) · 1.465 rpm · 50 Hz" in to_plain(
            message.text
        )


def test_a_photo_with_nothing_useful_gets_advice():
    for rows in ([], [Enquiry(hz=60)]):
        message = plate_message(rows, packaged_catalogue(), words_for("pt_BR"))
        assert "sem flash" in message.text
        assert not message.buttons


def test_an_engines_or_a_gearmotors_plate_is_named_and_asks_for_what_it_lacks():
    motor = Enquiry(power=PLATE.power, rpm=1760)
    for row, name, question in (
        (replace(motor, driver_remark=DriverRemark.UNKNOWN_CYLINDERS), "combustão", "cilindros"),
        (replace(motor, stages=(Stage(StageKind.GEARMOTOR),)), "motorredutor", "redução"),
    ):
        assert name in plate_message([row], packaged_catalogue(), words_for("pt_BR")).text
        chat = Chat()
        chat.say("betoneira")
        reply = chat.send(plate_button([row], "Está certo"))
        assert question in reply
