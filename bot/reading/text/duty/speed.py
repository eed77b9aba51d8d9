"""The driver's speed, poles and mains frequency, and a speed further down the train."""

from collections.abc import Sequence
from math import pi, prod
from typing import NamedTuple

from bot.reading.facts import Fault, Uncertainty
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.unlabelled import is_motor_speed
from bot.reading.text.findings import Findings, fault_of, rounded
from bot.reading.text.train.places import names_the_slow_side
from bot.reading.text.train.stages import StageDraft, Train
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Numeral
from domain.duty import STAGE_RATIO
from domain.enquiry import Enquiry, Input
from domain.motors import motor_speed, usual_rpm
from domain.train import Stage, StageKind, joint_speeds
from domain.units import Quantity, Unit
from domain.values import speed_rpm

PTO_SPEEDS = (540.0, 1000.0)
_RPM_IN = {"rps": 60, "rad_s": 30 / pi, "hz": 60}
_SLOWEST_MOTOR_RPM = 500
_SLOWEST_BARE_RPM = 30  # as an answer
_SLOWEST_UNITLESS_RPM = 300
_FASTEST_USUAL_RPM = 10_000
_RATIO_TOLERANCE, _RATIO_ROUNDING = 0.1, 0.02
_MOST_SLIP = 0.2
_LEAST_REDUCTION = 1.15  # closer speeds are one motor's, at no load and at full load


class _Speed(NamedTuple):
    text: str
    ways: list[float]
    is_sure: bool
    owner: str | None  # "driver", "output" of a stage, or "machine"

    @property
    def rpm(self) -> float:
        return self.ways[0]


def read_speed(
    message: TaggedMessage, figures: Sequence[Figure], train: Train, findings: Findings
) -> None:
    for figure in figures:
        is_pto = (
            figure.is_bare
            and message.has("part", "pto")
            and rpm_ways(figure.numerals[0])[0] in PTO_SPEEDS
        )
        is_per_minute = (
            figure.period == "minute" and figure.last == figure.first + 1 and not figure.label
        )
        if is_pto or (is_per_minute and is_motor_speed(message, figure)):
            figure.unit, figure.period = "rpm", None
    hz = _read_frequency(message, figures, findings)
    poles = _read_poles(message, figures, findings, hz)
    is_unstated = not (poles or findings.mentions(Input.SPEED) or message.known.states(Input.SPEED))
    is_unstated &= not any(figure.is_about("speed") for figure in figures)
    speeds = [
        speed
        for figure in figures
        if figure.is_about("speed") or (figure.is_about("hz") and is_unstated and not figure.period)
        for speed in _speeds(message, figure, findings, bool(train.stages))
    ]
    if message.present("part", "pto"):
        speeds = _pto_speeds(message, speeds, findings)
    if all(len(each.ways) == 1 and not fault_of("rpm", each.rpm) for each in speeds):
        speeds = _driver_speeds(message, speeds, train, findings)
    for speed in speeds:
        findings.state("rpm", speed.text, speed.ways, speed.is_sure)
    rpm = findings.settle("rpm")
    if rpm and poles and not _can_turn_at(rpm, poles):
        del findings.facts["rpm"], findings.facts["poles"]
        texts = [each.text for each in figures if each.dimension in ("speed", "poles")]
        options = Enquiry(rpm=rpm), Enquiry(poles=poles)
        findings.ask(Input.SPEED, Uncertainty.CONFLICT, "; ".join(texts), options)
    driver_rpm = _stated_rpm(message, findings) or speed_rpm(message.known, message.catalogue) or 0
    if (
        not train.stages
        and driver_rpm >= _SLOWEST_MOTOR_RPM
        and names_the_slow_side(message, figures)
    ):
        train.add(StageKind.UNNAMED)


def speeds_in_rpm(figures: Sequence[Figure]) -> list[Figure]:
    return [each for each in figures if each.is_about("speed") and each.unit in (None, "rpm")]


def rpm_ways(numeral: Numeral, scale: float = 1) -> list[float]:
    thousands = numeral.as_thousands
    if thousands is None and scale == 1 and 1 < numeral.value < 4 and numeral.value % 1:
        return [numeral.value * 1000, numeral.value]  # "1.78 rpm"
    if thousands is None or scale != 1:
        return [numeral.value] + ([numeral.alternative] if numeral.alternative else [])
    is_plain = thousands < _FASTEST_USUAL_RPM or thousands % 100 == 0
    return [thousands] if is_plain else [numeral.value, thousands]


