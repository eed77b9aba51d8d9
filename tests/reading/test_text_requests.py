import shutil

import pytest

from bot.reading.facts import (
    Fault,
    Measurement,
    Misalignment,
    PartMention,
    Refusal,
    SetPhrase,
)
from bot.reading.text import read
from domain.catalogue import PACKAGED_DATA, Construction, load_catalogue, packaged_catalogue
from domain.enquiry import Enquiry, Input
from domain.kinds import Piece
from domain.train import Stage, StageKind
from domain.units import Quantity, Unit

CATALOGUE = packaged_catalogue()
CLAWED = frozenset((Construction.SPIDER, Construction.JAW))


def test_every_size_and_code_is_found():
    for size in CATALOGUE.sizes.values():
        assert read(size.name.lower(), CATALOGUE).parts == (PartMention(size.name),)
        for piece, code in size.codes.items():
            if code:
                part = PartMention(size.name, Piece(piece))
                assert read(f"preço do {code}?", CATALOGUE).parts == (part,)


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("mx 50", PartMention("MX50")),
        ("CR5", PartMention("CR05")),
        ("MT-50", PartMention("MT50C")),
        ("9.3", PartMention("CR03")),
        ("9,30", PartMention("MC28")),
        ("9,55b", PartMention("MX50", Piece.ELEMENT)),
        ("9.3/1", PartMention("CR03", Piece.HUBS)),
        ("equivalente AT50", PartMention("MX50", by_equivalent=True)),
        ("Vulkan VB42", PartMention("MB42", by_equivalent=True)),
    ],
)
def test_a_part_however_spelled(text, part):
    reading = read(text, CATALOGUE)
    assert (reading.parts, reading.unknown_parts, reading.unread) == ((part,), (), ())
    assert not reading.facts


@pytest.mark.parametrize("text", ["MX45", "Lovejoy L095", "9.99", "9.30B", "Antares AT60"])
def test_a_part_that_the_catalogue_lacks(text):
    reading = read(f"tem {text}?", CATALOGUE)
    assert (reading.parts, reading.unknown_parts, reading.unread) == ((), (text,), ())


@pytest.mark.parametrize(
    "text", ["9.5 cv", "eixo 9.5", "kW: 9.5", "i=9.3", "runs at 50 Hz", "runs at 70", "em CR 5 cv"]
)
def test_a_value_is_no_part(text):
    reading = read(text, CATALOGUE)
    assert (reading.parts, reading.unknown_parts) == ((), ())


def test_a_sixth_family_needs_no_code(tmp_path):
    data = shutil.copytree(PACKAGED_DATA, tmp_path / "data")
    family = data / "families/ZQ"
    family.mkdir()
    shutil.copy(data / "families/MC/family.csv", family)
    (family / "sizes.csv").write_text(
        "size,code,element_code,d_mm,max_bore_mm,torque_kgfm,max_rpm,equivalent\n"
        "ZQ10,7.10,EL-710,80,30,5,4000,KW10\n"
    )
    catalogue = load_catalogue(data)
    assert read("zq 10 ou 7,10 ou el710", catalogue).parts == (
        PartMention("ZQ10"),
        PartMention("ZQ10", Piece.ELEMENT),
    )
    assert read("ZQ20", catalogue).unknown_parts == ("ZQ20",)
    assert read("same in zq", catalogue).facts.family == "ZQ"


@pytest.mark.parametrize(
    ("phrase", "texts"),
    [
        (SetPhrase.SKIP, ["pular", "não sei", "-", "I don't know"]),
        (SetPhrase.SAME_SHAFT, ["mesmo eixo", "igual", "same"]),
        (SetPhrase.BACK, ["voltar", "go back please"]),
        (SetPhrase.CANCEL, ["Cancelar"]),
        (SetPhrase.YES, ["sim!", "ok"]),
        (SetPhrase.NO, ["não, obrigado"]),
        (SetPhrase.GREETING, ["oi, bom dia"]),
        (SetPhrase.THANKS, ["valeu 👍"]),
        (SetPhrase.HELP, ["oi, ajuda", "?"]),
    ],
)
def test_set_phrases(phrase, texts):
    assert [read(text, CATALOGUE).set_phrase for text in texts] == [phrase] * len(texts)


def test_a_set_phrase_counts_only_as_the_whole_message():
    assert read("bom dia, não sei a rotação, são 10 cv", CATALOGUE).set_phrase is None
    assert read("normal", CATALOGUE, Input.ENVIRONMENT).set_phrase is SetPhrase.SKIP
    assert read("normal", CATALOGUE, Input.POWER).set_phrase is None


