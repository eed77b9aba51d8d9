"""Numbers with neither unit nor label: answers to a question, corrections and guesses."""

from collections.abc import Sequence
from itertools import pairwise

from bot.reading.text.figures.figure import USUAL_POWER_UNITS, WIDEST_SPREAD, Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input
from domain.motors import motor_speed

_LABELS = {
    Input.DRIVER: "cylinders",
    Input.POWER: "power",
    Input.SPEED: "speed",
    Input.HOURS: "hours",
    Input.STARTS: "starts",
    Input.DRIVER_SHAFT: "shaft",
    Input.DRIVEN_SHAFT: "shaft",
    Input.ENVIRONMENT: "temperature",
    Input.RATIO: "ratio",
    Input.SERVICE_FACTOR: "factor",
    Input.TOP_SPEED: "speed",
    Input.BRAKE: "torque",
    Input.PEAK: "torque",
}
_VOLTAGES = frozenset(
    (110, 115, 127, 208, 220, 230, 240, 254, 380, 400, 415, 440, 460, 480, 660, 690, 760)
)
_LARGEST_UNNAMED_POWER = 100
_SLOWEST_UNNAMED_RPM, _FASTEST_UNNAMED_RPM = 500, 6000
_ROUND_MOTOR_SPEEDS = (1800, 3500, 3600)
_ROUNDED_MOTOR_SPEEDS = (1700, 3400)  # as they are said from memory
_LARGEST_COUNT = 50
_CORRECTION_REACH = 7


def drop_corrected(message: TaggedMessage, figures: Sequence[Figure]) -> None:
    """The 10 of "15 cv em vez de 10", and what stands before a change."""
    is_about_a_change = message.has("mark", "changed")
    for figure in figures:
        before = figure.first - 1 - (message[figure.first - 1].tags.get("mark") == "of")
        figure.is_read |= message[before].tags.get("mark") == "instead"
        if figure.joint == "range" and is_about_a_change:
            figure.joint = "change"


def label_corrections(message: TaggedMessage, figures: Sequence[Figure]) -> None:
    """The 15 of "10 hp? no, 15" may take the place of the figure before it, so both are asked."""
    for earlier, figure in pairwise(figures):
        if not figure.is_bare or figure.is_read or figure.first - earlier.last > _CORRECTION_REACH:
            continue
        between = [message[at].tags for at in range(earlier.last + 1, figure.first)]
        is_corrected = earlier.is_read or any(
            tags.get("trait") == "corrects"
            or (tags.get("side") == "other" and earlier.dimension == "power")
            or ("denial" in tags and message[at + 1].text == ",")
            for at, tags in enumerate(between, earlier.last + 1)
        )
        one, other = (each.numerals[0].as_thousands or each.value for each in (earlier, figure))
        is_alike = one / WIDEST_SPREAD <= other <= one * WIDEST_SPREAD
        if is_corrected and is_alike and not (is_voltage(figure) or is_count(message, figure)):
            figure.unit, figure.label, figure.period = earlier.unit, earlier.label, earlier.period
            figure.sides, figure.is_sure = earlier.sides, False
            if earlier.label == "shaft":  # or it would be taken for the other shaft
                earlier.numerals, earlier.joint = earlier.numerals + figure.numerals, "or"
                earlier.text, figure.is_read = message.written(earlier.first, figure.last), True


def label_answers(message: TaggedMessage, figures: Sequence[Figure]) -> None:
    """A bare number answers the open question."""
    label = _LABELS.get(message.expecting) if message.expecting else None
    if label == "shaft":
        for figure in figures:
            if figure.dimension == "length" and figure.label in (None, "diameter"):
                figure.label, figure.is_sure = label, _stands_clear(message, figure)
    elif not label or any(_is_of(each, label) and each.unit for each in figures):
        return
    bare = [each for each in figures if each.is_bare and not is_count(message, each)]
    bare = [each for each in bare if not _is_speed_beside_power(message, each, figures)]
    for figure in bare:
        if figure is bare[0] or not (is_voltage(figure) or is_motor_speed(message, figure)):
            is_plain = label == "speed" and _is_plain_speed(message, figure)
            figure.label, figure.is_sure = label, is_plain or _stands_clear(message, figure)


def guess_labels(message: TaggedMessage, figures: Sequence[Figure]) -> None:
    """A bare number's place may tell what it is: "10 cv a 1750", "um trifásico de 7,5"."""
    has_speed = any(_is_of(each, "speed") or each.unit == "poles" for each in figures)
    has_power = any(_is_of(each, "power") or _is_of(each, "torque") for each in figures)
    may_be_shaft = message.has("label", "shaft", "shafts")
    for earlier, figure in zip((None, *figures), figures, strict=False):
        is_open = figure.is_bare and not figure.is_read and len(figure.numerals) == 1
        # The label of "1750 polia 100" is of what follows.
        label = figure.label_at or 0
        is_a_stage = message[label].tags.keys() & {"stage", "possible_stage"}
        is_next_ones = label > figure.last + (not is_a_stage) and not (figure.unit or figure.joint)
        if figure.is_bare and figure.joint == "slash" and _are_two_speeds(message, figure):
            figure.label, has_speed = "speed", True
        if (
            (is_open or is_next_ones)
            and not has_speed
            and _is_speed_beside_power(message, figure, figures)
        ):
            figure.label, figure.is_sure, has_speed = "speed", True, True
        elif is_open and not has_speed and _is_speed_of_known_drive(message, figure):
            figure.label = "speed"
        if figure.label or not is_open or is_voltage(figure) or not _stands_clear(message, figure):
            continue
        if earlier and _is_speed_by_place(message, earlier, figure, has_speed):
            figure.label = "speed"
        elif earlier and _may_own_unit(message, earlier, figure):
            figure.label, figure.is_sure = "speed", False
        elif not has_speed and is_motor_speed(message, figure):
            is_alone = message.is_break(figure.first - 1) and message.is_break(figure.last + 1)
            is_nameplates = has_power and is_alone and _is_nameplate_speed(figure)
            figure.label, figure.is_sure = "speed", is_nameplates or "input" in figure.sides
        elif not (has_power or may_be_shaft) and _may_be_power(message, figure):
            figure.label, figure.is_sure = "power", False


