"""A form's derivation, rule by rule."""

import re
from functools import cache
from typing import NamedTuple

from phonology.inflection.model import DATA, GrammarTable
from phonology.inflection.panini import rules_applied
from phonology.tables import read_table

_SOURCES = {
    "Ashtadhyayi": "", "Varttika": "Vārttika", "Dhatupatha": "Dhātupāṭha", "Kashika": "Kāśikā", "Kaumudi": "Kaumudī",
    "Linganushasana": "Liṅgānuśāsana", "Unadipatha": "Uṇādi", "Phit": "Phiṭ",
}  # fmt: skip
_ACCENTS = re.compile(r"[\\^]")


class Step(NamedTuple):
    source: str  # "" for the Aṣṭādhyāyī
    number: str
    text: str  # the rule itself, or "" if we do not have it
    explanation: str  # in English, or ""
    terms: tuple[str, ...]  # the parts of the word after it, with their marker sounds
    changes: bool  # False for a rule that only names a part, or allows a later rule


def derivation(table: GrammarTable, place: str, form: str) -> list[Step]:
    """Empty for a form that the table lists without deriving it."""
    for recipe in table.recipes:
        steps: list[Step] = []
        for source, number, written in rules_applied(recipe, place, form):
            terms = tuple(_ACCENTS.sub("", term) for term in written)
            explanation = "" if _SOURCES[source] else _explanations().get(number, "")
            changes = not steps or terms != steps[-1].terms
            steps.append(
                Step(_SOURCES[source], number, _texts().get((source, number), ""), explanation, terms, changes)
            )
        if steps:
            return steps
    return []


@cache
def _texts() -> dict[tuple[str, str], str]:
    return dict(read_table(DATA / "sutras.tsv", lambda row: ((row["source"], row["number"]), row["text"])))


@cache
def _explanations() -> dict[str, str]:
    return dict(read_table(DATA / "explanations.tsv", _explanation))


def _explanation(row: dict[str, str]) -> tuple[str, str]:
    if ("Ashtadhyayi", row["number"]) not in _texts():
        raise ValueError("there is no such sūtra")
    return row["number"], row["explanation"]
