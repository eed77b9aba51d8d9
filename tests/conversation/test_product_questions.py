from pathlib import Path

import pytest

from bot.conversation.events import Tapped
from bot.reading.classifier import thresholds
from bot.reading.classifier.examples import load_examples
from tests.chat import Chat
from tests.reading.scoring import lines_of

HERE = Path(__file__).parent
PUMP = "bomba centrífuga 10 cv 1750 rpm"
TOPICS = sorted({each.key for each in load_examples() if each.subject == "product"})


@pytest.mark.parametrize("line", lines_of(HERE / "product_questions.txt"))
def test_a_question_gets_its_answer_and_starts_no_selection(line):
    text, expected = line.split(" => ")
    chat = Chat("en" if text.startswith("en: ") else "pt")
    reply = chat.say(text.removeprefix("en: "))
    for part in expected.replace("\\n", "\n").split(" & "):
        assert part in reply
    assert chat.state.session.draft is None


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("named", ["", " MC", " MB75", " MX50 CR01"])
def test_every_topic_has_an_answer_that_fits_a_screen(language, named):
    chat = Chat(language, has_support=True)
    for topic in TOPICS:
        reply = chat.send(Tapped(f"q:{topic}{named}"))
        assert 15 < len(reply) < 1700, topic
        assert len(chat.buttons) <= 10


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("ele precisa de graxa?", "MC, pela ficha"),
        ("quanto pesa em libras", "2,7 kg (6 lb)"),
        ("qual o mais leve?", "CR01"),
        ("aguenta 90 graus?", "❌ 90 °C"),
        ("serve pra eixo de 48?", "❌ O MC42 não aceita 48 mm"),
        ("pode pegar óleo?", "não publica"),
        ("aceita reversão?", "dois sentidos"),
    ],
)
def test_a_question_after_a_result_is_about_its_size_and_changes_nothing(question, expected):
    chat = Chat()
    chat.say(PUMP)
    before = chat.state.session.last_enquiry
    assert expected in chat.say(question)
    assert chat.state.session.last_enquiry == before


@pytest.mark.parametrize("text", ["o MX50 aguenta?", "serve o MX50?", "will the MX50 hold?"])
def test_whether_a_size_holds_is_a_verdict_and_no_question(text):
    chat = Chat()
    chat.say(PUMP, text)
    assert chat.state.session.last_checked == ("MX50",)


@pytest.mark.parametrize("text", ["e se for 90 graus?", "temperatura 90 graus?"])
def test_a_supposition_after_a_result_changes_the_duty(text):
    chat = Chat()
    chat.say(PUMP, text)
    assert chat.state.session.last_enquiry.temperature.value == 90


@pytest.mark.parametrize(
    ("question", "expected"),
    [("o MC precisa de graxa?", "não precisa de graxa"), ("MN4", "outra linha")],
)
def test_a_question_leaves_the_open_one_as_it_was(question, expected):
    chat = Chat()
    chat.say("/selecionar", "elétrico", "bomba centrífuga")
    before = chat.state.session
    assert expected in chat.say(question)
    assert (chat.state.session.draft, chat.state.session.prompt) == (before.draft, before.prompt)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{PUMP}, precisa de graxa?", "não precisa de graxa"),
        (f"{PUMP} e queria saber se precisa de graxa", "não precisa de graxa"),
        (f"qual o mais barato pra {PUMP}?", "Não tenho preço"),
    ],
)
def test_a_question_around_a_duty_keeps_both(text, expected):
    chat = Chat()
    reply = chat.say(text)
    assert expected in reply
    assert "✅ MC42" in reply
    assert not chat.state.session.last_enquiry.hazards


def test_an_answer_with_a_question_keeps_both():
    chat = Chat()
    reply = chat.say("/selecionar", "elétrico", "bomba centrífuga", "10, precisa de graxa?")
    enquiry = chat.state.session.draft.enquiry
    assert "não precisa de graxa" in reply
    assert (enquiry.power.value, enquiry.hazards) == (10, None)


def test_a_question_that_also_tells_of_the_drive_stays_in_the_duty():
    chat = Chat()
    assert "dois sentidos" in chat.say(f"{PUMP}, aceita reversão?")
    assert chat.state.session.last_enquiry.reversing


def test_a_doubtful_question_is_offered_the_nearest_topics_and_support(monkeypatch):
    monkeypatch.setattr(thresholds, "REQUEST_THAT_ASKS", 1.1)
    chat = Chat()
    assert "Não tenho certeza" in chat.say("qual a garantia?")
    assert "suporte" in chat.labels[-1]
    assert "não trazem prazo" in chat.tap("Garantia")


def test_a_button_for_a_topic_that_is_gone_has_expired():
    chat = Chat()
    assert chat.send(Tapped("q:no_such_topic")) == chat.send(Tapped("no_such_verb:"))


def test_a_size_in_the_plural_is_that_size():
    reply = Chat("en").say("price and lead time on 4 MC42s")
    assert "I have no prices" in reply
    assert "MC42S" not in reply


def test_a_brand_with_no_model_asks_about_the_size_shown():
    reply = Chat().say("MB42", "serve no lugar de qual vulkan?")
    assert "VB42" in reply
    assert "VB28" not in reply


def test_opening_a_bore_is_understood():
    reply = Chat().say("da pra abrir o furo do mx35 pra 48?")
    assert "o furo máximo é 44" in reply
    assert "abrir”" not in reply


@pytest.mark.parametrize(
    "text", ["boa tarde preciso dimensionar", "queria um dimensionamento", "I need to size one"]
)
def test_a_request_to_size_starts_a_selection(text):
    chat = Chat()
    chat.say(text)
    assert chat.state.session.draft is not None


def test_a_question_on_units_gets_no_table_of_powers():
    assert "rpm" not in Chat().say("cv e hp é a mesma coisa?")


def test_another_makers_coupling_that_knocks_is_diagnosed():
    assert "Batida ou folga" in Chat().say("rotex 38 batendo muito")


@pytest.mark.parametrize(
    ("size", "question", "lines"),
    [
        ("MX70", "aperto com quanto?", ["primeiro 2 kgf·m", "24 horas"]),
        ("CR04", "e a borracha avulsa, qual código", ["9.4B", "vendido avulso"]),
    ],
)
def test_two_topics_repeat_no_line(size, question, lines):
    reply = Chat().say(size, question)
    assert [reply.count(line) for line in lines] == [1, 1]
