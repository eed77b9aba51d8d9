"""A message's clauses, as the classifier sees them once the exact rules have taken their part."""

from collections.abc import Iterator
from typing import NamedTuple

from bot.reading.classifier.model import MARKED, Words
from bot.reading.text.words.scan import places_in
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token

# The readers of these tables take every such word.
STATING_TABLES = frozenset(
    ("hazard", "reversing", "driver", "load", "shock", "hours", "machine", "machines", "cleared")
)
NUMBER = "0"
_LONGEST_FUNCTION_WORD = 3
_LONGEST_CLAUSE = 40  # tokens; a longer run is cut, so that no word in it counts for little
_KEPT_SIGNS = (",", ".", "?")
_AROUND_A_NUMBER = 12  # words on each side


class Clause(NamedTuple):
    span: range  # in the text, with its closing mark
    text: str
    words: Words
    unclaimed: tuple[Token, ...]  # its words that no rule took


def clauses_of(message: TaggedMessage) -> list[Clause]:
    """Cut at pauses, and at a power or a speed, since a duty is often typed with no comma."""
    idle = {
        at
        for figure in message.figures
        if not figure.is_read
        for at in (*range(figure.first, figure.last + 1), figure.label_at)
    }
    clauses = []
    for places in _cut(message):
        tokens = [(at, message[at]) for at in places if message[at].is_word or message[at].numeral]
        if tokens:
            unclaimed = (t for at, t in tokens if t.is_word and (at in idle or not _is_claimed(t)))
            span = message.span(places[0], places[-1])
            text = message.written(tokens[0][0], tokens[-1][0])
            clauses.append(Clause(span, text, words_in(message, span), tuple(unclaimed)))
    return clauses


def words_in(message: TaggedMessage, span: range) -> Words:
    """With each number and each coupling's name masked, since any other would mean the same."""
    places = places_in(message.words, span)
    names = [each for each in message.couplings if each[0].start in span]
    words = []
    for word in message.words[places.start : places.stop]:
        if name := next((each for each in names if word.start in each[0]), None):
            words += [f"_{name[1]}"] * (word.start == name[0].start)
        elif word.is_digits:
            words.append(NUMBER)
        elif word.is_word or word.text in _KEPT_SIGNS:
            words.append(word.text)
    return tuple(words)


def words_around(message: TaggedMessage, number: range) -> Words:
    """With one number marked, for the classifier to say what that one is."""
    places, words = places_in(message.words, number), message.words
    start = words[max(places.start - 2 * _AROUND_A_NUMBER, 0)].start
    stop = words[min(places.stop + 2 * _AROUND_A_NUMBER, len(words)) - 1].end
    before = words_in(message, range(start, number.start))[-_AROUND_A_NUMBER:]
    return (*before, MARKED, *words_in(message, range(number.stop, stop))[:_AROUND_A_NUMBER])


def _cut(message: TaggedMessage) -> Iterator[range]:
    ratings = (each for each in message.figures if each.is_read and each.is_of_rating)
    edges = {edge for each in ratings for edge in (each.first, each.last + 1)}
    if not any(each.dimension == "power" and each.is_read for each in message.figures):
        edges = set()
    start = 0
    for at in range(len(message.tokens)):
        is_last = at + 1 == len(message.tokens)
        is_pause = message.is_break(at) and message[at + 1].text != "?"
        is_edge = at + 1 in edges and not message.is_break(at + 1)
        if is_last or is_pause or is_edge or at - start >= _LONGEST_CLAUSE:
            yield range(start, at + 1)
            start = at + 1


def _is_claimed(token: Token) -> bool:
    is_small = "filler" in token.tags and len(token.text) <= _LONGEST_FUNCTION_WORD
    return token.is_used or is_small or not STATING_TABLES.isdisjoint(token.tags)
