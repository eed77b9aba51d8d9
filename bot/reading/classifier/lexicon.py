"""The words of Portuguese and English that the classifier has a vector for."""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

VECTORS_FILE = Path(__file__).with_name("vectors.npz")
NETWORK_FILE = Path(__file__).with_name("network.npz")
# Numbers' roles have a network of their own, which learns them better than a shared one does.
ROLES_FILE = Path(__file__).with_name("roles.npz")
_SHORTEST_RESPELLED = 5


class Lexicon:
    def __init__(self) -> None:
        with np.load(VECTORS_FILE) as file:
            self.words: list[str] = file["words"].item().decode().split("\n")
            self._vectors: NDArray[np.int8] = file["vectors"]
            self._common = int(file["common"])
        self._places = {word: at for at, word in enumerate(self.words)}
        self.spelling = lru_cache(maxsize=4096)(self._spelling)

    def is_common(self, word: str) -> bool:
        return self._places.get(word, self._common) < self._common

    def knows(self, word: str) -> bool:
        return (spelled := self.spelling(word)) in self._places or spelled in self.languages

    def _spelling(self, word: str) -> str:
        """The word itself or, if it is unknown, one of the examples' that is a slip away."""
        if word in self._places or len(word) < _SHORTEST_RESPELLED:
            return word
        found = extractOne(
            word, self._near.get((word[0], len(word)), ()), scorer=OSA.distance, score_cutoff=1
        )
        return found[0] if found else word

    def vectors(self, words: Sequence[str]) -> NDArray[np.float32]:
        """Each of length one, or zero for an unknown word."""
        places = np.array([self._places.get(each, -1) for each in words])
        rows: NDArray[np.float32] = self._vectors[places].astype(np.float32)
        rows *= (places >= 0)[:, None] / np.linalg.norm(rows, axis=1, keepdims=True)
        return rows

    @cached_property
    def languages(self) -> dict[str, list[str]]:
        """For each word of the examples, the languages whose examples have it."""
        found: dict[str, list[str]] = {}
        with np.load(NETWORK_FILE) as file:
            for line in file["words"].item().decode().split("\n"):
                language, *words = line.split()
                for word in words:
                    found.setdefault(word, []).append(language)
        return found

    @cached_property
    def _near(self) -> dict[tuple[str, int], list[str]]:
        """The examples' words, by the initial and the length of a slip for them."""
        found: dict[tuple[str, int], list[str]] = {}
        for word in self.languages:
            for length in range(len(word) - 1, len(word) + 2):
                found.setdefault((word[0], length), []).append(word)
        return found


lexicon = cache(Lexicon)
