"""A number's unit, after it ("7,5 cv", "16 h/dia") or before it ("power (hp): 120")."""

from dataclasses import replace

from bot.reading.text.figures.figure import VALUE_LABELS, WIDEST_SPREAD, Figure, dimension_of, suits
from bot.reading.text.words.tagged_message import TaggedMessage

_LARGEST_INCHES = 20
_LONGEST_RUN = 16  # tokens
_THICKEST_OIL_GRADE = 25  # 25W60


def take_unit(message: TaggedMessage, figure: Figure, earlier: Figure | None) -> None:
    if _takes_unwritten_one(message, figure):
        _take_period(message, figure)
        return
    before = _unit_before(message, figure.first)
    after = _unit_after(message, figure)
    heading = (
        _shared_heading(message, earlier, figure)
        if before is None
        else message[before].tags["unit"]
    )
    if after is not None and _is_next_ones(message, figure, heading, after):
        message[after].tags = {**message[after].tags, "heading": "units"}
        after = None
    if after is not None:
        figure.unit, figure.last = message[after].tags["unit"], after
        _take_half(message, figure)
        _take_minutes(message, figure)
    elif before is not None and not (_is_garbled(message, figure) or _is_volts(message, figure)):
        figure.unit = message[before].tags["unit"]
        periods = (message[at].tags.get("period") for at in range(before + 1, figure.first))
        figure.period = next((each for each in periods if each not in (None, "each")), None)
        message[before].is_used = "label" not in message[before].tags
    elif '"' in message.written(figure.first, figure.first).replace("”", '"'):  # 1"3/8
        figure.unit = "inch"
    _take_period(message, figure)


def _is_volts(message: TaggedMessage, figure: Figure) -> bool:
    """The 220 of "kW(cv) 220/380V"."""
    is_paired = message[figure.last + 1].text == "/" and message[figure.last + 2].numeral
    return bool(is_paired) and message[figure.last + 3].tags.get("unit") == "volts"


def _takes_unwritten_one(message: TaggedMessage, figure: Figure) -> bool:
    """As in "polegada e meia" and "an hour and a half"."""
    part, at = figure.numerals[0], figure.first - 2
    if not (part.is_fraction and part.value < 1) or message[at + 1].tags.get("joint") != "and":
        return False
    unit = message[at].tags.get("unit") or {"hour": "hours"}.get(message[at].tags.get("period", ""))
    if not unit or message[at].is_used or "unit" in message[figure.last + 1].tags:
        return False
    figure.numerals, figure.unit, figure.first = [replace(part, value=1 + part.value)], unit, at
    message.use(at, at + 1)
    return True


def _shared_heading(message: TaggedMessage, earlier: Figure | None, figure: Figure) -> str | None:
    """The 30 of a nameplate's "AMPS 60/30 RPM 1770" is in amps."""
    if not earlier or earlier.last + 2 != figure.first or message[figure.first - 1].text != "/":
        return None
    return None if "unit" in message[earlier.last].tags else earlier.unit


def _is_garbled(message: TaggedMessage, figure: Figure) -> bool:
    """As "175O" is, with a letter for its zero."""
    after = message[figure.last + 1]
    return after.is_glued and after.is_word and not after.tags.keys() & {"unit", "joint", "period"}


def _take_period(message: TaggedMessage, figure: Figure) -> None:
    at = figure.last + 1
    if figure.dimension in ("time", "starts") and "period" not in message[at].tags:
        at = message.skip_fillers(at, 1, most=3)
        at += message[at].tags.get("label") == "hours"  # "8 horas de trabalho por dia"
    period = message[at].tags.get("period")
    if period == "each":
        period = "shift" if figure.dimension == "time" else None
    is_word_for_hours = "unit" in message[at].tags and figure.dimension != "starts"
    # Of a power or a speed, only "kW/h" is another quantity.
    is_other = figure.dimension in ("power", "speed", "poles") and not (
        figure.dimension == "power" and period == "hour"
    )
    if period and not (is_word_for_hours or is_other):
        figure.period, figure.last = period, at


def _unit_after(message: TaggedMessage, figure: Figure) -> int | None:
    at = figure.last + 1
    is_hyphenated = message[at].text == "-" and message[at + 1].is_glued
    is_bracketed = message[at].text in ("(", "[") and message[at + 2].text in (")", "]")
    is_part_of = message[at].tags.get("mark") == "of" and (
        figure.numerals[0].is_fraction
        or (figure.numerals[0].is_word and message[at + 1].tags.get("unit") == "starts")
    )
    is_qualified = (
        message[at].tags.get("filler") == "adjective" and "heading" in message[at + 1].tags
    )
    at += is_hyphenated or is_bracketed or is_part_of or is_qualified
    token, after = message[at], message[at + 1]
    if "unit" not in token.tags or token.is_used:
        return None
    is_a_term = message[figure.first - 1].text == ":" and figure.value == 1  # "5:1 segundo 6:1"
    if is_a_term and message[figure.first - 2].is_digits and token.tags["unit"] == "other":
        return None
    if token.tags.get("mark") == "only_glued" and not token.is_glued:
        return None
    if token.tags["unit"] == "poles" and token.tags.get("mark") and figure.value % 2:  # 3P
        return None
    is_lower_case = message.written(at, at).islower() and not token.is_glued
    is_also_and = "joint" in token.tags or token.text in message.vocabulary.symbols["and"]
    is_listed = after.numeral and "joint" not in token.tags  # "shafts 38 n 42"
    if is_also_and and (after.text == "ø" or (is_lower_case and (after.is_word or is_listed))):
        return None
    if "joint" in token.tags and after.numeral:  # "10 a 15" against "25 A 1750 rpm"
        is_range = figure.value < after.numeral.value <= figure.value * WIDEST_SPREAD
        is_capital = message.written(at, at).isupper()
        is_unit = token.is_glued and not after.is_glued
        if token.tags["joint"] == "by" or not (is_unit or (is_capital and not is_range)):
            return None
    if len(token.text) == 1 and token.is_word and after.is_glued and after.is_digits:
        is_oil_grade = token.tags["unit"] == "w" and figure.value <= _THICKEST_OIL_GRADE
        return at if token.is_glued and not is_oil_grade else None
    if token.tags["unit"] == "inch" and "filler" in token.tags:  # "in"
        is_a_pronoun = figure.numerals[0].is_word and after.is_unknown  # "the one in Lubbock"
        return (
            at if (figure.value <= _LARGEST_INCHES and not is_a_pronoun) or token.is_glued else None
        )
    return at


