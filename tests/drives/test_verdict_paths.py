"""A verdict is the same wherever it is shown, and no path through the bot improves it."""

import re
from base64 import urlsafe_b64decode
from io import BytesIO

import pytest
from pypdf import PdfReader

from bot.conversation.effects import InlineAnswer, Job, Message, ToSupport
from bot.conversation.events import InlineAsked, Tapped
from bot.conversation.machine import step
from bot.conversation.state import State, dump_profile, dump_session, load_state
from bot.jobs import perform
from bot.jobs.products import JobInput
from bot.views.markup import to_plain
from tests.chat import CAR_PULLER, Chat
from tests.drives.scoring import reply_to
from tests.reading.sheets.files import HEADINGS, delimited, opened, records, reply, sized

REGIME = "8 h por dia, 1 partida por hora"
# 716.2 × 5 × 2 ÷ 1750 = 4.09 kgf·m.
MILL = f"moinho 5 cv 1750 rpm, {REGIME}"
MARKS = {"fits": "✅", "conditional": "⚠️", "referred": "⛔", "none": "❌"}
REMARKS = {
    "fator xablau 37": "conditional",
    "com óleo": "conditional",
    "140 mm entre as pontas dos eixos": "conditional",
    "empuxo axial de 800 kgf": "conditional",
    "com freio": "conditional",
    "no lugar de um MX45": "conditional",
    "redutor 1:3, eixo estriado, precisa ser xablau": "conditional",
    "em atmosfera explosiva": "referred",
    "área classificada, precisa ser xablau": "referred",
    "pico de torque de 5000 Nm": "none",
    "inversor até 180 Hz": "none",  # 5,250 rpm
}
CASES = {f"{MILL}, {remark}": verdict for remark, verdict in REMARKS.items()} | {
    f"guincho que iça pessoas 5 cv 1750 rpm, {REGIME}": "referred",
    f"bomba centrífuga de incêndio 5 cv 1750 rpm, {REGIME}": "referred",
    "moinho 5 cv 1750 rpm, precisa ser xablau": "conditional",
}
every_case = pytest.mark.parametrize(("text", "verdict"), CASES.items())


class LongTokenChat(Chat):
    """Lets a token pass 64 bytes, since it is the Telegram service that shortens it."""

    def send(self, event):
        state, self.effects = step(self.state, event, self.context, self.catalogue)
        self.state = load_state(dump_session(state.session), dump_profile(state.profile))
        for message in self.all(Message):
            self.buttons = [button for row in message.buttons for button in row] or self.buttons
        return self.text


def chat_after(*texts, language="pt", **context):
    chat = LongTokenChat(language, bot_username="MadeflexBot", has_support=True, **context)
    chat.say(*texts)
    return chat


def shown(text):
    """The worst verdict that a text marks."""
    return next((verdict for verdict in reversed(MARKS) if MARKS[verdict] in text), None)


def in_working(text):
    """A calculation in which nothing fits has no size to mark."""
    return shown(text) or ("none" if "Não atendem" in text else None)


def sizes(text):
    return re.findall(r"^(?:✅|⚠️|⛔) ([A-Z]{2}\d+C?)\b", text, re.MULTILINE)


def link_payload(chat):
    return re.search(r"\?start=(\S+)", chat.tap("Mais", "Link"))[1]


def screens_behind(chat, depth):
    """Every screen within `depth` taps, with the labels that lead to it."""
    seen, frontier = set(), [((), chat.state, chat.buttons)]
    for _ in range(depth):
        reached = []
        for path, state, buttons in frontier:
            for button in buttons:
                # With these the user says that something is not so.
                if (
                    button.label.startswith(("Não muda nada", "✖", "Remover"))
                    or button.data in seen
                ):
                    continue
                seen.add(button.data)
                chat.state, chat.buttons = state, []
                yield (*path, button.label), chat.send(Tapped(button.data))
                # An answer to these questions is the user's own change of an input.
                if path[-1:] != ("Alterar",) and button.label != "Inversor":
                    reached.append(((*path, button.label), chat.state, chat.buttons))
        frontier = reached


