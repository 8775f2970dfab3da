"""Trains the tagger's network. This is the only module that needs PyTorch; tagger/network.py runs it in NumPy."""

from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from phonology.sandhi.tagger.cells import CELLS
from phonology.sandhi.tagger.evidence import (
    COUNT_FIGURES,
    LAST_PLACE,
    SYNTAX_FIGURES,
    Lines,
    count_evidence,
    syntax_evidence,
)
from phonology.sandhi.tagger.slots import CELL, KIND, LEMMA, Numbers
from phonology.training.corpus.tagger_examples import Examples

_WIDTH, _STATE, _HIDDEN = 96, 128, 48  # of a word's vector, of each direction's state, and of a reading's scorer
_BATCH = 1_500  # words
_EPOCHS = 4
_RATE = 4e-3
_DROPOUT = 0.1
_GUESSING = 0.3  # the weight in the loss of guessing a word's cell from its neighbours alone
_FIRST_PASS = 0.3  # likewise of the first of the two scorings


class Network(nn.Module):  # type: ignore[misc, unused-ignore]  # PyTorch has no types where it is not installed
    def __init__(self, examples: Examples) -> None:
        super().__init__()
        names, cells = examples.names, len(CELLS)
        # A cell's vector is the sum of its own and those of its case, number and gender, so rare cells learn too.
        parts = [[cell, *cell.split(), " ".join(cell.split()[:2])] for cell in CELLS]
        known = sorted({part for its in parts for part in its})
        self.parts = torch.tensor([[float(part in its) for part in known] for its in parts])
        self.valency = examples.valency

        def table(rows: int, width: int, spread: float = 0.1) -> nn.Parameter:
            return nn.Parameter(torch.randn(rows, width) * spread)

        self.cell_in, self.cell_possible = table(len(known), _WIDTH), table(len(known), _WIDTH, 0.05)
        self.kind_in, self.lemma_in = table(len(names.kinds) + 1, _WIDTH), table(len(names.lemmas) + 1, _WIDTH, 0.02)
        self.word_in, self.place_in = table(len(names.words) + 1, _WIDTH, 0.02), table(LAST_PLACE + 1, _WIDTH, 0.02)
        self.lower = nn.LSTM(_WIDTH, _STATE, batch_first=True, bidirectional=True)
        self.upper = nn.LSTM(2 * _STATE, _STATE, batch_first=True, bidirectional=True)
        self.cell_out = table(len(known), 2 * _STATE, 0.02)
        self.context = nn.Linear(2 * _STATE, _HIDDEN)
        self.cell_hidden, self.kind_hidden = table(len(known), _HIDDEN), table(len(names.kinds) + 1, _HIDDEN)
        self.lemma_hidden = table(len(names.lemmas) + 1, _HIDDEN, 0.02)
        self.counts = nn.Linear(COUNT_FIGURES, _HIDDEN, bias=False)
        self.first_syntax, self.second_syntax = (nn.Linear(SYNTAX_FIGURES, _HIDDEN) for _ in range(2))
        self.first_score, self.second_score = table(1, _HIDDEN), table(1, _HIDDEN)
        self.guess_hidden, self.guess = nn.Linear(2 * _STATE, _WIDTH), nn.Linear(_WIDTH, cells)

    def forward(self, lines: Lines) -> tuple[Tensor, Tensor, Tensor]:
        """Each reading's probability after the first and second scoring, and that of its cell by the neighbours."""
        prior, figures = count_evidence(lines)
        owners, ids, belief = torch.from_numpy(lines.owners), torch.from_numpy(lines.ids), torch.from_numpy(prior)
        cell, kind, lemma = ids[:, CELL], ids[:, KIND], ids[:, LEMMA]
        count, firsts = len(lines.sizes), torch.from_numpy(lines.firsts)

        def bag(table: Tensor, rows: Tensor, weights: Tensor) -> Tensor:
            return nn.functional.embedding_bag(rows, table, firsts, mode="sum", per_sample_weights=weights)

        vectors = bag(self.parts @ self.cell_in, cell, belief) + bag(
            self.parts @ self.cell_possible, cell, belief**0.25
        )
        vectors = vectors + bag(self.kind_in, kind, belief) + bag(self.lemma_in, lemma, belief)
        vectors = vectors + nn.functional.embedding_bag(torch.from_numpy(lines.words), self.word_in, mode="sum")
        vectors = vectors + self.place_in.index_select(0, torch.from_numpy(lines.places))
        with torch.autocast("cpu", torch.bfloat16):
            lower = self.lower(self._drop(vectors).view(-1, lines.length, _WIDTH))[0]
            states = self._drop(lower + self.upper(lower)[0]).reshape(count, -1)
            by_cell = nn.functional.linear(states, self.parts @ self.cell_out).float()
            context = self.context(states).float()
            # The forward state before a word and the backward state after it have not seen the word itself.
            padded = nn.functional.pad(lower, (0, 0, 1, 1))
            around = torch.cat([padded[:, :-2, :_STATE], padded[:, 2:, _STATE:]], dim=2).reshape(count, -1)
            guesses = self.guess(self.guess_hidden(around).relu()).float()
        flat = owners * len(CELLS) + cell
        base = by_cell.view(-1).index_select(0, flat) + belief.log() / 2
        hidden = context.index_select(0, owners) + self.counts(torch.from_numpy(figures))
        hidden = hidden + (self.parts @ self.cell_hidden).index_select(0, cell)
        hidden = hidden + self.kind_hidden.index_select(0, kind) + self.lemma_hidden.index_select(0, lemma)
        passes = []
        for syntax, score in ((self.first_syntax, self.first_score), (self.second_syntax, self.second_score)):
            evidence = torch.from_numpy(syntax_evidence(lines, belief.detach().numpy(), self.valency))
            odds = (base + (hidden + syntax(evidence)).relu() @ score[0]).clamp(-40, 40).exp()
            belief = odds / torch.zeros(count).index_add(0, owners, odds).index_select(0, owners)
            passes.append(belief)
        return passes[0], passes[1], guesses.softmax(1).view(-1).index_select(0, flat)

    def _drop(self, values: Tensor) -> Tensor:
        """One mask serves a whole line, which is much quicker to draw."""
        if not self.training:
            return values
        shape = (values.shape[0], *[1] * (values.dim() - 2), values.shape[-1])
        return values * ((torch.rand(shape) > _DROPOUT) / (1 - _DROPOUT)).to(values.dtype)


