"""Which of a message's lengths are shafts, and the ways to read each."""

from bot.reading.text.figures.figure import WIDEST_SPREAD, Figure
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Numeral
from domain.enquiry import Input
from domain.units import Quantity, Unit

MOST_UNEQUAL = 2  # "38 x 80" is a shaft end's diameter and length
_THINNEST_MM = 6  # a smaller figure with no unit is likelier to be inches
_THICKEST_UNNAMED_MM = 130  # a larger diameter that is not called a shaft is something else's
_THICKEST_LIKELY_MM = 300  # a thicker one may be a length, so it is asked about
_MOST_WEAR_IN = 0.005
_LARGEST_INCHES = 13
_MOST_APART = 2.5  # a length further from the first shaft than this is not the second

Ways = list[Quantity]


def is_shaft(message: TaggedMessage, figure: Figure, earlier: Figure | None) -> bool | None:
    """True if it is one, False if it may be, and None if it is not."""
    if figure.is_read or figure.period or figure.dimension not in (None, "length"):
        return None
    sizes_mm = [ways_of(numeral, figure)[0].in_sheet_units for numeral in figure.numerals]
    if figure.label in ("shaft", "shafts"):
        if _is_count(message, figure) or _is_other_bore(message, figure):
            return None
        is_answer = message.expecting in (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)
        return figure.is_sure and (is_answer or sizes_mm[0] <= _THICKEST_LIKELY_MM)
    is_limit = message[figure.first - 1].tags.get("direction") == "top"  # "diâmetro máximo 80"
    if figure.label not in (None, "diameter") or len(sizes_mm) > 2 or (figure.label and is_limit):
        return None
    if "/0" in figure.text:  # a date
        return None
    if earlier and goes_on(message, earlier, figure):
        return True
    if earlier and figure.sides == ["driven"] and figure.first - earlier.last == 2:
        is_alike = 1 / _MOST_APART < sizes_mm[0] / max(_size_mm(earlier), 1) < _MOST_APART
        if is_alike and not message[figure.last + 1].is_unknown:  # "eixo 24 bomba 19"
            return False
    if figure.sides == ["other"] and not message[figure.last + 1].is_unknown:  # "e o outro 65"
        is_alone = not any(each.numeral for each in message.tokens[: figure.first])
        is_likely = _THINNEST_MM <= sizes_mm[0] <= _THICKEST_LIKELY_MM
        return True if is_likely and (earlier or is_alone) else None
    if not all(_THINNEST_MM <= size <= _THICKEST_UNNAMED_MM for size in sizes_mm):
        return None
    return _is_unnamed_shaft(message, figure, sizes_mm)


def _is_count(message: TaggedMessage, figure: Figure) -> bool:
    """As in "2 eixos"."""
    is_small = figure.value in (1, 2, 3, 4) and len(figure.numerals) == 1
    is_noun_next = message[figure.last + 1].tags.get("label") in ("shaft", "shafts")
    figure.is_read = is_small and not figure.unit and is_noun_next
    return figure.is_read


def _is_other_bore(message: TaggedMessage, figure: Figure) -> bool:
    """A cylinder's, a disc's, or the holes of a screen."""
    near = [message[at].tags.get("trait") for at in range(figure.first - 6, figure.last + 7)]
    is_things = any(
        message[at].tags.get("label") == "thing" for at in range(figure.first - 7, figure.first)
    )
    purpose = message[figure.last + 1].tags.get("mark") in ("for", "at")
    is_things |= purpose and message[figure.last + 2].tags.get("label") == "thing"
    is_holes = figure.label == "shafts" and figure.sides == ["driven"]
    is_fine = figure.unit == "mm" and figure.value < _THINNEST_MM
    return "bore" in near and ("stroke" in near or is_things or is_holes or is_fine)


def _is_unnamed_shaft(message: TaggedMessage, figure: Figure, sizes_mm: list[float]) -> bool | None:
    before = message[message.skip_fillers(figure.first - 1 - (figure.label is not None), -1)]
    after = message[message.skip_fillers(figure.last + 1, 1, most=1)]
    is_machines = figure.sides[:1] == ["driven"]
    if {"input", "output"} & set(figure.sides):  # a gearbox's shaft, or a pump's port
        is_length = figure.unit or figure.label
        has_gearbox = message.has("gearbox") or message.known.stages
        return not message.has("machines", "pump") if is_length and has_gearbox else None
    if figure.sides and figure.unit and _is_at_an_end(message, figure):
        return True
    if figure.label:
        is_sign = message[figure.first - 1].text == "ø"
        is_plain = is_sign or bool(figure.sides) or not message.has("machines")
        return figure.is_sure and is_plain and not (is_machines or before.is_unknown)
    if (before.is_unknown and not before.is_used) or after.is_unknown or is_machines:
        return None
    if figure.sides[:1] == ["driver"] and figure.unit:
        return True
    if figure.unit == "inch":
        return _is_no_pipe_size(figure) or (None if message.has("machines", "pump") else False)
    if len(sizes_mm) == 2 and figure.unit and after.tags.get("mark") == "countable":
        figure.label = "shafts"  # "14 mm to 19 mm coupling"
        return True
    if len(sizes_mm) == 1:
        is_after_number = before.numeral and message[figure.first - 1].tags.get("mark") == "of"
        return False if figure.unit and not is_after_number else None
    is_like = max(sizes_mm) <= MOST_UNEQUAL * min(sizes_mm) and figure.value >= _THINNEST_MM
    return True if is_like and (figure.joint == "by" or figure.unit) else None


