"""Which language a message is written in, for a user whose messenger does not say."""

import re
from functools import cache

from bot.folding import folded
from bot.languages import languages
from bot.reading.classifier.lexicon import lexicon
from bot.reading.locale_files import load
from bot.reading.text.words.vocabulary import entries

_LETTERS_READ = 400
_WORD = re.compile(r"(?<![\w])[a-z]{2,}(?![\w])")  # not the letters of "MX50" or "10hp"
# Names and symbols, which every language shares.
_SHARED = ("brand", "makers", "spelling", "unit", "frame")


def typed_language(text: str) -> str | None:
    """The language that alone knows the most words.

    >>> typed_language("crusher 15 hp"), typed_language("britador 15 hp"), typed_language("15 hp")
    ('en', 'pt_BR', None)
    """
    counts = dict.fromkeys(languages(), 0)
    for word in _words_in(text[:_LETTERS_READ]) - _borrowed_words():
        forms = word, word.removesuffix("s")
        knowing = [name for name in counts if not _known_words(name).isdisjoint(forms)]
        if len(knowing) == 1:
            counts[knowing[0]] += 1
    best, *tied = (name for name in counts if counts[name] == max(counts.values()))
    return best if counts[best] and not tied else None


def _words_in(text: str) -> set[str]:
    return set(_WORD.findall(folded(text).replace("'", "")))


@cache
def _borrowed_words() -> set[str]:
    files = (tables for name in languages() for tables in load(name, "vocabulary.toml"))
    return _words_in(" ".join(each.get("spelling", {}).get("borrowed", "") for each in files))


@cache
def _known_words(language: str) -> set[str]:
    own = [
        phrases
        for tables in load(language, "vocabulary*.toml")
        for table, key, phrases in entries(tables)
        if not (table.startswith(_SHARED) or key in _SHARED)
    ]
    in_examples = (word for word, used in lexicon().languages.items() if language in used)
    return _words_in(" ".join(own)).union(in_examples)
