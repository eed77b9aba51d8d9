"""Which numbers of a follow-up are taken back, and which still need an input."""

from bot.reading.classifier import thresholds
from bot.reading.facts import Uncertainty
from bot.reading.text.figures.figure import SHAFT_LABELS
from bot.reading.text.figures.unlabelled import is_count, is_motor_speed, is_voltage
from bot.reading.text.harmless_figures import coded_places
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.odds import ROLES, is_moved, is_sided, is_suited
from bot.understanding.numbers import OF_NO_INPUT, Number, Role
from domain.enquiry import Input

# A bare number beside one of these is likelier to be its own.
_WITH_OWN_FIGURES = frozenset((Input.RATIO, Input.BRAKE, Input.PEAK, Input.TOP_SPEED, Input.MOTORS))
_BEFORE_A_SPEED = (Input.POWER, Input.SPEED, Input.HOURS, Input.STARTS)
_WITHOUT_NUMBERS = (Input.MACHINE, Input.FAMILY, Input.TRANSMISSION, Input.PLACE, Input.SHAFT_PLACE)
_MOST_CYLINDERS = 16


def is_taken_back(said: FollowUp, number: Number) -> bool:
    """Of two numbers, one that repeats a known value is the old one unless the other is denied."""
    others = [each for each in said.numbers if each is not number]
    named = [each for each in said.values if each.is_named_by(number.figure)]
    if not named:
        is_anchored = any(v.is_named_by(each.figure) for v in said.values for each in others)
        is_old = number.roles[Role.OLD] >= thresholds.UNKNOWN_OLD_VALUE
        return bool(others) and (_is_denied(said, number) or (is_old and not is_anchored))
    has_rival = any(
        is_suited(said, value.field, each.figure) and not _is_denied(said, each)
        for each in others
        for value in named
    )
    is_worded = said.is_correction or said.has("changes")
    is_meant = is_worded or number.roles[Role.OLD] >= thresholds.KNOWN_OLD_VALUE
    return has_rival and is_meant and not is_moved(said, number)


def is_unplaced(said: FollowUp, number: Number, has_old: bool) -> bool:
    """Whether the exact rules leave its input open."""
    figure = number.figure
    is_lone_denial = not said.numbers[1:] and said.denial_before(figure.first) is not None
    is_coded = said.message[figure.first].start in coded_places(said.message)
    is_mains = is_voltage(figure) and said.message.has("hint", "electric")  # "380 trifásico"
    if is_count(said.message, figure) or is_mains or is_lone_denial or is_coded:
        return False
    is_length = (figure.dimension or figure.label) in ("length", *SHAFT_LABELS)
    if not is_length and said.has_own_unit(figure):
        return False
    is_of_a_shaft = is_moved(said, number) or is_sided(said, figure)
    # The only number beside an old value is its new one, whatever its role.
    is_the_new_one = has_old and not said.numbers[2:]
    if number.has_role(*OF_NO_INPUT) and not (is_the_new_one or is_of_a_shaft):
        return False
    raised = {each.topic for each in said.alone.doubts if each.cause is Uncertainty.NO_FIGURE}
    is_claimed = raised - {Input.STARTS} or not _WITH_OWN_FIGURES.isdisjoint(said.alone.topics)
    if is_claimed and not (has_old or is_of_a_shaft):
        return False
    if not has_old and _answers_the_question(said, number):
        return False
    is_doubted = any(each.text == figure.text for each in said.alone.doubts)
    if is_doubted or not (figure.is_read and figure.is_sure) or (number.is_a_part and has_old):
        return True
    if not (is_length or is_of_a_shaft):
        # "A potência é 30" keeps the unit that the power had.
        return has_old or (figure.label == "power" and bool(said.known.power))
    shafts = [each for each in said.values if each.is_shaft]
    is_repeated = any(each.is_named_by(figure) for each in shafts)
    is_changed = not figure.sides and (said.is_correction or said.has("changes", "supposes"))
    is_changed |= has_old or said.message.has("side", "other")
    return not number.is_a_part and bool(shafts) and (is_repeated or is_changed)


def _is_denied(said: FollowUp, number: Number) -> bool:
    """Not the 20 of "15 não é 20", which is dictated with no comma."""
    return said.denial_before(number.figure.first) is not None and number.has_role(Role.OLD)


def _answers_the_question(said: FollowUp, number: Number) -> bool:
    """Not "errei, é 48", nor a motor's speed, nor what its words give to another input."""
    asked, figure = said.expecting, number.figure
    if asked is None or said.options or asked in _WITHOUT_NUMBERS:
        return False
    if asked is Input.DRIVER:
        return figure.value <= _MOST_CYLINDERS and not said.is_correction
    own = {role for field, role in ROLES.items() if field.topic is asked}
    others = set(ROLES.values()) - own if own else ()
    is_of_another = any(number.roles[each] >= thresholds.INPUT_SHARE for each in others)
    if (said.is_correction and said.values) or is_of_another:
        return False
    is_for_speed = asked in _BEFORE_A_SPEED and not said.known.states(Input.SPEED)
    return not (is_for_speed and is_motor_speed(said.message, figure))
