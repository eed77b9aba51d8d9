"""Several motors on one shaft, and one motor with two ratings."""

import re
from collections.abc import Sequence

from bot.reading.facts import Uncertainty
from bot.reading.text.duty.power import quantities, stated_powers
from bot.reading.text.duty.speed import rpm_ways, speeds_in_rpm
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings, fault_of, rounded
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.duty import MOTORS
from domain.enquiry import Enquiry, Input
from domain.motors import motor_speed, usual_rpm
from domain.train import Rating
from domain.units import Quantity, Unit
from domain.values import speed_rpm

# The same motor at 50 and 60 Hz turns 1.2 times as fast. Pole counts are further apart.
_LEAST_POLE_STEP = 1.28
_SLOWEST_MOTOR_RPM = 500
_SLASHED = re.compile(r"(\d+(?:[.,]\d+)?)/(\d+(?:[.,]\d+)?)(?![\d/])")


def read_motors(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    powers = stated_powers(figures)
    one_shaft, apart = message.present("motors", "one_shaft"), message.present("motors", "apart")
    values = [each for figure in powers for each in _powers_of(figure)]
    count, text = _count(message, figures, powers)
    is_added = any("+" in figure.text for figure in powers) or _names_another(message, powers)
    is_equal = len(set(values)) == 1
    if count is None and len(values) > 1 and (is_added or (one_shaft and not is_equal)):
        count, text = len(values), message.written(powers[0].first, powers[-1].last)
    if count is None and not _names_several_machines(message):
        for at in message.present("motors", "each")[:1]:
            count, text, message[at].is_used = 2, message.written(at, at), True
    if count is None or not MOTORS.holds(count):
        return
    if len(values) > 1 and not is_equal:
        if not one_shaft or apart:
            return
        _add_up(values, figures, findings)
    elif one_shaft and not apart:
        findings.facts["motors"] = count
    elif apart or _names_several_machines(message):
        findings.facts |= {"motors": 1} if message.expecting or message.known.motors else {}
    else:
        options = Enquiry(motors=count), Enquiry(motors=1)
        findings.ask(Input.MOTORS, Uncertainty.UNCLEAR, text, options)
    for at in one_shaft + apart:
        message[at].is_used = True


def read_two_ratings(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    """Powers and speeds pair up in their order: "8/12 cv 870/1750 rpm"."""
    powers = stated_powers(figures)
    speeds = speeds_in_rpm(figures)
    poles = [each for each in figures if each.is_about("poles")]
    rpms = [rpm_ways(numeral)[0] for each in speeds for numeral in each.numerals]
    by_poles = [
        usual_rpm(int(numeral.value), None, message.catalogue) or 0
        for each in poles
        for numeral in each.numerals
    ]
    rpms, values = rpms or by_poles, [each for figure in powers for each in _powers_of(figure)]
    if len(powers) == 1 and len(rpms) == 2 and (pair := _SLASHED.match(powers[0].text)):
        # "3/4 cv" beside two speeds is two powers, which is also the safe reading.
        values = [Quantity(float(e.replace(",", ".")), values[0].unit) for e in pair.groups()]
    named, known = message.present("part", "two_speed"), message.known
    known_rpm = speed_rpm(known, message.catalogue)
    if named and known.power and known_rpm and len(rpms) == 1:  # the other is known already
        rpms, values = [known_rpm, *rpms], [known.power, *values]
    if len(rpms) != 2 or len(values) not in (1, 2) or max(rpms) < min(rpms) * _LEAST_POLE_STEP:
        return
    if any(fault_of("rpm", rpm) for rpm in rpms) or any(fault_of("power", v) for v in values):
        return
    is_slashed = [each.joint for each in speeds or poles] == ["slash"]
    is_slashed &= all(motor_speed(rpm, message.catalogue) for rpm in rpms)
    has_two_points = len(values) == len(speeds) == 2 and _is_one_drive(message, rpms)
    if not (named or has_two_points or (is_slashed and (values[1:] or not message.has("gearbox")))):
        return
    ratings = [Rating(rounded(p), rounded(rpm)) for p, rpm in zip(values * 2, rpms, strict=False)]
    slow, fast = sorted(ratings, key=lambda rating: rating.rpm)
    findings.facts |= {"power": fast.power, "rpm": fast.rpm, "other_rating": slow}
    for figure in (*speeds, *poles, *(each for each in figures if each.is_about("power"))):
        figure.is_read = True
    for at in named:
        message[at].is_used = True


def _is_one_drive(message: TaggedMessage, rpms: Sequence[float]) -> bool:
    """For two powers, each with its speed."""
    machines = len(message.tagged("machine") + message.tagged("machines"))
    is_several = machines > 1 or message.has("order", "another") or _names_several_machines(message)
    is_geared = min(rpms) < _SLOWEST_MOTOR_RPM and message.has("gearbox")
    has_inverter = bool(message.present("part", "inverter"))
    return (has_inverter and machines < 2) or not (is_several or is_geared)


def _powers_of(figure: Figure) -> list[Quantity]:
    return quantities(figure, [figure.unit or "cv"])[: len(figure.numerals)]


def _add_up(values: Sequence[Quantity], figures: Sequence[Figure], findings: Findings) -> None:
    is_one_unit = len({each.unit for each in values}) == 1
    total = sum(each.value if is_one_unit else each.in_sheet_units for each in values)
    powers = [each for each in figures if each.is_about("power")]
    text = " + ".join(each.text for each in powers)
    findings.state("power", text, [Quantity(total, values[0].unit if is_one_unit else Unit.CV)])
    for figure in powers:
        figure.is_read = True


def _count(
    message: TaggedMessage, figures: Sequence[Figure], powers: Sequence[Figure]
) -> tuple[int | None, str]:
    """As in "dois motores", "two 30 hp motors", "2x30cv" and "30 cv x 2"."""
    starts, ends = {each.first: each for each in powers}, {each.last: each for each in powers}
    for figure in figures:
        is_number = figure.unit in (None, "times") and not (figure.joint or figure.period)
        if figure.is_read or not (is_number and figure.value.is_integer() and figure.value > 1):
            continue
        if not MOTORS.holds(figure.value) or figure.label in ("shaft", "starts", "ratio", "aside"):
            continue
        after = figure.last + 1 + (message[figure.last + 1].tags.get("joint") == "by")
        is_times = after > figure.last + 1 or figure.unit == "times"
        power = starts.get(after) or starts.get(after + (message[after].tags.get("mark") == "of"))
        noun = power.last + 1 if power else after
        is_motors = side_of(message[noun]) == "driver" and "hint" not in message[noun].tags
        is_motors &= message.is_plural(noun) or is_times
        before = (
            ends.get(figure.first - 2) if message.is_symbol(figure.first - 1, "times") else None
        )
        if is_motors or before or (power and (is_times or message.has("motors", "one_shaft"))):
            figure.is_read = True
            last = noun if is_motors else power.last if power else figure.last
            return int(figure.value), message.written((before or figure).first, last)
    for at in message.present("motors", "two"):
        later = range(at + 1, message.clause(at).stop)
        nouns = (
            place
            for place in later
            if side_of(message[place]) == "driver" and (place < at + 5 or message.is_plural(place))
        )
        if (noun_at := next(nouns, None)) and message[noun_at].tags.get("driver") != "engine":
            message[at].is_used = True
            return 2, message.written(at, noun_at)
    return None, ""


def _names_another(message: TaggedMessage, powers: Sequence[Figure]) -> bool:
    """As in "um motor de 30 cv e outro de 30 cv"."""
    between = range(powers[-2].last + 1, powers[-1].first) if len(powers) > 1 else range(0)
    words = [message[at] for at in between[-8:]]
    is_other = any(each.tags.get("order") == "another" or each.text == "+" for each in words)
    is_other |= len(words) > 1 and "joint" in words[0].tags and side_of(words[1]) == "driver"
    return is_other and not any(side_of(each) == "driven" for each in words)


def _names_several_machines(message: TaggedMessage) -> bool:
    """As in "2 bombas com 2 motores" and "3 acoplamentos para 3 motores"."""
    for at, token in enumerate(message.tokens):
        is_thing = side_of(token) == "driven" or token.tags.get("place") == "coupling"
        if is_thing and message.is_plural(at):
            return True
    return False
