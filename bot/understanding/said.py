"""A message, or a part of one, with what the exact rules read in it."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from string import ascii_uppercase

from bot.reading.facts import Reading
from bot.reading.text.clauses import Clause, clauses_of
from bot.reading.text.reader import read_message
from bot.reading.text.words.scan import Scan
from bot.reading.text.words.tagged_message import Implied, TaggedMessage
from bot.understanding.context import ChatContext
from domain.catalogue import Family
from domain.enquiry import Enquiry, Input


class Said:
    def __init__(self, scan: Scan, context: ChatContext) -> None:
        self.scan, self.context, self.catalogue = scan, context, context.catalogue
        self.text = " ".join(scan.text.split())
        self.message = TaggedMessage(scan)
        self.reading = read_message(self.message)  # with no question in mind
        self._parts: dict[tuple[range, ...], Said] = {}
        self._readings: dict[tuple[Input | None, Enquiry | None], Reading] = {}

    def read(self, asked: Input | None = None, known: Enquiry | None = None) -> Reading:
        if not (asked or known):
            return self.reading
        if (asked, known) not in self._readings:
            self._readings[asked, known] = read_message(TaggedMessage(self.scan, asked, known))
        return self._readings[asked, known]

    def read_as(self, implied: Implied) -> Reading:
        return read_message(TaggedMessage(self.scan, implied=implied))

    def without(self, spans: Iterable[range]) -> "Said":
        spans = list(spans)
        return Said(self.scan.without(spans), self.context) if spans else self

    def only(self, *spans: range) -> "Said":
        words = self.scan.words
        is_all = all(any(word.start in span for span in spans) for word in reversed(words))
        if not (is_all or spans in self._parts):
            self._parts[spans] = Said(self.scan.only(*spans), self.context)
        return self if is_all else self._parts[spans]

    @cached_property
    def clauses(self) -> list[Clause]:
        return clauses_of(self.message)

    @property
    def bare_numbers(self) -> list[str]:
        """As written. No rule gave them a meaning."""
        return [each.text for each in self.message.figures if not (each.is_read or each.unit)]

    def sizes_numbered(self, family: Family) -> tuple[str, ...]:
        """Those of its sizes that the 70 of "e o 70?" or "a banda do 70" may be."""
        numbers = {
            each.value
            for each in self.message.figures
            if not (each.unit or each.is_read) and "article" in self.message[each.first - 1].tags
        }
        names = (each.name for each in family.sizes)
        return tuple(name for name in names if float(name.strip(ascii_uppercase) or 0) in numbers)

    @cached_property
    def numbered_sizes(self) -> tuple[str, ...]:
        """In the family of the size under discussion."""
        shown = self.catalogue.sizes.get(self.context.size or "")
        is_recent = self.context.is_size_recent
        return self.sizes_numbered(self.catalogue.family_of(shown)) if shown and is_recent else ()

    def has(self, *cues: str) -> bool:
        return any(cue in self.scan.cues for cue in cues)

    def opens_with(self, cue: str) -> bool:
        first = next((word for word in self.scan.words if word.is_word or word.is_digits), None)
        return any(first and span.start == first.start for span in self.scan.cues.get(cue, ())[:1])

    def keys_of(self, table: str) -> list[str]:
        """Those of a table of cues.toml that the message has, in its order."""
        prefix = f"{table}."
        return [cue.removeprefix(prefix) for cue in self.scan.cues if cue.startswith(prefix)]

    def asks_in(self, span: range) -> bool:
        at = bisect_left(self._asking_places, span.start)
        return at < len(self._asking_places) and self._asking_places[at] in span

    @cached_property
    def _asking_places(self) -> list[int]:
        cues, starts = self.scan.cues, {each.span.start for each in self.clauses}
        opening = (span.start for span in cues.get("asks", ()) if span.start in starts)
        marks = (word.start for word in self.scan.words if word.text == "?")
        return sorted((*opening, *marks, *(span.start for span in cues.get("wonders", ()))))

    @cached_property
    def asks(self) -> bool:
        return self.asks_in(range(len(self.scan.text)))

    @property
    def continues(self) -> bool:
        """As in "e com 15 cv?" and "what if it reverses"."""
        return self.opens_with("continues") or self.has("supposes")

    @cached_property
    def corrects(self) -> bool:
        """Surely, since "desculpa" may as well open a new drive."""
        first = self.message[0]
        opens_with_no = "denial" in first.tags and self.message.is_break(1)
        return self.has("corrects") or opens_with_no or self.context.is_correcting