def _is_at_an_end(message: TaggedMessage, figure: Figure) -> bool:
    """As in "pump end is 35 mm"."""
    near = range(figure.first - 3, figure.first)
    return any(message[at].tags.get("trait") == "end" for at in near)


def _size_mm(figure: Figure) -> float:
    return ways_of(figure.numerals[0], figure)[0].in_sheet_units


def restates(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    """As the bracket does in 'eixo 1.1/2" (38,1 mm)', or the length in 'eixo 1/2" x 50 mm'."""
    if figure.first - earlier.last != 2 or figure.dimension != "length":
        return False
    link, size_mm, earlier_mm = message[figure.first - 1], _size_mm(figure), _size_mm(earlier)
    if link.tags.get("joint") == "by":
        return earlier.label != "shafts" and size_mm >= MOST_UNEQUAL * earlier_mm
    is_other_unit = figure.unit != earlier.unit
    return link.text in ("(", "/", "=") and is_other_unit and abs(size_mm - earlier_mm) < 1


def _is_no_pipe_size(figure: Figure) -> bool:
    """Pipes go by quarters of an inch and not by thousandths, so 1.3/8" and 1.750" are no ports."""
    return any(
        each.as_thousands or (each.value * 4 % 1 and not each.value * 16 % 1)
        for each in figure.numerals
    )


def goes_on(message: TaggedMessage, earlier: Figure, figure: Figure) -> bool:
    """As the 42 does in "eixo do motor 38, da bomba 42"."""
    between = range(earlier.last + 1, figure.first)
    if len(between) > 8 or any(message[at].is_unknown or message[at].numeral for at in between):
        return False
    if len(earlier.numerals) > 1 or message[figure.last + 1].is_unknown:
        return False
    thinner, thicker = sorted((_size_mm(earlier), _size_mm(figure)))
    if earlier.label == "shafts" and len(between) <= 1:
        return thicker <= thinner * WIDEST_SPREAD
    has_owner = earlier.sides or any("side" in message[at].tags for at in between)
    is_joined = figure.unit and message[figure.first - 1].tags.get("joint") == "range"
    is_awaited = (
        earlier.label == "shafts" or (has_owner and figure.sides) or figure.label or is_joined
    )
    units = {earlier.unit, figure.unit} - {None}
    return bool(is_awaited) and len(units) <= 1 and thicker <= thinner * _MOST_APART


def ways_of(numeral: Numeral, figure: Figure) -> Ways:
    values = [numeral.value] + ([numeral.alternative] if numeral.alternative else [])
    is_small = 0 < numeral.value < _THINNEST_MM
    is_inches = numeral.is_fraction and (
        is_small or (not figure.unit and numeral.value < _LARGEST_INCHES)
    )
    if (
        figure.unit == "inch" and (len(figure.numerals) == 1 or numeral.value < _LARGEST_INCHES)
    ) or is_inches:
        return [Quantity(value, Unit.INCH) for value in values]
    if figure.unit == "cm":
        return [Quantity(value * 10, Unit.MM) for value in values]
    if figure.unit == "mm" and numeral.as_thousands and is_small:
        is_first_of_two = numeral is not figure.numerals[-1]  # "1.125 and 24 mm"
        return [
            Quantity(numeral.value, Unit.INCH)
            if is_first_of_two
            else Quantity(numeral.as_thousands, Unit.MM)
        ]
    if figure.unit or not is_small:
        return [Quantity(value, Unit.MM) for value in values]
    inches = Quantity(numeral.value, Unit.INCH)
    # A worn 1.625 measures 1.624.
    is_sixteenths = abs(numeral.value * 16 - round(numeral.value * 16)) <= _MOST_WEAR_IN * 16
    is_thousandths = (numeral.as_thousands or numeral.value < 1) and is_sixteenths
    if is_thousandths:
        return [inches]
    is_in_tenths = (numeral.value * 10).is_integer() and not is_sixteenths  # a ruler's "4,2"
    centimetres = [Quantity(round(numeral.value * 10), Unit.MM)] * is_in_tenths
    return [*centimetres, inches, Quantity(numeral.value, Unit.MM)]
