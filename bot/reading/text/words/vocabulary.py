"""The phrases that the reader knows, from locales/ and from the catalogue's machines."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any

from text_to_num import text2num

from bot.folding import folded
from bot.languages import two_letter_code
from bot.reading.classifier.lexicon import lexicon
from bot.reading.locale_files import Languages, load
from bot.reading.text.words.tokens import HELPING_TABLES, Token, split
from domain.catalogue import Catalogue

# These are looked for on their own, so they may overlap any other phrase.
_REQUEST_TABLES = ("answer", "construction", "stance")
_INNER_MARKS = ("-", ".", "*", "'")


@dataclass(slots=True)
class Phrases:
    """A tree of phrases, one word a level."""

    following: dict[str, "Phrases"] = field(default_factory=dict)
    tags: dict[str, str] = field(default_factory=dict)
    languages: frozenset[str] = frozenset()

    def add(self, words: Sequence[str]) -> "Phrases":
        node = self
        for word in words:
            if word not in node.following:
                node.following[word] = Phrases()
            node = node.following[word]
        return node

    def longest(
        self, tokens: Sequence[Token], forms: Sequence[Sequence[str]], start: int
    ) -> tuple[int, "Phrases | None"]:
        """The end and the node of the longest phrase that goes on at `start`."""
        best = start, self if self.tags else None
        if start < len(tokens):
            for form in forms[start]:
                if node := self.following.get(form):
                    skip = bool(node.following) and _is_inner_mark(tokens, start + 1)
                    end, found = node.longest(tokens, forms, start + 1 + skip)
                    if found and (end := start + 1 if found is node else end) > best[0]:
                        best = end, found
        return best


class Vocabulary:
    def __init__(self, catalogue: Catalogue, languages: Languages) -> None:
        self.languages = languages
        self.codes = [two_letter_code(language) for language in languages]
        self.terms, self.requests, self.cues = Phrases(), Phrases(), Phrases()
        self.tables_of: dict[str, set[str]] = {}  # every known word, and where it stands
        self.plurals: list[tuple[str, str]] = []
        self.diminutives: list[tuple[str, str]] = []
        self.letters: dict[str, str] = {}  # by their spoken names
        self.sounds: dict[str, dict[str, str]] = {}  # by language
        self.words_in: defaultdict[str, set[str]] = defaultdict(set)
        self.kinds: dict[str, list[str]] = {}  # the machines that "pump" may mean
        self.machine_names: dict[str, str] = {}
        self.confused: set[frozenset[str]] = set()  # pairs of letters
        self.symbols: defaultdict[str, set[str]] = defaultdict(set)
        self.head_last: set[str] = set()  # the languages whose main noun comes last
        self._catalogue = catalogue
        self._links: set[str] = set()
        for language in languages:
            for tables in load(language, "vocabulary*.toml"):
                self._add_spelling(tables.pop("spelling", {}), two_letter_code(language))
                self._add_tables(tables, two_letter_code(language))
            for table, key, phrases in (
                e for file in load(language, "cues.toml") for e in entries(file)
            ):
                for phrase in listed(phrases):
                    self.cues.add(words_of(phrase)).tags[f"{table}.{key}" if table else key] = ""
        for machine in catalogue.machines.values():
            for code, name in machine.names.items():
                variants = (name, re.sub("[()]", " ", name), name.split("(")[0])
                for variant in dict.fromkeys(variants) if code in self.codes else ():
                    self._add_machine_name(variant, machine.key, code)

    def lists(self, word: str) -> bool:
        is_number = any(number_in_words(word, code) is not None for code in self.codes)
        return word in self.tables_of or is_number

    def knows(self, word: str) -> bool:
        return self.lists(word) or word in lexicon().languages

    def singulars(self, word: str) -> list[str]:
        """What the word would be if it were a plural."""
        return [word.removesuffix(end) + new for end, new in self.plurals if word.endswith(end)]

    def _add_spelling(self, spelling: dict[str, Any], language: str) -> None:
        self.plurals += spelling.get("plurals", {}).items()
        self.diminutives += spelling.get("diminutives", {}).items()
        self.letters |= spelling.get("letters", {})
        if "sounds" in spelling:
            self.sounds[language] = spelling["sounds"]
        for run in spelling.get("confused", "").split():
            self.confused.update(map(frozenset, pairwise(run)))
        for name, symbols in spelling.get("symbols", {}).items():
            self.symbols[name].update(" ".join(words_of(each)) for each in listed(symbols))
        self._links.update(*map(words_of, listed(spelling.get("optional_in_names", ""))))
        if spelling.get("main_noun") == "last":
            self.head_last.add(language)
        for word in folded(spelling.get("not_typos", "")).split():
            self.tables_of.setdefault(word, set())

    def _add_tables(self, tables: dict[str, Any], language: str) -> None:
        for table, key, phrases in entries(tables):
            names_machine = table == "machine" or table.startswith("kind.")
            if names_machine and key not in self._catalogue.machines:
                continue
            if table.startswith("kind."):
                self._add_kind(table.removeprefix("kind."), key)
            for phrase in listed(phrases):
                self._add(words_of(phrase), table, key, language)

    def _add_kind(self, spanning_word: str, key: str) -> None:
        kinds = self.kinds.setdefault(spanning_word, [])
        if key not in kinds:
            kinds.append(key)

    def _add_machine_name(self, name: str, key: str, language: str) -> None:
        words = words_of(name)
        for node in filter(None, map(self.terms.following.get, words)):
            if "machines" in node.tags:
                self._add_kind(node.tags["machines"], key)
        # "Conveyor (other than belt)" must not claim the word that spans its kinds.
        if words and "machines" not in self.terms.add(words).tags:
            self.terms.add(words).tags["machine"] = key
            self._add(words, "machine", key, language)

    def _is_filler(self, word: str) -> bool:
        return word in self.terms.following and "filler" in self.terms.following[word].tags

    def _add(self, words: Sequence[str], table: str, key: str, language: str) -> None:
        variants = [words]
        if table in ("machine", "machines"):
            variants.append([word for word in words if word not in self._links] or words)
            self.machine_names[" ".join(words)] = key
        group = table.partition(".")[0]
        tree = self.requests if group in _REQUEST_TABLES else self.terms
        for variant in variants:
            node = tree.add(variant)
            node.tags.setdefault(table, key)
            if table not in ("filler", "mark", "label", "article"):
                node.languages |= {language}
            # "Tem que" may stand between a label and its value, as its two words may.
            if table in HELPING_TABLES and words[1:] and all(map(self._is_filler, words)):
                node.tags.setdefault("filler", "words")
        self.words_in[language].update(words)
        for word in words:
            self.tables_of.setdefault(word, set()).add(group)


vocabulary_for = lru_cache(maxsize=32)(Vocabulary)


@lru_cache(maxsize=4096)
def number_in_words(words: str, code: str) -> float | None:
    """None also for a language that text2num lacks."""
    try:
        value = float(text2num(words, code))
    except ValueError:
        return None
    return value if value or len(words) > 2 else None  # text2num takes "os" for zeros


def entries(tables: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, str, str]]:
    for key, value in tables.items():
        if isinstance(value, str):
            yield path, key, value
        else:
            yield from entries(value, f"{path}.{key}" if path else key)


def listed(phrases: str) -> list[str]:
    return [phrase for part in re.split("[,\n]", phrases) if (phrase := part.strip())]


def words_of(phrase: str) -> list[str]:
    """
    >>> words_of("Poço-profundo"), words_of("N·m"), words_of("min-1")
    (['poco', 'profundo'], ['n', 'm'], ['min', '-', '1'])
    """
    plain = phrase.lower() if phrase.isascii() else folded(phrase)
    if plain.isascii() and plain.replace(" ", "").isalpha():
        return plain.split()
    tokens = split(phrase)
    return [token.text for at, token in enumerate(tokens) if not _is_inner_mark(tokens, at)]


def _is_inner_mark(tokens: Sequence[Token], at: int) -> bool:
    if not 0 < at < len(tokens) - 1 or tokens[at].text not in _INNER_MARKS:
        return False
    before, mark, after = tokens[at - 1 : at + 2]
    is_tight = mark.is_glued and after.is_glued
    is_in_unit = max(len(before.text), len(after.text)) <= 3 and mark.is_glued == after.is_glued
    return before.is_word and after.is_word and (is_tight or is_in_unit)
