"""What a part to be identified is said to look like: its construction and its lobes."""

from collections.abc import Iterator, Sequence

from bot.reading.text.figures.figure import Figure
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.catalogue import Construction
from domain.identification import MOST_LOBES
from domain.kinds import Piece


def constructions_said(message: TaggedMessage, table: str = "sign") -> frozenset[Construction]:
    """Those that suit every word. If the words disagree, those that suit any."""
    said, denied = [], set[Construction]()
    for at, key in _places(message, table):
        suited = frozenset(map(Construction, key.split("+")))
        if message.is_denied(at):
            denied |= suited
        else:
            said.append(suited)
    if not said:
        return frozenset(Construction) - denied if denied else frozenset()
    suited = frozenset.intersection(*said) or frozenset.union(*said)
    return suited - denied or suited


def find_counts(message: TaggedMessage, figures: Sequence[Figure]) -> dict[Figure, str]:
    """The figures of "8 gomos" and "jaws: 5", and whether each counts lobes or claws."""
    words = dict(_places(message, "count"))
    counts = {}
    for figure in figures:
        if figure.joint or figure.dimension not in (None, "other") or not figure.value.is_integer():
            continue
        after = figure.last + (figure.unit is None)
        after += message[after].text == "-"
        before = figure.first - 1 - (message[figure.first - 1].text in (":", "="))
        # The 117 of "10 gomos 117" is a diameter.
        is_headed = figure.value <= MOST_LOBES and not message[before - 1].numeral
        if counted := words.get(after) or (words.get(before) if is_headed else None):
            counts[figure] = counted
    return counts


def lobes_said(counts: dict[Figure, str], piece: Piece | None) -> int | None:
    """None for a sleeve's many teeth, counts that disagree, and claws of an unknown piece."""
    lobes = {
        int(figure.value) * (2 if counted == "claws" and piece is Piece.HUBS else 1)
        for figure, counted in counts.items()
        if piece or counted == "lobes"
    }
    return lobes.pop() if len(lobes) == 1 and 0 < max(lobes) <= MOST_LOBES else None


def _places(message: TaggedMessage, table: str) -> Iterator[tuple[int, str]]:
    """Among the tokens. A word counts even inside another phrase, as in "trocar a cruzeta"."""
    at, end, phrases = 0, 0, message.vocabulary.requests.following.keys()
    for first, word in enumerate(message.words):
        if phrases.isdisjoint(message.forms[first]):
            continue
        while message[at].end <= word.start:
            at += 1
        if first < end:
            continue
        stop, phrase = message.vocabulary.requests.longest(message.words, message.forms, first)
        if phrase and (key := phrase.tags.get(f"construction.{table}")):
            end = stop
            yield at, key
            continue
        nodes = filter(None, map(message.vocabulary.requests.following.get, message.forms[first]))
        if key := next(filter(None, (n.tags.get(f"construction.{table}") for n in nodes)), None):
            yield at, key
