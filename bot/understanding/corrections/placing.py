"""Which input each number of a follow-up is for: "achei que era 20, é 30", "o da bomba deu 28".

The likeliest input is taken if it stands well above the rest, and otherwise the user chooses.
"""

from math import isclose

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.unlabelled import is_motor_speed
from bot.reading.text.findings import Findings
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Field, Known, state, value_for
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.odds import ASSUMED, ROLES, SIDES, odds_for
from bot.understanding.corrections.open_numbers import is_taken_back, is_unplaced
from bot.understanding.corrections.sides import side_meant, with_shafts_moved
from bot.understanding.numbers import SHAFT_ROLES, Number, Role
from domain.enquiry import Enquiry

_OF_A_SIDE = (Role.DRIVER_SHAFT, Role.DRIVEN_SHAFT, Role.BOTH_SHAFTS)
_CLOSE = 2.5  # times the known value
_MOST_OPTIONS = 7


def place_numbers(said: FollowUp) -> Reading | None:
    alone = said.alone
    is_a_pair = said.expecting and any(each.is_a_part for each in said.numbers)  # "1 pra 30"
    if (
        alone.parts
        or alone.unknown_parts
        or alone.misalignment
        or alone.other_drives
        or (is_a_pair and not said.is_correction)
    ):
        return None
    old = [each for each in said.numbers if is_taken_back(said, each)]
    replaced = [each for each in said.values if any(each.is_named_by(n.figure) for n in old)]
    rest = [each for each in said.numbers if each not in old]
    unplaced = [each for each in rest if is_unplaced(said, each, bool(old))]
    findings, placed, asked = Findings(), dict[Field, Figure](), []
    # The surest goes first, since its input is then closed to the others.
    for number in sorted(unplaced, key=lambda each: -max(each.roles[e] for e in _OF_A_SIDE)):
        figure, read = number.figure, [each.figure for each in rest if each not in unplaced]
        odds = odds_for(said, number, replaced, placed, read)
        likely = sorted(odds, key=lambda field: -odds[field])
        is_clear = likely and odds[likely[0]] >= thresholds.INPUT_SHARE * sum(odds.values())
        is_anchored = old and (not replaced or any(e.field in likely[:1] for e in replaced))
        if is_clear and (is_anchored or _may_be_taken(said, likely[0], number, not likely[1:])):
            is_both = number.has_role(Role.BOTH_SHAFTS) and likely[0] in SIDES
            for field in SIDES if is_both else likely[:1]:
                _state(said, field, number, findings)
                placed[field] = figure
        elif likely:
            close = [
                each for each in odds if odds[each] >= thresholds.OFFERED_SHARE * odds[likely[0]]
            ]
            offered = [*dict.fromkeys((*close, *likely))][:_MOST_OPTIONS]
            options = (_option(said, field, number) for field in offered)
            findings.ask(likely[0].topic, Uncertainty.UNCLEAR, figure.text, filter(None, options))
            asked.append(figure)
    taken = [*placed.values(), *asked]
    if not (taken or (old and rest and not unplaced)):
        return None
    places = [at for figure in (*taken, *(n.figure for n in old)) for at in said.span(figure)]
    if not taken:  # the reader needs the label of "o eixo não é 42, é 48 mm"
        places = [at for at in places if all(at != each.figure.label_at for each in said.numbers)]
    return with_shafts_moved(said, placed, replaced, places, findings)


def _may_be_taken(said: FollowUp, field: Field, number: Number, is_only_one: bool) -> bool:
    """A number's role is not enough to replace a value, or to lower the assumed hours or starts."""
    figure, old = number.figure, next((each for each in said.values if each.field is field), None)
    is_named = field.topic in (*said.inputs_named(), *said.explained, said.expecting)
    is_of_shafts = said.numbers[1:] or figure.unit or any(each.is_shaft for each in said.values)
    has_side = figure.sides and (is_of_shafts or field.dimension != "length")
    if is_named or has_side or figure.period or (old and old.is_named_by(figure)):
        return True
    if said.is_chatter or said.is_a_question:
        return False
    if _is_surely_heavier(field, number, old):
        return True
    if said.asks and not (said.continues or said.is_correction):
        return False
    if old is None:  # "o triturador é 20" may as well be its power
        return field.topic not in ASSUMED and (bool(is_of_shafts) or not figure.sides)
    if field is fields.RPM and is_motor_speed(said.message, figure):
        return True
    is_close = old.value / _CLOSE <= figure.value <= old.value * _CLOSE
    is_a_slip = any(isclose(figure.value * times, old.value) for times in (10, 0.1))  # of the comma
    if said.is_worded_as_a_change:  # a far lower power must be all that the message gives
        is_sure = number.has_role(ROLES.get(field, Role.NEW)) or not said.numbers[1:]
        return is_close or is_a_slip or is_sure or figure.value > old.value
    return (is_close or is_a_slip or (is_only_one and said.is_terse)) and said.only_gives_a_value


def _is_surely_heavier(field: Field, number: Number, old: Known | None) -> bool:
    """A higher power or a first shaft can only call for a larger size."""
    if field is fields.POWER:
        is_heavier, roles = old and number.figure.value > old.value, [Role.POWER]
    else:
        is_heavier, roles = field in SIDES and not old, [*SHAFT_ROLES]
    return bool(is_heavier) and sum(number.roles[e] for e in roles) >= thresholds.INPUT_SHARE


def _state(said: FollowUp, field: Field, number: Number, findings: Findings) -> None:
    """It keeps the unit of the value that it replaces, and stays as unsure of its side."""
    figure, known = number.figure, said.known
    old = next((each for each in said.values if each.field is field), None)
    unit = fields.UNITS.get(figure.unit or "", old.unit if old else None)
    state(field, figure.text, value_for(field, figure, unit)[: 2 if old else 1], known, findings)
    has_side = side_meant(said, figure) or number.has_role(*_OF_A_SIDE)
    if field in SIDES and not has_side and (not old or field.topic in (known.guessed_sides or ())):
        findings.facts["guessed_sides"] = (field.topic,)
    if field is fields.POWER and known.is_torque_at_machine:
        findings.facts["is_torque_at_machine"] = True


def _option(said: FollowUp, field: Field, number: Number) -> Enquiry:
    findings = Findings()
    _state(said, field, number, findings)
    findings.facts.pop("guessed_sides", None)
    return findings.enquiry()
