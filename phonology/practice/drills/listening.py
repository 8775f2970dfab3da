"""The listening drill: hear one of a pair, and pick it."""

from functools import cache
from pathlib import Path
from random import Random

from phonology.practice.drills.model import Drill, Item, Option, Question
from phonology.speech import SOUNDS
from phonology.tables import read_table
from phonology.text import from_iast

Pair = tuple[str, str]


def _pair(row: dict[str, str]) -> tuple[str, Pair]:
    pair = from_iast(row["first"]), from_iast(row["second"])
    if len(_differences(pair)) != 1:
        raise ValueError("the two must differ in exactly one sound")
    return f"{row['first']}:{row['second']}", pair


def _differences(pair: Pair) -> list[Pair]:
    return [(first, second) for first, second in zip(*pair, strict=True) if first != second]


@cache
def _pairs() -> dict[str, Pair]:
    return dict(read_table(Path(__file__).parent / "data" / "sound_pairs.tsv", _pair))


def _question(pair: Pair, random: Random) -> Question:
    heard = random.choice(pair)
    [letters] = _differences(pair)
    how = {word: f"{SOUNDS[letter].iast}: {SOUNDS[letter].how}" for word, letter in zip(pair, letters, strict=True)}
    return Question(
        prompt="Which did you hear?",
        items=(Item(tuple(Option(word == heard, letters=word, why_not=how[word], chanted=word) for word in pair)),),
        chanted=heard,
        explanation=(how[heard],),
    )


LISTENING = Drill("listening", "Hear and pick", "Tell ta from ṭa, pa from pha and a from ā by ear.", _pairs, _question)