def _stated_rpm(message: TaggedMessage, findings: Findings) -> float | None:
    facts = {name: findings.facts.get(name) for name in ("rpm", "poles", "hz")}
    return speed_rpm(Enquiry(**facts), message.catalogue)


def _pto_speeds(message: TaggedMessage, speeds: list[_Speed], findings: Findings) -> list[_Speed]:
    """A tractor's engine speed is not its take-off's."""
    for at in message.present("part", "pto"):
        message[at].is_used = True
    engines = [
        each for each in speeds if each.owner != "machine" and each.rpm > PTO_SPEEDS[1] * 1.2
    ]
    speeds = [each for each in speeds if each not in engines]
    if speeds:
        return [speeds[0]._replace(owner="driver"), *speeds[1:]] if speeds[1:] else speeds
    if not message.known.states(Input.SPEED) or engines:
        options = (Enquiry(rpm=rpm) for rpm in (*PTO_SPEEDS, *(each.rpm for each in engines)))
        findings.ask(Input.SPEED, Uncertainty.UNCLEAR, message.written(at, at), options)
    return []


def _driver_speeds(
    message: TaggedMessage, speeds: list[_Speed], train: Train, findings: Findings
) -> list[_Speed]:
    """Those that are the driver's. One that comes after a stage gives its ratio."""
    by_poles = _stated_rpm(message, findings)
    known = (
        None if message.expecting is Input.SPEED else speed_rpm(message.known, message.catalogue)
    )
    distinct = list({each.rpm: each for each in reversed(speeds)}.values())[::-1]
    driver_rpm, later = by_poles or known, None
    if len(distinct) == 2:
        first, later = _in_order(distinct, train)
        if _is_faster_after_a_reducer(first, later, train):
            return speeds  # so that the user is asked which is the driver's
        driver_rpm, later = first.rpm, later if later.owner != "driver" else None
        if later and not (train.stages or later.owner) and _are_apart(first.rpm, later.rpm):
            _ask_if_reduced(first, later, findings)
            return []
    elif len(distinct) == 1 and _is_after_a_stage(message, distinct[0], driver_rpm, train):
        later = distinct[0]
    elif len(distinct) == 1 and not driver_rpm and _may_be_sped_up(message, distinct[0], train):
        _ask_whose(distinct[0], findings)
        return []
    is_answer = message.expecting is Input.RATIO
    if later is None or (driver_rpm and not (is_answer or _are_apart(driver_rpm, later.rpm))):
        return speeds
    if not train.stages:
        train.add(StageKind.UNNAMED)
    _take_later_speed(message, later, driver_rpm, train, findings)
    return [each for each in speeds if each.rpm != later.rpm]


def _in_order(pair: list[_Speed], train: Train) -> list[_Speed]:
    rank = {"driver": 0, None: 1, "output": 2, "machine": 2}
    sign = 1 if any(each.is_speed_up for each in train.stages) else -1
    if any(each.owner == "driver" for each in pair):
        return sorted(pair, key=lambda each: rank[each.owner])
    # In "bomba 1750 rpm, 400 rpm" the machine's name is only the sentence's subject.
    return sorted(pair, key=lambda each: (each.owner == "output", sign * each.rpm))


def _is_faster_after_a_reducer(first: _Speed, later: _Speed, train: Train) -> bool:
    reduces = [
        each.kind in (StageKind.GEARBOX, StageKind.GEARMOTOR) and not each.is_speed_up
        for each in train.stages
    ]
    return bool(reduces) and all(reduces) and first.owner != "driver" and later.rpm > first.rpm


def _are_apart(one: float, other: float) -> bool:
    return max(one, other) >= min(one, other) * _LEAST_REDUCTION


