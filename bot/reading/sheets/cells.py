"""Reads one cell as its column's heading says. Text goes to the same reader as messages."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from typing import Any

from bot.folding import folded
from bot.reading.facts import Fault, Reading, Refusal, SetPhrase
from bot.reading.sheets.description_words import description_words
from bot.reading.sheets.descriptions import DescriptionReader, Naming
from bot.reading.sheets.entries import Cause, Flaw, Problem
from bot.reading.sheets.frame_codes import frame_in
from bot.reading.sheets.grid import Cell, as_text
from bot.reading.sheets.headings import UNITS_OF, Column, Field
from bot.reading.text.reader import read_cell
from bot.reading.text.words.tagged_message import Implied
from domain import duty
from domain.catalogue import Catalogue
from domain.catalogue.codes import looks_like_date
from domain.catalogue.numbers import is_ambiguous, plain_number
from domain.enquiry import Enquiry, Hazard, Input, Leftover
from domain.kinds import Driver, Load
from domain.motors import motor_speed
from domain.train import ExtraTorque, Stage, StageKind
from domain.units import Quantity, Unit

LONGEST_CELL = 1000
# Shafts in inches are below this, and shafts in millimetres above.
_LEAST_PLAIN_SHAFT_MM = 6
_PLAIN_NUMBER = re.compile(r"[-+]?\d*[.,]?\d+([eE][-+]\d+)?")
_FRACTION = re.compile(r"[1-9]\d?/[1-9]\d?|1:\d+([.,]\d+)?")
# A formula's error, and the accountant's two ways to write a minus, which the reader would drop.
_NOT_A_FIGURE = re.compile(r"#.*|\([\d.,]+\)|[\d.,]+-")
_OFTEN_IN_THOUSANDS = (Unit.W, Unit.NM, Unit.LBF_IN, Unit.LBF_FT)
_FIGURE_AND_UNIT = re.compile(r"([\d.,]+) ?([a-zA-Z]+)")
_CLOCK = re.compile(r"(\d\d?):([0-5]\d)(:00)?")
# A shaft with its fit, and perhaps its length: "24j6", "Ø42 k6 x 110".
_SHAFT_WITH_FIT = re.compile(
    r"ø? ?(\d+(?:[.,]\d+)?) ?(?:mm)? ?\(?[hjkmn]s?[5-9]\)?(?: ?x ?\d+)?(?: ?mm)?"
)
_SHAFT_AND_LENGTH = re.compile(r"ø? ?(\d\d+) ?x ?\d\d+(?: ?mm)?")
# Those of a two-speed motor, or at 50 and 60 Hz: "8/12", "1460-1760".
_SEVERAL_FIGURES = re.compile(r"\d[\d.,]*(?: ?[/-] ?\d[\d.,]*)+")
_FRACTIONAL_POWER = re.compile(r"(\d+[ .,-])?(1/[23468]|1/1[026]|1/20|2/3|3/4)")
_QUANTITY = re.compile(r"([a-z]*) ?(\d{1,5})(?:[.,]0{1,2})? ?([a-z]\w*)?\.?")
_LONG_WORD = re.compile(r"[^\W\d_]{4}")

# The columns whose numbers need no reader: the enquiry's field, its topic and its range.
FIGURES = {
    Field.POWER: ("power", Input.POWER, duty.POWER_CV),
    Field.TORQUE: ("power", Input.POWER, duty.TORQUE_KGFM),
    Field.SPEED: ("rpm", Input.SPEED, duty.RPM),
    Field.OUTPUT_SPEED: ("machine_rpm", Input.SPEED, duty.RPM),
    Field.HOURS: ("hours", Input.HOURS, duty.HOURS),
    Field.STARTS: ("starts", Input.STARTS, duty.STARTS),
    Field.DRIVER_SHAFT: ("driver_shaft", Input.DRIVER_SHAFT, duty.SHAFT_MM),
    Field.DRIVEN_SHAFT: ("driven_shaft", Input.DRIVEN_SHAFT, duty.SHAFT_MM),
    Field.TEMPERATURE: ("temperature", Input.ENVIRONMENT, duty.TEMPERATURE_C),
    Field.RATIO: ("ratio", Input.RATIO, duty.RATIO),
    Field.SERVICE_FACTOR: ("service_factor", Input.SERVICE_FACTOR, duty.SERVICE_FACTOR),
}
_TOPICS = {name: topic for name, (_, topic, _) in FIGURES.items()} | {
    Field.POLES: Input.SPEED,
    Field.STARTS_A_DAY: Input.STARTS,
    Field.SHIFTS: Input.HOURS,
    Field.SHAFTS: Input.DRIVER_SHAFT,
    Field.ENVIRONMENT: Input.ENVIRONMENT,
    Field.FAMILY: Input.FAMILY,
    Field.LOAD: Input.MACHINE,
    Field.CYLINDERS: Input.DRIVER,
    Field.DRIVER: Input.DRIVER,
}
# What a heading says of a cell that has no words of its own.
_IMPLIED = {
    Field.POLES: Implied(unit="poles"),
    Field.FREQUENCY: Implied(unit="hz"),
    Field.STARTS_A_DAY: Implied(unit="starts", period="day"),
    Field.SHIFTS: Implied(unit="shifts"),
    Field.SHAFTS: Implied(label="shaft"),
    Field.CYLINDERS: Implied(unit="cylinders"),
}
_USUAL_UNITS = {
    Field.DRIVER_SHAFT: Unit.MM,
    Field.DRIVEN_SHAFT: Unit.MM,
    Field.TEMPERATURE: Unit.CELSIUS,
}
_NO_UNIT = {Field.POWER: Cause.NO_POWER_UNIT, Field.TORQUE: Cause.NO_TORQUE_UNIT}
# The words of `madeflex select`, which other programs write.
_KEYWORDS: dict[Field, dict[str, Any]] = {
    Field.DRIVER: {driver: driver for driver in Driver},
    Field.LOAD: {load: load for load in Load},
}
_SHAFT_FIELDS = (Field.DRIVER_SHAFT, Field.DRIVEN_SHAFT, Field.SHAFTS)
_SOME_GEARBOX = (Stage(StageKind.GEARBOX),)
# The columns that take yes or no, and what a yes says.
_FLAGS: dict[Field, dict[str, Any]] = {
    Field.REVERSING: {"reversing": True},
    Field.EXPLOSIVE: {"hazards": (Hazard.EXPLOSIVE,)},
    Field.BRAKE: {"brake": ExtraTorque()},
    Field.INVERTER: {"inverter": True},
}
_MARKINGS = {"explosive": _FLAGS[Field.EXPLOSIVE], "stage": {"stages": _SOME_GEARBOX}}


@dataclass(frozen=True, slots=True)
class CellReading:
    facts: dict[str, Any] = field(default_factory=dict)  # by the enquiry's field names
    problems: tuple[Problem, ...] = ()
    is_same_shaft: bool = False
    leftovers: tuple[Leftover, ...] = ()
    doubtful: tuple[Problem, ...] = ()  # about facts that were taken all the same
    naming: Naming | None = None
    quantity: int | None = None


class CellReader:
    """For one file: lists repeat their cells, so each is read once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.read: Callable[[Column, Cell], CellReading] = lru_cache(4096, typed=True)(self._read)
        self._descriptions = cache(
            lambda languages: DescriptionReader(catalogue, description_words(languages))
        )

    def naming(self, column: Column, text: str) -> Naming:
        return self._descriptions(column.words.languages).naming(text[:LONGEST_CELL])

    def _read(self, column: Column, cell: Cell) -> CellReading:
        text = as_text(cell)
        if column.field is Field.MARKING:
            kinds = column.words.markings(folded(text))
            return CellReading({k: v for kind in kinds for k, v in _MARKINGS[kind].items()})
        if len(text) > LONGEST_CELL:
            return _flawed(Cause.TOO_LONG, column, text)
        if column.words.means_nothing(text):
            return CellReading()
        if column.field is Field.MACHINE:
            return self._description(column, text)
        if column.field is Field.QUANTITY:
            return _quantity(column, text)
        if column.field is Field.POWER_UNIT:
            is_unit = column.words.units_in(text)[0]
            return CellReading() if is_unit else _flawed(Cause.UNREADABLE, column, text)
        if column.field is Field.FRAME:
            frame = frame_in(text, self.catalogue)
            return (
                CellReading({"frame": frame})
                if frame
                else _flawed(Cause.UNKNOWN_FRAME, column, text)
            )
        return self._value(column, cell, text)

    def _value(self, column: Column, cell: Cell, text: str) -> CellReading:
        if column.field is Field.HOURS and (hours := _hours_on_clock(cell, text)) is not None:
            return self._figure(column, hours, text)
        if column.field is not Field.TEXT and _is_date(cell, text):
            return _flawed(Cause.DATE, column, text)
        if (answer := _answer(column, text)) is not None:
            return answer
        if column.field in _SHAFT_FIELDS and (diameter := _shaft_diameter(column, text)):
            return self._value(column._replace(unit=Unit.MM), diameter, diameter)
        if column.field in (Field.POWER, Field.SPEED) and (several := self._several(column, text)):
            return several
        if column.field in FIGURES:
            own_column, figure = _with_own_unit(column, text)
            if (number := _number(own_column, cell, figure)) is not None:
                return self._figure(own_column, number, text)
        if column.field in FIGURES and _NOT_A_FIGURE.fullmatch(text):
            return _flawed(Cause.UNREADABLE, column, text)
        if keyword := _KEYWORDS.get(column.field, {}).get(text.lower()):
            return CellReading({column.field.value: keyword})
        return self._words(column, text)

    def _words(self, column: Column, text: str) -> CellReading:
        if column.field is Field.EXPLOSIVE:  # only the hazard: the figures of "II 2 D" are no input
            hazards = read_cell(text, self.catalogue, None, None).facts.hazards or ()
            if Hazard.EXPLOSIVE in hazards:
                return CellReading(_FLAGS[column.field])
        # The reader would take an output speed for the motor's.
        if column.field in (Field.EXPLOSIVE, Field.OUTPUT_SPEED):
            return _flawed(Cause.UNREADABLE, column, text)
        return self._text(column, text)

    def _description(self, column: Column, text: str) -> CellReading:
        naming, rest = self._descriptions(column.words.languages).read(text)
        if rest.other_drives:
            return replace(_flawed(Cause.SEVERAL_DRIVES, column, text), naming=naming)
        problems: tuple[Problem, ...] = (*rest.refusals, *rest.doubts)
        return CellReading(rest.facts.stated(), problems, leftovers=rest.leftovers, naming=naming)

    def _several(self, column: Column, text: str) -> CellReading | None:
        """The highest power at the lowest speed covers every rating, as does the highest speed."""
        if not _SEVERAL_FIGURES.fullmatch(text) or _FRACTIONAL_POWER.fullmatch(text):
            return None
        readings = [self.read(column, part.strip()) for part in re.split("[/-]", text)]
        if any(reading.problems or not reading.facts for reading in readings):
            return None
        if column.field is Field.POWER:
            power = max((each.facts["power"] for each in readings), key=lambda each: each.value)
            flaw = Flaw(Cause.SEVERAL_POWERS, column.heading, text)
            return CellReading({"power": power}, doubtful=(flaw,))
        speeds = [each.facts["rpm"] for each in readings]
        flaw = Flaw(Cause.SEVERAL_SPEEDS, column.heading, text)
        return CellReading({"rpm": min(speeds), "top_rpm": max(speeds)}, doubtful=(flaw,))

    def _figure(self, column: Column, number: float, text: str) -> CellReading:
        name, topic, limits = FIGURES[column.field]
        unit = column.unit or _USUAL_UNITS.get(column.field)
        if column.field in _NO_UNIT and not unit:
            return _flawed(_NO_UNIT[column.field], column, text)
        if unit is Unit.MM and not column.unit and 0 < number < _LEAST_PLAIN_SHAFT_MM:
            return _flawed(Cause.NO_SHAFT_UNIT, column, text)
        # 1.750, typed into a spreadsheet that takes the point for a decimal mark.
        if column.field is Field.SPEED and number % 1 and motor_speed(number * 1e3, self.catalogue):
            return _flawed(Cause.LOST_THOUSANDS, column, text)
        if column.field is Field.RATIO and number in (0, 1):
            return CellReading()
        value = Quantity(number, unit) if unit else number
        amount = value.in_sheet_units if isinstance(value, Quantity) else value
        if limits.holds(amount):
            if column.field is Field.RATIO:
                return CellReading({"stages": (Stage(StageKind.GEARBOX, number),)})
            stages = {"stages": _SOME_GEARBOX} if column.field is Field.OUTPUT_SPEED else {}
            return CellReading({name: value, **stages})
        too_small = Fault.NOT_POSITIVE if amount <= 0 < limits.least else Fault.TOO_SMALL
        fault = too_small if amount < limits.least else Fault.TOO_LARGE
        return CellReading(problems=(Refusal(topic, fault, text),))

    def _text(self, column: Column, text: str) -> CellReading:
        implied = None
        if column.field in _IMPLIED and not _LONG_WORD.search(text):
            implied = _IMPLIED[column.field]
        elif column.field is Field.STARTS_A_DAY:  # "2 vezes", but not "contínuo" or "2 por hora"
            daily = read_cell(text, self.catalogue, Input.STARTS, Implied(period="day"))
            if daily.facts.starts_per_day is not None:
                return self._checked(column, text, daily)
        if (
            column.field in UNITS_OF
            and re.search(r"\d", text)
            and not column.words.units_in(text)[0]
        ):
            if column.unit:
                implied = (implied or Implied())._replace(unit=column.unit.name.lower())
            elif column.field in _NO_UNIT:
                return _flawed(_NO_UNIT[column.field], column, text)
        reading = read_cell(text, self.catalogue, _TOPICS.get(column.field), implied)
        if reading.set_phrase is SetPhrase.SAME_SHAFT and column.field is Field.DRIVEN_SHAFT:
            return CellReading(is_same_shaft=True)
        if reading.set_phrase is SetPhrase.SKIP:
            return CellReading()
        if reading.doubts and is_ambiguous(text):
            return _flawed(Cause.TWO_WAYS, column, text)
        return self._checked(column, text, reading)

    def _checked(self, column: Column, text: str, reading: Reading) -> CellReading:
        facts = reading.facts
        if reading.other_drives:
            return _flawed(Cause.SEVERAL_DRIVES, column, text)
        problems: list[Problem] = [*reading.refusals, *reading.doubts]
        problems += [Flaw(Cause.UNREAD_FIGURE, column.heading, part) for part in reading.unread]
        if not problems and not _answers_its_heading(column, facts):
            problems.append(Flaw(Cause.UNREADABLE, column.heading, text))
        # A number word with no unit, as "dez", is read in cv whatever the heading says.
        is_unitless = (
            column.field in _NO_UNIT and facts.power and not column.words.units_in(text)[0]
        )
        if is_unitless and facts.power and facts.power.unit is not column.unit:
            return _flawed(_NO_UNIT[column.field], column, text)
        if column.field in (Field.DRIVER_SHAFT, Field.DRIVEN_SHAFT):
            facts = replace(facts, guessed_sides=None)
        # A cell that is reported whole needs no open point besides.
        is_reported = Flaw(Cause.UNREADABLE, column.heading, text) in problems
        leftovers = () if is_reported else reading.leftovers
        return CellReading(facts.stated(), tuple(problems), leftovers=leftovers)


