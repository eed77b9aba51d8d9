"""A coupling in service: its failure, its alignment readings, or the measurements of a part."""

from dataclasses import replace

from bot.reading.classifier import thresholds
from bot.reading.facts import Measurement, Misalignment, Reading
from bot.reading.text.parts.caliper import read_part
from bot.reading.text.parts.description import constructions_said
from bot.reading.text.parts.misalignment import gauges_of
from bot.reading.text.words.tagged_message import Implied
from bot.understanding.acts import Act
from bot.understanding.commands import Command, Diagnose, Identify, JudgeAlignment
from bot.understanding.numbers import SHAFT_ROLES, Role
from bot.understanding.said import Said
from domain.circumstances import OF_THE_PLACE
from domain.enquiry import Input
from domain.values import stated_shafts

_SMALLEST_PART_MM = 40
# These are a person's to answer, even of a coupling that has failed.
_BEFORE_A_SYMPTOM = ("complaint", "warranty")


def inspection_in(said: Said, wanted: list[Act]) -> Command | None:
    reading, keys = said.reading, {each.key for each in wanted}
    failures = (each for each in wanted if each.subject == "failure")
    told = max(failures, key=lambda each: (each.key != "unstated", each.score), default=None)
    topic = next((each for each in wanted if each.subject == "alignment"), None)
    if _is_measured(said, wanted, told):
        return replace(identification(said), rule="measurement")
    if told and keys.isdisjoint(_BEFORE_A_SYMPTOM):
        return diagnosis(said, told)
    if readings := _readings(said, keys):
        # In "bomba 10 cv, desalinhada 1 mm" the figure is a condition of the duty.
        if reading.facts.power and not (reading.parts or topic):
            return None
        read, measured = readings[0][0], tuple(each for _, each in readings)
        return JudgeAlignment(read, measured, _families(said), rule="alignment_readings")
    if topic and not reading.is_duty:
        return JudgeAlignment(reading, (), _families(said), topic.key == "method", rule=topic.rule)
    earlier = said.context.inspected
    if (
        "holds" in keys
        and earlier
        and earlier.measured
        and not (reading.states_anything or reading.parts)
    ):
        return JudgeAlignment(
            reading, (earlier.measured,), rule="readings_again"
        )  # "posso liberar?"
    return None if any(each.subject == "product" for each in wanted) else _addition(said)


def as_of_shafts(said: Said) -> Said:
    """After a result, "no paquímetro deu 28 e 24" gives the shafts and not a part to identify."""
    measured, drive = said.reading.measurement, said.context.drive
    if not (measured and drive and said.numbers) or measured.piece or measured.constructions:
        return said
    is_meant = all(each.has_role(Role.OLD, Role.NEW, *SHAFT_ROLES) for each in said.numbers)
    return Said(replace(said.scan, muted=("identifies",)), said.context) if is_meant else said


def diagnosis(said: Said, act: Act | None) -> Diagnose:
    """The symptom's own words, such as "dá tranco", leave no open point."""
    symptoms = tuple(act.near("failure", thresholds.NEAR_REQUEST)) if act else ()
    reading, earlier = said.reading, said.context.inspected
    if (
        earlier
        and earlier.symptom
        and symptoms
        and symptoms[0][1] < thresholds.REQUEST_BESIDE_FACTS
    ):
        symptoms = ()  # it only adds to the one that was told
    if act and not any(word.is_digits for word in said.scan.words if word.start in act.span):
        own = said.only(act.span).reading.leftovers
        idle = [
            e for e in own if not (reading.is_duty and e.nearest and e.nearest[0] in OF_THE_PLACE)
        ]
        reading = replace(reading, leftovers=tuple(e for e in reading.leftovers if e not in idle))
    heat = reading.facts.temperature
    if heat is None and any(not text[-1:].isdigit() for text in reading.unread):
        degrees = (each for each in said.message.figures if each.dimension == "temperature")
        spans = [said.message.span(each.first, each.last) for each in degrees]
        heat = said.only(*spans[:1]).read(Input.ENVIRONMENT).facts.temperature
    return Diagnose(symptoms, reading, _families(said), heat, rule=act.rule if act else "")


def identification(said: Said) -> Identify:
    return Identify(measurement(said))