@pytest.mark.parametrize(
    ("text", "measurement"),
    [
        ("borracha de 117 x 31", Measurement(Piece.ELEMENT, (117, 31))),
        ("hub 166 mm outside", Measurement(Piece.HUBS, (166,))),
        ("elemento com 9 cm por fora e 25 de espessura", Measurement(Piece.ELEMENT, (90, 25))),
        ('spider is 2" across', Measurement(Piece.ELEMENT, (50.8,), CLAWED)),
        ("117 x 31", Measurement(None, (117, 31))),
        ("38x42", None),
        ("estrela 10 gomos 117", Measurement(Piece.ELEMENT, (117,), CLAWED, 10)),
        ("cubo com furo de 38", None),
        ("quero 10 borrachas", None),
    ],
)
def test_caliper_readings(text, measurement):
    assert read(text, CATALOGUE).measurement == measurement


@pytest.mark.parametrize(
    ("text", "misalignment"),
    [
        ("MX50 radial 0,3 angular 0,5", Misalignment(radial_mm=0.3, angular_deg=0.5)),
        ('0.01" parallel, 1 degree angular', Misalignment(radial_mm=0.254, angular_deg=1)),
        ("axial: -1,2 mm", Misalignment(axial_mm=1.2)),
        ("radial 30 centesimos, axial 3 décimos", Misalignment(radial_mm=0.3, axial_mm=0.3)),
        ("offset 10 thou", Misalignment(radial_mm=0.254)),
        ("50 mm/sec axial", None),
        ("ventilador axial 10", None),
    ],
)
def test_misalignment(text, misalignment):
    assert read(text, CATALOGUE).misalignment == misalignment


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        ("25 horas por dia", Refusal(Input.HOURS, Fault.TOO_LARGE, "25 horas por dia")),
        ("motor de -5 CV", Refusal(Input.POWER, Fault.NOT_POSITIVE, "-5 CV")),
        ("eixo 0,5 mm", Refusal(Input.DRIVER_SHAFT, Fault.TOO_SMALL, "0,5 mm")),
        ("carcaça 450m", Refusal(Input.DRIVER_SHAFT, Fault.UNKNOWN_FRAME, "450M")),
        ("12 polos", Refusal(Input.SPEED, Fault.UNKNOWN_POLES, "12 polos")),
    ],
)
def test_a_refusal_names_its_cause_and_quotes_the_user(text, refusal):
    assert read(text, CATALOGUE).refusals == (refusal,)


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("britador 10 cv 1750 rpm 77", ("77",)),
        ("britador 10 cv, coiso de 300 mm, 1,2,3", ("300 mm", "1,2,3")),
        ("kW(cv) 7.5(10)", ()),
        ("não quero MC", ("MC",)),
        ("MX em vez de MC", ()),
        ("redutor 1:30, eixo do motor 28, eixo de entrada 24", ()),
        ("redutor 1:30, eixo de saída 80, eixo da esteira 70", ()),
        ("redutor 1:30, eixo do redutor 40", ()),
        ("Secador M-992, 2 motores 220/380 V 25 A IP55, 30 m³/h, tubo de 200 mm, às 14h", ()),
        ("moinho 10 cv 1750 rpm, polia de 200 mm", ("200 mm",)),
    ],
)
def test_figures_that_were_neither_used_nor_recognised(text, unread):
    assert read(text, CATALOGUE).unread == unread


@pytest.mark.parametrize(
    ("text", "is_assumed"),
    [
        ("eixo 42", True),
        ("Ø38", True),
        ("eixo do motor 42", False),
        ("132M, eixo 42", False),
        ("e o outro 65", True),
        ("eixo de saída 80", False),
    ],
)
def test_a_lone_shafts_side_is_marked_as_assumed(text, is_assumed):
    assert bool(read(text, CATALOGUE).facts.guessed_sides) is is_assumed


@pytest.mark.parametrize(
    ("text", "cleared"),
    [
        ("e sem o redutor?", (Input.RATIO,)),
        ("no gearbox", (Input.RATIO,)),
        ("tira os eixos", (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)),
        ("sem eixo", (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)),
        ("qualquer linha", (Input.FAMILY,)),
        ("no redutor", ()),
    ],
)
def test_inputs_that_are_taken_back(text, cleared):
    reading = read(text, CATALOGUE)
    assert reading.cleared == cleared


@pytest.mark.parametrize(
    ("text", "is_output"),
    [
        ("redutor, 60 rpm na saida", True),
        ("motoredutor de 60 rpm", True),
        ("60 rpm", False),
        ("redutor com entrada 1750 rpm e saída 70 rpm", False),
    ],
)
def test_a_speed_that_comes_out_of_a_gearbox(text, is_output):
    assert bool(read(text, CATALOGUE).facts.machine_rpm) is is_output


@pytest.mark.parametrize(
    ("text", "expecting", "options"),
    [
        ("redutor de 40", None, (Enquiry(stages=(Stage(StageKind.GEARBOX, 40),)),)),
        ("1750", Input.POWER, (Enquiry(rpm=1750), Enquiry(power=Quantity(1750, Unit.CV)))),
        ("20", Input.SPEED, (Enquiry(power=Quantity(20, Unit.CV)), Enquiry(rpm=20))),
    ],
)
def test_what_a_question_offers(text, expecting, options):
    reading = read(text, CATALOGUE, expecting)
    assert [doubt.options for doubt in reading.doubts] == [options]
    assert reading.facts.ratio is None
    assert not reading.facts.without(Input.RATIO)