def _answers_its_heading(column: Column, facts: Enquiry) -> bool:
    if column.field in (Field.TEXT, Field.ENVIRONMENT):
        return True
    if column.field is Field.DRIVER:
        # A column called "Motor" may hold only its power. One that names machines is not this.
        return bool(facts) and not facts.machine
    if column.field in (Field.FREQUENCY, Field.SHAFTS):
        return bool(facts)
    return facts.states(_TOPICS[column.field])


def _answer(column: Column, text: str) -> CellReading | None:
    """For the columns that take yes or no, or a word from a short list."""
    word, cells = folded(text), column.words.cells
    is_yes = column.words.answers.get(word)
    if column.field is Field.DRIVER and word in cells["starters"]:
        return CellReading({"driver": Driver.ELECTRIC})
    if column.field is Field.RATIO and is_yes is not None:
        return CellReading({"stages": _SOME_GEARBOX} if is_yes else {})
    if column.field not in _FLAGS:
        return None
    is_yes = {"1": True, "0": False}.get(word, is_yes)
    if column.field is Field.EXPLOSIVE and is_yes is None:
        if word in cells["safe_area"]:
            return CellReading()
        is_marked = any(each in cells["ex_signs"] for each in re.findall("[a-z]+", word))
        if not is_marked and "explosive" not in column.words.markings(word):
            return None  # "zona 1" is for the reader
        is_yes = True
    if is_yes is None:
        return _flawed(Cause.UNREADABLE, column, text)
    return CellReading(_FLAGS[column.field] if is_yes else {})


