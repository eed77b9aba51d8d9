"""What the readers find, settled into facts, doubts and refusals."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.reading.facts import Doubt, Fault, Refusal, Uncertainty
from domain import duty
from domain.circumstances import Circumstance
from domain.enquiry import Enquiry, Input
from domain.units import TORQUE_UNITS, Quantity, Unit

Value = float | str | Quantity

_TOPICS = {
    "power": (Input.POWER, duty.POWER_CV),
    "rpm": (Input.SPEED, duty.RPM),
    "poles": (Input.SPEED, None),
    "hours": (Input.HOURS, duty.HOURS),
    "starts": (Input.STARTS, duty.STARTS),
    "starts_per_day": (Input.STARTS, duty.STARTS_PER_DAY),
    "driver_shaft": (Input.DRIVER_SHAFT, duty.SHAFT_MM),
    "frame": (Input.DRIVER_SHAFT, None),
    "driven_shaft": (Input.DRIVEN_SHAFT, duty.SHAFT_MM),
    "temperature": (Input.ENVIRONMENT, duty.TEMPERATURE_C),
    "ratio": (Input.RATIO, duty.RATIO),
    "motors": (Input.MOTORS, duty.MOTORS),
    "machine_rpm": (Input.RATIO, duty.RPM),
    "top_rpm": (Input.TOP_SPEED, duty.RPM),
    "top_hz": (Input.TOP_SPEED, duty.FREQUENCY_HZ),
    "service_factor": (Input.SERVICE_FACTOR, duty.SERVICE_FACTOR),
    "family": (Input.FAMILY, None),
}
_NAMES_OF = {topic: [name for name in _TOPICS if _TOPICS[name][0] is topic] for topic in Input}
# A nameplate rounds each unit on its own: 7.5 kW is printed beside 10 cv.
_ROUNDING = 0.04
_MOST_OPTIONS = 8


@dataclass(frozen=True, slots=True)
class _Statement:
    text: str
    values: Sequence[Value]  # the ways to read it
    is_sure: bool


@dataclass(slots=True)
class Findings:
    facts: dict[str, Any] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    refusals: list[Refusal] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # words that matter and have no field
    cleared: list[Input] = field(default_factory=list)
    denied: list[str] = field(default_factory=list)  # keys of conditions
    inferred: list[tuple[Circumstance, str]] = field(default_factory=list)
    _statements: dict[str, list[_Statement]] = field(default_factory=dict)

    def state(self, name: str, text: str, values: Iterable[Value], is_sure: bool = True) -> None:
        """Notes the ways to read one statement of a field of Enquiry."""
        ways = list(dict.fromkeys(map(rounded, values)))
        usable = [value for value in ways if not fault_of(name, value)]
        if usable:
            statement = _Statement(text, usable, is_sure and len(ways) == 1)
            self._statements.setdefault(name, []).append(statement)
        elif ways and (fault := fault_of(name, ways[0])):
            self.refuse(_TOPICS[name][0], fault, text)

    def add_condition(self, key: str) -> None:
        self.facts["conditions"] = tuple(dict.fromkeys((*self.facts.get("conditions", ()), key)))

    def refuse(self, topic: Input, fault: Fault, text: str) -> None:
        self.refusals.append(Refusal(topic, fault, text))

    def ask(self, topic: Input, cause: Uncertainty, text: str, options: Iterable[Enquiry]) -> None:
        self.doubts.append(Doubt(topic, cause, text, tuple(dict.fromkeys(options))))

    def mentions(self, topic: Input) -> bool:
        for name in _NAMES_OF[topic]:
            if name in self.facts or name in self._statements:
                return True
        raised: list[Doubt | Refusal] = [*self.doubts, *self.refusals]
        return bool(raised) and any(each.topic is topic for each in raised)

    def settle(self, name: str) -> Any:
        """The field's value if its statements agree; otherwise None, and a doubt is noted."""
        statements = self._statements.pop(name, None)
        if not statements:
            return self.facts.get(name)
        sure = next((each.values[0] for each in statements if each.is_sure), None)
        if sure is not None and all(
            any(_agree(sure, value) for value in each.values) for each in statements
        ):
            self.facts[name] = sure
        else:
            texts = list(dict.fromkeys(each.text for each in statements))[:_MOST_OPTIONS]
            values = list(dict.fromkeys(value for each in statements for value in each.values))
            cause = Uncertainty.CONFLICT if len(texts) > 1 else Uncertainty.UNCLEAR
            options: list[dict[str, Any]] = [{name: value} for value in values[:_MOST_OPTIONS]]
            self.ask(_TOPICS[name][0], cause, "; ".join(texts), (Enquiry(**o) for o in options))
        return self.facts.get(name)

    def enquiry(self) -> Enquiry:
        for name in list(self._statements):
            self.settle(name)
        return Enquiry(**self.facts)


def rounded(value: Value) -> Any:
    """To the six digits that a button carries. A 64th of an inch stays exact."""
    if isinstance(value, Quantity):
        is_exact = value.unit is Unit.INCH and float(value.value * 64).is_integer()
        return value if is_exact else Quantity(rounded(value.value), value.unit)
    return float(f"{value:.6g}") + 0.0 if isinstance(value, float) else value


def fault_of(name: str, value: Value) -> Fault | None:
    limits = _TOPICS[name][1]
    if limits is None or isinstance(value, str):
        return None
    if isinstance(value, Quantity):
        limits = duty.TORQUE_KGFM if value.unit in TORQUE_UNITS else limits
        value = value.in_sheet_units
    if limits.holds(value):
        return None
    if value > limits.most:
        return Fault.TOO_LARGE
    return Fault.NOT_POSITIVE if value <= 0 < limits.least else Fault.TOO_SMALL


def _agree(one: Value, other: Value) -> bool:
    if not isinstance(one, Quantity) or not isinstance(other, Quantity) or one.unit is other.unit:
        return one == other
    if (one.unit in TORQUE_UNITS) != (other.unit in TORQUE_UNITS):
        return False
    allowed = 0.5 if Unit.INCH in (one.unit, other.unit) else _ROUNDING * abs(one.in_sheet_units)
    return abs(one.in_sheet_units - other.in_sheet_units) <= allowed
