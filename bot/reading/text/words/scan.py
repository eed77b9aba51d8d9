"""A message split and tagged, once. Readers work on copies of its tokens, so it never changes."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from bot.reading.text.words.dictation import as_typed, spelled_out
from bot.reading.text.words.language import choose_vocabulary
from bot.reading.text.words.spelling import forms_of, rejoined
from bot.reading.text.words.tokens import HELPING_TABLES, Token, split
from bot.reading.text.words.vocabulary import Phrases, Vocabulary
from domain.catalogue import Catalogue

_SIGN_TAGS = {
    "ø": {"label": "diameter"},
    '"': {"unit": "inch"},
    "°": {"unit": "degrees"},
    "%": {"unit": "other", "measure": "share"},
    "'": {"unit": "other"},
    "$": {"label": "aside"},
    "#": {"label": "aside"},
    "/": {"joint": "slash"},
    ":": {"joint": "colon"},
    "-": {"joint": "dash"},
    "~": {"joint": "range"},
    "→": {"joint": "change"},
    "&": {"joint": "and"},
    "+": {"joint": "and"},
    "*": {"joint": "by"},
    ">": {"bound": "over"},
}
_GRAMMAR = frozenset(("mark", "filler", "joint", "article")) | HELPING_TABLES
_COVERING = ("construction.named", "construction.implied")
_CONDITIONS = frozenset(("reversing", "hazard", "driver", "hours"))
_LINKS = ("of", "at", "for", "with")
_SHORTEST_WRAPPED_LINE = 60  # characters
_LARGEST_INCH_FIGURE = 32  # as in 31/32"


class Request(NamedTuple):
    """A phrase of the tables that are looked for on their own."""

    first: int  # places among the message's words
    end: int
    tags: Mapping[str, str]


@dataclass(frozen=True)
class Scan:
    text: str
    catalogue: Catalogue
    vocabulary: Vocabulary
    words: Sequence[Token]
    forms: Sequence[Sequence[str]]  # the known words that each word may stand for
    tokens: Sequence[Token]  # the words, merged into phrases
    muted: tuple[str, ...] = ()  # cues that the chat has shown to mean something else

    @cached_property
    def requests(self) -> list[Request]:
        found, covered = [], 0
        for at, forms in enumerate(self.forms):
            if self.vocabulary.requests.following.keys().isdisjoint(forms):
                continue
            end, phrase = self.vocabulary.requests.longest(self.words, self.forms, at)
            tags = phrase.tags if phrase else {}
            if tags and (at >= covered or (end > covered and "construction.named" in tags)):
                found.append(Request(at, end, tags))
                covered = covered if tags.keys().isdisjoint(_COVERING) else end
        return found

    @cached_property
    def cues(self) -> Mapping[str, list[range]]:
        """Where each cue of cues.toml stands in the text. Cues may overlap."""
        found = defaultdict(list)
        words = [word for word in self.words if word.text not in ("'", "-")]
        for first, word in enumerate(words):
            node, last = self.vocabulary.cues.following.get(word.text), first
            while node:
                for name in node.tags:
                    found[name].append(range(word.start, words[last].end))
                last += 1
                node = node.following.get(words[last].text) if last < len(words) else None
        return {name: spans for name, spans in found.items() if name not in self.muted}

    def without(self, spans: Iterable[range]) -> "Scan":
        """Less these places in the text. The others keep their places."""
        kept, start = [], 0
        for span in sorted(spans, key=attrgetter("start")):
            kept += [range(start, span.start)] * (span.start > start)
            start = max(start, span.stop)
        return self.only(*kept, range(start, len(self.text)))

    def only(self, *spans: range) -> "Scan":
        """The spans must be in order. The text keeps its places."""
        text = ""
        for span in spans:
            text = text.ljust(span.start) + self.text[max(span.start, len(text)) : span.stop]
        kept = [at for span in spans for at in places_in(self.words, span)]
        return replace(
            self,
            text=text,
            words=[self.words[at] for at in kept],
            forms=[self.forms[at] for at in kept],
            tokens=[self.tokens[at] for span in spans for at in places_in(self.tokens, span)],
        )


def places_in(tokens: Sequence[Token], span: range) -> range:
    start = attrgetter("start")
    return range(*(bisect_left(tokens, edge, key=start) for edge in (span.start, span.stop)))


def scan(text: str, catalogue: Catalogue, is_name: bool = False) -> Scan:
    """`is_name` says that the text should be a machine's name, which allows bolder respelling."""
    words = split(text)
    vocabulary = choose_vocabulary(words, catalogue)
    words = rejoined(_unquoted(_unwrapped(words, text, vocabulary)), vocabulary)
    words = (
        spelled_out(words, vocabulary)
        if vocabulary.letters.keys() & {e.text for e in words}
        else words
    )
    forms = forms_of(words, vocabulary, is_name)
    tokens = as_typed(list(_phrases(words, forms, vocabulary.terms)), text, vocabulary)
    return Scan(text, catalogue, vocabulary, words, forms, tokens)


