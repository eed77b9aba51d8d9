"""A message, or a part of one, with what the exact rules read in it."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from functools import cached_property

from bot.reading.classifier.model import classify
from bot.reading.facts import Reading
from bot.reading.text.circumstances import TELLING_TABLES
from bot.reading.text.clauses import Clause, clauses_of, words_in
from bot.reading.text.figures.figure import Figure
from bot.reading.text.harmless_figures import counts_parts
from bot.reading.text.leftovers import MOST_LEFTOVERS
from bot.reading.text.reader import read_message
from bot.reading.text.words.scan import Scan
from bot.reading.text.words.tagged_message import Implied, TaggedMessage
from bot.understanding.context import ChatContext
from bot.understanding.numbers import Number, Role, numbers_in, size_number
from domain.catalogue import Family
from domain.enquiry import Enquiry, Input

_LONGEST_REREAD = 250  # words


class Said:
    def __init__(self, scan: Scan, context: ChatContext, whole: "Said | None" = None) -> None:
        """`whole` is the message that words were taken out of."""
        self._whole: Reading | None = whole.reading if whole else None
        self.scan, self.context, self.catalogue = scan, context, context.catalogue
        self.text = " ".join(scan.text.split())
        self.message = TaggedMessage(scan)
        self.reading: Reading = self._read(self.message)  # with no question in mind
        self._parts: dict[tuple[range, ...], Said] = {}
        self._readings: dict[tuple[Input | None, Enquiry | None], Reading] = {}

    def read(self, asked: Input | None = None, known: Enquiry | None = None) -> Reading:
        if not (asked or known):
            return self.reading
        if (asked, known) not in self._readings:
            message = TaggedMessage(self._telling_part(), asked, known)
            self._readings[asked, known] = self._read(message)
        return self._readings[asked, known]

    def _telling_part(self) -> Scan:
        """A long message, less the clauses in which the first reading found nothing."""
        if len(self.scan.words) <= _LONGEST_REREAD:
            return self.scan
        message, reading = self.message, self.reading
        places = {each.start for each in message.tokens if each.is_used or each.numeral}
        places |= {e.start for e in message.tokens if not TELLING_TABLES.isdisjoint(e.tags)}
        places |= {each.start for each in message.open_spans[:MOST_LEFTOVERS]}
        quoted = {text for _, text in reading.inferred} | {each.text for each in reading.doubts}
        kept = (e.span for e in self.clauses if e.text in quoted or not places.isdisjoint(e.span))
        return self.scan.only(*kept)

    def _read(self, message: TaggedMessage) -> Reading:
        """What is left of a sentence may be odd, so it is in doubt only if the whole was."""
        reading, whole = self._without_quantities(read_message(message)), self._whole
        if whole is None or whole.may_tell_a_circumstance:
            return reading
        return replace(reading, leftovers=tuple(e for e in reading.leftovers if not e.nearest))

    def _without_quantities(self, reading: Reading) -> Reading:
        """The 4 of "tem 4 a pronta entrega?" is no open point on the drive."""
        if not (
            reading.unread and (self.has("order.units") if reading.is_duty else self.context.drive)
        ):
            return reading
        figures = (each.figure for each in self.numbers if each.is_a_quantity)
        counts = {each.text for each in figures if not counts_parts(self.message, each)}
        unread = tuple(text for text in reading.unread if text not in counts)
        leftovers = (
            each
            for each in reading.leftovers
            if each.nearest
            or counts.isdisjoint(each.text.split())
            or any(e in each.text for e in unread)
        )
        return replace(reading, unread=unread, leftovers=tuple(leftovers))

    def read_as(self, implied: Implied) -> Reading:
        return read_message(TaggedMessage(self.scan, implied=implied))

    def without(self, spans: Iterable[range], context: ChatContext | None = None) -> "Said":
        """A long message keeps them, which can only leave more open, and so is not read again."""
        spans = list(spans) if len(self.scan.words) <= _LONGEST_REREAD else []
        is_changed = spans or context
        return Said(self.scan.without(spans), context or self.context, self) if is_changed else self

    def only(self, *spans: range) -> "Said":
        words = self.scan.words
        is_all = all(any(word.start in span for span in spans) for word in reversed(words))
        if not (is_all or spans in self._parts):
            self._parts[spans] = Said(self.scan.only(*spans), self.context)
        return self if is_all else self._parts[spans]

    @cached_property
    def clauses(self) -> list[Clause]:
        return clauses_of(self.message)

    @cached_property
    def meanings(self) -> Mapping[str, float]:
        """By the classifier, of the whole of it."""
        return classify([words_in(self.message, range(len(self.message.text)))])[0].meanings

    @cached_property
    def numbers(self) -> list[Number]:
        return numbers_in(self.message, self.context)

    @property
    def bare_numbers(self) -> list[str]:
        """As written. No rule gave them a meaning."""
        return [each.text for each in self.message.figures if not (each.is_read or each.unit)]

    def sizes_numbered(self, family: Family) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for _, name in self.numbering(family)))

    def numbering(self, family: Family) -> list[tuple[Figure, str]]:
        """Each figure that may name one of its sizes, as the 70 of "a banda do 70" does."""
        if all(each.is_read for each in self.message.figures):
            return []
        counted = (span.stop for span in self.scan.cues.get("them", ()))  # "qual dos 2?"
        if any(self.message[e.last].end == at for at in counted for e in self.message.figures):
            return []
        is_awaited = self.context.topics and self.continues and not self.context.drive

        def is_a_value(number: Number) -> bool:  # "o 28 muda pra 24"
            return number.has_role(Role.DRIVE) or (
                number.has_role(Role.OLD) and len(self.numbers) > 1
            )

        return [
            (figure, size.name)
            for each in self.numbers
            if not (figure := each.figure).is_read and figure.dimension in (None, "other")
            if ("article" in self.message[figure.first - 1].tags and not is_a_value(each))
            or each.has_role(Role.SIZE)
            or is_awaited
            for size in family.sizes
            if size_number(size.name) == figure.value
        ]

    @cached_property
    def numbered_sizes(self) -> tuple[str, ...]:
        """In the family of the size under discussion, or else of one named just before."""
        context, sizes = self.context, self.catalogue.sizes
        names = (
            (context.size, context.refused_size, *context.subjects)
            if context.is_size_recent
            else ()
        )
        families = [self.catalogue.family_of(sizes[e]) for e in names if e and e in sizes]
        if families and self.asks and any(each.has_role(Role.SIZE) for each in self.numbers):
            # A result names the other families' sizes too.
            families += [e for e in self.catalogue.families.values() if not e.traits.twin_of]
        return next(filter(None, map(self.sizes_numbered, families)), ())

    def drives_of(self, machines: Set[str]) -> tuple[int, ...]:
        """The numbers of the chat's drives that have one of these."""
        context = self.context
        found = tuple(n for n in context.drives if context.focus_on(n).machines & machines)
        # "O moinho" may be the hammer mill.
        kinds = {each for key in machines for each in self.scan.vocabulary.kinds.get(key, ())}
        return found or tuple(n for n, each in context.drives.items() if each.machine in kinds)

    @cached_property
    def only_repeats(self) -> bool:
        """As in "tudo isso pra um motor de 2 cv?", just after its result."""
        reading, drive = self.reading, self.context.drive
        if not drive or len(reading.topics) != 1 or reading.essentials != 1 or self.continues:
            return False
        if reading.enquiry.without(reading.topics[0]) or reading.may_tell_a_circumstance:
            return False
        is_its_machine = reading.machines >= drive.machines and bool(drive.machines)
        return self.asks and (
            is_its_machine or (drive.known.holds(reading.facts) and not reading.raised)
        )

    @property
    def is_duty(self) -> bool:
        return self.reading.is_duty and not self.only_repeats

    @property
    def has_facts(self) -> bool:
        """Of a drive, which a family alone is not."""
        reading = self.reading
        doubts = [each for each in reading.doubts if each.topic is not Input.FAMILY]
        told = replace(reading.facts, family=None) or doubts or reading.refusals
        return bool(told or reading.denied or reading.cleared) and not self.only_repeats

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
