"""Finds a classical form that the lexicon lacks, such as cakṛḍhve, in the tables of the words that begin alike."""

from collections.abc import Iterator
from itertools import islice

from phonology import lexicon
from phonology.inflection.model import place_of
from phonology.inflection.tables import tables_of
from phonology.lexicon import Analysis

# The endings of forms that the lexicon is sure to have for any stem: first plurals, third persons and nominatives.
_SURE_ENDINGS = ("mahe", "ma", "ti", "te", "t", "ta", "tu", "a", "e", "uH", "aH", "am", "iH", "A", "I", "")
_LONGEST_ENDING = 8
_SHORTEST_STEM = 2
_MOST_LEMMAS = 4  # deriving a root's tables takes a tenth of a second


def derived_readings(form: str) -> list[Analysis]:
    for lemma, homonym, preverbs in islice(_neighbours(form), _MOST_LEMMAS):
        found = [
            Analysis(lemma, homonym, preverbs, _group(table), place_of(cell.tag), table.participle, share=1.0)
            for table in tables_of(lemma, homonym, preverbs)
            for row in table.rows
            for cell in row.cells
            if form in map(lexicon.standardise, cell.forms)
        ]
        if found:
            return found
    return []


def _group(table: lexicon.Paradigm) -> str:
    return " ".join(term.code for term in table.tag.terms)


def _neighbours(form: str) -> Iterator[tuple[str, int, tuple[str, ...]]]:
    """Lemmas with a form that begins like this one, those that share most letters first."""
    seen = set()
    for length in range(len(form) - 1, max(_SHORTEST_STEM, len(form) - _LONGEST_ENDING) - 1, -1):
        for ending in _SURE_ENDINGS:
            for analysis in lexicon.load().analyses(form[:length] + ending)[:1]:
                if (key := (analysis.lemma, analysis.homonym, analysis.preverbs)) not in seen:
                    seen.add(key)
                    yield key
