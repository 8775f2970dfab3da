"""A word's entry: its readings, the table that holds the one on show, and its address in a dictionary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from phonology import lexicon
from phonology.lexicon import Analysis, Paradigm, stored_form
from phonology.text import to_iast, to_script

DICTIONARY = "https://ambuda.org/tools/dictionaries/mw,apte/"
_HOMONYMS = range(6)  # the lexicon numbers lemmas of one spelling from 1 to 5; 0 is no number
_COMMON_FORM = 100  # a form with this many uses in the corpus is read as a word before a root of its spelling
_UNLIKELY = 0.05  # a reading with less than this part of the likeliest one's share is not shown at first


class Lemma(NamedTuple):
    letters: str
    homonym: int
    preverbs: tuple[str, ...]
    is_root: bool

    @property
    def key(self) -> str:
        """Names the lemma in an address: rāma, v.sam-ā-gam, v.kṛ1."""
        return "v." * self.is_root + to_iast("-".join((*self.preverbs, self.letters))) + str(self.homonym or "")


def lemma_of(analysis: Analysis) -> Lemma:
    return Lemma(analysis.lemma, analysis.homonym, analysis.preverbs, analysis.is_verbal)


def likely(analyses: Sequence[Analysis]) -> list[Analysis]:
    """Of readings in order, those worth a student's first look."""
    return [analysis for analysis in analyses if analysis.share >= _UNLIKELY * analyses[0].share]


def by_lemma(analyses: Sequence[Analysis]) -> dict[Lemma, list[Analysis]]:
    """In the order of each lemma's likeliest reading."""
    grouped: dict[Lemma, list[Analysis]] = {}
    for analysis in analyses:
        grouped.setdefault(lemma_of(analysis), []).append(analysis)
    return grouped


def dictionary_url(headword: str) -> str:
    """The headword's page in Monier-Williams and Apte.

    >>> dictionary_url("ca")
    'https://ambuda.org/tools/dictionaries/mw,apte/%E0%A4%9A'
    """
    return DICTIONARY + quote(to_script(headword, "devanagari"))


def table_key(table: Paradigm) -> str:
    """Names one of a lemma's tables in an address."""
    codes = "-".join(term.code for term in table.tag.terms)
    return f"{codes}-{to_iast(table.participle)}-{table.source:d}{table.bound:d}"


@dataclass(frozen=True)
class WordEntry:
    """What the word page shows for one typed form."""

    form: str
    readings: dict[Lemma, list[Analysis]]  # a lemma has none if the word is its bare stem or root
    lemma: Lemma
    tables: tuple[Paradigm, ...]  # all of the lemma's
    shown: tuple[Paradigm, ...]

    @property
    def headword(self) -> str:
        return next((analysis.headword for analysis in self.readings[self.lemma]), self.lemma.letters)


Entry = WordEntry  # the released name


def look_up(form: str, lemma_key: str = "", table: str = "") -> WordEntry | None:
    """The entry of a form, stem or root. A key that names nothing falls back to the likeliest.

    >>> look_up("rAmeRa").lemma.key
    'rāma'
    """
    words = lexicon.load()
    readings = by_lemma(words.analyses(form))
    bare = [lemma for lemma in _lemmas_spelled(form) if lemma not in readings]
    readings |= {lemma: [] for lemma in bare}
    # Whoever types gam means the root, not the accusative of ga; but mā and yā are common words as they stand.
    if sum(use.seen[0] for use in words.uses(stored_form(form))) < _COMMON_FORM:
        readings = {lemma: [] for lemma in bare if lemma.is_root} | readings
    if not readings:
        return None
    lemma = next((each for each in readings if each.key == lemma_key), next(iter(readings)))
    tables = words.paradigms(lemma.letters, lemma.homonym, lemma.preverbs)
    shown = [each for each in tables if table_key(each) == table] or _holding(tables, likely(readings[lemma]))
    first = [each for each in tables if _is_verbal(each) == lemma.is_root][:1]
    return WordEntry(form, readings, lemma, tables, tuple(shown or first))


def _lemmas_spelled(letters: str) -> Iterator[Lemma]:
    for homonym in _HOMONYMS:
        if tables := lexicon.load().paradigms(letters, homonym):
            yield Lemma(letters, homonym, (), any(map(_is_verbal, tables)))


def _is_verbal(table: Paradigm) -> bool:
    return bool(table.participle or table.tag.code("tense"))


def _holding(tables: Sequence[Paradigm], analyses: Sequence[Analysis]) -> list[Paradigm]:
    """The tables in which the form stands, likeliest first; for a compound's stem, its declension too."""
    held = list(dict.fromkeys(table for analysis in analyses for table in tables if table.holds(analysis)))
    if analyses and all(analysis.is_compound_stem for analysis in analyses):
        declined = [
            table for table in tables if table.tag.code("gender") and table.participle == analyses[0].participle
        ]
        return held + declined[:3]
    return held
