"""A word on how a machine works never leaves it in a lighter class than it belongs to."""

import pytest

from bot.reading.facts import Uncertainty
from bot.reading.text import read
from bot.reading.text.duty.machines import read_machine
from bot.reading.text.findings import Findings
from bot.reading.text.reader import tagged
from domain.catalogue import packaged_catalogue
from domain.kinds import Driver, Load
from domain.sizing import load_class

CATALOGUE = packaged_catalogue()
WORDINGS = {
    "pt": (
        ("alternativo", "de pistão", "vibratório", "de êmbolo"),
        ("{machine} {word} 10 cv", "{machine} 10 cv 1160 rpm, é {word}", "{machine}, 5 cv. {word}"),
    ),
    "en": (
        ("reciprocating", "piston", "vibratory", "vibrating"),
        ("{word} {machine} 10 hp", "{machine}, 10 hp, 1160 rpm, {word} type"),
    ),
}


def class_of(text):
    return load_class(read(text, CATALOGUE).facts, CATALOGUE)


@pytest.mark.parametrize("language", WORDINGS)
def test_any_machine_that_reciprocates_or_vibrates_is_very_heavy(language):
    words, patterns = WORDINGS[language]
    texts = [
        pattern.format(machine=machine.names[language], word=word)
        for machine in CATALOGUE.machines.values()
        for word in words
        for pattern in patterns
    ]
    assert [text for text in texts if class_of(text) is not Load.VERY_HEAVY] == []


@pytest.mark.parametrize(
    ("text", "key", "load"),
    [
        ("alimentador de placas 10 cv 1160 rpm", "apron_feeder", "heavy"),
        ("alimentador 10 cv 1160 rpm, é de placas", "apron_feeder", "heavy"),
        ("feeder 10hp, plate type", "apron_feeder", "heavy"),
        ("alimentador alternativo 10 cv 1160 rpm", "feeder", "very_heavy"),
        ("bomba de vácuo de pistão 10 cv 1160 rpm", "reciprocating_pump", "very_heavy"),
        ("bomba de vácuo 10 cv, ela é alternativa", "reciprocating_pump", "very_heavy"),
        ("compressor de parafuso 20cv, digo, pistão", "reciprocating_compressor", "very_heavy"),
        ("compressor 10cv, pistão de 80 mm", "reciprocating_compressor", "very_heavy"),
        ("esteira de placas", "conveyor", "heavy"),
        ("esteira 5cv 1750 rpm, de taliscas", "conveyor", "heavy"),
        ("soprador roots", "lobe_blower", "heavy"),
        ("embaladora", "packaging_machine", "heavy"),
        ("moinho 30cv 3500 rpm com 24 martelos", "hammer_mill", "very_heavy"),
        ("misturador 10cv, é para borracha", "rubber_mixer", "very_heavy"),
        ("bomba centrífuga de poço profundo", "deep_well_pump", "heavy"),
        ("bomba centrífuga 10cv para bombear lama", "slurry_pump", "heavy"),
        ("agitador alternativo, carga leve", "agitator", "very_heavy"),
        ("mesa vibratória 2cv 1750rpm", None, "very_heavy"),
        ("britador de placas", "crusher", "very_heavy"),
        ("filtro de placas", "filter_press", "moderate"),
    ],
)
def test_a_qualifier_raises_the_class(text, key, load):
    assert (read(text, CATALOGUE).facts.machine, class_of(text)) == (key, load)


@pytest.mark.parametrize(
    "text",
    [
        "compressor de parafuso 20cv, não é de pistão",
        "alimentador 10cv, dados de placa 1750 rpm",
        "alimentador 5cv, corrente 12 A",
        "alimentador 5cv, acionado por corrente",
        "alimentador do moinho vibratório",
        "alternativa ao Lovejoy para bomba centrífuga 10cv",
        "acoplamento alternativo para bomba centrífuga 10cv",
        "bomba centrífuga motor diesel de 2 pistões",
        "bomba centrífuga empuxo axial alto",
        "bomba centrífuga para trocador de placas",
        "bomba centrífuga acoplamento de diafragma",
        "centrifugal pump, reciprocating engine",
        "centrifugal pump is vibrating, works well otherwise",
        "gear driven centrifugal pump",
    ],
)
def test_a_word_said_of_something_else_raises_nothing(text):
    assert class_of(text) is Load.LIGHT


@pytest.mark.parametrize("text", ["tem alternativa?", "MX50 alternativo", "posso usar martelo"])
def test_no_class_comes_from_a_word_in_its_everyday_sense(text):
    assert class_of(text) is None


def test_no_kind_offered_is_lighter_than_the_qualifier():
    (doubt,) = read("bomba de placas", CATALOGUE).doubts
    assert {load_class(each, CATALOGUE) for each in doubt.options} == {Load.HEAVY, Load.VERY_HEAVY}


@pytest.mark.parametrize(
    ("text", "used"),
    [
        ("alimentador 5 cv, do tipo alternativo", ["alternativo"]),
        ("britador vibratório", ["vibratorio"]),
        ("não é bomba centrífuga, é helicoidal (tipo nemo)", ["helicoidal", "nemo"]),
        ("acoplamento alternativo para gerador", []),
    ],
)
def test_a_qualifier_that_was_accounted_for_is_marked(text, used):
    message = tagged(text, CATALOGUE)
    read_machine(message, Findings())
    assert [token.text for token in message.tokens if token.is_used] == used


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("não é bomba centrífuga, é helicoidal (tipo nemo), 5cv", "screw_pump"),
        ("não é bomba de pistão, é centrífuga", "centrifugal_pump"),
        ("not a centrifugal pump, it's progressive cavity", "screw_pump"),
        ('vertical turbine pump 75HP 1760 RPM, 1-1/4" lineshaft', "deep_well_pump"),
        ("3 chilled water pumps, each 250 HP 1800 RPM", "centrifugal_pump"),
        ("bomba KSB ETA 80-40/2 irrigação de arroz", "centrifugal_pump"),
        ("Meganorm 50-200", "centrifugal_pump"),
        ("bomba da ETA", None),  # a water treatment plant
        ("aerador superficial 15cv", "aerator"),
        ("PTO generator, 35 hp tractor", "generator"),
        ("esteira tocando um britador", "crusher"),
        ("line shaft driving a generator", "line_shaft"),
        ("um motor tocando a esteira e outro tocando o moinho", None),
    ],
)
def test_the_machine_that_is_meant(text, key):
    assert read(text, CATALOGUE).facts.machine == key


def test_two_words_for_one_pump_are_no_conflict():
    (doubt,) = read("motobomba 25 CV, eixo do motor 48 e da bomba 40", CATALOGUE).doubts
    assert (doubt.cause, doubt.text) == (Uncertainty.SPANS_CLASSES, "motobomba")


def test_a_turbine_that_drives_a_pump_is_no_turbine_pump():
    facts = read("turbina acionando bomba", CATALOGUE).facts
    assert (facts.driver, facts.machine) == (Driver.TURBINE, None)
