"""Tries each rule for a message that corrects or completes what is known."""

from bot.reading.facts import Reading
from bot.understanding.context import Focus
from bot.understanding.corrections import units, values
from bot.understanding.corrections.bare_numbers import place_number, place_rate
from bot.understanding.corrections.machine_kinds import replace_kind
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.sides import place_coupling, place_shafts, reassign_shaft
from bot.understanding.said import Said

_RULES = (
    reassign_shaft,
    values.replace_values,
    values.confirm_value,
    units.repeat_in_unit,
    values.replace_unit,
    units.take_lone_unit,
    values.multiply_value,
    values.move_speed,
    values.drop_input,
    values.offer_torque,
    place_shafts,
    place_coupling,
    replace_kind,
    place_rate,
    place_number,
)

_BY_WORDING = (
    reassign_shaft,
    place_shafts,
    values.multiply_value,
    values.replace_unit,
    units.take_lone_unit,
    place_coupling,
)
_GUESSES = (values.multiply_value, place_number)
_LONGEST = 300  # characters; a longer message describes a drive of its own


def read_correction(said: FollowUp, may_guess: bool) -> tuple[Reading | None, str]:
    """And its rule's name. None if the message needs no more than the usual reading."""
    for rule in _RULES if len(said.text) <= _LONGEST else ():
        if (may_guess or rule not in _GUESSES) and (reading := rule(said)):
            return reading, rule.__name__
    return None, ""


def is_plain_correction(said: Said, focus: Focus) -> bool:
    """By a rule that needs more than a bare number, so that no guess at a request outranks it."""
    if len(said.text) > _LONGEST:
        return False
    follow_up = FollowUp(said, focus)
    return any(rule(follow_up) for rule in _BY_WORDING)


def restores_value(said: FollowUp) -> bool:
    """As in "volta pra 10" and "era 10 mesmo", just after the 10 was changed."""
    if not (len(said.replaced) == len(said.figures) == 1 and said.figures[0].is_bare):
        return False
    figure = said.figures[0]
    is_meant = said.has("restores") and said.denial_before(figure.first) is None
    is_all = not (said.alone.facts or said.alone.parts or said.inputs_named() or said.expecting)
    is_last = said.recent == {said.replaced[0].field.topic}
    return is_meant and is_all and is_last and said.replaced[0].is_named_by(figure)
