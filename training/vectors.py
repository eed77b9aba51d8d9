"""Builds the table of word vectors. Each is a sentence encoder's output for the word alone."""

import re

import numpy as np
import wordfreq
from sentence_transformers import SentenceTransformer

from bot.folding import folded
from bot.reading.classifier.examples import load_examples
from bot.reading.classifier.lexicon import VECTORS_FILE

_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
_MOST_WORDS = {"pt": 42_000, "en": 26_000}
_COMMON_WORDS = 35_000  # the rest of a frequency list holds many misspellings
_WIDTH = 128


def spellings() -> dict[str, str]:
    """From each word without accents to its usual spelling, the most frequent first."""
    listed = [
        (wordfreq.word_frequency(word, code), word)
        for code, most in _MOST_WORDS.items()
        for word in wordfreq.top_n_list(code, most)
    ]
    words = [word for _, word in sorted(listed, reverse=True)]
    words += re.findall(r"[^\W\d_]+", " ".join(each.text for each in load_examples()).lower())
    found: dict[str, str] = {}
    for word in words:
        if (plain := folded(word)).isascii() and plain.isalpha():
            found.setdefault(plain, word)
    return found


def main() -> None:
    words = spellings()
    encoded = SentenceTransformer(_ENCODER, device="cpu").encode([*words.values()], batch_size=512)
    centred = np.asarray(encoded) - np.mean(encoded, axis=0)
    _, spreads, axes = np.linalg.svd(centred, full_matrices=False)
    # Half whitened, so that the first few axes do not drown the rest.
    vectors = centred @ axes[:_WIDTH].T / np.sqrt(spreads[:_WIDTH])
    vectors *= 127 / np.abs(vectors).max(axis=1, keepdims=True)
    np.savez(
        VECTORS_FILE,
        words=np.array("\n".join(words).encode()),
        vectors=vectors.round().astype(np.int8),
        common=_COMMON_WORDS,
    )


if __name__ == "__main__":
    main()