def _loss(network: Network, lines: Lines, is_right: np.ndarray) -> Tensor:
    """The corpus may allow several readings of a word, and then their probabilities are added."""
    owners, right = torch.from_numpy(lines.owners), torch.from_numpy(is_right)
    is_labelled = torch.from_numpy(np.logical_or.reduceat(is_right, lines.firsts))
    total = torch.zeros(())
    for weight, belief in zip((_FIRST_PASS, 1, _GUESSING), network(lines), strict=True):
        on_right = torch.zeros(len(lines.sizes)).index_add(0, owners, belief * right)
        total = total - weight * (on_right[is_labelled] + 1e-7).log().sum()
    return total / _BATCH


def train(examples: Examples, watch: Callable[[list[Numbers]], Iterable[Numbers]] = iter) -> Network:
    torch.manual_seed(0)
    chance, network = np.random.default_rng(0), Network(examples)
    batches = []
    for _ in range(_EPOCHS):
        epoch = [
            part
            for rows in examples.lines.values()
            for part in np.array_split(chance.permutation(rows), -(-rows[..., 0].size // _BATCH))
        ]
        batches += [epoch[n] for n in chance.permutation(len(epoch))]
    optimiser = torch.optim.AdamW(network.parameters(), _RATE, betas=(0.9, 0.98), weight_decay=0.05, fused=True)
    for step, chosen in enumerate(watch(batches)):
        optimiser.param_groups[0]["lr"] = _RATE * min((step + 1) / 100, 1 - step / len(batches))
        optimiser.zero_grad()
        _loss(network, *examples.batch(chosen)).backward()
        optimiser.step()
    network.eval()
    return network


def write_network(path: Path, network: Network, examples: Examples) -> None:
    """Half precision halves the file and changes no ranking that matters."""
    arrays = {name: value.detach() for name, value in network.named_parameters()}
    arrays |= {name: network.parts @ value for name, value in arrays.items() if name.startswith("cell_")}
    rows = np.concatenate([lines.reshape(-1, lines.shape[2]) for lines in examples.lines.values()])
    rows = rows[rows[:, -1] >= 0]
    cells = np.bincount(examples.ids[examples.slot_firsts[rows[:, 0]] + rows[:, -1], CELL], minlength=len(CELLS)) + 20
    saved = {name: value.numpy().astype(np.float16) for name, value in arrays.items()}
    for kind, names in examples.names._asdict().items():
        saved[f"names.{kind}"] = np.frombuffer("\n".join(names).encode(), np.uint8)
    np.savez_compressed(path, **saved, valency=examples.valency, cell_shares=(cells / cells.sum()).astype(np.float32))