def improvements(chat, verdict, depth):
    screens = list(screens_behind(chat, depth))
    assert sum(shown(text) == verdict for _, text in screens) >= 2
    better = list(MARKS)[: list(MARKS).index(verdict)]
    return [path for path, text in screens if shown(text) in better]


@every_case
def test_no_button_improves_a_verdict(text, verdict):
    chat = chat_after(text)
    assert shown(chat.text) == verdict
    assert improvements(chat, verdict, depth=3) == []


@pytest.mark.parametrize("remark", ["fator xablau 37", "com óleo", "em atmosfera explosiva"])
def test_no_button_improves_the_answer_about_a_named_size(remark):
    chat = chat_after(f"o MX50 aguenta moinho 5 cv 1750 rpm, {remark}?")
    assert improvements(chat, REMARKS[remark], depth=2) == []


@every_case
def test_changing_another_input_keeps_the_verdict(text, verdict):
    chat = chat_after(text)
    assert shown(chat.tap("Alterar", "Potência", "4 cv")) == verdict
    assert shown(chat.say("e com 3 cv?")) == verdict


@pytest.mark.parametrize("text", [text for text, verdict in CASES.items() if verdict == "referred"])
def test_picking_a_load_class_keeps_a_referral(text):
    chat = chat_after(text)
    assert shown(chat.tap("⏱", "Reversão")) == "referred"
    assert shown(chat.say("carga pesada")) == "referred"


@pytest.mark.parametrize(
    ("remark", "verdict"),
    [("", "fits"), (", com óleo", "conditional"), (", em atmosfera explosiva", "referred")],
)
def test_it_does_not_matter_clears_the_quoted_words_and_nothing_else(remark, verdict):
    chat = chat_after(f"{MILL}, fator xablau 37{remark}")
    assert "xablau" in chat.text
    assert shown(chat.tap("Não muda nada")) == verdict
    assert "xablau" not in chat.text


@every_case
def test_a_link_shows_another_user_the_same_verdict(text, verdict):
    sender = chat_after(text)
    sent = sizes(sender.text)
    command = f"/start {link_payload(sender)}"
    assert shown(sender.text) == verdict
    for language in ("pt", "en"):
        stranger = chat_after(command, language=language, user_id=2)
        assert (shown(stranger.text), sizes(stranger.text)) == (verdict, sent)
        assert "xablau" not in stranger.text
        assert "Não muda nada" not in stranger.labels


def test_no_button_behind_a_link_improves_its_verdict():
    command = f"/start {link_payload(chat_after(f'{MILL}, fator xablau 37'))}"
    assert improvements(chat_after(command, user_id=2), "conditional", depth=2) == []


def test_a_link_holds_none_of_the_users_words():
    short = link_payload(chat_after(f"{MILL}, precisa ser xablau"))
    long = link_payload(chat_after(f"{MILL}, precisa ser xablau zorkado glorpado frumioso"))
    assert len(long) == len(short)
    for start in range(4):
        assert b"xablau" not in urlsafe_b64decode(short[start:].ljust(400, "A"))


@every_case
def test_the_history_keeps_the_verdict(text, verdict):
    chat = chat_after(text)
    chat.wait(30 * 24 * 3600)
    assert shown(chat.say("/historico")) == verdict
    assert shown(chat.tap("1")) == verdict


@every_case
def test_an_old_button_keeps_the_verdict_after_forget(text, verdict):
    chat = chat_after(text)
    working = chat.button("Cálculo")
    chat.say("/forget")
    if "Sim, apagar tudo" in chat.labels:
        chat.tap("Sim, apagar tudo")
    assert chat.state == State()
    assert in_working(chat.send(Tapped(working.data))) == verdict
    assert shown(chat.tap("Voltar")) == verdict
    assert "xablau" not in chat.text


