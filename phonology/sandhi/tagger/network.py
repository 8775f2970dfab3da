"""Runs the network that corpus/tagger_training.py trains: two layers of LSTM, and a scorer for each reading."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from phonology.sandhi.tagger.cells import STEM
from phonology.sandhi.tagger.evidence import Lines, count_evidence, shares, syntax_evidence
from phonology.sandhi.tagger.slots import CELL, KIND, LEMMA, Floats, Names, Numbers

_LARGE_TABLES = ("lemma_in", "lemma_hidden", "word_in")  # kept in half precision, since few rows are read at a time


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
        self._from_state = np.ascontiguousarray(from_state.transpose(0, 2, 1) * scale)
        self._bias = (bias * scale)[:, None]

    def run(self, lines: Sequence[Floats]) -> list[Floats]:
        """For each word of each line, the forward state and then the backward one."""
        size, longest = self.size, max(map(len, lines))
        padded = np.zeros((2, longest, len(lines), lines[0].shape[1]), np.float32)
        for n, line in enumerate(lines):
            padded[0, : len(line), n], padded[1, : len(line), n] = line, line[::-1]
        inputs = padded.reshape(2, longest * len(lines), -1) @ self._from_input + self._bias
        inputs = inputs.reshape(2, longest, len(lines), -1)
        states = np.zeros((2, longest + 1, len(lines), size), np.float32)
        memory = states[:, 0]
        for step in range(longest):
            gates = np.tanh(inputs[:, step] + states[:, step] @ self._from_state)
            opened = 0.5 + 0.5 * gates
            memory = opened[..., size : 2 * size] * memory + opened[..., :size] * gates[..., 2 * size : 3 * size]
            states[:, step + 1] = opened[..., 3 * size :] * np.tanh(memory)
        return [
            np.concatenate([states[0, 1 : len(line) + 1, n], states[1, len(line) : 0 : -1, n]], axis=1)
            for n, line in enumerate(lines)
        ]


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

    def word_vectors(self, words: Lines, prior: Floats) -> Floats:
        """What each word is, wherever it stands."""
        tables, ids = self._weights, words.ids
        readings = tables["cell_in"][ids[:, CELL]] + tables["kind_in"][ids[:, KIND]] + tables["lemma_in"][ids[:, LEMMA]]
        readings = readings * prior[:, None] + tables["cell_possible"][ids[:, CELL]] * prior[:, None] ** 0.25
        vectors: Floats = np.add.reduceat(readings, words.firsts) + tables["word_in"][words.words].sum(1, np.float32)
        return vectors

    def read(self, lines: Sequence[tuple[Floats, Numbers]]) -> list[tuple[Floats, Floats]]:
        """The states of the lower layer and of both together, for lines given as their words' vectors and places."""
        lower = self._lower.run([vectors + self._weights["place_in"][places] for vectors, places in lines])
        return [(low, low + high) for low, high in zip(lower, self._upper.run(lower), strict=True)]

    def cell_odds(self, states: Floats) -> Floats:
        """For each word and cell, how much likelier than usual the other words make that cell in that place."""
        size, around = self._lower.size, np.zeros_like(states)
        around[1:, :size], around[:-1, size:] = states[:-1, :size], states[1:, size:]
        odds = np.exp(self._linear("guess", np.maximum(self._linear("guess_hidden", around), 0)))
        # The next word's slot gives away whether this one is a stem, so only the other cells are compared.
        odds[:, STEM] = 0
        usual = self._weights["cell_shares"] / (1 - self._weights["cell_shares"][STEM])
        ratios: Floats = odds / odds.sum(axis=1, keepdims=True) / usual
        ratios[:, [0, STEM]] = 1
        return ratios

    def beliefs(self, line: Lines, states: Floats) -> Floats:
        """Each reading's probability in one line. The second scoring sees agreement as the first has settled it."""
        tables, owners, ids = self._weights, line.owners, line.ids
        belief, figures = count_evidence(line)
        base = (states @ tables["cell_out"].T)[owners, ids[:, CELL]] + np.log(belief) / 2
        hidden = self._linear("context", states)[owners] + self._linear("counts", figures)
        hidden += tables["cell_hidden"][ids[:, CELL]] + tables["kind_hidden"][ids[:, KIND]]
        hidden += tables["lemma_hidden"][ids[:, LEMMA]]
        for which in ("first", "second"):
            syntax = self._linear(f"{which}_syntax", syntax_evidence(line, belief, tables["valency"]))
            scores = base + np.maximum(hidden + syntax, 0) @ tables[f"{which}_score"][0]
            belief = shares(line, np.exp(scores.clip(-40, 40)))
        return belief
