"""A reader's working copy of a scanned message, in which it marks what it has taken."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from bot.reading.text.figures.figure import Figure
from bot.reading.text.words.scan import Scan
from bot.reading.text.words.tokens import Token
from domain.enquiry import Enquiry, Input

_NOTHING = Token("", 0, 0, is_glued=False)
_BREAKS = frozenset(("", "\n", ",", ";", ".", "?", "!", "|"))
_NEGATION_REACH = 6
_LONGEST_CLAUSE = 20  # tokens
_REMOVABLE = frozenset(
    ("hazard", "reversing", "gearbox", "stage", "possible_stage", "part", "condition")
)


class Implied(NamedTuple):
    """What a column's heading or an earlier message says of a text, by the vocabulary's keys."""

    label: str | None = None
    frame: str | None = None
    unit: str | None = None
    period: str | None = None
    gauge: tuple[str, str] | None = None  # a cue and a label of dial.toml


class TaggedMessage:
    def __init__(
        self,
        scan: Scan,
        expecting: Input | None = None,
        known: Enquiry | None = None,
        implied: Implied | None = None,
    ) -> None:
        self.scan, self.expecting, self.implied = scan, expecting, implied
        self.known = known or Enquiry()  # of the drive that the message goes on describing
        self.catalogue, self.vocabulary = scan.catalogue, scan.vocabulary
        self.text = text = scan.text
        self.words, self.forms = scan.words, scan.forms
        self.tokens = [
            Token(each.text, each.start, each.end, each.is_glued, each.tags, each.languages)
            for each in scan.tokens
        ]
        self.figures: Sequence[Figure] = ()
        self.open_spans: list[range] = []  # of the words that the classifier is unsure of
        self.harmless_spans: list[range] = []  # of those that it is sure change nothing
        self.denied_places: set[int] = set()  # which a denial reaches from afar
        self.couplings: list[tuple[range, str]] = []  # where a size, family or stranger is named
        if implied:
            self.tokens[:0] = _unwritten(0, label=implied.label, frame=implied.frame)
            self.tokens += _unwritten(len(text), unit=implied.unit, period=implied.period)
        self.names: list[tuple[int, int]] = []  # the places of tags and models: "BC-1062"
        self._keys_by_table: dict[str, set[str]] = {}
        for token in self.tokens:
            for table, key in token.tags.items():
                self._keys_by_table.setdefault(table, set()).add(key)
        # A dash that is one of several is a bullet or a separator, not a minus sign.
        self.is_bulleted = len(re.findall(r"^[ \t]*-", text, re.MULTILINE)) > 1
        self.is_dashed = sum(word.text == "-" and not word.is_glued for word in self.words) > 1

    def __getitem__(self, at: int) -> Token:
        try:
            return self.tokens[at] if at >= 0 else _NOTHING
        except IndexError:
            return _NOTHING

    @cached_property
    def is_in_lower_case(self) -> bool:
        """Mostly, so that a capital marks a name."""
        initials = [self.text[word.start] for word in self.words if word.is_word]
        return sum(map(str.isupper, initials)) < 0.7 * len(initials)

    def span(self, first: int, last: int) -> range:
        """The places in the text of these tokens."""
        return range(self[first].start, self[last].end)

    def written(self, first: int, last: int) -> str:
        return " ".join(self.text[self[first].start : self[last].end].split())

    def is_plural(self, at: int) -> bool:
        """Whether the phrase's first word has a plural's ending."""
        return bool(self.vocabulary.singulars(self.written(at, at).lower().partition(" ")[0]))

    def is_symbol(self, at: int, name: str) -> bool:
        """Whether it is spelled as in [spelling.symbols]: the "x", but not the "by", of times."""
        return self[at].text in self.vocabulary.symbols[name]

    def tagged(self, table: str) -> list[tuple[int, str]]:
        tokens = enumerate(self.tokens if table in self._keys_by_table else ())
        return [(at, token.tags[table]) for at, token in tokens if table in token.tags]

    def has(self, table: str, *keys: str) -> bool:
        """Whether any phrase is in the table, under one of the keys if any are given."""
        found = self._keys_by_table.get(table)
        return found is not None and not (keys and found.isdisjoint(keys))

    def use(self, first: int, last: int) -> None:
        for token in self.tokens[first : last + 1]:
            token.is_used = True

    def is_break(self, at: int) -> bool:
        """Whether a clause ends here. A form may put its value on the line after its label."""
        text = self[at].text
        if text == "\n":
            is_heading = self[at - 2].text in ("", "\n") and "label" in self[at - 1].tags
            is_heading &= self[at + 1].is_digits or self[at + 1].numeral is not None
            return not (is_heading or self[at - 1].text in (":", "=", "?"))
        if text == "," and self[at - 1].tags.get("label") == "shaft":  # dictated: "eixo, 38 mm"
            return not (self[at - 2].text == "," and self[at + 2].tags.get("unit") == "mm")
        if text == ".":
            before = self[at - 1].tags
            if before.get("label") == "aside" and self[at + 1].text[:1].isdigit():  # "rend. 92"
                return False
            return before.get("mark") != "abbreviation" and before.get("unit") != "inch"
        return text in _BREAKS

    def is_filler(self, at: int) -> bool:
        token = self[at]
        if token.numeral or token.is_used:
            return False
        if token.is_word:
            return "filler" in token.tags
        return not self.is_break(at) and ("filler" in token.tags or token.tags.keys() <= {"joint"})

    def skip_fillers(self, at: int, step: int, most: int = 6) -> int:
        """The first place from `at`, going by `step`, that holds something else."""
        for _ in range(most):
            if not self.is_filler(at):
                break
            at += step
        return at

    def is_denied(self, at: int) -> bool:
        """As in "sem óleo nem ácido", "no oil" and "reversão: não"."""
        is_removed = (self.has("mark", "removes") or self.has("cleared")) and self._is_removed(at)
        if is_removed or at in self.denied_places:
            return True
        if not (self.has("denial") or self.has("mark", "instead")):
            return False
        after = at + 1 + (self[at + 1].text in (":", "?", "=", "-"))
        is_last = self.is_break(after + 1) or self[after + 2].text == ":"
        # In "sem cobertura nenhuma" the second denial only stresses the phrase's own.
        first_word = self.vocabulary.terms.following.get(self[at].text.partition(" ")[0])
        is_stress = after == at + 1 and first_word and "denial" in first_word.tags
        if "denial" in self[after].tags and is_last and not is_stress:
            return True
        listed = self[at].tags.keys() & _REMOVABLE
        is_new_clause = False
        for before in range(at - 1, at - _NEGATION_REACH, -1):
            token = self[before]
            if "denial" in token.tags or token.tags.get("mark") == "instead":
                # In Portuguese "no óleo" and "no diesel" mean "in the".
                is_twofold = "filler" in token.tags
                is_same_language = bool(listed) and self[at].languages <= token.languages
                return (is_same_language or not is_twofold) and self[before - 1].text != ":"
            is_new_clause |= token.tags.get("mark") == "with" or token.tags.get("joint") == "and"
            is_passed = self.is_filler(before) or token.tags.get("label") in ("hours", "speed")
            is_listed = token.tags.keys() & listed and not is_new_clause
            if not (is_listed or (is_passed and (listed or before == at - 1))):
                break
        return False

    def clause_before(self, at: int) -> list[Token]:
        """Nearest first."""
        places = takewhile(lambda place: not self.is_break(place), range(at - 1, -1, -1))
        return [self[place] for place in islice(places, _LONGEST_CLAUSE)]

    def clause(self, first: int, last: int | None = None) -> range:
        """The places of the clause around these, as far as a word can bear on another."""
        start, end = first, (first if last is None else last) + 1
        while start > first - _LONGEST_CLAUSE and not self.is_break(start - 1):
            start -= 1
        while end < start + 3 * _LONGEST_CLAUSE and not self.is_break(end):
            end += 1
        return range(start, end)

    def present(self, table: str, *keys: str) -> list[int]:
        """The places of a table's phrases that are not denied, under the keys if any are given."""
        tagged = self.tagged(table) if self.has(table, *keys) else []
        return [at for at, key in tagged if (not keys or key in keys) and not self.is_denied(at)]

    def _is_removed(self, at: int) -> bool:
        """As in "tira o óleo e a reversão", but not in "bomba para tirar óleo"."""
        if self[at].tags.keys().isdisjoint(_REMOVABLE):
            return False
        verb = at - 1
        while verb > at - _NEGATION_REACH and self[verb].tags.get("mark") != "with":
            if not (self.is_filler(verb) or self[verb].tags.keys() & _REMOVABLE):
                break
            verb -= 1
        if "cleared" in self[verb].tags:  # "tira os eixos e a reversão"
            opening = self.vocabulary.terms.following.get(self[verb].text.split()[0])
            return opening is not None and opening.tags.get("mark") == "removes"
        if self[verb].tags.get("mark") != "removes" or self[verb + 1].tags.get("joint") == "and":
            return False
        is_a_job = self[verb - 1].tags.get("mark") == "for" or any(
            token.tags.keys() & {"machine", "machines"} for token in self.clause_before(verb)
        )
        return "denial" not in self[verb - 1].tags and not (is_a_job and "hazard" in self[at].tags)


def _unwritten(place: int, **tags: str | None) -> list[Token]:
    """A token for each tag, which takes up none of the text."""
    tagged = {table: {table: key} for table, key in tags.items() if key}
    tagged.get("unit", {}).update(heading="units")  # so an adjective may precede it: "25 max"
    return [Token(each[table], place, place, False, each) for table, each in tagged.items()]