@every_case
def test_the_pdf_gives_the_verdict(text, verdict):
    chat = chat_after(text)
    chat.tap("Mais", "PDF")
    (job,) = chat.all(Job)
    (pdf,) = perform(JobInput(job, chat.catalogue, b"", print))
    page = " ".join(PdfReader(BytesIO(pdf.content)).pages[0].extract_text().lower().split())
    wording = {"conditional": "com ressalva", "referred": "não aprovado", "none": "nenhum"}
    assert wording[verdict] in page
    assert "recomendado" not in page
    assert ("xablau" in page) == ("xablau" in text)
    assert shown(pdf.caption) == verdict or verdict == "none"
    assert "✅" not in pdf.caption


@every_case
def test_a_support_post_gives_the_verdict(text, verdict):
    chat = chat_after(text, "/suporte")
    chat.tap("Sim, pode enviar")
    (post,) = chat.all(ToSupport)
    assert in_working(post.text) == verdict
    assert ("xablau" in post.text) == ("xablau" in text)


@every_case
def test_every_inline_card_gives_the_verdict(text, verdict):
    chat = chat_after()
    chat.send(InlineAsked(text))
    (answer,) = chat.all(InlineAnswer)
    assert answer.cards
    for card in answer.cards:
        ((button,),) = card.message.buttons
        linked = chat_after("/start " + button.url.partition("=")[2], user_id=2)
        marked = shown(card.title), shown(to_plain(card.message.text)), shown(linked.text)
        assert marked == (verdict,) * 3


@pytest.mark.parametrize("column", ["Observações", "Máquina"])
@pytest.mark.parametrize(("remark", "verdict"), REMARKS.items())
def test_a_spreadsheet_row_gives_the_verdict(column, remark, verdict):
    machine, note = ("Moinho", remark) if column == "Observações" else (f"Moinho, {remark}", "")
    row = ["M-1", machine, "motor elétrico", 5, 1750, 8, 1, note]
    sheet = delimited([[*HEADINGS, "Observações"], row])
    (result,) = sized(sheet)
    if column == "Máquina" and "error" in result:  # a sheet's way to ask
        assert re.search("“(.*)”", result["error"])[1] in remark
        return
    assert result["verdict"] == verdict
    (written,) = records(opened(reply(sheet, "pt_BR").content).worksheets[0])
    assert shown(written["Parecer"]) == verdict


# Follow-ups.


@pytest.mark.parametrize(
    ("language", "follow_up", "expected"),
    [
        ("pt", "esqueci, tem um redutor 1:20", ["87,5 rpm", "Torque 81,85 de 94", "Torque 4,09"]),
        ("en", "I forgot, there is a 20:1 gearbox", ["87.5 rpm", "Torque 81.85 of 94"]),
        ("pt", "tem freio de 150 Nm", ["✅ MC60", "Torque 30,59 de 45"]),
        ("en", "it has a 150 Nm brake", ["✅ MC60", "Torque 30.59 of 45"]),
        ("pt", "e com inversor até 90 Hz?", ["Inversor até 90 Hz", "Torque 4,09"]),
        ("en", "and with an inverter up to 90 Hz?", ["up to 90 Hz", "Torque 4.09"]),
        ("pt", "são dois motores no mesmo eixo", ["Torque 8,19"]),
    ],
)
def test_a_follow_up_adds_to_the_drive(language, follow_up, expected):
    text = chat_after(MILL, follow_up, language=language).text
    assert shown(text) == "fits", text
    assert [each for each in expected if each not in text] == [], text


@pytest.mark.parametrize(
    ("follow_up", "verdict"),
    [
        ("esqueci, fica em área classificada", "referred"),
        ("ah, e tem espaçador de 140 mm", "conditional"),
        ("e com 3 cv, precisa ser xablau", "conditional"),
    ],
)
def test_a_follow_up_can_worsen_the_verdict(follow_up, verdict):
    assert shown(chat_after(MILL, follow_up).text) == verdict


def test_follow_ups_add_up():
    chat = chat_after(f"{MILL}, com óleo", "tem freio de 50 Nm", "esqueci, tem um redutor 1:5")
    assert shown(chat.text) == "conditional"
    assert "Torque 50,99" in chat.text  # 50 ÷ 9.80665 × 2 × 5


