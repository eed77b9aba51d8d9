"""What each figure is said to be, by a word before or after it: "eixo 38", "200 mm pulley"."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.reading.text.figures.figure import DAY_AND_MONTH, Figure, suits
from bot.reading.text.figures.owners import has_own_owner, side_of, take_owners
from bot.reading.text.words.tagged_message import TaggedMessage

_REACH = 10
_MOST_UNKNOWN_WORDS = 2
# These name an object; "a rotação do eixo" and "shaft length" say what about it is measured.
_OBJECTS = ("shaft", "shafts", "diameter", "thing", "hubs", "element", "outside")
_MEASURES = ("extent", "unrelated", "speed", "power", "torque", "temperature")
_LAST_HOUR = 24
_LARGEST_BEFORE_LABEL = 300  # the 1750 of "1750 ambiente quente" is no temperature
_SHAFTS = ("shaft", "shafts")
_NEVER_AFTER = ("hours", "power", "speed", "torque", "starts", "ratio")

_DATE = re.compile(DAY_AND_MONTH + r"(?:/\d+)?")


def attach_labels(message: TaggedMessage, figures: Sequence[Figure]) -> None:
    # In "400 eixo 38 polia 200" each label is the next figure's, as the last one shows.
    trailing: dict[int, int | None] = {}
    wanted = None
    for figure in reversed(figures):
        after = _label_after(message, figure)
        is_next_ones = after is not None and wanted is not None and after >= wanted
        trailing[figure.first] = None if is_next_ones else after
        before, is_near = _label_before(message, figure)
        is_served = trailing[figure.first] is not None and message[figure.first - 1].text != ":"
        is_served |= before is not None and has_own_owner(message, figure, before)
        is_served |= message[figure.first - 1].tags.get("joint") == "range"  # "7/8 shaft to 1 inch"
        wanted = before if is_near and not is_served else None
    for figure in figures:
        _attach(message, figure, trailing[figure.first])
        is_day = message[figure.first - 1].tags.get("period") == "day"
        if is_day and figure.joint == "slash" and not figure.unit and _DATE.fullmatch(figure.text):
            figure.label = "moment"  # "dia 17/08" is no diameter
    for figure, later in pairwise(figures):
        if _is_steel_grade(figure, later):
            later.label, later.is_sure, later.sides = figure.label, figure.is_sure, figure.sides
            figure.label = "aside"


def _is_steel_grade(figure: Figure, later: Figure) -> bool:
    """As in "eixo 1045 de 40 mm"."""
    is_odd = figure.label in _SHAFTS and not figure.unit and figure.value > _LARGEST_BEFORE_LABEL
    is_next = later.first - figure.last <= 2 and later.label in (None, "diameter")
    return is_odd and is_next and later.dimension in (None, "length")


def _attach(message: TaggedMessage, figure: Figure, after: int | None) -> None:
    before, is_near = _label_before(message, figure)
    label = _refined(message, figure, before) if before is not None else None
    if after is not None and not _opens_next_phrase(message, figure, after):
        later = message[after].tags["label"]
        is_vague = label is None or not is_near or label in ("diameter", "aside", "thing")
        is_overruled = later in ("extent", "unrelated", "slope") and (
            message[after - 1].tags.get("mark") == "of"
            or message[after].tags.get("mark") == "postfix"
        )
        if is_overruled and label == "shaft" and figure.joint == "by":
            # The length of "eixo 60 x 110 de comprimento" is only the second figure.
            figure.numerals, figure.joint, is_overruled = figure.numerals[:1], None, False
        is_overruled |= later in _SHAFTS and message[figure.first - 1].tags.get("mark") == "for"
        is_overruled |= (label, later) == ("hours", "factor")  # "use a 2.5 service factor"
        if later == "diameter":
            message[after].is_used = True
            beyond = message.skip_fillers(after + 1, 1, most=2)
            if label is None and _label_at(message, beyond, figure) in _OBJECTS:
                after, later = beyond, message[beyond].tags["label"]
            is_vague = label is None
        elif later in _OBJECTS and _label_at(message, after + 1, figure) in _MEASURES:
            later = message[after + 1].tags["label"]
        if (is_vague and not (label in ("aside", "thing") and is_near)) or is_overruled:
            label, before = later, None
            is_near = later not in _SHAFTS or _is_shafts_own(message, figure, after)
        else:
            after = None
    else:
        after = None
    figure.label, figure.is_sure = label, is_near or label is None
    figure.sides = take_owners(message, figure, before, after)
    for at in (before, after):
        if at is not None:
            message[at].is_used, figure.label_at = True, at


def _opens_next_phrase(message: TaggedMessage, figure: Figure, label: int) -> bool:
    """As "linha" does in "8h linha MX", where it would make the hours a figure to pass over."""
    is_aside = figure.dimension == "time" and message[label].tags["label"] == "aside"
    return is_aside and label == figure.last + 1 and not message.is_break(label + 1)


def _is_shafts_own(message: TaggedMessage, figure: Figure, label: int) -> bool:
    """The 120 of "betoneira 120 eixo quebrado" is not."""
    is_plain = not (figure.unit or figure.numerals[0].is_fraction or figure.numerals[1:])
    return not (is_plain and label == figure.last + 1 and message[label + 1].is_unknown)


def _label_at(message: TaggedMessage, at: int, figure: Figure) -> str | None:
    token = message[at]
    label = token.tags.get("label")
    if not label or token.is_used or not suits(label, figure.unit):
        return None
    if token.is_word and len(token.text) == 1:  # "d = 40", "i 30"
        is_next = at == figure.first - 1 and label == "ratio"
        return label if is_next or message[at + 1].text in ("=", ":") else None
    if label == "moment":  # "às 14h", "at 10:30"
        is_clock = (figure.joint == "range" and figure.value <= _LAST_HOUR) or (
            figure.joint == "colon" and figure.value > 1 and figure.numerals[1].value != 1
        )
        return label if at == figure.first - 1 and (figure.unit or is_clock) else None
    return label


def _label_before(message: TaggedMessage, figure: Figure) -> tuple[int | None, bool]:
    """Its place, and whether nothing unknown stands between it and the figure."""
    if not message.has("label"):
        return None, False
    unknown = 0
    for at in range(figure.first - 1, figure.first - _REACH, -1):
        token = message[at]
        is_prompt = token.text == "?" and at == figure.first - 1
        if (message.is_break(at) and not is_prompt) or token.numeral:
            break
        if _label_at(message, at, figure):
            return at, unknown == 0
        is_new_subject = side_of(token) and message[at - 1].tags.get("joint") == "and"
        if is_new_subject and not side_of(message[at - 2]):
            break
        is_known = token.tags.keys() & {"unit", "period", "bound", "label"} or side_of(token)
        unknown += token.is_word and not (is_known or "filler" in token.tags or token.is_used)
        if unknown > (_MOST_UNKNOWN_WORDS if figure.unit else 0):
            break
    return None, False


def _refined(message: TaggedMessage, figure: Figure, at: int) -> str:
    label = message[at].tags["label"]
    if _is_qualified(message, at):
        return "unrelated"
    if label not in _OBJECTS:
        return label
    earlier = message.skip_fillers(at - 1, -1, most=3)
    while label == "diameter" and side_of(message[earlier]) and at - earlier < 6:
        earlier = message.skip_fillers(earlier - 1, -1, most=3)
    outer = _label_at(message, earlier, figure)
    is_owned = any(message[each].tags.get("mark") == "of" for each in range(earlier, at))
    if outer == "shaft" and is_owned and message[at].tags.keys() & {"stage", "place"}:
        message[earlier].is_used = True  # "eixo da polia" is a shaft, of a side to be asked
        return outer
    if (label, outer) in (("thing", "shaft"), ("thing", "temperature")):
        return "unrelated" if is_owned else label
    if (label, outer) == ("hubs", "shaft"):  # "furar o cubo com 24"
        return "shaft"
    if outer and (label in ("diameter", "outside") or (is_owned and outer in _MEASURES)):
        message[earlier].is_used = True
        return outer
    return label


def _is_qualified(message: TaggedMessage, at: int) -> bool:
    """As in "bearing temp", "impeller bore" and "aspect ratio"."""
    trait, before = message[at].tags.get("trait"), message[at - 1]
    is_of_thing = before.tags.get("label") in ("thing", "process") and not before.is_used
    if message[at].tags["label"] == "temperature" or trait == "bore":
        return is_of_thing and not side_of(before)
    return trait == "vague" and (before.is_unknown or message[at - 2].text == "'")


def _label_after(message: TaggedMessage, figure: Figure) -> int | None:
    for at in range(figure.last + 1, figure.last + 6):
        label = _label_at(message, at, figure)
        if label and not _is_idle(message, figure, at, label):
            return at
        token = message[at]
        is_link = token.tags.get("mark") in ("of", "at", "abbreviation") or token.text in ("(", ".")
        is_link |= "article" in token.tags and _is_value_first(message, figure, at)
        is_link |= token.text == "-" and token.is_glued and message[at + 1].is_glued
        is_owner = side_of(token) and figure.dimension in ("length", None)
        is_adjective = token.tags.get("filler") == "adjective"
        if message.is_break(at) or not (is_link or is_owner or is_adjective):
            break
    return None


def _is_value_first(message: TaggedMessage, figure: Figure, article: int) -> bool:
    """As in "38 o eixo do motor" and "38 the motor shaft", but not "motor de 10 o eixo quebrou"."""
    first, second = message[article + 1], message[article + 2]
    is_owned = first.tags.get("label") in _SHAFTS and second.tags.get("mark") == "of"
    is_owned |= side_of(first) is not None and second.tags.get("label") in _SHAFTS
    return is_owned and message[figure.first - 1].tags.get("mark") != "of"


def _is_idle(message: TaggedMessage, figure: Figure, at: int, label: str) -> bool:
    """A label that seldom follows its value does so only in "10 de potência" and "30:1 ratio"."""
    is_linked = message[at - 1].tags.get("mark") == "of"
    if label in (*_SHAFTS, "temperature"):
        return (
            figure.value > _LARGEST_BEFORE_LABEL and not is_linked and figure.unit != "fahrenheit"
        )
    return label in _NEVER_AFTER and not (
        is_linked or (label == "ratio" and figure.joint == "colon")
    )