def _is_after_a_stage(
    message: TaggedMessage, speed: _Speed, driver_rpm: float | None, train: Train
) -> bool:
    """For a message's only speed. One that a motor may have is the motor's."""
    if speed.owner == "driver":
        return False
    is_motors = motor_speed(speed.rpm, message.catalogue) or message.present("part", "pto")
    if message.expecting is Input.RATIO:
        return True
    if not train.stages:
        return bool(driver_rpm and (speed.owner == "output" or (speed.owner and not is_motors)))
    if driver_rpm and speed.owner == "output":  # but not "the motor turns out to be 1160"
        return not (is_motors and message.has("side", "driver"))
    return speed.rpm < _SLOWEST_MOTOR_RPM or (speed.owner == "output" and not is_motors)


def _may_be_sped_up(message: TaggedMessage, speed: _Speed, train: Train) -> bool:
    """Past a speed increaser, taking the machine's speed for the driver's would undersize."""
    has_driver = message.has("side", "driver") and speed.owner != "machine"
    is_drivers = has_driver or message.expecting or message.has("part", "pto")
    return any(each.is_speed_up for each in train.stages) and not is_drivers


def _ask_whose(speed: _Speed, findings: Findings) -> None:
    options = Enquiry(machine_rpm=rounded(speed.rpm)), Enquiry(rpm=rounded(speed.rpm))
    findings.ask(Input.SPEED, Uncertainty.UNCLEAR, speed.text, options)


def _ask_if_reduced(fast: _Speed, slow: _Speed, findings: Findings) -> None:
    stage = Stage(StageKind.UNNAMED, rounded(fast.rpm / slow.rpm))
    both = [Enquiry(rpm=rounded(fast.rpm), stages=(stage,))] * STAGE_RATIO.holds(stage.ratio or 0)
    options = (Enquiry(rpm=rounded(fast.rpm)), Enquiry(rpm=rounded(slow.rpm)), *both)
    findings.ask(Input.SPEED, Uncertainty.CONFLICT, f"{fast.text}; {slow.text}", options)


def _take_later_speed(
    message: TaggedMessage,
    speed: _Speed,
    driver_rpm: float | None,
    train: Train,
    findings: Findings,
) -> None:
    stages = train.stages
    lacking = next((each for each in stages if not each.ratios), None)
    is_gearboxs = speed.owner == "output" or (not speed.owner and train.last_geared() is lacking)
    is_gearboxs &= message.expecting is not Input.RATIO or speed.owner == "output"
    index = stages.index(train.last_geared()) if is_gearboxs else len(stages) - 1
    entering = joint_speeds(train.as_stages(), driver_rpm, None)[index]
    following = [each.ratio or 0 for each in stages[index + 1 :]]
    if entering and STAGE_RATIO.holds(entering / speed.rpm):
        _reconcile(stages[index], entering / speed.rpm, speed)
    elif not driver_rpm and not speed.owner and _may_be_input(stages[0]):
        _ask_whose(speed, findings)
    elif all(following):
        findings.state("machine_rpm", speed.text, [speed.rpm / prod(following)], speed.is_sure)
    else:
        findings.unread.append(speed.text)


def _may_be_input(stage: StageDraft) -> bool:
    return bool(stage.ratios) and stage.kind is not StageKind.GEARMOTOR


def _reconcile(stage: StageDraft, ratio: float, speed: _Speed) -> None:
    """With any ratio that the message states too. The slower output is the safe one."""
    stated = stage.ratio if stage.text else None
    if stated is None:
        stage.set_ratios(speed.text, [ratio], speed.is_sure)
    elif abs(ratio / stated - 1) > _RATIO_TOLERANCE:
        stage.set_ratios(f"{stage.text}; {speed.text}", [stated, ratio])
    elif ratio > stated * (1 + _RATIO_ROUNDING):
        stage.set_ratios(speed.text, [ratio])


def _can_turn_at(rpm: float, poles: int) -> bool:
    return 120 * 50 / poles * (1 - _MOST_SLIP) <= rpm <= 120 * 60 / poles


