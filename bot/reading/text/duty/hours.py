"""Hours a day."""

from collections.abc import Sequence
from itertools import pairwise

from bot.reading.text.figures.figure import Figure
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.catalogue.rows import Band
from domain.enquiry import Input

SHIFT_HOURS = 8.0
_USUAL_SHIFTS = (6, 8, 12)  # hours
_DAY_HOURS = 24.0
_WIDEST_ESTIMATE = 4  # "8 a 17h" may be clock times
# More hours than this, with no "a day", are a service life or an interval, not a slip.
_MOST_MISTAKEN_HOURS = 48


def read_hours(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    spans = [each for each in figures if each.is_about("time", "hours") or _is_daily(message, each)]
    spans = [each for each in spans if not is_interval(message, each)]
    lengths = [each for each in spans if _is_of_a_shift(message, each)]
    spans = [each for each in spans if each not in lengths and not _is_downtime(message, each)]
    daily = [each for each in spans if _is_running_time(message, each)]
    _read_shifts(message, figures, lengths, daily, findings)
    following = dict(pairwise(each for each in figures if each in spans or _is_more(message, each)))
    for figure in [each for each in daily if each.period == "day"] or daily:
        if not figure.is_read:
            figure.is_read = True
            state_up_to(message, figure, "hours", hours_in(figure), findings)
            _add_later_span(message, figure, following.get(figure), findings)
    is_a_change = message.known.power and message.has("label", "hours") and not daily
    for figure in figures:
        if (message.expecting is Input.HOURS or is_a_change) and _is_timetable(figure):
            hours = (figure.numerals[1].value - figure.value) % _DAY_HOURS
            findings.state("hours", figure.text, [hours], is_sure=False)
    is_stated = findings.mentions(Input.HOURS)
    for at in message.present("hours"):
        hours_a_day = float(message[at].tags["hours"])
        if not is_stated:
            findings.state("hours", message.written(at, at), [hours_a_day])
        message[at].is_used = not is_stated or any(hours_a_day in hours_in(each) for each in daily)


def _read_shifts(
    message: TaggedMessage,
    figures: Sequence[Figure],
    lengths: Sequence[Figure],
    daily: Sequence[Figure],
    findings: Findings,
) -> None:
    earliers, laters = (None, *figures), (*figures[1:], None)
    is_counted = any(each.unit == "shifts" for each in figures)
    for earlier, figure, later in zip(earliers, figures, laters, strict=False):
        if figure in lengths:
            gap = 1 + (message[figure.first - 1].tags.get("joint") == "by")
            if earlier and not earlier.unit and earlier.last + gap == figure.first:
                _state_shifts(message, earlier, figure, findings)  # "two 8-hour shifts", "3x8h"
            elif not (is_counted or daily):
                figure.is_read = True
                ways = (count * hours_in(figure)[0] for count in (1, 2, 3))
                findings.state("hours", figure.text, ways, is_sure=False)
        elif figure.is_about("shifts"):
            figure.is_read = True
            is_next = later and _is_shift_length(figure, later)
            length = later if is_next else next(iter(lengths), None)
            if length or not daily or figure.value * SHIFT_HOURS > 2 * max(hours_in(daily[0])):
                _state_shifts(message, figure, length, findings)


def _add_later_span(
    message: TaggedMessage, first: Figure, later: Figure | None, findings: Findings
) -> None:
    """As in "3 horas de manhã e 4 horas à tarde"."""
    if not later or later.is_read or later.period or later.first not in message.clause(first.first):
        return
    total = hours_in(first)[0] + hours_in(later)[0]
    if message[later.first - 1].tags.get("joint") == "and" and total <= _DAY_HOURS:
        later.is_read = True
        findings.state("hours", later.text, [total], is_sure=False)


def _is_more(message: TaggedMessage, figure: Figure) -> bool:
    """The second 8 of "8 h de manhã e 8 à noite"."""
    is_joined = message[figure.first - 1].tags.get("joint") == "and"
    return figure.is_bare and is_joined and "filler" in message[figure.last + 1].tags


def is_interval(message: TaggedMessage, figure: Figure) -> bool:
    return figure.dimension == "time" and message[figure.first - 1].tags.get("mark") == "every"


def _is_of_a_shift(message: TaggedMessage, span: Figure) -> bool:
    """As in "12 hr shifts", "turnos de 12 h", "3x8h" and "6 h por turno"."""
    lead = message[span.first - 1 - (message[span.first - 1].tags.get("mark") == "of")]
    is_headed = lead.tags.get("unit") == "shifts" and not (
        lead.is_used or span.period or span.joint
    )
    is_headed |= lead.tags.get("joint") == "by" and message[span.first - 2].text in ("2", "3")
    return (
        span.period == "shift" or is_headed or message[span.last + 1].tags.get("unit") == "shifts"
    )


def _is_downtime(message: TaggedMessage, span: Figure) -> bool:
    """As in "fica parado 4 horas por dia" and "2 h a day for cleaning"."""
    before = message[message.skip_fillers(span.first - 1, -1)]
    after = message[message.skip_fillers(span.last + 1, 1, most=1)]
    is_next_ones = message[span.last + 1].tags.get("mark") == "with" or after.is_used
    return (before.tags.get("trait") == "downtime" and not before.is_used) or (
        after.tags.get("trait") == "downtime" and not is_next_ones
    )


def _is_shift_length(shifts: Figure, later: Figure) -> bool:
    """As in "2 turnos de 12 h"."""
    is_next = later.first - shifts.last <= 2 and not later.period and later.value <= _DAY_HOURS / 2
    is_bare = later.is_bare and later.value in _USUAL_SHIFTS  # "dois turnos de 8"
    return (later.dimension == "time" or is_bare) and (is_next or later.period == "shift")


def _state_shifts(
    message: TaggedMessage, shifts: Figure, length: Figure | None, findings: Findings
) -> None:
    for figure in filter(None, (shifts, length)):
        figure.is_read = True
    hours = hours_in(length)[0] if length else SHIFT_HOURS
    state_up_to(
        message, shifts, "hours", [each.value * hours for each in shifts.numerals], findings
    )


def _is_timetable(figure: Figure) -> bool:
    """As in "das 8 às 18"."""
    return figure.label == "moment" and figure.joint == "range"


def _is_daily(message: TaggedMessage, figure: Figure) -> bool:
    is_answer = message.expecting is Input.HOURS and not figure.label
    return is_answer and not figure.unit and figure.period == "day"


def _is_running_time(message: TaggedMessage, figure: Figure) -> bool:
    """Not a time of day, a delay or a service life, which are marked as read."""
    if figure.period:
        return figure.period == "day"
    after = message[figure.last + 1].tags
    is_moment = figure.label in ("moment", "aside") or after.get("mark") == "ago"
    is_moment |= after.get("label") == "moment" and "joint" in after
    if message.expecting is Input.HOURS and not is_moment:
        return True
    is_long = figure.value > _MOST_MISTAKEN_HOURS or figure.numerals[0].as_thousands is not None
    is_other = is_moment or figure.joint == "colon" or figure.unit == "minutes"
    figure.is_read = is_other or (is_long and figure.unit is not None)
    # "Autonomia de 8 horas" is not, whatever the word before it means.
    is_clear = figure.is_sure and not message[message.skip_fillers(figure.first - 1, -1)].is_unknown
    is_labelled = figure.label == "hours" and (figure.is_sure or figure.unit is not None)
    if not figure.unit:
        return is_clear and figure.value <= _DAY_HOURS and message.is_break(figure.last + 1)
    return not figure.is_read and (is_clear or is_labelled)


def hours_in(figure: Figure) -> list[float]:
    values = [numeral.value for numeral in figure.numerals]
    if figure.joint == "colon":
        return [values[0] + values[1] / 60]
    return [value / 60 if figure.unit == "minutes" else value for value in values]


def state_up_to(
    message: TaggedMessage, figure: Figure, name: str, values: list[float], findings: Findings
) -> None:
    """The top of "5 a 20" is its safe end. "Mais de 5" has none, so its bands are offered."""
    is_answer = message.expecting == name.removesuffix("_per_day")
    is_sure = figure.is_sure or figure.unit is not None
    if figure.joint == "change":
        values = values[-1:]
    elif figure.joint in ("range", "dash") or (is_answer and figure.joint in ("and", "or")):
        spread = max(values) - min(values)
        may_be_clock = name == "hours" and not figure.period and spread > _WIDEST_ESTIMATE
        values = [max(values), spread] if may_be_clock and not is_answer else [max(values)]
    if message[figure.first - 1].tags.get("bound") == "over":
        catalogue = message.catalogue
        bands: Sequence[Band] = catalogue.hour_bands if name == "hours" else catalogue.start_bands
        values = [band.up_to for band in bands if band.up_to > values[0]] or [values[0] + 1]
    findings.state(name, figure.text, values, is_sure)
