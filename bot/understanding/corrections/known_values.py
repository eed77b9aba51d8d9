"""The figures of an enquiry, as things that a later number can name or replace."""

from dataclasses import replace
from math import isclose, remainder
from typing import NamedTuple

from bot.reading.facts import Fault
from bot.reading.text.duty.diameters import ways_of
from bot.reading.text.duty.starts import rates_of
from bot.reading.text.figures.figure import SHAFT_LABELS, Figure
from bot.reading.text.findings import Findings, fault_of, rounded
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry, Input
from domain.units import Quantity, Unit
from domain.values import driver_shaft, speed_rpm

UNITS = {
    "cv": Unit.CV,
    "hp": Unit.HP,
    "kw": Unit.KW,
    "mm": Unit.MM,
    "inch": Unit.INCH,
    "celsius": Unit.CELSIUS,
    "fahrenheit": Unit.FAHRENHEIT,
}
LARGEST_INCHES = 8
_POLE_COUNTS = range(2, 14, 2)
_TOLERANCE = 1e-4
_MOST_TIMES_APART = 10
_SIXTEENTH_MM, _ROUNDING_MM = 25.4 / 16, 0.06


class Field(NamedTuple):
    """A numeric field of an enquiry, and how a figure for it is labelled."""

    name: str
    topic: Input
    dimension: str | None
    labels: tuple[str, ...]
    unit: Unit | None = None  # of a bare number


POWER = Field("power", Input.POWER, "power", ("power",), Unit.CV)
RPM = Field("rpm", Input.SPEED, "speed", ("speed",))
POLES = Field("poles", Input.SPEED, "poles", ())
HOURS = Field("hours", Input.HOURS, "time", ("hours",))
STARTS = Field("starts", Input.STARTS, "starts", ("starts",))
DAILY_STARTS = Field("starts_per_day", Input.STARTS, "starts", ("starts",))
DRIVER_SHAFT = Field("driver_shaft", Input.DRIVER_SHAFT, "length", SHAFT_LABELS, Unit.MM)
DRIVEN_SHAFT = Field("driven_shaft", Input.DRIVEN_SHAFT, "length", SHAFT_LABELS, Unit.MM)
INPUT_SHAFT = Field("input_shaft", Input.SHAFT_PLACE, "length", SHAFT_LABELS, Unit.MM)
OUTPUT_SHAFT = Field("output_shaft", Input.SHAFT_PLACE, "length", SHAFT_LABELS, Unit.MM)
LOOSE_SHAFT = Field("loose_shafts", Input.SHAFT_PLACE, "length", SHAFT_LABELS, Unit.MM)
TEMPERATURE = Field("temperature", Input.ENVIRONMENT, "temperature", ("temperature",), Unit.CELSIUS)
RATIO = Field("ratio", Input.RATIO, None, ("ratio",))
MACHINE_RPM = Field("machine_rpm", Input.RATIO, "speed", ("speed",))
TOP_HZ = Field("top_hz", Input.TOP_SPEED, "hz", ("mains",))
FACTOR = Field("service_factor", Input.SERVICE_FACTOR, None, ("factor",))
_PLAIN = (POWER, POLES, HOURS, STARTS, DAILY_STARTS, DRIVEN_SHAFT, TEMPERATURE, MACHINE_RPM)
# What a bare number is likely to be. A value with its unit may lie far outside these.
_USUAL: dict[Field, tuple[float, float]] = {
    POWER: (0.1, 400),
    RPM: (300, 6000),
    POLES: (2, 8),
    HOURS: (1, 24),
    STARTS: (0, 40),
    TEMPERATURE: (-40, 250),
    RATIO: (1.1, 300),
    MACHINE_RPM: (1, 900),
    DAILY_STARTS: (1, 500),
    TOP_HZ: (10, 200),
    FACTOR: (1, 6),
}
_USUAL_SHAFT_MM = (9, 150)


class Known(NamedTuple):
    field: Field
    value: float
    unit: Unit | None

    @property
    def is_shaft(self) -> bool:
        return self.field.dimension == "length"

    @property
    def quantity(self) -> Quantity:
        assert self.unit
        return Quantity(self.value, self.unit)

    def is_named_by(self, figure: Figure) -> bool:
        numerals = figure.numerals if self.field is RATIO else figure.numerals[:1]
        values = (value for each in numerals for value in (each.value, each.as_thousands or 0))
        is_equal = any(isclose(value, self.value, rel_tol=_TOLERANCE) for value in values)
        return is_equal and suits(figure, self.field)


