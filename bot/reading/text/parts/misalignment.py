"""Misalignment as a dial, a laser or a feeler gauge gives it."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import hypot
from typing import NamedTuple

from bot.reading.facts import Misalignment
from bot.reading.locale_files import Languages, load
from bot.reading.text.figures.figure import MM_PER_UNIT, Figure
from bot.reading.text.findings import rounded
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import split
from bot.reading.text.words.vocabulary import Phrases, entries, listed
from domain.alignment import angle_deg, total_reading_mm
from domain.units import MM_PER_INCH

_FINE_MM = {"tenths": 0.1, "hundredths": 0.01, "microns": 0.001, "thou": float(MM_PER_INCH) / 1000}
_MM_IN = MM_PER_UNIT | _FINE_MM | {"metre": 1000.0, None: 1.0}
_DEGREES_IN: dict[str | None, float] = {"degrees": 1.0, "minutes": 1 / 60}
_DIRECTIONS = ("radial", "axial", "angular")
_NOT_GAUGED = ("speed", "power", "ratio", "factor", "hours", "starts", "temperature")
# In mm or degrees. A larger figure is misalignment only if its label stands right beside it.
_LARGEST_LIKELY, _LARGEST = 6, 30
_SMALLEST_DIAMETER_MM, _LARGEST_DIAMETER_MM = 25, 1000
_SLOWEST_RPM, _FASTEST_RPM = 500, 6000
_QUARTER_TURNS = 4
_THOUSANDTHS = re.compile(r"0?\.0\d\d")


class _Cue(NamedTuple):
    start: int  # in the text
    clause: int
    table: str
    key: str


@dataclass(slots=True)
class _Value:
    figure: Figure
    start: int
    clause: int
    number: float  # with its sign
    unit: str | None  # a slope has been turned into degrees
    label: str | None = None

    @property
    def mm(self) -> float:
        return self.number * _MM_IN[self.unit]

    @property
    def is_angle(self) -> bool:
        return self.unit == "degrees" or (self.label == "angular" and self.unit is None)


def read_misalignment(
    message: TaggedMessage, figures: Sequence[Figure], is_duty: bool
) -> Misalignment | None:
    """No size is chosen by misalignment, so in a duty its figures are also left over."""
    if not figures:
        return None
    cues = _cues(message)
    said = {cue.key for cue in cues if cue.table == "cue"}
    is_gauged = any(
        (each.label in _DIRECTIONS and each.is_sure) or each.dimension == "fine" for each in figures
    )
    # No label claims the figures of "radial 0,1 a 1750 rpm", which look like a range of speeds.
    is_gauged |= any(cue.key in _DIRECTIONS for cue in cues) and any(
        each.unit == "rpm" and each.value < 1 for each in figures
    )
    if not (is_gauged or said & {"topic", "dial"}):
        return None
    values = list(_values(message, figures))
    diameter = next((each for each in values if _is_diameter(each, cues)), None)
    speed = next((each for each in values if each is not diameter and _is_speed(each)), None)
    values = [each for each in values if each is not diameter and _is_plausible(each, cues, said)]
    _attach_labels(values, [cue for cue in cues if cue.table == "label" and cue.key != "diameter"])
    values = [each for each in values if each.label != "other"]
    # "O catálogo aceita 0,8 de radial?" has no other figure to judge.
    values = _latest(
        [each for each in values if not _is_quoted(each, values, cues)] or values, cues
    )
    _share_unit(values)
    is_inch_assumed = _assume_inches(message, values)
    found = _combined(values, cues, said, diameter)
    found = found and replace(found, is_inch_assumed=is_inch_assumed)
    if found and not is_duty:
        is_combined = "dial" in said or {"vertical", "horizontal"} <= said
        judged = [each for each in values if is_combined or not _is_outdone(each, values)]
        for each in filter(None, (*judged, diameter, speed)):
            each.figure.is_read = True
        return replace(found, rpm=speed.number if speed else None)
    return found


def gauges_of(measured: Misalignment) -> list[tuple[str, str]]:
    """For each kind of reading in it, the cue and label that make a bare figure another such."""
    cue = "total" if measured.is_from_total else "dial" if measured.may_be_total else "topic"
    kinds = {
        "radial": measured.radial_mm,
        "axial": measured.axial_mm,
        "angular": measured.angular_deg,
        "face": measured.face_mm,
    }
    return [
        (cue if k == "radial" else "topic", k) for k, value in kinds.items() if value is not None
    ]


@cache
def _phrases(languages: Languages) -> Phrases:
    tree = Phrases()
    for tables in (each for language in languages for each in load(language, "dial.toml")):
        for table, key, phrases in entries(tables):
            for phrase in listed(phrases):
                # A phrase may be two cues, so each cue is a table of its own.
                name = f"cue.{key}" if table == "cue" else table
                tree.add([token.text for token in split(phrase)]).tags.setdefault(name, key)
    return tree


def _cues(message: TaggedMessage) -> list[_Cue]:
    tree, covered = _phrases(message.vocabulary.languages), 0
    cues: list[_Cue] = []
    if gauge := message.implied and message.implied.gauge:
        cues += [_Cue(-1, -1, "cue", key) for key in ("topic", gauge[0])]
        cues.append(_Cue(-1, -1, "label", gauge[1]))
    forms = [(word.text,) for word in message.words]
    # The "axial" of "ventilador axial" measures nothing.
    names = [each for each in message.tokens if each.tags.keys() & {"machine", "gearbox"}]
    for at, word in enumerate(message.words):
        if at < covered or word.text not in tree.following:
            continue
        end, phrase = tree.longest(message.words, forms, at)
        if phrase and not any(name.start <= word.start < name.end for name in names):
            covered, clause = end, _clause(message, word.start)
            cues += [
                _Cue(word.start, clause, table.partition(".")[0], key)
                for table, key in phrase.tags.items()
            ]
    return cues


def _clause(message: TaggedMessage, start: int) -> int:
    """Where the clause that holds this place in the text begins."""
    at = bisect_right(message.tokens, start, key=lambda token: token.start) - 1
    return message[message.clause(at).start].start


def _word(message: TaggedMessage, at: int) -> str | None:
    """What the token's first word is under [word]."""
    node = _phrases(message.vocabulary.languages).following.get(message[at].text.partition(" ")[0])
    return node.tags.get("word") if node else None


