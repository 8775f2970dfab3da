"""Fits the phonetician to the examples. This module needs PyTorch; hearing/phonetician.py runs the result in NumPy."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np
import torch
from torch import Tensor, nn

from phonology.practice.hearing.closeups import BANDS, STEPS, STEPS_A_VIEW, pictures
from phonology.practice.hearing.encoder import BLOCKS, WIDTH
from phonology.practice.hearing.phonetician import ANSWERS, STRIDES
from phonology.practice.recording import Floats, Indices
from phonology.training.phonetician.examples import MARGIN, UNASKED, Examples

_CHANNELS, _SEEN, _VIEWED, _HIDDEN = (3, 16, 32, 48), 96, 64, 128
_BATCH, _RATE, _DECAY = 128, 4e-3, 0.1
_SMOOTHING = 0.03
# The voices are few, so the network is kept from leaning on any one thing.
_DROPPED, _DROPPED_OF_VIEWS, _WITHOUT_VIEWS = 0.15, 0.25, 0.25
_WEIGHTS = (1.0, 0.4, 1.0)  # of each answer in the loss
_RARITY = 0.5  # a sound is drawn in proportion to its count to the power of one less this


class _Layer(nn.Module):  # type: ignore[misc, unused-ignore]  # PyTorch has no types where it is not installed
    def __init__(self, before: int, after: int, size: tuple[int, int] = (1, 1), stride: tuple[int, int] = (1, 1)):
        super().__init__()
        self.convolve = nn.Conv2d(before, after, size, stride, (size[0] // 2, size[1] // 2), bias=False)
        self.norm = nn.BatchNorm2d(after)

    def forward(self, inputs: Tensor) -> Tensor:
        return torch.relu(self.norm(self.convolve(inputs)))

    def exported(self) -> tuple[Tensor, Tensor]:
        """The kernel as NumPy takes it, and the bias, with the norm folded in."""
        gain = self.norm.weight / (self.norm.running_var + self.norm.eps).sqrt()
        return self.convolve.weight.permute(2, 3, 1, 0) * gain, self.norm.bias - self.norm.running_mean * gain


class _Network(nn.Module):  # type: ignore[misc, unused-ignore]
    """Tensors are example × channel × step × band."""

    def __init__(self) -> None:
        super().__init__()
        layers = {
            f"picture{number}": _Layer(*channels, (3, 3) if number else (5, 5), stride)
            for number, (channels, stride) in enumerate(zip(pairwise(_CHANNELS), STRIDES, strict=True))
        }
        layers["bands"] = _Layer(_CHANNELS[-1] * BANDS // 2 ** len(STRIDES), _SEEN)
        layers["views"] = _Layer(BLOCKS * WIDTH, _VIEWED)
        layers["time0"] = _Layer(_SEEN + _VIEWED, _HIDDEN, (5, 1))
        layers["time1"] = _Layer(_HIDDEN, _HIDDEN, (5, 1))
        self.layers = nn.ModuleDict(layers)
        self.places = nn.Parameter(torch.randn(STEPS // STEPS_A_VIEW, 1, _SEEN + _VIEWED) * 0.1)
        self.answers = nn.Linear(2 * _HIDDEN, sum(map(len, ANSWERS)))

    def forward(self, picture: Tensor, views: Tensor) -> Tensor:
        layers, hidden, count = self.layers, picture.permute(0, 3, 1, 2), len(picture)
        for number in range(len(STRIDES)):
            hidden = layers[f"picture{number}"](hidden)
        seen = layers["bands"](hidden.permute(0, 2, 3, 1).reshape(count, hidden.shape[2], 1, -1).permute(0, 3, 1, 2))
        views = views * _kept((count, 1, views.shape[2]), _DROPPED_OF_VIEWS)
        viewed = layers["views"](views[:, :, None].permute(0, 3, 1, 2)) * _kept((count, 1, 1, 1), _WITHOUT_VIEWS)
        hidden = torch.cat([seen, viewed], dim=1) * _kept((count, _SEEN + _VIEWED, 1, 1), _DROPPED)
        hidden = layers["time0"](hidden + self.places.permute(2, 0, 1))
        hidden = (hidden + layers["time1"](hidden))[..., 0]
        pooled = torch.cat([hidden.amax(dim=2), hidden.mean(dim=2)], dim=1)
        return self.answers(pooled * _kept(pooled.shape, _DROPPED))


def _kept(shape: tuple[int, ...], dropped: float) -> Tensor:
    return ((torch.rand(shape) > dropped) / (1 - dropped)).bfloat16()


def fit(
    examples: Examples, voices: Indices, batches: int, progress: Callable[[range], Iterable[int]] = iter
) -> dict[str, Floats]:
    """`voices` numbers the source of each example."""
    torch.manual_seed(0)
    random, network = np.random.default_rng(0), _Network().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.parameters(), _RATE, weight_decay=_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _RATE, batches, pct_start=0.1)
    _, kinds, counts = np.unique(examples.labels[:, ::2], axis=0, return_inverse=True, return_counts=True)
    chances = counts[kinds] ** -_RARITY
    priors = _log_priors(examples, voices, chances)
    drawn = random.choice(len(voices), (batches, _BATCH), p=chances / chances.sum())
    views = torch.from_numpy(examples.views)
    for step in progress(range(batches)):
        batch, shift = drawn[step], int(random.integers(2 * MARGIN + 1))
        first_view = round(shift / STEPS_A_VIEW)
        picture = _masked(
            pictures(
                examples.spectra[batch, shift : shift + STEPS].astype(np.float32),
                examples.backgrounds[batch].astype(np.float32),
            ),
            random,
        )
        with torch.autocast("cpu", torch.bfloat16):
            own_views = views[:, first_view : first_view + STEPS // STEPS_A_VIEW].index_select(0, torch.tensor(batch))
            scores = network(torch.from_numpy(picture), own_views.bfloat16())
        # With each voice's frequencies added here, the network learns likelihoods, and not what a voice tends to say.
        answers = (scores.float() + priors[voices[batch]]).split([len(letters) for letters in ANSWERS], dim=1)
        labels = torch.from_numpy(examples.labels[batch]).long().T
        losses = [weight * _loss(*each) for weight, *each in zip(_WEIGHTS, answers, labels, strict=True)]
        optimiser.zero_grad()
        torch.stack(losses).sum().backward()
        optimiser.step()
        schedule.step()
    return _exported(network)


def _loss(scores: Tensor, labels: Tensor) -> Tensor:
    total = nn.functional.cross_entropy(
        scores, labels, ignore_index=UNASKED, reduction="sum", label_smoothing=_SMOOTHING
    )
    return total / len(labels)


def _log_priors(examples: Examples, voices: Indices, chances: Floats) -> Tensor:
    """Voice × letter of each answer: how often it is drawn."""
    tables = []
    for labels, letters in zip(examples.labels.T, ANSWERS, strict=True):
        table, asked = np.zeros((voices.max() + 1, len(letters))), labels != UNASKED
        np.add.at(table, (voices[asked], labels[asked]), chances[asked])
        tables.append(np.log(table / table.sum(axis=1, keepdims=True) + _SMOOTHING / len(letters)))
    return torch.from_numpy(np.hstack(tables)).float()


def _masked(picture: Floats, random: np.random.Generator) -> Floats:
    """Some neighbouring bands of each are blanked."""
    firsts, widths = random.integers(BANDS, size=(len(picture), 1)), random.integers(9, size=(len(picture), 1))
    places = np.arange(BANDS) - firsts
    rows, bands = np.nonzero((places >= 0) & (places < widths))
    picture[rows, :, bands] = 0
    return picture


def _exported(network: _Network) -> dict[str, Floats]:
    tensors = {"places": network.places, "answers": network.answers.weight.T, "answers.bias": network.answers.bias}
    for name, layer in network.layers.items():
        tensors[name], tensors[f"{name}.bias"] = layer.exported()
    return {name: tensor.detach().contiguous().numpy() for name, tensor in tensors.items()}