@pytest.mark.parametrize(
    "text",
    [
        "errei, é 16",
        "errei 16",
        "não, 16",
        "na verdade são 16",
        "corrigindo 16",
        "opa 16",
        "sorry, 16",
        "I meant 16",
        "no, 16",
        "actually 16",
    ],
)
def test_a_correction_is_read_in_the_unit_of_the_question(text):
    hours, starts = (read(text, CATALOGUE, topic) for topic in (Input.HOURS, Input.STARTS))
    assert (hours.facts, starts.facts) == (Enquiry(hours=16), Enquiry(starts=16))


@pytest.mark.parametrize("kind", ["tipo engrenagem", "helicoidal", "planetário", "ortogonal"])
def test_a_ratio_may_follow_the_kind_of_gearbox(kind):
    facts = read(f"britador 5cv 1750rpm redutor {kind} 10:1", CATALOGUE).facts
    assert (facts.ratio, facts.family) == (10, None)


@pytest.mark.parametrize(
    ("text", "family"),
    [
        ("acoplamento de pneu", "MX"),
        ("tipo cruzeta", "CR"),
        ("de garras", "MB"),
        ("tyre coupling", "MX"),
        ("jaw type", "MB"),
        ("sem óleo acoplamento de engrenagem", "MC"),
        ("preciso de um acoplamento de garras", "MB"),
        ("replace a gear coupling with a tyre coupling", "MX"),
        ("trocar o acoplamento de garras por um de pneu", "MX"),
        ("acoplamento de pneu em MT", "MT"),
        ("swapping out a gear coupling", None),
        ("need a replacement for a gear coupling", None),
        ("quebrou a cruzeta", None),
        ("o acoplamento de pneu rasgou", None),
        ("acoplamento elástico", None),
        ("jaw type crusher", None),
        ("bomba tipo engrenagem", None),
    ],
)
def test_a_wanted_construction_is_a_family(text, family):
    reading = read(f"10 cv 1750 rpm {text}", CATALOGUE)
    assert (reading.facts.family, reading.doubts, reading.unread) == (family, (), ())


@pytest.mark.parametrize("text", ["não quero um acoplamento de pneu", "don't want a tyre coupling"])
def test_a_refused_construction_is_unread(text):
    reading = read(text, CATALOGUE)
    assert (reading.facts.family, len(reading.unread)) == (None, 1)


@pytest.mark.parametrize(
    ("text", "misalignment"),
    [
        ("angular 30 minutos", Misalignment(angular_deg=0.5)),
        ("angular 30'", Misalignment(angular_deg=0.5)),
        ("angular 1°30'", Misalignment(angular_deg=1.5)),
        ("angular 0,1 mm/100mm", Misalignment(angular_deg=0.0572958)),
        ("angular 1 mm/m", Misalignment(angular_deg=0.0572958)),
        ("radial 0,3 e 0,6", Misalignment(radial_mm=0.6)),
        ("radial 0,3 e 0,6 angular", Misalignment(radial_mm=0.3, angular_deg=0.6)),
    ],
)
def test_misalignment_as_gauges_give_it(text, misalignment):
    assert read(f"MX50 {text}", CATALOGUE).misalignment == misalignment


def test_a_thin_element_is_a_measurement():
    assert read("borracha de 89 x 3", CATALOGUE).measurement == Measurement(Piece.ELEMENT, (89, 3))


def test_starts_below_zero_are_too_small_because_zero_is_valid():
    refusal = Refusal(Input.STARTS, Fault.TOO_SMALL, "-1")
    assert read("-1", CATALOGUE, Input.STARTS).refusals == (refusal,)


@pytest.mark.parametrize(
    ("text", "expecting", "facts"),
    [
        ("1 a cada 10 min", Input.STARTS, Enquiry(starts=6)),
        ("7,5(10)", Input.POWER, Enquiry(power=Quantity(7.5, Unit.KW))),
        ("10 (7,5)", Input.POWER, Enquiry(power=Quantity(10, Unit.CV))),
        (
            '1750 rpm 1.750"',
            None,
            Enquiry(
                rpm=1750,
                driver_shaft=Quantity(1.75, Unit.INCH),
                guessed_sides=(Input.DRIVER_SHAFT,),
            ),
        ),
        ("Filtros rotativos e de prensa", Input.MACHINE, Enquiry(machine="rotary_filter")),
        ("Classif icadores", Input.MACHINE, Enquiry(machine="classifier")),
        ("Clarif icadores", Input.MACHINE, Enquiry(machine="clarifier")),
    ],
)
def test_no_question_is_needed(text, expecting, facts):
    reading = read(text, CATALOGUE, expecting)
    assert (reading.facts, reading.doubts, reading.unread) == (facts, (), ())