def _unit(message: TaggedMessage, at: int) -> str | None:
    if message[at].text == "'":
        return "minutes"
    if message[at].tags.get("unit") == "other" and message[at + 1].numeral:
        return None  # the "a" of "0,05 a 1750" is no ampere
    word = _word(message, at)
    return word if word in (*_MM_IN, "position") and word else message[at].tags.get("unit")


def _values(message: TaggedMessage, figures: Sequence[Figure]) -> Iterator[_Value]:
    """Each length and angle, and each bare number."""
    taken = -1
    for figure in figures:
        is_another = figure.label in _NOT_GAUGED and not figure.unit
        if figure.is_read or figure.period or is_another:
            continue
        places = [at for at in range(figure.first, figure.last + 1) if message[at].numeral]
        is_change = figure.joint == "change" and figure.numerals[-1].value < _SLOWEST_RPM
        is_one = len(figure.numerals) == 1  # though "um grau e meio" has two numbers
        for at in places[-1:] if is_change else places[:1] if is_one else places:
            token = message[at]
            # The 0,05 of "0,05 a 1750 rpm" does not share its unit.
            unit = _unit(message, at + 1) or (None if figure.unit == "rpm" else figure.unit)
            if at <= taken or not token.numeral or (token.numeral.is_word and not unit):
                continue
            number = figure.value if is_one else token.numeral.value
            number, unit, taken = _with_suffix(message, at, number, unit)
            is_joined_speed = unit == "rpm" and at != places[0]
            if unit in _MM_IN or unit == "degrees" or is_joined_speed:
                unit = None if is_joined_speed else unit
                is_negative = message[at - 1].text == "-" and token.is_glued
                number = -abs(number) if is_negative else number
                yield _Value(figure, token.start, _clause(message, token.start), number, unit)