def measurement(said: Said) -> Measurement:
    """A sentence tells a bore from a diameter, and a bare answer needs no words."""
    part, sentence = read_part(said.scan, said.context.piece), said.reading.measurement
    if sentence is None or not (sentence.piece or part.figures_mm):
        return part
    return replace(part, piece=sentence.piece, figures_mm=sentence.figures_mm)


def _is_measured(said: Said, wanted: list[Act], told: Act | None) -> bool:
    """ "Quebrou a borracha de 117 x 31" asks which part it is."""
    reading = said.reading
    if not reading.measurement or reading.parts or reading.is_duty or reading.misalignment:
        return False
    if (
        said.context.drive
        and reading.facts.states(Input.DRIVER_SHAFT)
        and not reading.measurement.piece
    ):
        return False  # "o eixo deu 38 no paquímetro, não 28"
    is_asked = any(
        each.subject == "product" and each.score >= thresholds.FURTHER_REQUEST for each in wanted
    )
    return max(reading.measurement.figures_mm) >= _SMALLEST_PART_MM or not (told or is_asked)


def _readings(said: Said, keys: set[str]) -> list[tuple[Reading, Misalignment]]:
    """As read, as a tilt, or as each kind of reading that was given just before."""
    reading, earlier = said.reading, said.context.inspected
    if reading.misalignment:
        return [(reading, reading.misalignment)]
    if reading.is_duty or not said.message.figures:
        return []
    is_tilt = said.has("tilt") and (reading.parts or said.asks)
    if (
        (is_tilt or "readings" in keys)
        and said.message.has("unit", "degrees")
        and not reading.machine_text
    ):
        tilted = said.read_as(Implied(gauge=("topic", "angular")))
        is_angle = tilted.misalignment and tilted.misalignment.angular_deg
        return [(tilted, tilted.misalignment)] if tilted.misalignment and is_angle else []
    if not (earlier and earlier.measured) or any(size != earlier.size for size in reading.sizes):
        gauged = said.read_as(Implied(gauge=("topic", ""))) if "readings" in keys else reading
        return [(gauged, gauged.misalignment)] if gauged.misalignment else []
    if any(stated_shafts(reading.facts, said.catalogue)) or (said.has("holds") and keys):
        return []
    found = (said.read_as(Implied(gauge=gauge)) for gauge in gauges_of(earlier.measured))
    diameter = earlier.measured.diameter_mm
    return [
        (each, replace(each.misalignment, diameter_mm=each.misalignment.diameter_mm or diameter))
        for each in found
        if each.misalignment
    ]


def _addition(said: Said) -> Command | None:
    """The size, the speed or the duty that the last answer asked for."""
    reading, earlier = said.reading, said.context.inspected
    if earlier is None or reading.other_drives or reading.parts[1:]:
        return None
    is_its_size = reading.parts and not (earlier.size or reading.states_anything)
    is_its_speed = reading.topics == (Input.SPEED,) and reading.facts.states(Input.SPEED)
    lengths = [
        e.figure
        for e in said.numbers
        if e.figure.unit in (None, "mm") and not e.has_role(Role.OLD, Role.OTHER, Role.QUANTITY)
    ]
    if earlier.part and lengths[:2] == lengths != [] and not (reading.parts or reading.essentials):
        figures = tuple(each.value for each in lengths)
        return Identify(replace(earlier.part, figures_mm=figures), rule="measured_again")
    is_another_size = reading.parts and said.continues and not reading.states_anything
    if earlier.measured and (is_its_size or is_its_speed or is_another_size):
        return JudgeAlignment(reading, (earlier.measured,), rule="adds_to_readings")
    is_told = not said.context.drive and (reading.states_anything or reading.has_open_point)
    if earlier.symptom and (is_its_size or reading.essentials or is_told):
        return Diagnose((), reading, rule="adds_to_diagnosis")
    return None


def _families(said: Said) -> tuple[str, ...]:
    """Those that the coupling may be of: "minha cruzeta quebrou"."""
    families, looks = said.catalogue.families, constructions_said(said.message)
    if said.context.inspected and said.context.inspected.size and not said.keys_of("kind"):
        return ()  # "ressecada que nem pneu velho" is of the size just named
    alike = tuple(name for name, each in families.items() if each.traits.construction in looks)
    named = said.reading.facts.family
    is_by_name = any(kind == "family" for _, kind in said.message.couplings)
    return (named,) if named and (is_by_name or named not in alike) else alike
