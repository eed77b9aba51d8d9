"""What the classifier keeps of its examples word for word. `make teach` renews only this."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from bot.reading.classifier.examples import Example, digest, load_examples
from bot.reading.classifier.lexicon import NETWORK_FILE
from bot.reading.classifier.model import NOTHING, UNLABELLED, mark_of
from training.samples import OUTPUTS, OWN_FIGURE, Mixer

_FAIR_SHARE = 0.1


def memory_of(examples: list[Example], mixer: Mixer, meanings: list[str]) -> dict[str, Any]:
    return {
        "digest": digest(examples),
        "words": np.array(_words_by_language(mixer).encode()),
        **_remembered(mixer, meanings),
    }


def _remembered(mixer: Mixer, meanings: list[str]) -> dict[str, Any]:
    """A word alone may mean many things, and so may words that have two labels."""
    labels: dict[int, set[tuple[int, int]]] = defaultdict(set)
    for _, sample in mixer.samples:
        is_harmless = sample.unlabelled <= {OWN_FIGURE}
        told = next(map(OUTPUTS.index, sample.told), NOTHING if is_harmless else UNLABELLED)
        if sum(map(str.isalnum, sample.words)) > 1:
            meaning = meanings.index(sample.meaning) if sample.meaning else UNLABELLED
            labels[mark_of(sample.words)].add((meaning, told))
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
    with np.load(NETWORK_FILE) as file:
        stored: dict[str, Any] = dict(file)
    meanings = stored["meanings"].tolist()
    if new := {each.meaning for _, each in mixer.samples if each.meaning} - set(meanings):
        raise SystemExit(f"A new key needs `make train`: {', '.join(sorted(new))}")
    np.savez(NETWORK_FILE, **stored | memory_of(examples, mixer, meanings))


if __name__ == "__main__":
    teach()