def _shaft_diameter(column: Column, text: str) -> str | None:
    plain = folded(text)
    match = _SHAFT_WITH_FIT.fullmatch(plain)
    if column.field is not Field.SHAFTS:  # where "38x42" is two shafts
        match = match or _SHAFT_AND_LENGTH.fullmatch(plain)
    return match[1] if match else None


def _quantity(column: Column, text: str) -> CellReading:
    """As in "3", "x3" and "3 peças"."""
    if match := _QUANTITY.fullmatch(folded(plain_number(text, None))):
        (before, digits, after), cells = match.groups(), column.words.cells
        is_pieces = not after or any(fnmatchcase(after, word) for word in cells["pieces"])
        if is_pieces and before in ("", *cells["times"]):
            return CellReading(quantity=int(digits))
    return _flawed(Cause.BAD_QUANTITY, column, text)


def _with_own_unit(column: Column, text: str) -> tuple[Column, str]:
    """Splits "7,5 cv" or "1750 rpm", sparing the reader the commonest cells of a long list."""
    if match := _FIGURE_AND_UNIT.fullmatch(text):
        figure, word = match[1], match[2].lower()
        if (unit := column.words.units.get(word)) in UNITS_OF.get(column.field, ()):
            return column._replace(unit=unit), figure
        is_speed = column.field in (Field.SPEED, Field.OUTPUT_SPEED)
        if is_speed and word in column.words.cells["rpm"] and figure.isdigit():
            return column, figure
    return column, text


