"""Reads the answers given while a part is identified: its measurements and its looks."""

import re

from bot.reading.facts import Measurement
from bot.reading.text.figures.figure import MM_PER_UNIT
from bot.reading.text.figures.numerals import mark_numerals
from bot.reading.text.figures.search import find_figures
from bot.reading.text.findings import rounded
from bot.reading.text.parts.description import constructions_said, find_counts, lobes_said
from bot.reading.text.words.scan import Scan
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.duty import SHAFT_MM
from domain.kinds import Piece

_NEGATIVE = re.compile(r"(?<![\w.])-\d")


def read_part(scan: Scan, piece: Piece | None = None) -> Measurement:
    """All that the text says of the part, which may be no figures. `piece` is the one in hand."""
    message = TaggedMessage(scan)
    mark_numerals(message)
    figures = find_figures(message)
    counts = find_counts(message, figures)
    named = {label for _, label in message.tagged("label") if label in (Piece.HUBS, Piece.ELEMENT)}
    said = Piece(named.pop()) if len(named) == 1 else None
    lengths = [
        (each.unit or ("" if numeral.is_fraction else "mm"), numeral.value)
        for each in figures
        if each not in counts
        for numeral in each.numerals
        if each.unit or not numeral.is_word
    ]
    sizes = tuple(rounded(value * MM_PER_UNIT.get(unit, 0)) for unit, value in lengths)
    is_usable = (
        len(sizes) <= 2 and all(map(SHAFT_MM.holds, sizes)) and not _NEGATIVE.search(scan.text)
    )
    lobes = lobes_said(counts, said or piece)
    return Measurement(said, sizes if is_usable else (), constructions_said(message), lobes)
