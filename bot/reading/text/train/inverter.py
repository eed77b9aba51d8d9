"""An inverter, and how fast the driver may be run."""

from collections.abc import Sequence
from itertools import pairwise

from bot.reading.text.duty.power import quantities, stated_powers
from bot.reading.text.duty.speed import rpm_ways, speeds_in_rpm
from bot.reading.text.figures.figure import Figure
from bot.reading.text.findings import Findings, fault_of, rounded
from bot.reading.text.train.stages import Train
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input
from domain.motors import USUAL_HZ, motor_speed, usual_rpm
from domain.train import Rating
from domain.values import speed_rpm

_FASTEST_FOUR_POLES_RPM = 1800
_NEAR = 4
_HIGHEST_BARE_HZ = 200
_WIDEST_TURNDOWN = 6  # a slower machine has a stage, not only an inverter


def read_inverter(
    message: TaggedMessage, figures: Sequence[Figure], train: Train, findings: Findings
) -> None:
    named = message.present("part", "inverter")
    if message.has("part", "inverter") and not named:
        findings.cleared.append(Input.TOP_SPEED)
        return
    for at in named:
        message[at].is_used = True
    if message.expecting is Input.TOP_SPEED:
        _take_small_numbers_as_hz(figures)
    has_inverter = bool(named or message.known.inverter or message.expecting is Input.TOP_SPEED)
    speeds = speeds_in_rpm(figures)
    nameplate, nameplate_rpm = _nameplate(message, figures, speeds)
    for figure in figures:
        if figure.is_about("hz") and not figure.period and (has_inverter or nameplate_rpm):
            has_inverter |= _read_frequency(message, figure, has_inverter, nameplate_rpm, findings)
    for figure in speeds:
        if figure is not nameplate:
            _read_top_speed(message, figure, has_inverter, nameplate_rpm, train, findings)
    if nameplate_rpm and has_inverter:
        for pair in pairwise(figures):
            for power, speed in (pair, pair[::-1]):
                _read_reduced_power(message, power, speed, nameplate_rpm, figures, findings)
    is_news = not (message.known.inverter or message.expecting is Input.TOP_SPEED)
    if has_inverter and (named or findings.mentions(Input.TOP_SPEED) or is_news):
        findings.facts["inverter"] = True


def _take_small_numbers_as_hz(figures: Sequence[Figure]) -> None:
    for figure in figures:
        is_free = not figure.unit and figure.label in (None, "speed", "mains")
        highest = max(each.as_thousands or each.value for each in figure.numerals)
        if is_free and highest and highest <= _HIGHEST_BARE_HZ:
            figure.unit = "hz"


def _nameplate(
    message: TaggedMessage, figures: Sequence[Figure], speeds: Sequence[Figure]
) -> tuple[Figure | None, float | None]:
    catalogue = message.catalogue
    plain = [each for each in speeds if len(each.numerals) == 1 and not _is_top(message, each)]
    motors = [each for each in plain if motor_speed(_fastest(each), catalogue)]
    poles = next((int(each.value) for each in figures if each.is_about("poles")), None)
    first = motor_speed(_fastest(motors[0]), catalogue) if motors else None
    if first and (not poles or first.poles == poles):
        return motors[0], _fastest(motors[0])
    rpm = usual_rpm(poles, None, catalogue) if poles else speed_rpm(message.known, catalogue)
    if rpm is None and plain and (speeds[1:] or _fastest(plain[0]) <= _FASTEST_FOUR_POLES_RPM):
        return plain[0], _fastest(plain[0])
    return None, rpm


def _read_frequency(
    message: TaggedMessage,
    figure: Figure,
    has_inverter: bool,
    nameplate_rpm: float | None,
    findings: Findings,
) -> bool:
    """Returns whether the figure is an inverter's frequency, and not that of the mains."""
    values = {numeral.value for numeral in figure.numerals}
    mains = {speed.hz for speed in message.catalogue.motor_speeds}
    speed = motor_speed(nameplate_rpm, message.catalogue) if nameplate_rpm else None
    is_above_plate = speed is not None and values == {max(mains)} and speed.hz < max(mains)
    is_top = _is_top(message, figure) or figure.joint == "range" or is_above_plate
    is_driven_faster = has_inverter or (is_above_plate and figure.label == "mains")
    if values <= mains and not (is_top and is_driven_faster):
        return False
    if not (has_inverter or is_top or figure.label or max(values) > max(mains)):
        return False  # it may as well be a vibration's
    figure.is_read = True
    # A low frequency changes nothing, and does not say how high the inverter goes.
    if max(values) >= min(mains) or figure.joint or message.expecting is Input.TOP_SPEED:
        _state_top("top_hz", figure, max(values), findings)
    return True


