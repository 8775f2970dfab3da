"""Runs the network that `train_tagger` trains: two layers of LSTM, and a scorer for each reading."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from phonology.sandhi.tagger.cells import STEM
from phonology.sandhi.tagger.evidence import Lines, count_evidence, shares, syntax_evidence
from phonology.sandhi.tagger.slots import CELL, KIND, LEMMA, Floats, Names, Numbers

_LARGE_TABLES = ("lemma_in", "lemma_hidden", "word_in")  # kept in half precision, since few rows are read at a time


class Scores(NamedTuple):
    """A number for each reading."""

    prior: Floats  # its probability by the counts alone
    belief: Floats  # its probability in the line
    fit: Floats  # how much likelier than usual the other words make its cell


class _Layer:
    """An LSTM that reads forwards and one that reads backwards, run side by side."""

    def __init__(self, weights: dict[str, Floats], name: str) -> None:
        def both(part: str) -> Floats:
            return np.stack([weights.pop(f"{name}.{part}_l0{direction}") for direction in ("", "_reverse")])

        from_input, from_state, bias = both("weight_ih"), both("weight_hh"), both("bias_ih") + both("bias_hh")
        self.size: int = from_state.shape[2]
        # sigmoid(x) is (1 + tanh(x / 2)) / 2, so with three gates' weights halved, one tanh serves all four.
        scale = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), self.size)
        self._from_input = np.ascontiguousarray(from_input.transpose(0, 2, 1) * scale)
        # The added axis makes each line a product of its own, which for a few lines is twice as quick as one for all.
        self._from_state = np.ascontiguousarray(from_state.transpose(0, 2, 1) * scale)[:, None]
        self._bias = (bias * scale)[:, None]

    def run(self, lines: Floats, backwards: Numbers) -> Floats:
        """For each line and word, the forward state and then the backward one.

        Short lines are padded at their ends. `backwards` reverses the words of each line and leaves its padding.
        """
        size, (count, length, width) = self.size, lines.shape
        both = np.stack([lines.reshape(-1, width), lines.reshape(-1, width)[backwards]])
        inputs = (both @ self._from_input + self._bias).reshape(2, count, length, -1)
        states = np.empty((2, count, length, size), np.float32)
        state = memory = np.zeros((2, count, size), np.float32)
        for step in range(length):
            gates = np.tanh(inputs[:, :, step] + (state[:, :, None] @ self._from_state)[:, :, 0])
            opened = 0.5 + 0.5 * gates
            memory = opened[..., size : 2 * size] * memory + opened[..., :size] * gates[..., 2 * size : 3 * size]
            state = states[:, :, step] = opened[..., 3 * size :] * np.tanh(memory)
        return np.concatenate([states[0], states[1].reshape(-1, size)[backwards].reshape(count, length, size)], axis=2)


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            arrays = dict(file)
        listed = (arrays.pop(f"names.{kind}").tobytes().decode().split("\n") for kind in Names._fields)
        self.names = Names(*({name: n for n, name in enumerate(names, 1)} for names in listed))
        self._weights: dict[str, Floats] = {
            name: array if name in _LARGE_TABLES else array.astype(np.float32) for name, array in arrays.items()
        }
        self._lower, self._upper = _Layer(self._weights, "lower"), _Layer(self._weights, "upper")

    def _linear(self, name: str, values: Floats) -> Floats:
        return values @ self._weights[f"{name}.weight"].T + self._weights.get(f"{name}.bias", 0)

    def _word_vectors(self, lines: Lines, prior: Floats) -> Floats:
        """What each word is, and where it stands."""
        tables, ids = self._weights, lines.ids
        readings = tables["cell_in"][ids[:, CELL]] + tables["kind_in"][ids[:, KIND]] + tables["lemma_in"][ids[:, LEMMA]]
        readings = readings * prior[:, None] + tables["cell_possible"][ids[:, CELL]] * prior[:, None] ** 0.25
        words = tables["word_in"][lines.words].sum(1, np.float32) + tables["place_in"][lines.places]
        vectors: Floats = np.add.reduceat(readings, lines.firsts) + words
        return vectors

    def score(self, lines: Lines, lengths: Sequence[int]) -> Scores:
        """`lengths` are those of the lines before they were padded."""
        prior, figures = count_evidence(lines)
        places, ends = np.arange(lines.length), np.array(lengths)[:, None]
        is_word = places < ends
        backwards = (
            np.where(is_word, ends - 1 - places, places) + lines.length * np.arange(len(ends))[:, None]
        ).ravel()
        vectors = self._word_vectors(lines, prior).reshape(len(lengths), lines.length, -1)
        lower = self._lower.run(vectors, backwards) * is_word[..., None]
        states = (lower + self._upper.run(lower, backwards)).reshape(len(lines.sizes), -1)
        fit = self._cell_odds(lower)[lines.owners, lines.ids[:, CELL]]
        return Scores(prior, self._beliefs(lines, states, prior, figures), fit)

    def _cell_odds(self, states: Floats) -> Floats:
        """For each word and cell, how much likelier than usual the other words make that cell in that place."""
        size, around = self._lower.size, np.zeros_like(states)
        around[:, 1:, :size], around[:, :-1, size:] = states[:, :-1, :size], states[:, 1:, size:]
        around = around.reshape(-1, 2 * size)
        odds = np.exp(self._linear("guess", np.maximum(self._linear("guess_hidden", around), 0)))
        # The next word's slot gives away whether this one is a stem, so only the other cells are compared.
        odds[:, STEM] = 0
        usual = self._weights["cell_shares"] / (1 - self._weights["cell_shares"][STEM])
        ratios: Floats = odds / odds.sum(axis=1, keepdims=True) / usual
        ratios[:, [0, STEM]] = 1
        return ratios

    def _beliefs(self, lines: Lines, states: Floats, belief: Floats, figures: Floats) -> Floats:
        """Each reading's probability in its line. The second scoring sees agreement as the first has settled it."""
        tables, owners, ids = self._weights, lines.owners, lines.ids
        base = (states @ tables["cell_out"].T)[owners, ids[:, CELL]] + np.log(belief) / 2
        hidden = self._linear("context", states)[owners] + self._linear("counts", figures)
        hidden += tables["cell_hidden"][ids[:, CELL]] + tables["kind_hidden"][ids[:, KIND]]
        hidden += tables["lemma_hidden"][ids[:, LEMMA]]
        for which in ("first", "second"):
            syntax = self._linear(f"{which}_syntax", syntax_evidence(lines, belief, tables["valency"]))
            scores = base + np.maximum(hidden + syntax, 0) @ tables[f"{which}_score"][0]
            belief = shares(lines, np.exp(scores.clip(-40, 40)))
        return belief