def _with_suffix(
    message: TaggedMessage, at: int, number: float, unit: str | None
) -> tuple[float, str | None, int]:
    """Takes in "1°30'", "0,1 mm/100 mm" and "1 mil/inch". Also gives the last place taken."""
    after = at + 1 + bool(_unit(message, at + 1))
    if message.is_symbol(at + 1, "slope"):
        return angle_deg(number, _MM_IN["metre"]), "degrees", at
    if unit in _DEGREES_IN:
        after += message[after].tags.get("joint") == "and"
        minutes = message[after].numeral if _unit(message, after + 1) == "minutes" else None
        number = number * _DEGREES_IN[unit] + (minutes.value / 60 if minutes else 0)
        return number, "degrees", after if minutes else at
    is_per = _word(message, after) == "per" or message[after].tags.get("joint") == "by"
    if unit in _MM_IN and is_per:
        span = message[after + 1].numeral
        span_unit = _unit(message, after + 1 + bool(span))
        span_mm = (span.value if span else 1) * _MM_IN.get(span_unit, 0)
        if span_mm >= _SMALLEST_DIAMETER_MM and (span_unit or (span and span.value == 100)):
            return (
                angle_deg(
                    number * _MM_IN["inch" if span_unit == "inch" and not unit else unit], span_mm
                ),
                "degrees",
                after + 1,
            )
        if message[after].text == "/" and not span and message[after + 1].is_glued:  # mm/s
            return number, "other", at
    return number, unit, at


def _is_diameter(value: _Value, cues: list[_Cue]) -> bool:
    is_named = any(cue.key == "diameter" and cue.clause == value.clause for cue in cues)
    is_length = value.unit in MM_PER_UNIT or value.unit is None
    is_of_coupling = value.figure.label in ("hubs", "outside") or is_named
    is_shaft = value.figure.label in ("shaft", "shafts")
    return (
        is_length
        and is_of_coupling
        and not is_shaft
        and _SMALLEST_DIAMETER_MM <= value.mm <= _LARGEST_DIAMETER_MM
    )


def _is_speed(value: _Value) -> bool:
    """As in "TIR 0,2 a 3500"."""
    is_bare = value.unit is None and value.figure.label in (None, "speed", *_DIRECTIONS)
    return is_bare and _SLOWEST_RPM <= value.number <= _FASTEST_RPM and value.number.is_integer()


def _is_plausible(value: _Value, cues: list[_Cue], said: set[str]) -> bool:
    size = abs(value.number if value.is_angle else value.mm)
    if value.figure.label in _DIRECTIONS and value.figure.is_sure:
        return size <= _LARGEST
    is_gap = any(cue[1:] == (value.clause, "label", "gap") for cue in cues)
    if value.unit is None and value.number.is_integer() and not is_gap:
        return value.number == 0 and "dial" in said
    return size <= _LARGEST_LIKELY or (is_gap and not value.is_angle and size <= 100)


def _attach_labels(values: list[_Value], labels: list[_Cue]) -> None:
    """A label goes with the figure after it, unless the clause puts its figures first."""
    waiting: list[str] = []  # "radial e axial: 0,1 e 0,2"
    used_up_to, is_figure_first, last = -2, True, None
    for value, following in zip(values, [*values[1:], None], strict=False):
        end = following.start if following else float("inf")
        earlier = [cue for cue in labels if used_up_to < cue.start < value.start]
        before = [cue for cue in earlier if cue.clause == value.clause]
        between = [cue for cue in labels if value.start < cue.start < end]
        after = [cue for cue in between if cue.clause == value.clause]
        ends_clause = not following or following.clause != value.clause
        used_up_to = value.start
        if before and not (after and ends_clause and before[-1].key in ("gap", "other")):
            keys = list(dict.fromkeys(cue.key for cue in before))
            is_listed = len(keys) > 1 and following and not between
            value.label, *waiting = keys[-2:] if is_listed else keys[-1:]
            is_figure_first = False
        elif after and (is_figure_first or ends_clause):
            value.label, used_up_to = after[0].key, after[0].start
        elif waiting:
            value.label = waiting.pop()
        else:
            value.label = earlier[-1].key if earlier else last
        is_figure_first |= ends_clause
        last = None if value.label == "other" or value.is_angle else value.label


def _is_quoted(value: _Value, values: list[_Value], cues: list[_Cue]) -> bool:
    """As in "o catálogo diz 1 mm" and "1 mm do catálogo"."""
    start = max((each.start for each in values if each.start < value.start), default=-1)
    end = min((each.start for each in values if each.start > value.start), default=float("inf"))
    near = [cue for cue in cues if cue.clause == value.clause and start < cue.start < end]
    before = [c.key for c in near if c.start < value.start and c.key in ("quotes", "measured")]
    is_named_after = any(cue.key == "quoted" and cue.start > value.start for cue in near)
    return before[-1] == "quotes" if before else is_named_after


def _is_outdone(value: _Value, values: list[_Value]) -> bool:
    """Of two figures of one kind the worse is judged, so the other must be quoted as unused."""

    def size(each: _Value) -> float:
        return abs(each.number if each.is_angle else each.mm)

    alike = (each for each in values if _kind(each) == _kind(value))
    return _kind(value) != "gap" and any(size(each) > size(value) for each in alike)


