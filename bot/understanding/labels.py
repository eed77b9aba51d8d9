"""The words by which users tell alike drives apart: "TC-01", "linha 2", "da caldeira"."""

from bot.folding import folded
from bot.understanding.said import Said

_SHORTEST_NOUN, _LARGEST_NUMBER = 4, 100
_MOST_LABELS = 6
_LETTERS = ("A", "B", "C", "D")


def names_for(said: Said) -> tuple[str, ...]:
    """Its labels, and the words that named its machine: "the screw one" is a screw conveyor."""
    words = folded(said.reading.machine_text).split()[:_MOST_LABELS]
    return (*labels_in(said), *(each for each in words if len(each) >= _SHORTEST_NOUN))


def labels_in(said: Said) -> dict[str, range]:
    """Without case, accents or signs, each with its place in the text."""
    message = said.message
    places = [*message.names]
    for figure in message.figures:
        at = figure.first - 1 - (message[figure.first - 1].text == ".")  # "Sl. 1"
        noun = message[at]
        is_noun = noun.is_word and "filler" not in noun.tags
        is_idle = not figure.is_read or at < figure.first - 1
        if is_noun and not figure.unit and figure.value < _LARGEST_NUMBER and is_idle:
            places.append((at, figure.last))
    # The "A" of "cliente A" and of "o A".
    letters = (at for at, e in enumerate(message.tokens) if e.is_word and len(e.text) == 1)
    places += [
        (at, at)
        for at in (letters if message.is_in_lower_case else ())
        if message.written(at, at) in _LETTERS
        and message[at - 1].is_word
        and not message[at].is_used
    ]
    for at, mark in message.tagged("mark"):
        owner, noun = message[at - 1].tags, message[at + 1]
        is_owned = (
            owner.keys() & {"machine", "machines", "article"} or owner.get("side") == "driven"
        )
        is_owned = is_owned or owner.get("mark") == "at"
        if mark == "of" and is_owned and noun.is_word and len(noun.text) >= _SHORTEST_NOUN:
            places += [(at + 1, at + 1)] * noun.tags.keys().isdisjoint(
                ("machine", "machines", "side")
            )
    return {
        "".join(each.text for each in message.tokens[first : last + 1] if each.text not in "-."): (
            message.span(first, last)
        )
        for first, last in places[:_MOST_LABELS]
    }
