from collections import Counter

import numpy as np
import pytest

from bot.reading.classifier.examples import digest, load_examples
from bot.reading.classifier.lexicon import NETWORK_FILE, ROLES_FILE, VECTORS_FILE
from domain.circumstances import Circumstance


@pytest.mark.parametrize("path", [NETWORK_FILE, ROLES_FILE], ids=["meanings", "roles"])
def test_the_classifier_is_not_stale(path):
    examples = load_examples()
    with np.load(path) as file:
        assert file["digest"].item() == digest(examples), "run: make teach, or make train"
        assert abs(len(examples) - file["trained_on"].item()) <= 100, "run: make train"


def test_the_word_vectors_stay_under_ten_megabytes():
    assert VECTORS_FILE.stat().st_size < 10**7


def test_every_circumstance_has_examples_in_both_languages():
    counts = Counter((e.language, e.key) for e in load_examples() if e.subject == "circumstance")
    scarce = [(x, key) for x in ("en", "pt_BR") for key in Circumstance if counts[x, key] < 50]
    assert scarce == []
