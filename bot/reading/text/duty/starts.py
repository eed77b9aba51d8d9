"""Starts an hour, or a day."""

from collections.abc import Sequence

from bot.reading.text.duty.hours import SHIFT_HOURS, hours_in, is_interval, state_up_to
from bot.reading.text.figures.figure import Figure
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input

_HOURS_IN = {"minute": 1 / 60, "hour": 1.0, "shift": SHIFT_HOURS}
_DAY_HOURS = 24


def read_starts(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    _read_intervals(message, figures, findings)
    for figure in figures:
        if _is_starts(message, figure):
            figure.is_read = True
            _read_count(message, figure, findings)
    for at, count in message.tagged("starts"):
        if period := message[at + 1].tags.get("period"):
            is_named = message[message.skip_fillers(at - 1, -1)].tags.get("label") == "starts"
            if is_named or message.expecting is Input.STARTS:
                name, rates = rates_of([float(count)], period)
                findings.state(name, message.written(at, at + 1), rates)


def _read_intervals(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    """As in "liga a cada 10 minutos" and "2 starts every 3 hours"."""
    for earlier, figure in zip((None, *figures), figures, strict=False):
        if not is_interval(message, figure):
            continue
        figure.is_read = True
        hours = min(hours_in(figure))
        lead = figure.first - 2 - bool(message[figure.first - 2].is_used)  # "de 10 em 10"
        lead -= "bound" in message[lead].tags  # "about every"
        verb = message[message.skip_fillers(lead, -1)]
        if earlier and earlier.is_about("starts") and figure.first - earlier.last == 2:
            earlier.is_read, count = True, earlier.value
        elif verb.tags.get("label") == "starts" or message.expecting is Input.STARTS:
            count = 1
        else:
            continue
        if hours > 0:
            findings.state(
                "starts", message.written(figure.first - 1, figure.last), [count / hours]
            )


def _is_starts(message: TaggedMessage, figure: Figure) -> bool:
    if figure.is_read:
        return False
    is_named = figure.label == "starts" or message.expecting is Input.STARTS
    if (
        figure.unit == "hz" and figure.period == "hour"
    ):  # a hoist's cycles are starts; a press's not
        figure.unit, figure.is_sure = None, is_named
        return True
    if figure.unit == "times":
        before = message[message.skip_fillers(figure.first - 1, -1)]
        is_rate = bool(figure.period) or message.expecting is Input.STARTS
        return (is_named and is_rate) or (figure.period == "hour" and not before.is_unknown)
    if figure.unit is None:
        is_counted = bool(figure.period) or message.expecting is Input.STARTS
        is_counted |= any(
            "period" in message[at].tags for at in range(figure.first - 3, figure.first)
        )
        return is_named and is_counted and figure.label in (None, "starts") and not figure.is_bare
    return figure.unit == "starts"


def _read_count(message: TaggedMessage, figure: Figure, findings: Findings) -> None:
    lead = (message[at].tags.get("period") for at in range(figure.first - 3, figure.first))
    period = figure.period or (None if figure.unit else next(filter(None, lead), None)) or "hour"
    counts = [numeral.as_thousands or numeral.value for numeral in figure.numerals]
    name, rates = rates_of(counts, period)
    if name == "starts_per_day" and message[figure.first - 1].tags.get("bound") == "over":
        # It has no top, and the bands to choose from are an hour's.
        name, rates = "starts", [rate / _DAY_HOURS for rate in rates]
    state_up_to(message, figure, name, rates, findings)


def rates_of(counts: list[float], period: str) -> tuple[str, list[float]]:
    """And their field. A week's or a month's starts may all fall on one day."""
    if period in _HOURS_IN:
        return "starts", [count / _HOURS_IN[period] for count in counts]
    return "starts_per_day", counts
