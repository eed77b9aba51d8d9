"""The figures that no reader took. Each is quoted back unless it is of a harmless kind."""

from collections.abc import Iterable, Iterator, Sequence

from bot.reading.facts import LONGEST_LEFTOVER
from bot.reading.text.figures.figure import Figure
from bot.reading.text.findings import Findings
from bot.reading.text.harmless_figures import coded_places, is_harmless_figure
from bot.reading.text.words.tagged_message import TaggedMessage

MOST_LEFTOVERS = 8
_LABELS_OF_CODES = (None, "moment", "aside", "code", "starts")  # "me liga 47 99911-2233"
_WIDEST_GAP = 3  # words between two leftovers that are quoted as one


def unread_figures(message: TaggedMessage, figures: Sequence[Figure]) -> list[Figure]:
    return [each for each in figures if not (each.is_read or is_harmless_figure(message, each))]


def garbled_numbers(message: TaggedMessage) -> list[int]:
    tokens = enumerate(message.tokens)
    return [at for at, token in tokens if token.is_digits and not (token.is_used or token.tags)]


def find_leftovers(message: TaggedMessage, figures: Sequence[Figure]) -> dict[int, str]:
    """The place of each token that is left over, with the name of the rule that says so."""
    rules = {
        "multiples": _multiples,
        "unused_figures": _unused_figures,
        "second_ratings": _second_ratings,
    }
    return {at: name for name, rule in rules.items() for at in rule(message, figures)}


def quote_leftovers(message: TaggedMessage, places: Iterable[int], findings: Findings) -> list[str]:
    asked = {text for doubt in findings.doubts for text in doubt.text.split("; ")}
    quotes = [text for text in _quotes(message, sorted(places)) if text not in asked]
    shown = quotes[:MOST_LEFTOVERS]
    quotes += [text for text in findings.unread if not any(text in quote for quote in shown)]
    return _shortened(list(dict.fromkeys(quotes)))


def _unused_figures(message: TaggedMessage, figures: Sequence[Figure]) -> Iterator[int]:
    garbled, unread = garbled_numbers(message), unread_figures(message, figures)
    coded = coded_places(message) if garbled or unread else set()
    yield from (at for at in garbled if message[at].start not in coded)
    for figure in unread:
        is_in_code = message[figure.first].start in coded
        has_unit = figure.unit and len(message[figure.last].text) > 1
        if not is_in_code or has_unit or figure.label not in _LABELS_OF_CODES:
            yield from range(figure.first, figure.last + 1)
            yield from [] if figure.label_at is None else [figure.label_at]
            # A number alone would not tell the user what is meant.
            yield from (at for at in (figure.first - 1, figure.last + 1) if message[at].is_unknown)


def _multiples(message: TaggedMessage, figures: Sequence[Figure]) -> Iterator[int]:
    """What may change a figure that was read: "mais 5 cv", "1:5 cada", "toca 3 bombas"."""
    has_power = False
    for figure in figures:
        before, after = message[figure.first - 1], message[figure.last + 1]
        direction = before.tags.get("direction")
        is_each = "each" in (after.tags.get("period"), message[figure.last].tags.get("period"))
        is_each |= after.tags.get("mark") == "both"
        if (direction, figure.dimension) in (("extra", "power"), ("under", "speed")):
            yield from range(figure.first - 1, figure.last + 1)
        elif is_each and (figure.dimension == "torque" or figure.joint == "colon"):
            yield from range(figure.first, figure.last + 2)
        elif "drives" in before.tags and figure.is_bare and figure.value > 1 and not has_power:
            yield from range(figure.first - 1, figure.last + 1) if not figure.is_read else ()
        has_power |= figure.dimension == "power"


def _second_ratings(message: TaggedMessage, _: Sequence[Figure]) -> list[int]:
    """A two-speed motor whose other rating was not given."""
    return [at for at in message.present("part", "two_speed") if not message[at].is_used]


def _quotes(message: TaggedMessage, places: Sequence[int]) -> list[str]:
    spans: list[list[int]] = []
    for at in places:
        gap = range(spans[-1][1] + 1, at) if spans else range(0)
        is_near = len(gap) <= _WIDEST_GAP and not any(
            message.is_break(each) or message[each].numeral for each in gap
        )
        if spans and is_near:
            spans[-1][1] = at
        else:
            spans.append([at, at])
    return [message.written(first, last) for first, last in spans]


def _shortened(quotes: list[str]) -> list[str]:
    if len(quotes) > MOST_LEFTOVERS:
        quotes = [*quotes[: MOST_LEFTOVERS - 1], ", ".join(quotes[MOST_LEFTOVERS - 1 :])]
    return [q if len(q) <= LONGEST_LEFTOVER else q[: LONGEST_LEFTOVER - 1] + "…" for q in quotes]
