"""One member of the classifier's ensemble. bot/reading/classifier/model.py runs the same layers."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from bot.reading.classifier.model import GRAM_BUCKETS

_GRAM_WIDTH = 80
_NEAR_WIDTH, _FAR_WIDTH = 256, 96
_INPUT_DROPOUT, _POOLED_DROPOUT = 0.1, 0.25
# The share of words that lose their letters, so that their vectors must do, as for a new word.
_WITHOUT_LETTERS = 0.25


class Network(nn.Module):
    """Each word is its vector and its letter n-grams. Two windows of three words are pooled."""

    def __init__(self, vector_width: int, outputs: int) -> None:
        super().__init__()
        self.grams = nn.EmbeddingBag(GRAM_BUCKETS, _GRAM_WIDTH, mode="mean")
        nn.init.zeros_(self.grams.weight)
        self.near = nn.Linear(3 * (vector_width + _GRAM_WIDTH), _NEAR_WIDTH)
        self.far = nn.Linear(3 * _NEAR_WIDTH, _FAR_WIDTH)
        self.output = nn.Linear(2 * _NEAR_WIDTH + _FAR_WIDTH, outputs)

    def forward(self, vectors: Tensor, grams: Tensor, offsets: Tensor, places: Tensor) -> Tensor:
        """`places` holds each run's words, as rows of `vectors`, and then -1."""
        is_word = (places >= 0).unsqueeze(2)
        letters, meaning = self.grams(grams, offsets)[places], vectors[places]
        if self.training:
            has_vector = meaning.any(dim=2, keepdim=True)
            letters = letters * ~(has_vector & (torch.rand(is_word.shape) < _WITHOUT_LETTERS))
        rows = torch.cat((meaning, letters), dim=2) * is_word
        rows = functional.dropout(rows, _INPUT_DROPOUT, self.training)
        near = self.near(_windows(rows)).relu() * is_word
        far = self.far(_windows(near)).relu() * is_word
        pooled = near.amax(dim=1), far.amax(dim=1), near.sum(dim=1) / is_word.sum(dim=1).sqrt()
        kept = functional.dropout(torch.cat(pooled, dim=1), _POOLED_DROPOUT, self.training)
        logits: Tensor = self.output(kept)
        return logits


def _windows(rows: Tensor) -> Tensor:
    padded = functional.pad(rows, (0, 0, 1, 1))
    return torch.cat((padded[:, :-2], rows, padded[:, 2:]), dim=2)
