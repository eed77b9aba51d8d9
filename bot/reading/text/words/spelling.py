"""The known words that a typed word may stand for: itself, its singular, or what was meant."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA, Levenshtein

from bot.reading.classifier.lexicon import lexicon
from bot.reading.text.words.tokens import Token
from bot.reading.text.words.vocabulary import Vocabulary

_MACHINE_TABLES = frozenset(("machine", "machines", "kind"))
_CORRECTED_TABLES = _MACHINE_TABLES | {"unit", "label", "driver", "hint", "gearbox", "period"}
_CORRECTED_TABLES |= {"reversing", "hazard", "load", "side", "aspect"}
_NOUN_TABLES = _MACHINE_TABLES | {"side", "gearbox"}
# Below this length most near misses are other words: "moeda" is no "moenda".
_SAFE_LENGTH = 7
_TWO_SLIPS_LENGTH = 9
_LONGEST_NAME = 4  # words
_MOST_RESPELLED = 40  # words of a message
_SHORTEST_WORD, _LONGEST_WORD = 4, 24
_SHORTEST_START, _FEWEST_LEFT_OUT = 3, 3  # letters of a word that is cut short


class _Likeness(IntEnum):
    DISTANT = 1  # "computador" for "compactador": only its neighbours can vouch for it
    LIKELY = 2  # a usual slip, in a short word or in its ending
    SURE = 3


def rejoined(tokens: Sequence[Token], vocabulary: Vocabulary) -> list[Token]:
    """With each word whole that a stray space has split: "classif icadores"."""
    whole: list[Token] = []
    for token in tokens:
        head = whole[-1] if whole and token.is_word else None
        if head and head.is_word and _are_halves(head.text, token.text, vocabulary):
            whole[-1] = Token(head.text + token.text, head.start, token.end, head.is_glued)
        else:
            whole.append(token)
    return whole


def _are_halves(head: str, tail: str, vocabulary: Vocabulary) -> bool:
    if not _starting_with(head, vocabulary, 0):
        return False
    if _known_forms(head, vocabulary) and _known_forms(tail, vocabulary):
        return False
    forms = _known_forms(head + tail, vocabulary) if len(head + tail) >= _SAFE_LENGTH else ()
    return any(vocabulary.tables_of[form] & _MACHINE_TABLES for form in forms)


def forms_of(tokens: Sequence[Token], vocabulary: Vocabulary, is_name: bool) -> list[Sequence[str]]:
    """`is_name` says that the message should be a machine's name."""
    known = [_known_forms(token.text, vocabulary) for token in tokens]
    forms: list[Sequence[str]] = [
        each or (token.text,) for each, token in zip(known, tokens, strict=True)
    ]
    unknown = [at for at, token in enumerate(tokens) if token.is_word and not known[at]]
    rare = [at for at in unknown if not lexicon().is_common(tokens[at].text)][:_MOST_RESPELLED]
    corrections = {at: e for at in rare if (e := _correction(tokens[at].text, vocabulary))}
    for at, (meant, likeness) in corrections.items():
        if likeness is _Likeness.SURE:
            forms[at] = _known_forms(meant, vocabulary)
    for at, (meant, likeness) in corrections.items():
        tables = vocabulary.tables_of[meant]
        is_unit = "unit" in tables and at > 0 and tokens[at - 1].is_digits
        is_machine = bool(tables & _MACHINE_TABLES) and len(meant) > _SHORTEST_WORD
        # After an unknown word, one that lacks its first letter may be that word's end.
        if at and tokens[at - 1].is_word and not known[at - 1]:
            is_machine &= meant[0] == tokens[at].text[0]
        is_awaited = is_unit or (is_name and is_machine and len(tokens) <= _LONGEST_NAME)
        near = (form for each in forms[max(at - 2, 0) : at + 3] for form in each)
        if (is_awaited and likeness is _Likeness.LIKELY) or any(
            _go_together(meant, other, vocabulary) for other in near
        ):
            forms[at] = _known_forms(meant, vocabulary)
    for at in unknown[:_MOST_RESPELLED]:
        forms[at] = _unabridged(tokens[at].text, forms, at, vocabulary) or forms[at]
    return forms


def _unabridged(
    typed: str, forms: Sequence[Sequence[str]], at: int, vocabulary: Vocabulary
) -> tuple[str, ...]:
    """A word cut short, if its neighbour makes a machine of it: "screw conv", "vib screen"."""
    if len(typed) < _SHORTEST_START or forms[at] != (typed,):
        return ()
    beside = [form for each in forms[max(at - 1, 0) : at + 2] for form in each]
    whole = _starting_with(typed, vocabulary, _FEWEST_LEFT_OUT)
    return tuple(e for e in whole if any(_go_together(e, other, vocabulary) for other in beside))


@lru_cache(maxsize=4096)
def _starting_with(typed: str, vocabulary: Vocabulary, fewest_more: int) -> tuple[str, ...]:
    words = _machine_words(vocabulary)
    found = words[bisect_left(words, typed) : bisect_left(words, typed + "~")]
    return tuple(each for each in found if len(each) >= len(typed) + fewest_more)


@lru_cache(maxsize=32)
def _machine_words(vocabulary: Vocabulary) -> list[str]:
    return sorted(word for word, tables in vocabulary.tables_of.items() if tables & _MACHINE_TABLES)


