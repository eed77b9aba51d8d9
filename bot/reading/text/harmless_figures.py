"""Figures that cannot change a size, and so are passed over in silence."""

import re
from itertools import takewhile

from bot.reading.classifier.lexicon import lexicon
from bot.reading.text.figures.figure import DAY_AND_MONTH, USUAL_POWER_UNITS, Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.figures.unlabelled import is_count, is_motor_speed, is_voltage
from bot.reading.text.words.tagged_message import TaggedMessage

_LARGEST_UNIT_NUMBER = 20
_YEARS = range(1950, 2040)
_LEAST_EFFICIENCY = 55  # per cent, and the least power factor too
_NOT_ABOUT_THE_DRIVE = re.compile(
    r"""(?<![\w.+-])[\w.+-]{1,64}@[\w-]+\.[\w.]+ | https?://\S+ | www\.\S+   # addresses
    | (?:\+\d{1,3}[ .-]?)?(?:\(\d{2,3}\)\ ?|\b\d{2,3}[ .-])?
      \b(?:9\ ?\d{4}[ .-]?|\d{3,5}-)\d{4}\b | \+\d{1,3}(?:\ \d{2,5}){3}\b  # phones
    | \b\d{2}\.\d{3}\.\d{3}[/\d-]* | \b\d{6,}\b | \b\d{4}[1-9]\b   # registrations
    | \b[0-3]?\d[/.-][01]?\d[/.-](?:20)?\d\d\b   # dates
    | \b"""
    + DAY_AND_MONTH
    + r"""\b(?!["/]) | \b\d{1,4}/20\d\d\b""",
    re.VERBOSE,
)
# A tag, a model or an item's number: "1LA7", "6311-C3", "WSC/2026/77", "3.1.4".
_CODE = re.compile(
    r"(?<![\w,])(?:(?=[\w/-]{0,24}\d)(?=[\w/-]{0,24}[A-Z])[A-Z0-9][A-Z0-9/-]{3,24}"
    r"|\d{2,3}-\d{2,3}/\d|\d{1,2}(?:\.\d{1,2}){2,4})(?![\w,])"
)
_CLOCK = re.compile(r"[012]?\d:[0-5]\d")
_SUBITEM = re.compile(r"\d\d?\.\d")
_COUNTED = frozenset(("gearbox", "stage", "part"))
HARMLESS_LABELS = ("aside", "thing", "extent", "slope", "moment", "mains", "code")


def coded_places(message: TaggedMessage) -> set[int]:
    """The places in the text of phone numbers, dates, addresses, tags and model numbers."""
    found = (
        match for each in (_NOT_ABOUT_THE_DRIVE, _CODE) for match in each.finditer(message.text)
    )
    return {place for match in found for place in range(*match.span())}


def is_harmless_figure(message: TaggedMessage, figure: Figure) -> bool:
    """A motor's other data, a process figure, a quantity, a tag, a price or a time."""
    return not _may_be_a_duty(message, figure) and _is_passed_over(message, figure)


def _may_be_a_duty(message: TaggedMessage, figure: Figure) -> bool:
    measure, before = message[figure.last].tags.get("measure"), message[figure.first - 1].tags
    return (
        measure in ("teeth", "people", "inertia", "speeds")
        or before.get("measure") == "teeth"
        or before.get("mark") == "every"
        or (figure.joint == "colon" and figure.numerals[1].value == 1 and figure.text[-2] == ":")
        or (measure == "mass" and _is_a_torque_or_a_limit(message, figure))
        or _may_be_wheels(message, figure)
    )


def _may_be_wheels(message: TaggedMessage, figure: Figure) -> bool:
    """The pair of "corrente 14/35", in a drive that has a stage."""
    has_stage = message.known.stages or message.has("gearbox") or message.has("stage")
    near = (message[at].tags.keys() for at in range(figure.first - 3, figure.last + 3))
    is_beside = any(tags & {"stage", "possible_stage"} for tags in near)
    is_a_pair = figure.joint and figure.dimension in (None, "length")
    return bool(has_stage and is_beside and is_a_pair) and not _is_electrical(message, figure)