def _are_two_speeds(message: TaggedMessage, figure: Figure) -> bool:
    """As in "3/5 cv 870/1740"."""
    rpms = [each.as_thousands or each.value for each in figure.numerals]
    is_of_a_motor = all(motor_speed(rpm, message.catalogue) for rpm in rpms)
    return is_of_a_motor and not is_voltage(figure) and message.has("unit", *USUAL_POWER_UNITS)


def _is_speed_of_known_drive(message: TaggedMessage, figure: Figure) -> bool:
    """No other input of a drive is like the 1170 of "o encarregado diz que é 1170"."""
    is_speed = _is_plain_speed(message, figure)
    before = message[figure.first - 1]
    is_alone = message.is_break(figure.last + 1) or message[figure.last + 1].tags.keys() & {
        "filler",
        "joint",
    }
    is_numbered = (
        before.is_unknown and not message.written(figure.first - 1, figure.first - 1).islower()
    )
    is_of_a_motor = message.known.power or message.has("unit", "poles")
    return bool(is_of_a_motor and is_speed and is_alone and not is_numbered)


def _is_speed_beside_power(
    message: TaggedMessage, figure: Figure, figures: Sequence[Figure]
) -> bool:
    """Whatever word stands on its other side: "10cv 1750 pedreira", "1750 1/3 hp"."""
    is_last = message.is_break(figure.last + 1) and figure.value in _ROUNDED_MOTOR_SPEEDS
    if not (is_motor_speed(message, figure) and (_is_nameplate_speed(figure) or is_last)):
        return False
    return any(
        each.dimension == "power" and 1 in (figure.first - each.last, each.first - figure.last)
        for each in figures
    )


def _is_speed_by_place(
    message: TaggedMessage, earlier: Figure, figure: Figure, has_speed: bool
) -> bool:
    if _is_of(earlier, "speed"):
        return figure.sides[:1] == ["output"]
    gap = figure.first - earlier.last
    if not _is_of(earlier, "power") or gap > 3:
        return False
    rpm = figure.numerals[0].as_thousands or figure.value
    if (
        message[figure.first - 1].tags.get("trait") == "at_speed"
        or message[figure.first - 1].text == "@"
    ):
        return _SLOWEST_UNNAMED_RPM <= rpm <= _FASTEST_UNNAMED_RPM
    is_next = gap <= 2 and not has_speed
    return is_next and _is_plain_speed(message, figure)


def _may_own_unit(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    """The "rpm" of "A 22 rpm 1460" may be either number's."""
    is_next = earlier.unit == "rpm" and figure.first == earlier.last + 1
    return is_next and is_motor_speed(message, figure)


def _is_plain_speed(message: TaggedMessage, figure: Figure) -> bool:
    return is_motor_speed(message, figure) and _is_nameplate_speed(figure)


def _is_nameplate_speed(figure: Figure) -> bool:
    """A round 1000 or 1500 may as well be litres, watts or a price."""
    rpm = figure.numerals[0].as_thousands or figure.value
    return rpm % 100 != 0 or rpm in _ROUND_MOTOR_SPEEDS


def _is_of(figure: Figure, label: str) -> bool:
    return label in (figure.label, figure.dimension) or (label, figure.dimension) == (
        "hours",
        "time",
    )


def _stands_clear(message: TaggedMessage, figure: Figure) -> bool:
    before = message[message.skip_fillers(figure.first - 1, -1)]
    return not any(
        each.is_unknown and not each.is_used for each in (before, message[figure.last + 1])
    )


def is_motor_speed(message: TaggedMessage, figure: Figure) -> bool:
    rpm = figure.numerals[0].as_thousands or figure.value
    return not is_voltage(figure) and motor_speed(rpm, message.catalogue) is not None


def _may_be_power(message: TaggedMessage, figure: Figure) -> bool:
    is_after_driver = side_of(message[message.skip_fillers(figure.first - 1, -1)]) == "driver"
    is_likely = 0 < figure.value <= _LARGEST_UNNAMED_POWER and not is_count(message, figure)
    return is_after_driver and is_likely


def is_voltage(figure: Figure) -> bool:
    return all(numeral.value in _VOLTAGES for numeral in figure.numerals)


def is_count(message: TaggedMessage, figure: Figure) -> bool:
    """As in "2 bombas" and "3 acoplamentos"."""
    after = message[figure.last + 1]
    is_noun = after.tags.keys() & {"machine", "machines", "gearbox"} or "side" in after.tags
    is_noun = is_noun or after.tags.get("mark") == "countable"
    is_plural = message.is_plural(figure.last + 1)
    is_part = after.is_used and not after.numeral and not after.tags
    is_few = figure.value.is_integer() and 0 < figure.value <= _LARGEST_COUNT
    return is_few and (is_part or (bool(is_noun) and (is_plural or figure.value == 1)))
