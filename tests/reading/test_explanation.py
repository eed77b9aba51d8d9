"""What each word was taken as, and by which rule."""

from bot.reading.text import read
from bot.reading.text.explanation import explain
from domain.catalogue import packaged_catalogue
from tests.transcript import messages

CATALOGUE = packaged_catalogue()


def test_each_word_shows_its_spelling_tags_figure_and_rule():
    (explanation,) = explain("britdaor 7,5CV, 380 V, eixo do motor 38, gambiarrado", CATALOGUE)
    shown = explanation.as_json()
    tokens = {token["text"]: token for token in shown["tokens"]}
    assert (tokens["britdaor"]["spelling"], tokens["CV"]["tags"]["unit"]) == ("britador", "cv")
    shaft = tokens["38"]["figure"]
    assert (shaft["value"], shaft["label"], shaft["owner"]) == ([38], "shaft", "driver")
    assert [tokens[text]["rule"] for text in ("britdaor", "7,5", "380", "38", "gambiarrado")] == [
        "table:machine",
        "read_power",
        "harmless",
        "read_shafts",
        "leftover:open_point",
    ]
    assert (shown["facts"]["power"], shown["leftovers"]) == ("7.5 cv", ["gambiarrado"])


def test_each_drive_is_explained():
    drives = explain("britador 10 cv 1750 rpm; moinho 20 cv 1160 rpm", CATALOGUE)
    assert [drive.tokens[0].text for drive in drives] == ["britador", "moinho"]


def test_explaining_reads_the_same():
    for text in ["", "voltar", "salvar como bomba 3", *messages()[::20]]:
        first, *_ = explain(text, CATALOGUE)
        assert first.reading == read(text, CATALOGUE)
        assert "leftovers: " in first.as_text()