def _number(column: Column, cell: Cell, text: str) -> float | None:
    """A numeric cell, or a number stored as text that can be read only one way."""
    if isinstance(cell, float | int) and not isinstance(cell, bool):
        return float(text)
    text = text.removeprefix("'")
    if not _PLAIN_NUMBER.fullmatch(text):
        return None
    is_speed = column.field in (Field.SPEED, Field.OUTPUT_SPEED)
    may_be_thousands = is_speed or column.unit in _OFTEN_IN_THOUSANDS
    if is_ambiguous(text) and (may_be_thousands or text[-4] != column.decimal_mark):
        return None
    return float(text.replace(",", "."))


def _is_date(cell: Cell, text: str) -> bool:
    if isinstance(cell, date | time | timedelta):
        return True
    return looks_like_date(text) and not _FRACTION.fullmatch(text)


def _hours_on_clock(cell: Cell, text: str) -> float | None:
    """Hours a day, written as 16:30."""
    if isinstance(cell, timedelta):
        return cell / timedelta(hours=1)
    clock = _CLOCK.fullmatch(text)
    return int(clock[1]) + int(clock[2]) / 60 if clock else None


def _flawed(cause: Cause, column: Column, text: str) -> CellReading:
    return CellReading(problems=(Flaw(cause, column.heading, text),))