def test_a_leftover_outlives_a_question():
    chat = chat_after(f"moinho 5 cv, precisa ser xablau, {REGIME}", "1750")
    assert shown(chat.text) == "conditional"
    assert "xablau" in chat.text


@pytest.mark.parametrize("at", range(len(CAR_PULLER)))
def test_a_requirement_typed_with_a_guided_answer_is_not_dropped(at):
    answers = [*CAR_PULLER]
    answers[at] += ", precisa ser xablau"
    chat = chat_after("/select", *answers)
    assert shown(chat.text) == "conditional", chat.text


# The guided selection.


def test_select_keeps_its_nine_questions():
    chat = chat_after("/select")
    topics = ["aciona a", "máquina acionada", "potência", "rotação", "horas", "partidas"]
    topics += ["eixo do motor", "eixo da máquina", "temperatura"]
    for number, (topic, answer) in enumerate(zip(topics, CAR_PULLER, strict=True), start=1):
        assert f"{number}/9" in chat.text
        assert re.search(f"{topic}.*\\?", chat.text)
        chat.say(answer)
    assert chat.text.startswith("✅ MC42")


def answer_all(chat, answers):
    """Answers whichever question is asked, and skips those that have no answer here."""
    for _ in range(12):
        if shown(chat.text):
            break
        known = [answer for question, answer in answers.items() if question in chat.text]
        if known:
            chat.say(known[0])
        else:
            chat.tap("Pular")
    return chat.text


ANSWERS = {
    "Qual é a rotação, em rpm?": "1750",
    "Quantas horas": "8",
    "Quantas partidas": "1",
    "diâmetros das polias": "100 e 400",
    "Onde vai o acoplamento": "depois da polia",
    "Até quanto vai": "90 Hz",
    "redutor?": "1:20",
}
PARTS = [
    ("Redutor", ["87,5 rpm", "Torque 81,85 de 94"]),
    ("Polias e correia", ["437,5 rpm", "Torque 16,37"]),
    ("Inversor", ["Inversor até 90 Hz", "Torque 4,09"]),
]


@pytest.mark.parametrize(("part", "expected"), PARTS)
@pytest.mark.parametrize(
    "before", [("/select", "motor elétrico", "moinho", "5"), (MILL,)], ids=["speed", "result"]
)
def test_a_part_is_added_at_the_speed_question_or_from_the_result(before, part, expected):
    chat = chat_after(*before)
    chat.tap(*(["Alterar", "Redutor, polia"] if before == (MILL,) else ["➕"]), part)
    text = answer_all(chat, ANSWERS)
    assert shown(text) == "fits", text
    assert [each for each in expected if each not in text] == [], text


def test_the_hours_are_asked_when_only_the_assumption_rules_every_size_out():
    # 79.6 kgf·m: 186 with the assumed Fc of 2.34, and 119 with 1.5.
    chat = chat_after("correia transportadora 5 cv 45 rpm")
    assert (shown(chat.text), "Quantas horas" in chat.text) == (None, True)
    assert answer_all(chat, ANSWERS).startswith("✅ MX90")


def test_the_hours_are_not_asked_when_no_answer_would_help():
    assert shown(chat_after("correia transportadora 50 cv 45 rpm").text) == "none"


@pytest.mark.parametrize(("remark", "verdict"), [("eixo do motor 28 mm", "fits"), *REMARKS.items()])
def test_will_this_size_do_follows_the_verdict(remark, verdict):
    answer = reply_to(f"o MX50 aguenta {MILL}, {remark}?")
    assert (answer["verdict"], shown(answer["reply"])) == (verdict, verdict)
    assert ("Sim," in answer["reply"]) == (verdict == "fits")


@every_case
def test_will_this_size_do_as_a_follow_up_keeps_the_verdict(text, verdict):
    chat = chat_after(text, "e o MX50 serve?")
    assert shown(chat.text) == verdict
    assert "Sim," not in chat.text
