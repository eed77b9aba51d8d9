"""What the classifier keeps of its examples word for word. `make teach` renews only this."""

from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from bot.reading.classifier.examples import Example, digest, load_examples
from bot.reading.classifier.lexicon import NETWORK_FILE, ROLES_FILE
from bot.reading.classifier.model import NOTHING, UNLABELLED, mark_of
from training.samples import OUTPUTS, OWN_FIGURE, Mixer, Sample, is_a_request

_FAIR_SHARE = 0.1


def memory_of(
    examples: list[Example], mixer: Mixer, path: Path, meanings: list[str]
) -> dict[str, Any]:
    words = {"words": np.array(_words_by_language(mixer).encode())} if path == NETWORK_FILE else {}
    return {"digest": digest(examples), **words, **_remembered(mixer.of_network(path), meanings)}


def _remembered(samples: list[Sample], meanings: list[str]) -> dict[str, Any]:
    """Not words that have two labels. A word alone is kept only as what it asks for."""
    labels: dict[int, set[tuple[int, int]]] = defaultdict(set)
    for sample in samples:
        is_harmless = sample.unlabelled <= {OWN_FIGURE}
        told = next(map(OUTPUTS.index, sample.told), NOTHING if is_harmless else UNLABELLED)
        meaning = meanings.index(sample.meaning) if sample.meaning else UNLABELLED
        if sum(map(str.isalnum, sample.words)) > 1:
            labels[mark_of(sample.words)].add((meaning, told))
        elif is_a_request(sample) and sample.words[0].isalpha() and not sample.words[1:]:
            labels[mark_of(sample.words)].add((meaning, UNLABELLED))
    for its in labels.values():  # a clause that has no meaning of its own disputes none
        its -= {(UNLABELLED, told) for meaning, told in its if meaning != UNLABELLED}
    marks = sorted(mark for mark, its in labels.items() if len(its) == 1)
    return {
        "marks": np.array(marks, np.uint32),
        "labels": np.array([labels[mark].pop() for mark in marks], np.int16),
    }


def _words_by_language(mixer: Mixer) -> str:
    """A word counts for a language whose examples have a fair share of its uses."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for language, sample in mixer.samples:
        counts[language].update(filter(str.isalpha, sample.words))
    total = sum(counts.values(), Counter[str]())
    return "\n".join(
        " ".join((language, *sorted(w for w in own if own[w] >= _FAIR_SHARE * total[w])))
        for language, own in sorted(counts.items())
    )


def teach() -> None:
    examples = load_examples()
    mixer = Mixer(examples)
    for path in (NETWORK_FILE, ROLES_FILE):
        with np.load(path) as file:
            stored: dict[str, Any] = dict(file)
        meanings = stored["meanings"].tolist()
        if new := {each.meaning for each in mixer.of_network(path) if each.meaning} - set(meanings):
            raise SystemExit(f"A new key needs `make train`: {', '.join(sorted(new))}")
        np.savez(path, **stored | memory_of(examples, mixer, path, meanings))


if __name__ == "__main__":
    teach()