def _is_passed_over(message: TaggedMessage, figure: Figure) -> bool:
    measure = message[figure.last].tags.get("measure")
    if figure.dimension in ("temperature", "torque", "power", "speed", "fine"):
        is_slope = figure.label == "slope" and figure.unit == "degrees"
        return is_slope or (figure.dimension == "power" and bool(figure.period))
    if measure == "share" and _is_on_a_nameplate(message) and figure.value % 1:
        return _LEAST_EFFICIENCY <= figure.value < 100
    if measure in ("force", "share"):
        return figure.label == "aside" and not _is_at_coupling(message, figure)
    if figure.dimension in ("other", "volts"):
        return measure in (None, "amps") or not _is_at_coupling(message, figure)
    if figure.label in HARMLESS_LABELS:
        is_measured = figure.label == "extent" and _is_at_coupling(message, figure)
        is_ratio = figure.joint == "colon" and 1 in (each.value for each in figure.numerals)
        return not (
            is_measured or (is_ratio and figure.label != "moment") or _is_of_wheel(message, figure)
        )
    if figure.dimension == "length" and figure.period:
        return True
    if not figure.unit and figure.label in ("hubs", "element"):
        return is_count(message, figure)
    if figure.unit or figure.label or figure.period:
        is_quantity = figure.unit == "times" and not (figure.period or figure.label)
        is_chatter = any(message[figure.first].start in span for span in message.harmless_spans)
        is_chatter |= figure.value == 1 and figure.numerals[0].is_word  # "de uma vez"
        return is_quantity and (is_chatter or message.is_symbol(figure.last, "times"))
    return _is_harmless_number(message, figure)


def _is_harmless_number(message: TaggedMessage, figure: Figure) -> bool:
    """For a figure with no unit and no label."""
    if figure.numerals[0].is_word and figure.value in (0, 10**3, 10**6):  # "mil coisas"
        return True
    rules = (_is_electrical, _is_rate, _is_time_or_date, _is_quantity, _is_identifier)
    return any(rule(message, figure) for rule in (*rules, _is_small_talk))


def _is_small_talk(message: TaggedMessage, figure: Figure) -> bool:
    """As in "800 famílias" and "pivô 3", beside a duty. By itself a number may be a correction."""
    is_counted = message.is_plural(figure.last + 1)
    noun = message[figure.last + 1 if is_counted else figure.first - 1]
    return (
        any(message[figure.first].start in span for span in message.harmless_spans)
        and (figure.value.is_integer() if is_counted else _is_small_whole(figure))
        and not (figure.joint or is_motor_speed(message, figure))
        and noun.is_unknown
        and lexicon().knows(noun.text)
        and any(each.dimension == "power" and each.is_read for each in message.figures)
    )


def _is_electrical(message: TaggedMessage, figure: Figure) -> bool:
    """A voltage, or a nameplate's power factor or current."""
    is_power_factor = _LEAST_EFFICIENCY <= figure.value * 100 < 100
    may_be_amps = figure.joint == "slash" or message.is_symbol(figure.first - 1, "amps")
    is_current = may_be_amps and not figure.value.is_integer()
    return is_voltage(figure) or (_is_on_a_nameplate(message) and (is_power_factor or is_current))


def _is_time_or_date(message: TaggedMessage, figure: Figure) -> bool:
    before = message[figure.first - 1].tags
    after = message[message.skip_fillers(figure.last + 1, 1, most=1)].tags
    is_clock = figure.value != 1 and _CLOCK.fullmatch(figure.text) is not None
    is_year = figure.text.isdecimal() and figure.value in _YEARS
    is_dated = is_year and before.get("mark") in ("at", "of")
    return is_clock or is_dated or "month" in before or "month" in after


def counts_parts(message: TaggedMessage, figure: Figure) -> bool:
    """Stages or brakes, whose number changes the duty."""
    noun = figure.last + 1
    while (
        message[noun].is_used and _COUNTED.isdisjoint(message[noun].tags) and noun < figure.last + 5
    ):
        noun += 1  # past the figure of "two 10:1 gearboxes"
    return not _COUNTED.isdisjoint(message[noun].tags)


def _is_quantity(message: TaggedMessage, figure: Figure) -> bool:
    before, after = message[figure.first - 1], message[figure.last + 1]
    if counts_parts(message, figure):
        return figure.value == 1 or (message.has("motors", "one_shaft") and figure.value == 2)
    if is_count(message, figure):
        return True
    if message.is_break(figure.first - 1) and after.is_word and _SUBITEM.fullmatch(figure.text):
        return before.text in ("", "\n")
    if not _is_small_whole(figure) or figure.joint:
        return False
    units = message.scan.cues.get("order.units", ())  # "4 nos"
    is_counted = len(after.text) > 2 and any(each.start == after.start for each in units)
    if is_counted or _is_in_quantity_column(message, figure):
        return True
    if figure.numerals[0].is_word:
        next_figure = figure.last + 1 + (after.tags.get("mark") == "of")
        counts_power = message[next_figure + 1].tags.get("unit") in USUAL_POWER_UNITS
        is_of_machines = side_of(message[next_figure + 2]) == "driven"
        return figure.value == 1 or not counts_power or is_of_machines
    is_repeated = before.text == "(" and message[figure.first - 2].is_word and after.text == ")"
    is_listed = figure.text.startswith("0") or _is_item_number(message, figure)
    return is_repeated or is_listed or _counts_a_plural(message, figure)


