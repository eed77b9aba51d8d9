"""Text, split into words, numbers and signs, without case or accents."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.folding import folded

_RAISED = re.compile("(?<=[0-9])[⁰¹²³⁴-⁹](?![⁄/])")
_DIGITS = re.compile("[0-9]+")
_TOKEN = re.compile(
    r"[0-9]+(?:[.,][0-9]+)*"
    r"|(?<![\w.,\"')%])\.[0-9]+"  # .125
    r"|[^\W0-9ø]+|''|\n|\S"
)
# These only bear on other words, and leave a word as unknown as it was.
HELPING_TABLES = frozenset(
    ("order", "direction", "measure", "motors", "of_other_parts", "wheel", "all_drives")
) | {"person", "requirement", "month", "multiple"}


@dataclass(frozen=True, slots=True)
class Numeral:
    value: float
    as_thousands: float | None = None  # "1.750" is 1.75 or 1750
    alternative: float | None = None  # what a slip of the finger may have meant
    is_fraction: bool = False
    is_word: bool = False


@dataclass(slots=True)
class Token:
    text: str
    start: int  # in the user's text
    end: int
    is_glued: bool  # to the token before
    tags: Mapping[str, str] = field(default_factory=dict)  # the vocabulary's table and key
    languages: frozenset[str] = frozenset()
    numeral: Numeral | None = None
    is_used: bool = False
    is_owner: bool = False  # of a figure, as the motor is in "38 no motor"
    is_word: bool = field(init=False)
    is_digits: bool = field(init=False)

    def __post_init__(self) -> None:
        self.is_word = self.text[:1].isalpha() and self.text != "ø"
        self.is_digits = "0" <= self.text[-1:] <= "9" and not self.is_word

    @property
    def is_unknown(self) -> bool:
        return self.is_word and self.tags.keys() <= HELPING_TABLES and self.numeral is None


def split(text: str) -> list[Token]:
    """
    >>> [token.text for token in split("Ø1½” a 7,5CV")]
    ['ø', '1', '1', '/', '2', '"', 'a', '7,5', 'cv']
    """
    plain, origins = _folded_with_places(text)
    tokens, last_end = [], -1
    for match in _TOKEN.finditer(plain):
        start, end = match.span()
        written = '"' if match[0] == "''" else match[0]
        tokens.append(Token(written, origins[start], origins[end - 1] + 1, start == last_end))
        last_end = end
    return tokens


def count_tokens(text: str) -> tuple[int, int]:
    """All of them, and the runs of digits among them."""
    plain = folded(text)
    return len(_TOKEN.findall(plain)), len(_DIGITS.findall(plain))


def _folded_with_places(text: str) -> tuple[str, Sequence[int]]:
    """The folded text, and the place in `text` of each of its characters."""
    if text.isascii():
        return folded(text), range(len(text))
    folding = {character: folded(character) for character in set(text)}
    pieces = [folding[character] for character in text]
    for power in _RAISED.finditer(text):  # 10³ is not 103
        pieces[power.start()] = "^" + pieces[power.start()]
    return "".join(pieces), [place for place, piece in enumerate(pieces) for _ in piece]
