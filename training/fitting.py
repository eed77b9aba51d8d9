"""Trains the classifier's network on the examples, and stores it."""

from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from itertools import accumulate
from multiprocessing import get_context
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from bot.reading.classifier.examples import Example
from bot.reading.classifier.lexicon import NETWORK_FILE, ROLES_FILE, lexicon
from bot.reading.classifier.model import letter_grams
from domain.circumstances import Circumstance
from training.memory import memory_of
from training.network import Network
from training.samples import OUTPUTS, OWN_FIGURE, Mixer, Sample

MEMBERS = {ROLES_FILE: 1, NETWORK_FILE: 2}
EPOCHS = 12
_BATCH = 96
_SORTED_TOGETHER = 20  # batches, so that runs of one length share a batch
# Of the letter runs, each of which is seldom seen, and of the layers.
_LEARNING_RATES = [1e-2, 3.5e-3]
_WEIGHT_DECAY = 0.05
_SMOOTHING = 0.03
_CIRCUMSTANCE_WEIGHT = 1.0
_ANY_WEIGHT = 2
_IGNORED = -100

_grams = cache(letter_grams)
_vector = cache(lambda word: lexicon().vectors([word])[0])


def train(examples: list[Example]) -> None:
    mixer = Mixer(examples)
    for path, members in MEMBERS.items():
        _train_ensemble(examples, mixer, path, members)


def _train_ensemble(examples: list[Example], mixer: Mixer, path: Path, members: int) -> None:
    meanings = sorted({each.meaning for each in mixer.of_network(path) if each.meaning})
    with ProcessPoolExecutor(members, get_context("spawn")) as pool:
        networks = list(pool.map(partial(_trained, mixer, path, meanings), range(members)))
    grams = np.stack([each.grams.weight.detach().numpy() for each in networks])
    scale = np.abs(grams).max() / 127
    layers: dict[str, Any] = {
        name + suffix: np.stack(
            [getattr(getattr(each, name), part).detach().numpy().T for each in networks]
        ).astype(np.float16)
        for name in ("near", "far", "output")
        for suffix, part in (("", "weight"), ("_bias", "bias"))
    }
    np.savez(
        path,
        trained_on=len(examples),
        meanings=meanings,
        grams=(grams / scale).round().astype(np.int8),
        gram_scale=scale,
        **layers,
        **memory_of(examples, mixer, path, meanings),
    )


def _trained(mixer: Mixer, path: Path, meanings: list[str], seed: int) -> Network:
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    dice = Random(seed)
    network = Network(len(_vector("")), len(meanings) + len(OUTPUTS))
    with torch.no_grad():
        network.output.bias[len(meanings) :] = -4  # each circumstance is rare
    letters, *layers = network.parameters()
    groups: list[dict[str, Any]] = [{"params": [letters]}, {"params": layers}]
    optimiser = torch.optim.AdamW(groups, weight_decay=_WEIGHT_DECAY, fused=True)
    steps = EPOCHS * len(_batches(mixer.epoch(path, dice), dice))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _LEARNING_RATES, steps, pct_start=0.1)
    places = {meaning: at for at, meaning in enumerate(meanings)}
    for epoch in range(EPOCHS):
        total = 0.0
        for batch in _batches(mixer.epoch(path, dice), dice):
            loss = _loss(network(*_inputs(batch)), batch, places)
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(
            f"{path.stem} {seed + 1}, epoch {epoch + 1}: loss {total * EPOCHS / steps:.3f}",
            flush=True,
        )
    return network


def _batches(samples: list[Sample], dice: Random) -> list[list[Sample]]:
    dice.shuffle(samples)
    group = _BATCH * _SORTED_TOGETHER
    samples = [
        sample
        for start in range(0, len(samples), group)
        for sample in sorted(samples[start : start + group], key=lambda each: len(each.words))
    ]
    batches = [samples[start : start + _BATCH] for start in range(0, len(samples), _BATCH)]
    dice.shuffle(batches)
    return batches


def _inputs(batch: list[Sample]) -> tuple[Tensor, Tensor, Tensor, Tensor]:
    rows = {word: at for at, word in enumerate(dict.fromkeys(w for s in batch for w in s.words))}
    longest = max(len(each.words) for each in batch)
    places = [[*map(rows.get, s.words), *[-1] * (longest - len(s.words))] for s in batch]
    grams = [_grams(word) for word in rows]
    return (
        torch.from_numpy(np.stack([_vector(word) for word in rows])),
        torch.from_numpy(np.concatenate(grams)),
        torch.tensor([0, *accumulate(map(len, grams[:-1]))]),
        torch.tensor(places),
    )


def _loss(logits: Tensor, batch: list[Sample], places: dict[str, int]) -> Tensor:
    meanings = torch.tensor([places.get(each.meaning or "", _IGNORED) for each in batch])
    told, is_labelled = np.zeros((len(batch), len(OUTPUTS))), np.ones((len(batch), len(OUTPUTS)))
    for row, sample in enumerate(batch):
        told[row, [OUTPUTS.index(name) for name in sample.told]] = 1
        is_labelled[row, [OUTPUTS.index(name) for name in sample.unlabelled]] = 0
        tells = bool(sample.told - {OWN_FIGURE, Circumstance.DUST})
        told[row, -1] = tells
        is_labelled[row, -1] = _ANY_WEIGHT * (tells or sample.unlabelled <= {OWN_FIGURE})
    of_meanings = functional.cross_entropy(
        logits[:, : len(places)], meanings, reduction="sum", label_smoothing=_SMOOTHING
    )
    of_circumstances = functional.binary_cross_entropy_with_logits(
        logits[:, len(places) :],
        torch.from_numpy(told).float(),
        torch.from_numpy(is_labelled).float(),
        reduction="sum",
    )
    return (of_meanings + _CIRCUMSTANCE_WEIGHT * of_circumstances) / len(batch)