def _unit_before(message: TaggedMessage, first: int) -> int | None:
    """A unit that heads its value, as on a form: "power (hp): 120", "partidas por hora 15"."""
    for at in range(first - 1, first - 8, -1):
        token = message[at]
        if token.is_used or token.numeral or (message.is_break(at) and token.text != "?"):
            break
        is_period = "period" in token.tags and "unit" in message[at - 1].tags
        if "unit" in token.tags and not is_period and _is_heading(message, at):
            return at
        is_owner = "side" in token.tags or token.tags.get("label") == "hours"
        if not (message.is_filler(at) or "period" in token.tags or is_owner or token.text == "?"):
            break
    return None


def _is_heading(message: TaggedMessage, at: int) -> bool:
    """ "Polos 4" and "cilindro: 2" are headings; "cilindro 2" and "F = 2" are not."""
    token, after = message[at], message[at + 1]
    is_short = len(token.text) == 1 or "filler" in token.tags
    is_marked = after.text in (")", "]") or (after.text in (":", "=") and not is_short)
    is_counted = "period" in after.tags and token.tags["unit"] in ("hours", "starts")
    return is_marked or is_counted or "heading" in token.tags


def _is_next_ones(message: TaggedMessage, figure: Figure, heading: str | None, after: int) -> bool:
    """Whether the unit heads the next number instead: "cv 10 rpm 1750"."""
    following, has_colon = _headed_by(message, after)
    is_heading = message[following].numeral and (heading or _is_heading(message, after))
    if not is_heading or (message[after].is_glued and message[after - 1].text != "("):
        return False
    unit = message[after].tags["unit"]
    if _ends_in_unit(message, following):
        return False
    if heading and not has_colon:
        return dimension_of(heading) != dimension_of(unit)
    lead = message[message.skip_fillers(figure.first - 1, -1)].tags
    label = "" if "machine" in lead else lead.get("label", "")
    return has_colon or (label in VALUE_LABELS and not suits(label, unit))


def _headed_by(message: TaggedMessage, unit: int) -> tuple[int, bool]:
    """The place after "rpm", "(kW) =" or "h/dia:", and whether a colon comes before it."""
    at = unit + 1 + ("period" in message[unit + 1].tags)
    at += message[at].text in (")", "]")
    has_colon = message[at].text in (":", "=")
    return at + has_colon, has_colon


def _ends_in_unit(message: TaggedMessage, number: int) -> bool:
    """Whether numbers and units alternate from here as "1750 rpm 16 h" do, not as "1750 hz 60"."""
    for at in range(number, number + _LONGEST_RUN, 2):
        unit = message[at + 1]
        if unit.text == "/" and message[at + 2].numeral:
            continue
        if "unit" not in unit.tags or _headed_by(message, at + 1)[1]:
            return unit.is_glued and "unit" in unit.tags
        if unit.is_glued or not message[at + 2].numeral:
            return True
    return False


def _take_half(message: TaggedMessage, figure: Figure) -> None:
    """As in "um cavalo e meio" and "uma polegada e três oitavos"."""
    part = message[figure.last + 2].numeral
    is_added = message[figure.last + 1].tags.get("joint") == "and" and figure.value.is_integer()
    after = message[figure.last + 3]
    is_apart = "unit" in after.tags or figure.dimension == "other"
    if part and not part.is_word and figure.dimension != "length":  # "1 cv e 3/4 de eixo"
        is_apart |= not (message.is_break(figure.last + 3) or after.numeral)
    if is_added and part and part.is_fraction and part.value < 1 and not is_apart:
        figure.numerals = [replace(part, value=figure.value + part.value, is_word=False)]
        figure.last += 2


def _take_minutes(message: TaggedMessage, figure: Figure) -> None:
    """As in "8h30"."""
    minutes, unit = message[figure.last + 1], message[figure.last + 2].tags.get("unit")
    if (
        figure.unit == "hours"
        and minutes.numeral
        and minutes.is_glued
        and unit in (None, "minutes")
    ):
        figure.numerals.append(minutes.numeral)
        figure.joint, figure.last = "colon", figure.last + 1 + bool(unit)
