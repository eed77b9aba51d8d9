"""A number, or a run of numbers, with its unit and what it is said to be."""

from dataclasses import dataclass, field

from bot.reading.text.words.tokens import Numeral
from domain.units import MM_PER_INCH

# The ends of a range, or the speeds of one motor, are no further apart than this.
WIDEST_SPREAD = 4
# Labels that claim the next number, even where a unit of another kind follows it.
VALUE_LABELS = ("power", "speed", "shaft", "shafts", "diameter", "ratio", "factor", "temperature")
SHAFT_LABELS = ("shaft", "shafts", "diameter")
DAY_AND_MONTH = r"[0-3]?\d/(?:0\d|1[0-2])"  # a pattern
MM_PER_UNIT: dict[str | None, float] = {"mm": 1.0, "cm": 10.0, "inch": float(MM_PER_INCH)}
USUAL_POWER_UNITS = ("cv", "hp", "kw")

_UNITS_OF = {
    "power": ("cv", "hp", "kw", "w", "mw", "kva"),
    "torque": ("kgfm", "kgfcm", "nm", "knm", "danm", "nmm", "lbf_in", "lbf_ft"),
    "speed": ("rpm", "rps", "rad_s"),
    "length": ("mm", "cm", "inch"),
    "fine": ("tenths", "hundredths", "thou"),
    "temperature": ("celsius", "fahrenheit", "degrees"),
    "time": ("hours", "minutes"),
    "starts": ("starts", "times"),
}
_DIMENSIONS = {unit: dimension for dimension, units in _UNITS_OF.items() for unit in units}
_LABELS_OF = {
    "power": {"power", "unrelated"},
    "torque": {"torque", "unrelated"},
    "speed": {"speed", "unrelated"},
    "length": {"shaft", "shafts", "diameter", "extent", "thing", "aside", "unrelated"}
    | {"radial", "axial", "angular", "hubs", "element", "outside"},
    "temperature": {"temperature", "process", "thing", "slope", "angular", "unrelated"},
    "time": {"hours", "starts", "moment", "aside", "angular"},
    "starts": {"starts", "ratio"},
    "fine": {"radial", "axial", "extent", "aside"},
    "hz": {"speed"},
    "poles": {"unrelated"},
    "other": {"aside", "thing", "extent", "angular"},
}


@dataclass(slots=True, eq=False)
class Figure:
    first: int  # places among the message's tokens
    last: int
    text: str
    numerals: list[Numeral]
    unit: str | None = None
    joint: str | None = None
    period: str | None = None
    label: str | None = None
    label_at: int | None = None
    sides: list[str] = field(default_factory=list)  # whose it is, the surest first
    is_sure: bool = True  # that the label belongs to it
    is_read: bool = False

    @property
    def dimension(self) -> str | None:
        return dimension_of(self.unit)

    @property
    def value(self) -> float:
        return self.numerals[0].value

    @property
    def is_bare(self) -> bool:
        return not (self.unit or self.label or self.period)

    @property
    def is_of_rating(self) -> bool:
        """A power or a speed."""
        return (self.dimension or self.label) in ("power", "speed", "poles")

    def is_about(self, dimension: str, label: str | None = None) -> bool:
        if self.is_read or self.label == "unrelated":
            return False
        return self.dimension == dimension if self.unit else self.label == (label or dimension)


def dimension_of(unit: str | None) -> str | None:
    return _DIMENSIONS.get(unit, unit) if unit else None


def suits(label: str, unit: str | None) -> bool:
    return unit is None or label in _LABELS_OF.get(dimension_of(unit) or "", ())
