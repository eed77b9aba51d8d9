"""Runs the trained network: what a run of words asks for, and what it tells of a drive."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain
from math import sqrt
from pathlib import Path
from typing import NamedTuple, TypeVar
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from bot.reading.classifier import thresholds
from bot.reading.classifier.lexicon import NETWORK_FILE, lexicon
from domain.circumstances import Circumstance

Words = tuple[str, ...]
Floats = NDArray[np.float32]
_Name = TypeVar("_Name")

MARKED = "_it"  # stands for the number whose role is asked
GRAM_BUCKETS = 1 << 15
_GRAM_LENGTHS = (3, 4, 5)
_LONGEST_WORD = 20  # letters that count
LAYERS = [name + part for name in ("near", "far", "output") for part in ("", "_bias")]
UNLABELLED, NOTHING = -1, -2  # for a label that has no place among the outputs
_MOST_MEANINGS, _MOST_CIRCUMSTANCES = 8, 6
STATEMENT = "statement.circumstance"
_MOST_RECENT = 4096
_CIRCUMSTANCES = tuple(Circumstance)


class Scores(NamedTuple):
    meanings: Mapping[str, float]  # the likeliest first, as "SUBJECT.KEY"; together at most 1
    circumstances: Mapping[Circumstance, float]  # the likeliest few, each from 0 to 1
    own_figure: float  # that a figure in a question is of the user's own drive


_recent: dict[Words, Scores | None] = {}


@lru_cache(maxsize=4096)
def letter_grams(word: str) -> list[int]:
    marked = f"<{word[:_LONGEST_WORD]}>"
    grams = [marked[at : at + n] for n in _GRAM_LENGTHS for at in range(len(marked) - n + 1)]
    return [crc32(gram.encode()) % GRAM_BUCKETS for gram in dict.fromkeys([marked, *grams])]


def mark_of(words: Words) -> int:
    """By which an example is recognised."""
    return crc32(" ".join(word for word in words if word not in ",.").encode())


class _Network:
    """The layers of training/network.py. Each array's first axis is the ensemble's members."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            self.meanings: list[str] = file["meanings"].tolist()
            self._grams: NDArray[np.int8] = np.ascontiguousarray(file["grams"].swapaxes(0, 1))
            self._gram_scale = float(file["gram_scale"])
            self._marks: NDArray[np.uint32] = file["marks"]  # sorted
            self._labels: NDArray[np.int16] = file["labels"]
            self._weights = {name: file[name].astype(np.float32) for name in LAYERS}
        # The first layer is applied to each distinct word, for each of its three places.
        self._weights["near"] = np.concatenate(np.split(self._weights["near"], 3, axis=1), axis=2)

    def outputs(self, runs: Sequence[Words]) -> Floats:
        """For each run, the meanings' probabilities and then the circumstances'."""
        logits = self._linear(self._pooled(runs), "output")
        count = len(self.meanings)
        # Averaged before the softmax, so that a meaning needs every member's support.
        meanings = logits[..., :count].mean(axis=0)
        meanings = np.exp(meanings - meanings.max(axis=1, keepdims=True))
        meanings /= meanings.sum(axis=1, keepdims=True)
        circumstances = (1 + np.tanh(logits[..., count:] / 2).mean(axis=0)) / 2
        found: Floats = np.concatenate((meanings, circumstances), axis=1)
        for run, output in zip(runs, found, strict=True):
            self._recall(run, output)
        return found

    def _pooled(self, runs: Sequence[Words]) -> Floats:
        places = {word: at for at, word in enumerate(dict.fromkeys(chain(*runs)), start=1)}
        # Place 0 is a row of zeros that parts the runs, so that all go through each layer at once.
        rows = np.array([0, *(at for run in runs for at in (0, *map(places.get, run))), 0])
        words = self._embedded([*places]) @ self._weights["near"]
        words = words.reshape(*words.shape[:2], 3, -1)
        near = words[:, rows[:-2], 0] + words[:, rows[1:-1], 1] + words[:, rows[2:], 2]
        near = np.maximum(near + self._weights["near_bias"][:, None], 0)
        near[:, rows[1:-1] == 0] = 0
        both = np.concatenate((near, self._window(near, "far")), axis=2)
        ends = accumulate(len(run) + 1 for run in runs)
        spans = [slice(end - len(run), end) for run, end in zip(runs, ends, strict=True)]
        highest = np.array([both[:, span].max(axis=1) for span in spans])
        sums = np.array([near[:, e].sum(axis=1) / sqrt(e.stop - e.start) for e in spans])
        return np.concatenate((highest, sums), axis=2).swapaxes(0, 1)

    def _recall(self, run: Words, output: Floats) -> None:
        """An example has its own label, even where the many others outweigh it."""
        mark, count = mark_of(run), len(self.meanings)
        at = int(self._marks.searchsorted(np.uint32(mark)))
        if at == len(self._marks) or self._marks[at] != mark:
            return
        meaning, told = self._labels[at].tolist()
        if meaning != UNLABELLED and output[meaning] < thresholds.OF_AN_EXAMPLE:
            output[:count] *= 1 - thresholds.OF_AN_EXAMPLE
            output[meaning] += thresholds.OF_AN_EXAMPLE
        if told == NOTHING:
            output[count:] = 0
        elif told != UNLABELLED:
            own = max(output[count + told], thresholds.OF_AN_EXAMPLE)
            others = output[count : count + len(_CIRCUMSTANCES)]
            np.minimum(others, thresholds.BESIDE_AN_EXAMPLE, out=others)
            output[count + told] = own

    def _embedded(self, words: Sequence[str]) -> Floats:
        """After a first row of zeros."""
        words = [lexicon().spelling(each) for each in words]
        grams = [letter_grams(each) for each in words]
        counts = np.array([len(each) for each in grams])
        letters = self._grams.take([*chain(*grams)], 0)
        sums = np.add.reduceat(letters, np.cumsum(counts) - counts, dtype=np.int16)
        vectors = lexicon().vectors(words)
        _, members, width = self._grams.shape
        table = np.zeros((members, len(words) + 1, vectors.shape[1] + width), np.float32)
        table[:, 1:, :-width] = vectors
        table[:, 1:, -width:] = sums.swapaxes(0, 1) * (self._gram_scale / counts[:, None])
        return table

    def _window(self, rows: Floats, layer: str) -> Floats:
        """Each row with the one before and the one after."""
        gap = rows[:, :1]  # the zeros before the first run
        padded = np.concatenate((gap, rows, gap), axis=1)
        windows = np.concatenate((padded[:, :-2], rows, padded[:, 2:]), axis=2)
        return np.maximum(self._linear(windows, layer), 0)

    def _linear(self, rows: Floats, layer: str) -> Floats:
        sums: Floats = rows @ self._weights[layer] + self._weights[f"{layer}_bias"][:, None]
        return sums


