"""Finds a message's figures: "7,5 cv", "rpm: 1750", "38 e 42 mm", "-20 °C"."""

from dataclasses import replace

from bot.reading.text.figures.figure import (
    USUAL_POWER_UNITS,
    VALUE_LABELS,
    WIDEST_SPREAD,
    Figure,
    dimension_of,
    suits,
)
from bot.reading.text.figures.owners import side_of
from bot.reading.text.figures.units import take_unit
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Numeral
from domain.enquiry import Input


def find_figures(message: TaggedMessage) -> list[Figure]:
    figures: list[Figure] = []
    for at, token in enumerate(message.tokens):
        if token.numeral is None or token.is_used:
            continue
        figure = Figure(at, at, "", [token.numeral])
        take_unit(message, figure, figures[-1] if figures else None)
        if _is_no_figure(message, figure):
            token.numeral = None
            continue
        message.use(at, figure.last)
        if figures and _is_a_repeat(message, figures[-1], figure):
            message[at - 1].tags = {"mark": "every"}
            figures[-1] = figure
        elif figures and _is_in_millimetres(message, figures[-1], figure):
            earlier, tenths = figures[-1], figure.value / 10
            earlier.numerals, earlier.last = [Numeral(earlier.value + tenths)], figure.last
        elif figures and _continues(message, figures[-1], figure):
            earlier = figures[-1]
            earlier.joint = message[earlier.last + 1].tags["joint"]
            earlier.numerals += figure.numerals
            earlier.last, earlier.period = figure.last, figure.period or earlier.period
            earlier.unit = figure.unit or earlier.unit
            message[at - 1].is_used = True
        else:
            _take_sign(message, figure)
            figures.append(figure)
        _take_below_zero(message, figures[-1])
    for figure in figures:
        figure.text = message.written(figure.first, figure.last)
    return figures


def _is_no_figure(message: TaggedMessage, figure: Figure) -> bool:
    """An article ("uma bomba"), or part of a name ("IP55", "W22", "BC-1062")."""
    token, after = message[figure.first], message[figure.last + 1]
    if figure.numerals[0].is_word:
        if "filler" in token.tags and after.numeral and not figure.unit:  # "umas 3"
            return True
        is_count = figure.value < 3 and not message.is_break(figure.last + 1)
        is_count &= not figure.numerals[0].is_fraction or "label" not in after.tags
        is_of_figure = after.tags.get("mark") == "of" and message[figure.last + 2].numeral
        is_count &= figure.value != 2 or not (
            is_of_figure or side_of(after) in ("driver", "gearbox")
        )
        return not figure.unit and is_count and not ("joint" in after.tags or after.numeral)
    is_hyphenated = message[figure.first - 1].text == "-" and message[figure.first - 1].is_glued
    start = figure.first - 1 - is_hyphenated
    name = message[start]
    if is_hyphenated and _is_tag_like_a_power(message, figure):
        message.use(start, figure.first)
        message.names.append((start, figure.first))
        return True
    if not token.is_glued or name.is_used or not name.is_word:
        return False
    is_symbol = "joint" in name.tags or name.tags.get("label") == "ratio"
    is_short = len(name.text) <= 1 + is_hyphenated and "heading" not in name.tags
    is_symbol = (is_symbol and not is_hyphenated) or name.tags.get("label") == "factor"
    is_symbol |= name.tags.get("measure") == "teeth"
    is_name = name.is_unknown or name.tags.get("part") == "inverter" or (is_short and not is_symbol)
    has_unit = figure.dimension in ("power", "speed") and figure.unit != "w"
    has_unit |= is_hyphenated and figure.unit is not None and len(message[figure.last].text) > 1
    if is_name and not has_unit:
        message.use(start, figure.first)
        message.names.append((start, figure.first))
    return is_name and not has_unit


def _is_tag_like_a_power(message: TaggedMessage, figure: Figure) -> bool:
    """A conveyor's "CV-08". A form's "CV-10" has no leading zero and no other power beside it."""
    token, name = message[figure.first], figure.first - 2
    if figure.dimension != "power" or figure.last != figure.first or not token.is_glued:
        return False
    units = (at for at, unit in message.tagged("unit") if unit in USUAL_POWER_UNITS and at != name)
    has_other_power = any(message[at - 1].numeral for at in units)
    return token.text.isdecimal() and (token.text.startswith("0") or has_other_power)


