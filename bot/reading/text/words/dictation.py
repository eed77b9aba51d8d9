"""The slips of dictated text: a pause written as a comma, letters by name, "6cd" for 6 cv."""

from collections.abc import Sequence
from itertools import pairwise

from bot.reading.text.words.tokens import Token
from bot.reading.text.words.vocabulary import Vocabulary, number_in_words

_UNITS = frozenset(("cv", "hp", "kw", "rpm", "poles", "mm"))
_ENDS = frozenset(("", ",", ".", ";", "?", "!", "\n"))
_LONGEST_SIZE = 3  # words, as in "quarenta e dois"
_EDGE = Token("", 0, 0, is_glued=False)


def spelled_out(words: Sequence[Token], vocabulary: Vocabulary) -> list[Token]:
    """With "eme xis cinquenta" as "mx 50"."""
    typed, at = [], 0
    while at < len(words):
        letters = [vocabulary.letters.get(each.text) for each in words[at : at + 2]]
        if len(letters) < 2 or not all(letters):
            typed.append(words[at])
            at += 1
            continue
        typed.append(Token("".join(map(str, letters)), words[at].start, words[at + 1].end, False))
        at += 2 + (" ".join(each.text for each in words[at + 2 : at + 3]) == "zero")
        for end in range(min(at + _LONGEST_SIZE, len(words)), at, -1):
            said = " ".join(each.text for each in words[at:end])
            if value := next(filter(None, (number_in_words(said, e) for e in vocabulary.codes)), 0):
                typed.append(Token(f"{value:g}", words[at].start, words[end - 1].end, False))
                at = end
                break
    return typed


def as_typed(tokens: Sequence[Token], text: str, vocabulary: Vocabulary) -> list[Token]:
    for number, word in pairwise(tokens):
        # Only as written here: in capitals or apart, it is more likely a model or a place.
        is_by_ear = word.is_glued and text[word.start : word.end] in vocabulary.symbols["cv_by_ear"]
        if is_by_ear and number.is_digits:
            word.tags = {"unit": "cv"}
    row = [_EDGE, _EDGE, *tokens, _EDGE, _EDGE]
    return [
        token
        for at, token in enumerate(tokens)
        if token.text != "," or not _is_pause(row[at : at + 5])
    ]


def _is_pause(around: Sequence[Token]) -> bool:
    """The comma in "10, cavalos" and "eixo, de 38", but not in "eixo 38, cv 10"."""
    earlier, before, _, after, later = around
    if before.is_digits:
        has_unit = "unit" in earlier.tags and later.text == "?"  # "cv 10, rpm?"
        return after.tags.get("unit") in _UNITS and later.text in _ENDS and not has_unit
    is_lone_label = before.tags.get("label") == "shaft" and earlier.text in _ENDS
    return is_lone_label and "filler" in after.tags and later.is_digits
