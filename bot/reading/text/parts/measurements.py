"""Caliper readings of an unknown part."""

from collections.abc import Sequence

from bot.reading.facts import Measurement
from bot.reading.text.figures.figure import MM_PER_UNIT, Figure
from bot.reading.text.figures.unlabelled import is_count
from bot.reading.text.findings import rounded
from bot.reading.text.parts.description import constructions_said, find_counts, lobes_said
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.kinds import Piece

_MM_IN = MM_PER_UNIT | {None: 1.0}
_THINNEST_PART_MM, _SMALLEST_PART_MM, _LARGEST_PART_MM = 1, 5, 2000
_FLATTEST_PAIR = 2  # two shafts are more alike than an element's diameter and width


def read_measurement(
    message: TaggedMessage, figures: Sequence[Figure], is_identifying: bool
) -> Measurement | None:
    if not figures or any(each.dimension in ("power", "speed") for each in figures):
        return None
    counts, constructions = find_counts(message, figures), constructions_said(message)
    lengths = [f for f in figures if f.unit in _MM_IN and not f.is_read and f not in counts]
    pieces = [label for _, label in message.tagged("label") if label in ("hubs", "element")]
    is_named = any(each.label in ("hubs", "element", "outside") for each in lengths)
    # The figures of "acoplamento de pneu 60 x 38" are shafts.
    is_wanted = any("construction.named" in request.tags for request in message.scan.requests)
    is_described = bool(counts or (constructions and not is_wanted))
    is_across = [each.label for each in lengths] == ["diameter"] and not message.has(
        "label", "shaft", "shafts"
    )
    is_named |= is_across and bool(constructions)
    if not (is_named or is_identifying or pieces or _is_lone_pair(message, lengths, is_described)):
        return None
    labels = (None, "hubs", "element", "outside", "diameter", "extent")
    chosen = [each for each in lengths if each.label in labels and not is_count(message, each)]
    sizes = [n.value * _MM_IN[each.unit] for each in chosen for n in each.numerals]
    # A thickness may be less than any diameter.
    is_plausible = all(_THINNEST_PART_MM <= size <= _LARGEST_PART_MM for size in sizes)
    is_plausible &= max(sizes, default=0) >= _SMALLEST_PART_MM
    if not 1 <= len(sizes) <= 2 or not is_plausible:
        return None
    for figure in (*chosen, *counts):
        figure.is_read = True
    own = [each.label for each in chosen if each.label in ("hubs", "element")] or pieces
    piece = Piece(own[0]) if len(set(own)) == 1 else None
    return Measurement(piece, tuple(map(rounded, sizes)), constructions, lobes_said(counts, piece))


def _is_lone_pair(message: TaggedMessage, lengths: Sequence[Figure], is_described: bool) -> bool:
    if len(lengths) != 1 or lengths[0].joint != "by" or lengths[0].sides:
        return False
    first, *rest = (numeral.value for numeral in lengths[0].numerals)
    if is_described:
        return first > rest[0]
    return first > _FLATTEST_PAIR * rest[0] and not any(each.is_unknown for each in message.tokens)