def _read_reduced_power(
    message: TaggedMessage,
    power: Figure,
    speed: Figure,
    nameplate_rpm: float,
    figures: Sequence[Figure],
    findings: Findings,
) -> None:
    """As in "10 cv a 30 Hz", which is twice the nameplate's torque."""
    is_power = power.is_about("power") and power.unit not in (None, "kva") and not power.joint
    is_slower = speed.is_read and speed.dimension in ("hz", "speed") and not speed.joint
    if not (is_power and is_slower) or "other_rating" in findings.facts:
        return
    between = range(min(power.last, speed.last) + 1, max(power.first, speed.first))
    # In "10 cv no inversor a 30 Hz" the power is the motor's, and only the inverter is at 30 Hz.
    if len(between) > _NEAR or any(
        message.is_break(at) or "part" in message[at].tags for at in between
    ):
        return
    if speed.first < power.first and not any(
        message[at].is_unknown or "filler" in message[at].tags for at in between
    ):
        return
    plate = motor_speed(nameplate_rpm, message.catalogue)
    by_hz = nameplate_rpm * speed.value / (plate.hz if plate else USUAL_HZ)
    rpm = by_hz if speed.unit == "hz" else _fastest(speed)
    stated = quantities(power, [power.unit or "cv"])[0]
    if rpm < nameplate_rpm and not (fault_of("rpm", rpm) or fault_of("power", stated)):
        findings.facts["other_rating"] = Rating(rounded(stated), rounded(rpm))
        power.is_read = len(stated_powers(figures)) > 1 or message.known.power is not None


def _read_top_speed(
    message: TaggedMessage,
    figure: Figure,
    has_inverter: bool,
    nameplate_rpm: float | None,
    train: Train,
    findings: Findings,
) -> None:
    rpm, is_top = _fastest(figure), _is_top(message, figure) or figure.joint in ("range", "dash")
    is_later = bool(train.stages) and (
        bool({"output", "driven", "gearbox"} & set(figure.sides))
        or rpm < (nameplate_rpm or _FASTEST_FOUR_POLES_RPM / 2)
        or any(each.is_speed_up for each in train.stages)
    )
    is_new_nameplate = message.known.states(Input.SPEED) and not (
        is_top or message.has("part", "inverter") or message.expecting is Input.TOP_SPEED
    )
    if is_later or is_new_nameplate or figure.joint in ("slash", "or", "change"):
        return
    if nameplate_rpm is None:
        is_taken = has_inverter
    elif rpm >= nameplate_rpm:
        is_taken = has_inverter or (is_top and rpm > nameplate_rpm)
    else:
        is_taken = has_inverter and (is_top or rpm * _WIDEST_TURNDOWN >= nameplate_rpm)
    figure.is_read = is_taken
    if is_taken and (figure.joint or rpm >= (nameplate_rpm or 0)):
        _state_top("top_rpm", figure, rpm, findings)


def _state_top(name: str, figure: Figure, value: float, findings: Findings) -> None:
    if fault := fault_of(name, value):
        findings.refuse(Input.TOP_SPEED, fault, figure.text)
    else:
        findings.facts[name] = max(rounded(value), findings.facts.get(name, 0))


def _fastest(figure: Figure) -> float:
    return max(rpm_ways(numeral)[0] for numeral in figure.numerals)


def _is_top(message: TaggedMessage, figure: Figure) -> bool:
    lead = message.skip_fillers(figure.first - 1, -1)
    near = (*range(lead, figure.first), figure.last + 1)
    is_top = [message[at].tags.get("direction") == "top" for at in near]
    is_top[-1] &= message.is_break(figure.last + 2)
    return any(is_top) or message.expecting is Input.TOP_SPEED