def known_values(enquiry: Enquiry, catalogue: Catalogue) -> list[Known]:
    values = [(field, getattr(enquiry, field.name)) for field in (*_PLAIN, TOP_HZ, FACTOR)]
    values += [
        (RPM, speed_rpm(enquiry, catalogue)),
        (DRIVER_SHAFT, driver_shaft(enquiry, catalogue)),
        *((LOOSE_SHAFT, each) for each in enquiry.loose_shafts or ()),
    ]
    if (stages := enquiry.stages) and len(stages) == 1:
        values += [
            (each, getattr(stages[0], each.name)) for each in (RATIO, INPUT_SHAFT, OUTPUT_SHAFT)
        ]
    return [
        Known(field, value.value, value.unit)
        if isinstance(value, Quantity)
        else Known(field, value, None)
        for field, value in values
        if value is not None
    ]


def suits(figure: Figure, field: Field) -> bool:
    if figure.unit:
        is_of_another_thing = figure.dimension == "length" and figure.label not in (
            None,
            *field.labels,
        )
        return figure.dimension == field.dimension and not is_of_another_thing
    return figure.label in (None, *field.labels) and (field is RATIO or not figure.joint)


def is_usual(field: Field, figure: Figure, old: Known | None) -> bool:
    least, most = _USUAL.get(field, _USUAL_SHAFT_MM)
    thousands = figure.numerals[0].as_thousands
    value = (field.dimension == "speed" and thousands) or figure.value
    if field is not RPM and thousands:
        return False
    if old and field in (POWER, RPM) and not least <= old.value <= most:
        least, most = old.value / _MOST_TIMES_APART, old.value * _MOST_TIMES_APART
    if (
        field.dimension == "length"
        and (figure.numerals[0].is_fraction or (old and old.unit is Unit.INCH))
        and value <= LARGEST_INCHES
    ):
        return True
    is_sixteenths = (
        field.dimension == "length" and abs(remainder(value, _SIXTEENTH_MM)) < _ROUNDING_MM
    )
    is_whole = field.dimension in ("length", "time", "starts", "poles")
    is_measured = field.dimension == "length" and value * 2 % 1 > 0  # "37,95", and no "7,5"
    is_exact = value.is_integer() or is_sixteenths or is_measured
    return least <= value <= most and (not is_whole or is_exact)


def value_for(field: Field, figure: Figure, unit: Unit | None = None) -> list[float | Quantity]:
    """The ways to read the figure as that field. `unit` is that of the value which it replaces."""
    numeral = figure.numerals[0]
    if field.dimension == "length":
        if unit is Unit.INCH and not figure.unit and numeral.value <= LARGEST_INCHES:
            return [Quantity(numeral.value, unit)]
        return list(ways_of(numeral, figure))
    if field.dimension == "speed":
        return [numeral.as_thousands or numeral.value]
    if field is STARTS:
        return [*rates_of([numeral.value], figure.period or "hour")[1]]
    unit = unit or field.unit
    return [Quantity(numeral.value, unit) if unit else numeral.value]


def state(
    field: Field, text: str, values: list[float | Quantity], known: Enquiry, findings: Findings
) -> None:
    """As `Findings.state`, also for the fields that lie inside a train."""
    if field is POLES:
        if counts := [count for count in _POLE_COUNTS if count == values[0]]:
            findings.facts["poles"] = counts[0]
        else:
            findings.refuse(Input.SPEED, Fault.UNKNOWN_POLES, text)
    elif field not in (RATIO, INPUT_SHAFT, OUTPUT_SHAFT, LOOSE_SHAFT):
        findings.state(field.name, text, values)
    elif fault := fault_of("ratio" if field is RATIO else "driven_shaft", values[0]):
        findings.refuse(Input.RATIO if field is RATIO else Input.DRIVEN_SHAFT, fault, text)
    elif field is LOOSE_SHAFT:
        findings.facts["loose_shafts"] = (rounded(values[0]),)
    else:
        (stage,) = findings.facts.get("stages") or known.stages or ()
        findings.facts["stages"] = (replace(stage, **{field.name: rounded(values[0])}),)