def _is_small_whole(figure: Figure) -> bool:
    return figure.value.is_integer() and 0 < figure.value <= _LARGEST_UNIT_NUMBER


def _is_in_quantity_column(message: TaggedMessage, figure: Figure) -> bool:
    """As in a pasted table's "unidade; 2"."""
    if message[figure.first - 1].text not in (";", ",", "|") or message[figure.first - 3].numeral:
        return False
    return any(
        tags.get("label") == "aside" or (tags.get("unit") == "other" and "measure" not in tags)
        for tags in (message[figure.first - 2].tags, message[figure.last + 2].tags)
    )


def _is_item_number(message: TaggedMessage, figure: Figure) -> bool:
    """As in "1) bomba" and "2 x MX50"."""
    mark, item = message[figure.last + 1].text, message[figure.last + 2]
    if not (message.is_break(figure.first - 1) and item.text):
        return False
    if mark == ".":
        return message[figure.first - 1].text in ("", "\n") or "place" in item.tags
    return mark in (")", "-") or message.is_symbol(figure.last + 1, "times")


def _counts_a_plural(message: TaggedMessage, figure: Figure) -> bool:
    following = (message[at] for at in range(figure.last + 1, figure.last + 4))
    words = list(takewhile(lambda token: token.is_word, following))
    if "filler" not in message[figure.last + 1].tags:
        words = [word for word in words if "filler" not in word.tags]
    elif message[figure.last + 2].tags.keys() <= {"mark", "filler", "label"}:
        words = words[:1]
    else:
        return False
    return any(message.vocabulary.singulars(word.text) for word in words)


def _is_identifier(message: TaggedMessage, figure: Figure) -> bool:
    """The number of a machine, a model or a document, just after its name."""
    at = figure.first - 1
    at -= message[at].text in ("-", ".", ":", "#") and message[at].is_glued
    before, written = message[at], message.written(at, at)
    if len(written) > 1 and written.isupper() and message.is_in_lower_case and not before.is_used:
        return figure.text.isdecimal() and not before.tags.keys() & {
            "label",
            "side",
            "unit",
        }  # "OS 47"
    if not before.is_word or before.numeral or "filler" in before.tags:
        return False
    is_machine = side_of(before) == "driven"
    is_model = figure.joint in ("dash", "slash") and len(figure.text) > 4
    is_noun = before.is_unknown and message[at - 1].tags.get("mark") in ("of", "at")  # "da lagoa 2"
    if (is_machine or is_noun) and not figure.joint and len(figure.text) < 4:
        return _is_small_whole(figure)
    if is_model:
        return is_machine or not before.tags.keys() & {"label", "side", "stage", "part"}
    is_long = figure.text.isdecimal() and len(figure.text) >= 4
    is_long &= len(figure.text) > 4 or not (
        before.tags.keys() & {"side", "direction", "place"} or is_motor_speed(message, figure)
    )
    is_named = not written.islower() and message.is_in_lower_case and not figure.joint
    return is_long or (is_named and before.is_unknown)


def _is_rate(message: TaggedMessage, figure: Figure) -> bool:
    """As in "3000 garrafas por hora"."""
    return message[figure.last + 1].is_unknown and "period" in message[figure.last + 2].tags


def _is_on_a_nameplate(message: TaggedMessage) -> bool:
    return message.has("unit", "volts") and message.has("unit", "rpm", "hz", "poles")


def _is_a_torque_or_a_limit(message: TaggedMessage, figure: Figure) -> bool:
    """As in "torque de 80 quilos" and "peso máximo 2 kg"."""
    leads = [message[at].tags for at in range(figure.first - 4, figure.first)]
    return any(
        tags.get("label") == "torque" or "part" in tags or tags.get("direction") == "top"
        for tags in leads
    )


def _is_of_wheel(message: TaggedMessage, figure: Figure) -> bool:
    tags = message[figure.label_at].tags if figure.label_at is not None else {}
    return not tags.keys().isdisjoint(("stage", "condition", "reversing"))


def _is_at_coupling(message: TaggedMessage, figure: Figure) -> bool:
    """Whether a weight or a length is said of a shaft or of the coupling."""
    clause = message.clause(figure.first, figure.last)
    for at in range(max(figure.first - 5, clause.start), min(figure.last + 6, clause.stop)):
        tags = message[at].tags
        is_shaft = tags.get("label") in ("shaft", "shafts", "hubs") and not message[at].is_used
        is_coupling = tags.get("place") == "coupling" and (
            message[at - 1].tags.get("mark") == "at"
            or (message.is_filler(at + 1) and at < figure.first)
        )
        is_coupling &= message[at + 1].tags.get("mark") not in ("for", "of")
        if is_shaft or is_coupling or tags.get("extent") == "gap":
            return True
    return False
