"""Why a coupling fails: from a symptom to its causes, its spare and a check of its size."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.chat_context import open_inspection
from bot.conversation.effects import Button
from bot.conversation.feature import CommandRoute, Feature
from bot.conversation.inspection import (
    coupling_meant,
    coupling_named,
    other_coupling,
    remember_inspection,
    size_the_duty,
    unused_figures,
)
from bot.conversation.selection.result_buttons import order_button
from bot.conversation.state import Inspection
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.reading.text.circumstances import without_questions
from bot.understanding.commands import Diagnose
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import paragraphs
from bot.views.parts.alignment import readings_text
from bot.views.parts.diagnosis import diagnosis_text, symptom_name, temperature_text
from domain.catalogue import Family, Size
from domain.catalogue.diagnosis import SheetFigure, Symptom
from domain.enquiry import Enquiry, Input
from domain.units import Quantity
from domain.values import speed_rpm

_SYMPTOM = "dg"  # a verb: a symptom's key, a space, and the coupling as `coupling_named` takes it
_SYMPTOMS = "ds"  # a verb: a page's number, a space, and the coupling
_PER_PAGE = 8
_MOST_CHOICES = 8
_SECOND_SYMPTOM_SHARE = 0.8  # of the best score


def _start(turn: Turn, _: str) -> None:
    _offer_symptoms(turn, *coupling_meant(turn, Reading(), ()))


def _offer_symptoms(turn: Turn, size: Size | None, families: list[Family], page: int = 0) -> None:
    words, coupling = turn.words, _names(turn, size, families)
    symptoms = [s for s in turn.catalogue.diagnosis.symptoms.values() if _having(s, families)]
    buttons = [
        permanent(symptom_name(each, words), _SYMPTOM, f"{each.key} {coupling}")
        for each in symptoms[page * _PER_PAGE :][:_PER_PAGE]
    ]
    turning = []
    if page:
        turning.append(permanent(words("button.back"), _SYMPTOMS, f"{page - 1} {coupling}"))
    if len(symptoms) > (page + 1) * _PER_PAGE:
        label = words("diagnosis.button_more")
        turning.append(permanent(label, _SYMPTOMS, f"{page + 1} {coupling}"))
    if size:
        turn.remember_size(size)
    turn.say(
        paragraphs(words("diagnosis.ask"), words("diagnosis.lock_out"), turn.how_to_type()),
        [*in_rows(buttons, 2), turning],
    )


def _turn_page(turn: Turn, argument: str) -> None:
    page, _, coupling = argument.partition(" ")
    number = int(page) if page.isdecimal() and len(page) < 3 else 0
    _offer_symptoms(turn, *coupling_named(turn, coupling), number)


def _tap_symptom(turn: Turn, argument: str) -> None:
    key, _, coupling = argument.partition(" ")
    size, families = coupling_named(turn, coupling)
    symptom, earlier = turn.catalogue.diagnosis.symptoms.get(key), open_inspection(turn)
    if symptom and _having(symptom, families):
        _show(turn, symptom, size, families, Reading(earlier.facts if earlier else Enquiry()))
    else:
        _offer_symptoms(turn, size, families)


def _diagnose(turn: Turn, told: Diagnose) -> None:
    reading, earlier = told.reading, open_inspection(turn)
    symptoms, scores = turn.catalogue.diagnosis.symptoms, dict(told.symptoms)
    if next(iter(scores), None) not in symptoms and earlier and earlier.symptom in symptoms:
        _add_to(turn, earlier, reading)
        return
    size, families = coupling_meant(turn, reading, told.families)
    # A tyre has no teeth, so the next most alike is taken.
    alike = [
        symptoms[key] for key in scores if key in symptoms and _having(symptoms[key], families)
    ]
    if reading.has_power and not (reading.parts or reading.unknown_parts):
        # Whoever gives a duty and names no coupling wants its size first.
        size_the_duty(turn, None, Enquiry(), reading)
        turn.say_aside(turn.words("diagnosis.offer"))
    elif alike and next(iter(scores)) in symptoms:
        least = _SECOND_SYMPTOM_SHARE * max(scores.values())
        second = [each for each in alike[1:2] if scores[each.key] >= least]
        # "Os parafusos afrouxam e começa a vibrar" also gets the other's first cause.
        causes = (*alike[0].causes[:1], *(each.causes[0] for each in second), *alike[0].causes)
        symptom = alike[0].model_copy(update={"causes": tuple(dict.fromkeys(causes))})
        _show(turn, symptom, size, families, reading, told.heat)
    elif reading.has_power:
        size_the_duty(turn, size, Enquiry(), reading)
    else:
        _offer_symptoms(turn, size, families)


def _add_to(turn: Turn, earlier: Inspection, reading: Reading) -> None:
    """The size or the duty that a diagnosis asked for."""
    symptom = turn.catalogue.diagnosis.symptoms[earlier.symptom]
    size, families = coupling_named(turn, next(iter(reading.sizes), earlier.size or ""))
    if reading.essentials:
        remember_inspection(turn, replace(earlier, size=size.name if size else None))
        size_the_duty(turn, size, earlier.facts, reading)
    elif _having(symptom, families):
        _show(
            turn,
            symptom,
            size,
            families,
            replace(reading, facts=earlier.facts.updated(reading.facts)),
        )
    else:
        _offer_symptoms(turn, size, families)


def _show(
    turn: Turn,
    symptom: Symptom,
    size: Size | None,
    families: list[Family],
    reading: Reading,
    heat: Quantity | None = None,
) -> None:
    catalogue, words, families = turn.catalogue, turn.words, _having(symptom, families)
    other = other_coupling(reading)
    # Only beside a symptom that heat can cause is "70 graus" a temperature.
    figures = [catalogue.diagnosis.causes[key].figure for key in symptom.causes]
    heat = heat if SheetFigure.TEMPERATURE in figures else reading.facts.temperature
    told = without_questions(reading)
    points = tuple(each for each in told.leftovers if each.nearest)
    facts = _of_the_drive(told.facts).updated(Enquiry(leftovers=points or None))
    text = diagnosis_text(
        symptom,
        size,
        families,
        catalogue,
        words,
        temperature_text(heat, families, words) if heat and not other else "",
        has_figures=not other,
    )
    if other:
        next_step = words("diagnosis.other_coupling", name=other)
    elif size is None:
        next_step = words("diagnosis.send_size")
    else:
        next_step = "" if reading.has_power else words("diagnosis.send_duty", size=size.name)
    name = size.name if size else None
    remember_inspection(turn, Inspection(turn.context.now, name, symptom.key, facts))
    turn.say(paragraphs(text, next_step), _rows(turn, symptom, size, families, facts, bool(other)))
    if reading.misalignment:
        rpm, ours = (
            reading.misalignment.rpm or speed_rpm(facts, catalogue),
            [] if other else families,
        )
        verdicts = readings_text(reading.misalignment, size, ours, rpm, catalogue, words)
        turn.say(paragraphs(verdicts, unused_figures(turn, reading)))
    if reading.has_power:
        size_the_duty(turn, size, Enquiry(), reading)


def _rows(
    turn: Turn,
    symptom: Symptom,
    size: Size | None,
    families: list[Family],
    facts: Enquiry,
    is_another_makers: bool,
) -> list[Sequence[Button]]:
    words = turn.words
    another = permanent(
        words("diagnosis.button_other"), _SYMPTOMS, f"0 {_names(turn, size, families)}"
    )
    if size:
        tools = [
            permanent(words("diagnosis.button_check"), Verb.VERDICT, pack(facts, size.name)),
            permanent(words("button.alignment"), Verb.ALIGNMENT, size.name),
            permanent(words("button.replacing"), Verb.REPLACING, size.name),
            order_button(turn, size),
        ]
        return in_rows([*tools, another, turn.command_button("support")], 2)
    if is_another_makers:
        return [[turn.command_button(CommandName.SELECT), another]]
    choices = families if len(families) > 1 else families[0].rated_sizes
    buttons = [permanent(each.name, _SYMPTOM, f"{symptom.key} {each.name}") for each in choices]
    looks = sorted({family.traits.construction for family in families})
    known = "+".join(looks) if len(families) < len(turn.catalogue.families) else ""
    identify = permanent(words("menu.identify"), Verb.IDENTIFY, f"{known},")
    return [*in_rows(buttons[:_MOST_CHOICES], 5), [identify, another]]


def _of_the_drive(said: Enquiry) -> Enquiry:
    """What is kept for the size check. "Quebrou com 2 horas" is no working day."""
    unsure = (Input.HOURS, Input.STARTS, Input.FAMILY, *(said.guessed_sides or ()))
    is_torque = said.power and said.power.is_torque
    return reduce(Enquiry.without, (*unsure, Input.POWER) if is_torque else unsure, said)


def _having(symptom: Symptom, families: list[Family]) -> list[Family]:
    return [each for each in families if each.traits.construction in symptom.constructions]


def _names(turn: Turn, size: Size | None, families: list[Family]) -> str:
    if size:
        return size.name
    is_any = len(families) == len(turn.catalogue.families)
    return "" if is_any else "+".join(family.name for family in families)


FEATURE = Feature(
    commands=(CommandRoute("diagnose", _start, menu=45, home=(30, 1), works_without_slash=True),),
    taps={_SYMPTOM: _tap_symptom, _SYMPTOMS: _turn_page},
    handlers={Diagnose: _diagnose},
)
