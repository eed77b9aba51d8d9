"""An added language is read, and changes nothing for the others."""

import shutil
import sys

import pytest

from bot.languages import LOCALES_DIR
from bot.reading import locale_files
from bot.reading.nameplate.ratings import ratings
from bot.reading.nameplate.scanning import Box, scan
from bot.reading.sheets.cells import CellReader
from bot.reading.sheets.headings import columns_of
from bot.reading.text import read
from domain.catalogue import packaged_catalogue
from domain.units import Quantity, Unit
from tests.transcript import messages

CATALOGUE = packaged_catalogue()
# Ordinary Spanish, much of which means something else in Portuguese or English.
SPANISH = {
    "vocabulary.toml": """
        [spelling]
        plurals = { s = "", es = "", ces = "z" }
        sounds = { v = "b", ll = "y" }
        [unit]
        cv = "caballo"
        rpm = "vuelta"
        [label]
        shaft = "eje, flecha"
        extent = "largo, polo"
        mains = "red"
        [machine]
        crusher = "chancadora, trituradora, moledora"
        [hazard]
        oil = "aceite"
        [denial]
        words = "sin, no, nada"
        [filler]
        words = "de, la, el, con, sal"
    """,
    "cues.toml": 'asks = "cuál, cuánto"',
    "headers.toml": """
        qualifiers = ["de", "semana"]
        [columns]
        power = ["potencia"]
        speed = ["velocidad"]
        reversing = ["inversión de giro"]
        load = ["tipo"]
        frequency = ["red"]
        hours = ["horas"]
        [cells]
        yes = ["sí"]
        blank = ["s"]
    """,
    "nameplate.toml": "frame = ['CARCASA', 'TIPO']\nspeed = ['VUELTAS']",
}
ADDED = {
    "empty": {code: {"vocabulary.toml": "[spelling]", "headers.toml": ""} for code in ("es", "pl")},
    "clashing": {"es": SPANISH},
    # These sort before and after the shipped languages.
    "first_and_last": {"de": SPANISH, "sv": SPANISH},
}
TEXTS = [
    "britador 10 cv mil setecentos e cinquenta rpm",
    "bomba centrífuga de água salada, 4 polos, 10 cv",
    "moinho 20 cv 1750 rpm carga pulsante, aceite o pedido",
    "red crusher 10 hp 1750 rpm",
    "moledor 5 cv 1750 rpm",
    *messages()[::12],
]
HEADINGS = ["Tipo", "Potência (cv)", "Rotação", "Horas de semana", "Red", "Reversão"]


def forget_word_lists():
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith("bot.reading") else ():
            getattr(each, "cache_clear", lambda: None)()


@pytest.fixture
def add_languages(tmp_path, monkeypatch):
    def add(languages):
        locales = shutil.copytree(LOCALES_DIR, tmp_path / "locales")
        for language, files in languages.items():
            (locales / language).mkdir()
            for name, text in files.items():
                (locales / language / name).write_text(text, "utf-8")
        monkeypatch.setattr(locale_files, "LOCALES_DIR", locales)
        forget_word_lists()

    yield add
    forget_word_lists()


def plate(*rows):
    boxes = [Box(text, 0, 10 * len(text), 40 * at, 20) for at, text in enumerate(rows)]
    return ratings(scan(boxes), CATALOGUE)


def everything_read():
    columns = columns_of(HEADINGS)
    return (
        [read(text, CATALOGUE) for text in TEXTS],
        [(column.heading, column.field, column.unit) for column in columns],
        CellReader(CATALOGUE).read(columns[-1], "s"),
        plate("CARCAÇA 132S", "TIPO 90", "POTÊNCIA 10 CV", "RPM 1750"),
    )


@pytest.fixture(scope="module")
def as_shipped():
    return everything_read()


@pytest.mark.parametrize("name", ADDED)
def test_added_languages_change_no_reading(as_shipped, add_languages, name):
    add_languages(ADDED[name])
    assert everything_read() == as_shipped
    assert read(TEXTS[0], CATALOGUE).facts.rpm == 1750


def test_a_message_in_the_added_language_is_read(add_languages):
    add_languages({"es": SPANISH, "pl": {"vocabulary.toml": '[machine]\ncrusher = "kruszarka"'}})
    reading = read("chancadora de cuarenta caballos, 1750 rpm, con aceite, gracias", CATALOGUE)
    facts = reading.facts
    assert (facts.machine, facts.power, facts.rpm) == ("crusher", Quantity(40, Unit.CV), 1750)
    assert (facts.hazards, reading.leftovers) == (("oil",), ())
    assert read("kruszarka 10 kW", CATALOGUE).facts.machine == "crusher"


def test_a_sheet_and_a_plate_in_the_added_language_are_read(add_languages):
    add_languages({"es": SPANISH})
    columns = columns_of(["Potencia (kW)", "Velocidad", "Inversión de giro"])
    assert [column.field for column in columns] == ["power", "speed", "reversing"]
    assert CellReader(CATALOGUE).read(columns[2], "Sí").facts == {"reversing": True}
    (rating,) = plate("CARCASA 132", "VUELTAS 1750")
    assert (rating.frame, rating.rpm) == ("IEC 132", 1750)