def _is_a_repeat(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    """ "De 10 em 10 minutos" is every ten."""
    link = message[figure.first - 1].tags.get("mark")
    is_next = link == "at" and figure.first == earlier.last + 2 and not earlier.unit
    return is_next and earlier.value == figure.value and figure.dimension in ("time", "other")


def _is_in_millimetres(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    """The 8 of "3 centímetros e 8", as a ruler is read aloud."""
    is_next = (
        figure.first == earlier.last + 2 and message[figure.first - 1].tags.get("joint") == "and"
    )
    is_digit = figure.value in range(1, 10) and figure.unit in (None, "mm")
    return is_next and is_digit and earlier.unit == "cm" and earlier.value.is_integer()


def _continues(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    joint = message[earlier.last + 1].tags.get("joint")
    gap = figure.first - earlier.last - (message[figure.first - 1].text == "ø")
    if not joint or gap != 2 or earlier.joint not in (None, joint):
        return False
    if joint == "dash" and message[figure.first].is_glued > message[figure.first - 1].is_glued:
        return False  # a minus sign
    if earlier.unit:
        is_open = earlier.dimension == "length" and not figure.unit
        is_tight = message[figure.first].is_glued and message[figure.first - 1].is_glued
        is_headed = earlier.last == earlier.first and not figure.unit
        is_headed &= joint != "dash" or (is_tight and bool(figure.period))
        is_same = figure.unit == earlier.unit and (joint != "dash" or is_tight)
        return is_same or (is_open and joint in ("by", "and", "slash")) or is_headed
    label = message[message.skip_fillers(earlier.first - 1, -1)].tags.get("label")
    if label in VALUE_LABELS and not suits(label, figure.unit):
        return False
    if figure.dimension in (None, "length", "other", "volts"):
        return joint != "colon" or not figure.unit or figure.dimension == "other"
    if joint in ("by", "colon"):
        return joint == "colon" and figure.dimension == "time"
    low, *_, high = sorted(
        each.as_thousands or each.value for each in (*earlier.numerals[-1:], *figure.numerals)
    )
    is_between = message[earlier.first - 1].tags.get("mark") == "between"
    is_reduction = figure.dimension == "speed" and joint in ("slash", "and")
    is_reduction &= earlier.value > figure.value or bool(earlier.numerals[0].as_thousands)
    return (
        is_between
        or is_reduction
        or joint in ("range", "change", "or")
        or figure.unit == "hz"
        or high <= max(low, 2) * WIDEST_SPREAD
    )


def _take_sign(message: TaggedMessage, figure: Figure) -> None:
    at = figure.first - 1
    is_dash = message[at].text == "-" and not message[at].is_used
    is_cold = _is_temperature(message, figure)
    is_attached = message[at].is_glued and (message[at - 1].is_used or message[at - 1].is_word)
    is_bullet = message[at - 1].text in ("\n", "") and message.is_bulleted
    is_minus = is_dash and message[figure.first].is_glued and not is_bullet
    is_minus &= not is_attached or (is_cold and not message[at - 1].is_used)
    if is_cold and is_dash and not is_minus and not is_bullet and not message.is_dashed:
        figure.numerals = [replace(figure.numerals[0], alternative=-figure.value)]
    if (is_minus and (is_cold or not message.is_dashed)) or message[at].tags.get("mark") == "minus":
        figure.first = at
        _negate(message, figure)


def _take_below_zero(message: TaggedMessage, figure: Figure) -> None:
    """As in "30 abaixo de zero", "10 a 30 negativos" and "25 below"."""
    at = figure.last + 1
    mark = message[at].tags.get("mark")
    if mark not in ("below_zero", "below", "minus") or figure.dimension not in (
        None,
        "temperature",
    ):
        return
    is_sure = mark == "below_zero" or message[at].tags.get("trait") == "negative"
    is_sure |= mark == "below" and message.is_break(at + 1)
    is_place = mark == "below" and "article" in message[at + 1].tags  # "40 °C below the kiln"
    if not is_sure and (is_place or not _is_temperature(message, figure)):
        return
    scale = message[at + 1].tags.get("unit")
    figure.last = at
    if dimension_of(scale) == "temperature" and figure.unit in (None, "degrees"):
        figure.unit, figure.last = scale, at + 1
    elif mark == "below_zero":
        figure.unit = figure.unit or "degrees"
    _negate(message, figure)


def _is_temperature(message: TaggedMessage, figure: Figure) -> bool:
    if figure.unit:
        return figure.dimension == "temperature"
    label = message[message.skip_fillers(figure.first - 1, -1)].tags.get("label")
    return label == "temperature" or (not label and message.expecting is Input.ENVIRONMENT)


def _negate(message: TaggedMessage, figure: Figure) -> None:
    figure.numerals = [
        replace(n, value=-abs(n.value), as_thousands=n.as_thousands and -abs(n.as_thousands))
        for n in figure.numerals
    ]
    message.use(figure.first, figure.last)