def _unwrapped(words: list[Token], text: str, vocabulary: Vocabulary) -> list[Token]:
    """Without the line breaks that fall inside a sentence, as in text pasted from a PDF."""
    if "\n" not in text:
        return words
    kept, line_start = [], 0
    for at, word in enumerate(words):
        if word.text != "\n" or not 0 < at < len(words) - 1:
            kept.append(word)
            continue
        before, after = words[at - 1], words[at + 1]
        node = vocabulary.terms.following.get(before.text)
        tags = node.tags if node and len(before.text) > 1 else {}
        is_open = before.text == "/" or "article" in tags or tags.get("mark") in _LINKS
        is_full = before.is_word and word.start - line_start >= _SHORTEST_WRAPPED_LINE
        is_lower = text[after.start].islower()
        line_start = word.end
        if (is_open and (is_lower or after.is_digits)) or (is_full and is_lower):
            after.is_glued = before.text == "/"
        else:
            kept.append(word)
    return kept


def _unquoted(words: list[Token]) -> list[Token]:
    """Without a mark that closes a quotation after a number, where it is no inch or foot."""
    for mark in "\"'":
        places = [at for at, word in enumerate(words) if word.text == mark]
        closing, is_open = set(), False
        for at in places:
            before = words[at - 1].text if at else ""
            is_too_large = before.isdecimal() and int(before[:3]) > _LARGEST_INCH_FIGURE
            if is_open and before[-1:].isdigit() and (is_too_large or at == places[-1]):
                closing.add(at)
            is_open = not (is_open or (words[at].is_glued and before[-1:].isalnum()))
        words = [word for at, word in enumerate(words) if at not in closing] if closing else words
    return words


def _phrases(
    words: Sequence[Token], forms: Sequence[Sequence[str]], terms: Phrases
) -> Iterator[Token]:
    at = 0
    while at < len(words):
        first = words[at]
        end, phrase = terms.longest(words, forms, at)
        if (
            phrase
            and end - at > 1
            and _is_false_phrase(words, forms, terms, range(at, end), phrase)
        ):
            end, phrase = at + 1, terms.following.get(first.text)
        if phrase is None or not phrase.tags:
            end, tags = at + 1, _SIGN_TAGS.get(first.text, {})
            yield Token(first.text, first.start, first.end, first.is_glued, tags)
        else:
            text = " ".join(word.text for word in words[at:end])
            place = first.start, words[end - 1].end, first.is_glued
            yield Token(text, *place, phrase.tags, phrase.languages)
        at = end


def _is_false_phrase(
    words: Sequence[Token],
    forms: Sequence[Sequence[str]],
    terms: Phrases,
    places: range,
    phrase: Phrases,
) -> bool:
    """Whether the words only happen to spell a phrase, as "220 V 8 polos" spells "V8"."""
    at, end = places.start, places.stop
    # The "h p" of "12 h p dia" is no horsepower.
    stronger = _CONDITIONS if phrase.tags.keys() <= _GRAMMAR else {"period"}
    if phrase.tags.keys() <= _GRAMMAR or phrase.tags.get("unit") == "hp":
        for inner in range(at + 1, end):
            beyond, other = terms.longest(words, forms, inner)
            if other and beyond > end and other.tags.keys() & stronger:
                return True
    is_two_speed = phrase.tags.get("part") == "two_speed" and words[at].is_digits
    if is_two_speed and at and words[at - 1].text in ("/", ":"):  # "hp: 1/2 speed: 1750"
        return True
    if end - at != 2:
        return False
    first, second = words[at : at + 2]
    is_after_digits = at > 0 and words[at - 1].is_digits
    if second.text == "/":
        is_before_digits = end < len(words) and words[end].is_digits
        is_before_digits = is_before_digits and ("joint" not in phrase.tags or words[end].is_glued)
        return is_after_digits and (first.is_glued or is_before_digits or not second.is_glued)
    if not second.is_digits or len(first.text) > 2:
        return False
    is_volts = "cylinders" in phrase.tags and is_after_digits and first.is_glued
    return is_volts or not second.is_glued