def _kind(value: _Value) -> str:
    kinds = {"angular": "face", "face": "face", "axial": "axial", "gap": "gap"}
    return "angle" if value.is_angle else kinds.get(value.label or "", "offset")


def _latest(values: list[_Value], cues: list[_Cue]) -> list[_Value]:
    """Without the readings that a later one replaces: "era 0,8, agora 0,1"."""
    now = max((cue.start for cue in cues if cue.key == "now"), default=-1)
    renewed = {(each.label, each.is_angle) for each in values if each.start > now}
    return [e for e in values if e.start > now or (e.label, e.is_angle) not in renewed]


def _share_unit(values: list[_Value]) -> None:
    """In "radial 12 centésimos, axial 8" the 8 is hundredths too."""
    fine = next((each.unit for each in values if each.unit in _FINE_MM), None)
    is_in_inches = any(each.unit == "inch" for each in values)
    for each in values:
        if each.unit is None and fine and each.number.is_integer():
            each.unit = fine
        elif each.unit is None and is_in_inches and not each.is_angle and abs(each.number) < 0.1:
            each.unit = "inch"


def _assume_inches(message: TaggedMessage, values: list[_Value]) -> bool:
    """A bare ".012" is how inches are written, and as millimetres it would pass anything."""
    bare = [each for each in values if each.unit is None and not each.is_angle]
    inches = [each for each in bare if _THOUSANDTHS.match(message.text, each.start)]
    for each in inches:
        each.unit = "inch"
    return bool(inches)


def _combined(
    values: list[_Value], cues: list[_Cue], said: set[str], diameter: _Value | None
) -> Misalignment | None:
    groups: defaultdict[str, list[_Value]] = defaultdict(list)
    for each in values:
        groups[_kind(each)].append(each)
    is_dial = "dial" in said and "halved" not in said
    in_two_planes = {"vertical", "horizontal"} <= said

    def one_figure(kind: str) -> float | None:
        numbers = [each.number if each.is_angle else each.mm for each in groups[kind]]
        return (
            rounded(_one_figure(numbers, is_dial and kind != "angle", in_two_planes))
            if numbers
            else None
        )

    offset, axial, face, angle = map(one_figure, ("offset", "axial", "face", "angle"))
    if face is None and len(gaps := [each.mm for each in groups["gap"]]) > 1:
        face = rounded(max(gaps) - min(gaps))
    elif face is None and gaps and gaps[0] < 1 and offset is not None:  # a laser's "gap"
        face = gaps[0]
    if offset is axial is face is angle is None:
        return None
    is_total = (
        offset is not None and "halved" not in said and _is_total(groups["offset"], values, cues)
    )
    is_unsure = is_dial and not is_total and any(e.label != "offset" for e in groups["offset"])
    return Misalignment(
        radial_mm=offset / 2 if offset and is_total else offset,
        axial_mm=axial,
        angular_deg=angle,
        face_mm=face,
        diameter_mm=rounded(diameter.mm) if diameter else None,
        is_from_total=is_total,
        may_be_total=is_unsure,
        may_be_face=is_dial and axial is not None and face is angle is None,
    )


def _one_figure(numbers: list[float], is_dial: bool, in_two_planes: bool) -> float:
    if in_two_planes and len(numbers) == 2:
        return hypot(*numbers)
    if is_dial and len(numbers) == _QUARTER_TURNS - 1 and 0 not in numbers:
        numbers = [0, *numbers]  # where the dial was zeroed
    if is_dial and len(numbers) == _QUARTER_TURNS:
        return total_reading_mm(numbers)
    swing = max(numbers) - min(numbers) if is_dial else 0
    return max(swing, *(abs(each) for each in numbers))


def _is_total(offsets: list[_Value], values: list[_Value], cues: list[_Cue]) -> bool:
    """Halving a true offset would pass a bad alignment, so every figure must be said to be one."""
    if any(each.label == "offset" for each in offsets) and len(values) > 1:
        return False
    if len(offsets) >= _QUARTER_TURNS - 1 and any(cue.key == "dial" for cue in cues):
        return True
    totals = {cue.clause for cue in cues if cue.key == "total"}
    is_of_all = bool(totals - {each.clause for each in values})
    return all(is_of_all or each.label == "rim" or each.clause in totals for each in offsets)
