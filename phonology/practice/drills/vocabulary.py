"""The vocabulary drill: common words of verse, into English and back."""

import re
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

from phonology import meanings
from phonology.lexicon import attach
from phonology.practice.drills.model import Drill, Option, Question, shuffled
from phonology.tables import read_table
from phonology.text import to_iast

_WRONG_ANSWERS = 3
_KINDS = ("noun", "quality", "particle", "verb")
_TELLING_WORD = re.compile(r"\b(?!(?:to|of|the|be|an?|in)\b)\w+")


class Card(NamedTuple):
    name: str
    kind: str
    letters: str
    meaning: str
    near: tuple[str, ...]  # the names of the words that are close to it in meaning


def _cards_of(row: dict[str, str]) -> list[Card]:
    if row["kind"] not in _KINDS:
        raise ValueError(f"the kind must be one of: {', '.join(_KINDS)}")
    names = tuple(row["words"].split())
    cards = []
    for name in names:
        sense = meanings.plain_sense(name, is_verb=row["kind"] == "verb")
        cards.append(Card(name, row["kind"], _spelling(sense), sense.meaning, names))
    return cards


@cache
def _cards() -> list[Card]:
    return [
        card for cards in read_table(Path(__file__).parent / "data" / "vocabulary.tsv", _cards_of) for card in cards
    ]


@cache
def _subjects() -> dict[str, tuple[Card, bool]]:
    return {f"{task}:{card.name}": (card, task == "read") for card in _cards() for task in ("read", "recall")}


def _question(subject: tuple[Card, bool], random: Random) -> Question:
    card, is_into_english = subject
    chosen = [card]
    for other in random.sample(_cards(), len(_cards())):
        if len(chosen) <= _WRONG_ANSWERS and other.kind == card.kind and all(_differ(other, each) for each in chosen):
            chosen.append(other)
    options = [
        Option(each is card, each.meaning, why_not=_told(each))
        if is_into_english
        else Option(each is card, letters=each.letters, why_not=_told(each))
        for each in chosen
    ]
    unit = "root" if card.kind == "verb" else "word"
    return Question(
        prompt=f"What does this {unit} mean?" if is_into_english else f"Which {unit} means “{card.meaning}”?",
        items=(shuffled(options, random),),
        lines=(card.letters,) if is_into_english else (),
        explanation=(_told(card),),
        has_english_labels=True,
        headword=card.letters,
        lemma_key=f"v.{card.name}" if card.kind == "verb" else card.name,
    )


def _differ(one: Card, other: Card) -> bool:
    """Whether neither could be taken as an answer for the other."""
    return one.letters != other.letters and _ideas()[one.letters].isdisjoint(_ideas()[other.letters])


@cache
def _ideas() -> dict[str, set[object]]:
    """For each spelling, the rows of near words that it stands in, and the telling words of all its meanings.

    A student sees only the spelling, so a homonym's meaning is right too: pā is both “to drink” and “to protect”.
    """
    ideas: dict[str, set[object]] = {card.letters: set() for card in _cards()}
    for card in _cards():
        ideas[card.letters].add(card.near)
    for sense in (sense for senses in meanings.senses().values() for sense in senses):
        if (letters := _spelling(sense)) in ideas:
            ideas[letters].update(_TELLING_WORD.findall(sense.meaning))
    return ideas


def _spelling(sense: meanings.Sense) -> str:
    return attach("+".join(sense.preverbs), sense.lemma, sense.lemma)


def _told(card: Card) -> str:
    return f"{to_iast(card.letters)} means “{card.meaning}”."


VOCABULARY = Drill(
    "vocabulary", "Vocabulary", "Learn the commonest words of verse, both ways.", _subjects, _question, meanings.CAVEAT
)
