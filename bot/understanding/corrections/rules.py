"""Tries each rule for a message that corrects or completes what is known."""

from dataclasses import replace

from bot.reading.facts import Reading
from bot.understanding.corrections import units, values
from bot.understanding.corrections.machine_kinds import rename_machine, replace_kind
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.placing import place_numbers
from bot.understanding.corrections.sides import move_shafts, place_coupling
from domain.enquiry import Enquiry

_RULES = (
    values.copy_value,
    move_shafts,
    values.replace_unit,
    units.take_lone_unit,
    values.multiply_value,
    values.move_speed,
    values.drop_input,
    values.offer_torque,
    values.read_timetable,
    values.add_to_value,
    values.doubt_figure,
    place_numbers,
    place_coupling,
    replace_kind,
    rename_machine,
)
_LONGEST = 300  # characters; a longer message describes a drive of its own


def read_correction(said: FollowUp) -> tuple[Reading | None, str]:
    """And its rule's name. None if the message needs no more than the usual reading."""
    for rule in _RULES if len(said.text) <= _LONGEST else ():
        if reading := rule(said):
            return _with_warnings(reading, said.alone), rule.__name__
    return None, ""


def _with_warnings(reading: Reading, whole: Reading) -> Reading:
    """A rule may take more words than it reads."""
    told = Enquiry(hazards=whole.facts.hazards or None, conditions=whole.facts.conditions)
    told = told if reading.facts.brake else replace(told, brake=whole.facts.brake)
    return replace(reading, facts=reading.facts.updated(told)) if told else reading


def restores_value(said: FollowUp) -> bool:
    """As in "volta pra 10" and "era 10 mesmo", just after the 10 was changed."""
    if not (len(said.replaced) == len(said.figures) == 1 and said.figures[0].is_bare):
        return False
    figure = said.figures[0]
    is_meant = said.has("restores") and said.denial_before(figure.first) is None
    is_all = not (said.alone.facts or said.alone.parts or said.inputs_named() or said.expecting)
    is_last = said.recent == {said.replaced[0].field.topic}
    return is_meant and is_all and is_last and said.replaced[0].is_named_by(figure)