def _read_frequency(
    message: TaggedMessage, figures: Sequence[Figure], findings: Findings
) -> int | None:
    known = {speed.hz for speed in message.catalogue.motor_speeds}
    stated, of_mains = set(), set()
    for figure in figures:
        values = {numeral.value for numeral in figure.numerals}
        before = message.skip_fillers(figure.first - 1, -1)
        after = message.skip_fillers(figure.last + 1, 1)
        is_next_ones = message[after + 1].numeral and message[after + 2].tags.get("unit") == "hz"
        labels = [message[at].tags.get("label") for at in (before, after)]
        is_mains = "mains" in (figure.label, *labels[: 1 if is_next_ones else 2])
        is_frequency = (figure.unit == "hz" and not figure.period) or (is_mains and not figure.unit)
        if is_frequency and values <= known and figure.label != "speed" and not figure.is_read:
            figure.is_read = True
            stated |= values
            of_mains |= values if is_mains else set()
    if len(values := of_mains or stated) == 1:
        findings.facts["hz"] = int(values.pop())
    return findings.facts.get("hz")


def _read_poles(
    message: TaggedMessage, figures: Sequence[Figure], findings: Findings, hz: int | None
) -> int | None:
    has_speed = any(figure.dimension == "speed" for figure in figures)
    for figure in figures:
        if figure.is_about("poles"):
            counts = [int(each.value) for each in figure.numerals if each.value.is_integer()]
            if counts and all(usual_rpm(count, hz, message.catalogue) for count in counts):
                findings.state("poles", figure.text, counts)
            elif not has_speed:
                findings.refuse(Input.SPEED, Fault.UNKNOWN_POLES, figure.text)
            figure.is_read = True
    poles: int | None = findings.settle("poles")
    return poles


def _speeds(
    message: TaggedMessage, figure: Figure, findings: Findings, has_stage: bool
) -> list[_Speed]:
    figure.is_read = True
    scale = _RPM_IN.get(figure.unit or "", 1)
    each_ones = [[way * scale for way in rpm_ways(numeral, scale)] for numeral in figure.numerals]
    is_sure = figure.unit != "hz" and message[figure.first - 1].tags.get("bound") != "over"
    if not figure.unit:
        is_answer = message.expecting is Input.SPEED
        if len(each_ones) == 1 and (other := _other_meaning(message, each_ones[0][0])):
            options = other, Enquiry(rpm=rounded(figure.value))
            if findings.facts.get("poles") != figure.value:  # else it only repeats them
                findings.ask(Input.SPEED, Uncertainty.UNCLEAR, figure.text, options)
            return []
        # "Velocidade 90" may be a belt's, in metres a minute.
        slowest = 0 if has_stage else _SLOWEST_BARE_RPM if is_answer else _SLOWEST_UNITLESS_RPM
        is_sure &= figure.is_sure and each_ones[0][0] >= slowest
    if has_stage and len(each_ones) == 2 and figure.joint != "or":
        first, second = each_ones
        if first[0] > 2 * second[0] or (figure.joint == "change" and first[0] > second[0]):
            return [
                _Speed(figure.text, first, True, "driver"),
                _Speed(figure.text, second, True, "output"),
            ]
    ways = [way for ways in each_ones for way in ways]
    if figure.joint == "range" and not has_stage:
        findings.state("top_rpm", figure.text, [max(ways)])
    return [_Speed(figure.text, ways, is_sure, _owner(message, figure))]


def _owner(message: TaggedMessage, figure: Figure) -> str | None:
    sides = figure.sides
    if "driver" in sides or "input" in sides:
        return "driver"
    if "output" in sides:
        return "output"
    lead = message.skip_fillers(figure.first - 1, -1)
    lead = message.skip_fillers(lead - 1, -1) if lead == figure.label_at else lead
    trail = figure.last + 1 + (message[figure.last + 1].tags.get("mark") in ("at", "of"))
    near = [message[lead], *([message[trail]] if trail > figure.last + 1 else [])]
    is_placed = any(each.tags.get("place") in ("coupling", "drum", "end") for each in near)
    return "machine" if is_placed or "driven" in sides else None


def _other_meaning(message: TaggedMessage, number: float) -> Enquiry | None:
    """Of a bare number too small for a usual speed."""
    if number in (2, 4, 6, 8):
        return Enquiry(poles=int(number))
    is_slow = message.expecting is Input.SPEED and number < _SLOWEST_BARE_RPM
    if not is_slow or fault_of("rpm", number) or sum(bool(t.numeral) for t in message.tokens) > 1:
        return None
    return Enquiry(power=rounded(Quantity(number, Unit.CV)))