_network = cache(_Network)


def classify(runs: Sequence[Words], path: Path = NETWORK_FILE) -> list[Scores]:
    """Each distinct run is worked out once. Those with a marked number need ROLES_FILE."""
    known = {run: _recent.get(run) for run in runs}
    if new := [run for run, scores in known.items() if scores is None]:
        network = _network(path)
        outputs = network.outputs([run or ("",) for run in new])
        known.update(zip(new, _scores(outputs, network.meanings), strict=True))
        if len(_recent) > _MOST_RECENT:
            _recent.clear()
        _recent.update(known)
    return [scores for run in runs if (scores := known[run])]


def _scores(outputs: Floats, names: Sequence[str]) -> Iterator[Scores]:
    meanings, told = outputs[:, : len(names)], outputs[:, len(names) : -2]
    own_figure, anything = outputs[:, -2], outputs[:, -1:]
    if STATEMENT in names:  # the likelier of two estimates that it tells of anything
        anything = np.maximum(anything, meanings[:, [names.index(STATEMENT)]])
    # Words may plainly tell of something and yet be like no one kind, so the shares are raised.
    told = told * np.maximum(1, anything / np.maximum(told.sum(axis=1, keepdims=True), 1e-9))
    likeliest = (
        _best(names, meanings, _MOST_MEANINGS),
        _best(_CIRCUMSTANCES, told, _MOST_CIRCUMSTANCES),
    )
    return map(Scores, *likeliest, own_figure.tolist())


def _best(names: Sequence[_Name], scores: Floats, count: int) -> list[dict[_Name, float]]:
    places = (-scores).argsort(axis=1)[:, :count]
    best = scores[np.arange(len(scores))[:, None], places]
    rows = zip(places.tolist(), best.tolist(), strict=True)
    return [{names[at]: score for at, score in zip(*row, strict=True)} for row in rows]