def likely_word(typed: str, vocabulary: Vocabulary) -> str | None:
    """What an unknown word may have meant, where that is worth a question."""
    correction = None if _known_forms(typed, vocabulary) else _correction(typed, vocabulary)
    return correction[0] if correction and correction[1] is _Likeness.LIKELY else None


def _go_together(word: str, other: str, vocabulary: Vocabulary) -> bool:
    """Whether one is a machine such as "pump" and the other names a kind of it."""
    nodes = [vocabulary.terms.following.get(each) for each in (word, other)]
    first, second = (node.tags if node else {} for node in nodes)
    return f"kind.{first.get('machines')}" in second or f"kind.{second.get('machines')}" in first


@lru_cache(maxsize=4096)
def _known_forms(word: str, vocabulary: Vocabulary) -> tuple[str, ...]:
    forms = dict.fromkeys((word, *_singulars(word, vocabulary)))
    known = tuple(form for form in forms if form in vocabulary.tables_of)
    plain = (
        word.removesuffix(end) + new for end, new in vocabulary.diminutives if word.endswith(end)
    )
    return known or tuple(e for e in plain if vocabulary.tables_of.get(e, set()) & _NOUN_TABLES)


def _singulars(word: str, vocabulary: Vocabulary) -> list[str]:
    return [form for form in vocabulary.singulars(word) if len(form) >= 3]


@lru_cache(maxsize=4096)
def _correction(word: str, vocabulary: Vocabulary) -> tuple[str, _Likeness] | None:
    # "Correria" is a word of its own, and no slip for "correia".
    if not _SHORTEST_WORD <= len(word) <= _LONGEST_WORD or lexicon().is_common(word):
        return None
    if homophone := _sounding_like(word, vocabulary):
        return homophone, _Likeness.SURE
    found = [
        (meant, _likeness(typed, meant, vocabulary), slips)
        for typed in (word, *_singulars(word, vocabulary))
        for meant, slips, _ in process.extract(
            typed,
            _targets(vocabulary),
            scorer=OSA.distance,
            score_cutoff=2 if len(typed) >= _TWO_SLIPS_LENGTH else 1,
        )
    ]
    if not found:
        return None
    meant, likeness, fewest = max(found, key=lambda each: (each[1], -each[2]))
    # Halfway between "gerador" and "aerador", it is neither.
    rivals = {_sense(other, vocabulary) for other, _, slips in found if slips == fewest}
    return (meant, likeness) if len(rivals - {None}) <= 1 else None


def _sounding_like(word: str, vocabulary: Vocabulary) -> str | None:
    """For a word spelled by ear: "borraxa", "guinxo"."""
    for form in (word, *_singulars(word, vocabulary)):
        for language, sounds in vocabulary.sounds.items():
            meant = _by_sound(vocabulary, language).get(_sound(form, sounds))
            if meant and len(form) > _SHORTEST_WORD:
                return meant
    return None


def _sound(word: str, sounds: Mapping[str, str]) -> str:
    for letters, sound in sounds.items():
        word = word.replace(letters, sound)
    return word


@lru_cache(maxsize=32)
def _by_sound(vocabulary: Vocabulary, language: str) -> dict[str, str | None]:
    """One language's words alone, or "semente" would be "cement". None where two sound alike."""
    words: dict[str, str | None] = {}
    for word in vocabulary.words_in[language].intersection(_targets(vocabulary)):
        sound = _sound(word, vocabulary.sounds[language])
        words[sound] = None if sound in words else word
    return words


def _sense(word: str, vocabulary: Vocabulary) -> str | None:
    node = vocabulary.terms.following.get(word)
    return (node.tags.get("machines") or node.tags.get("machine")) if node else None


def _likeness(typed: str, meant: str, vocabulary: Vocabulary) -> _Likeness:
    if OSA.distance(typed, meant) > 1:
        return _Likeness.DISTANT
    if sorted(typed) == sorted(meant):
        return _Likeness.SURE if len(meant) > _SHORTEST_WORD else _Likeness.LIKELY
    (edit,) = Levenshtein.editops(meant, typed)
    in_meant, in_typed = edit.src_pos, edit.dest_pos
    struck = typed[in_typed : in_typed + 1]
    if edit.tag == "replace":
        is_usual = frozenset(struck + meant[in_meant]) in vocabulary.confused
    elif edit.tag == "insert":
        beside = meant[max(in_meant - 1, 0) : in_meant + 1]
        if struck in beside:
            return _Likeness.SURE
        is_usual = any(frozenset(struck + other) in vocabulary.confused for other in beside)
    else:
        is_usual = True
    if not is_usual:
        return _Likeness.DISTANT
    # Another ending makes another word: "agitado", "crushed".
    is_whole = len(meant) >= _SAFE_LENGTH and (meant[0], meant[-1]) == (typed[0], typed[-1])
    return _Likeness.SURE if is_whole else _Likeness.LIKELY


@lru_cache(maxsize=32)
def _targets(vocabulary: Vocabulary) -> list[str]:
    words = vocabulary.tables_of.items()
    return [w for w, tables in words if len(w) >= _SHORTEST_WORD and tables & _CORRECTED_TABLES]
