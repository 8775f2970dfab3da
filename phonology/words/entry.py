"""A word's entry: its readings, the table that holds the one on show, and its address in a dictionary."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from phonology import lexicon, meanings
from phonology.inflection import GrammarTable, derived_readings, roots_taught_as, tables_of
from phonology.lexicon import COMPOUND_STEM, Analysis, Paradigm, Source, attach, in_pausa, standardise, stored_form
from phonology.text import VOWELS, to_iast, to_script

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
        name = to_iast("-".join((*self.preverbs, self.letters))) + str(self.homonym or "")
        return f"v.{name}" if self.is_root else name

    @property
    def headword(self) -> str:
        return attach("+".join(self.preverbs), self.letters, self.letters)

    @property
    def meaning(self) -> str:
        return self.meaning_as("pres" if self.is_root else COMPOUND_STEM)  # tags with no meaning of their own

    def meaning_as(self, group: str) -> str:
        return meanings.lemma_meaning(Analysis(self.letters, self.homonym, self.preverbs, group, ""))

    def by_meaning(self, analyses: Sequence[Analysis]) -> list[tuple[str, list[Analysis]]]:
        """Its readings under their meanings, since a causative has another than its root."""
        grouped: dict[str, list[Analysis]] = {}
        for analysis in analyses:
            grouped.setdefault(meanings.lemma_meaning(analysis), []).append(analysis)
        return list(grouped.items()) or [(self.meaning, [])]

    @property
    def tables(self) -> tuple[GrammarTable, ...]:
        """A noun and a root can share a spelling and a number; each gets only its own."""
        both = tables_of(self.letters, self.homonym, self.preverbs)
        return tuple(table for table in both if _is_verbal(table) == self.is_root)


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


def table_key(table: GrammarTable) -> str:
    """Names one of a lemma's tables in an address."""
    codes = "-".join(term.code for term in table.tag.terms)
    name = f"{codes}-{to_iast(table.participle)}-{table.source:d}{table.bound:d}"
    return name if table.is_confirmed else f"{name}u"


@dataclass(frozen=True)
class WordEntry:
    """What the word page shows for one typed form."""

    form: str
    readings: dict[Lemma, list[Analysis]]  # a lemma has none if the word is its bare stem or root
    lemma: Lemma
    tables: tuple[GrammarTable, ...]  # all of the lemma's
    shown: tuple[GrammarTable, ...]

    @property
    def headword(self) -> str:
        return self.lemma.headword

    @property
    def taught_root(self) -> str:
        """The Dhātupāṭha's root for the table on show, if the lexicon has another: dṛś for paś, gai for gā."""
        roots = [root for table in self.shown[:1] for root in table.taught_roots]
        if not roots or self.lemma.letters.replace("cC", "C") in {root.replace("cC", "C") for root in roots}:
            return ""
        # A second syllable is a suffix that the grammar adds, as in kāmi for kam.
        return roots[0] if sum(letter in VOWELS for letter in roots[0]) == 1 else ""


Entry = WordEntry  # the released name


def look_up(form: str, lemma_key: str = "", table: str = "") -> WordEntry | None:
    """The entry of a form, stem or root. A key that names nothing falls back to the likeliest.

    >>> look_up("rAmeRa").lemma.key
    'rāma'
    >>> look_up("dfS").shown[0].rows[2].cells[0].forms
    ('paSyati',)
    """
    readings = _readings(form)
    if not readings:
        return None
    lemma = next((each for each in readings if each.key == lemma_key), next(iter(readings)))
    tables = lemma.tables
    asked = [each for each in tables if table_key(each) == table]
    shown = asked or _holding(tables, form, readings[lemma]) or tables[:1]
    return WordEntry(form, readings, lemma, tables, tuple(shown))


def _readings(form: str) -> dict[Lemma, list[Analysis]]:
    words = lexicon.load()
    readings = by_lemma(words.analyses(form))
    # A root's own name can happen to be one of its rare forms, as svap is an injunctive.
    bare = [lemma for lemma in _lemmas_spelled(form) if lemma not in readings or lemma.is_root]
    roots = sorted((lemma for lemma in bare if lemma.is_root), key=_present_uses, reverse=True)
    readings |= {lemma: [] for lemma in (*roots, *bare)}
    if roots and _means_root(form, roots[0]):
        readings = {lemma: [] for lemma in roots} | readings
    if not bare and not _is_classical(form, readings):
        readings = by_lemma(derived_readings(in_pausa(stored_form(form)))) | readings
    return {lemma: readings[lemma] for lemma in _opening_lemma(form, readings)} | readings


def _present_uses(root: Lemma) -> int:
    return sum(table.uses for table in root.tables)


def _means_root(form: str, root: Lemma) -> bool:
    """Whoever types gam or bhū means the root; but mā and yā are common words as they stand, and śrī a common stem."""
    if in_pausa(stored_form(form)) != form and form.endswith(("s", "d")):  # vas and sad, not vaḥ and sat
        return True
    uses = lexicon.load().uses(stored_form(form))
    as_word, as_stem = (sum(use.seen[0] for use in uses if use.compound is is_stem) for is_stem in (False, True))
    return as_word < _COMMON_FORM and as_stem <= max(_COMMON_FORM, _present_uses(root))


def _is_classical(form: str, readings: dict[Lemma, list[Analysis]]) -> bool:
    spelled = in_pausa(stored_form(form))
    return any(
        lemma.letters == form or any(table.has_form(spelled) for table in lemma.tables) for lemma in list(readings)[:3]
    )


def _opening_lemma(form: str, readings: dict[Lemma, list[Analysis]]) -> list[Lemma]:
    """The lemma to put before the likeliest, if there is a better one to open on."""
    for first, analyses in list(readings.items())[:1]:
        # Whoever types sakhi means that stem, not the vocative of sakhī.
        if analyses and first.letters != form and analyses[0].tag.code("case") == "voc":
            return [lemma for lemma in readings if lemma.letters == form and lemma.meaning][:1]
        # The corpus counts kara “hand” under kara “making”; the meanings know which is the likelier.
        if (twin := first._replace(homonym=meanings.likeliest_homonym(first))) != first and twin in readings:
            return [twin]
        # The corpus's tagging has made up some stems, such as ubh for ubhau.
        is_guessed = not first.is_root and all(analysis.source is not Source.HERITAGE for analysis in analyses)
        if is_guessed and not any(table.is_confirmed for table in first.tables):
            return [lemma for lemma in readings if any(table.is_confirmed for table in lemma.tables)][:1]
    return []


def _lemmas_spelled(letters: str) -> Iterator[Lemma]:
    for homonym in _HOMONYMS:
        kinds = {_is_verbal(table) for table in lexicon.load().paradigms(letters, homonym)}
        yield from (Lemma(letters, homonym, (), is_root) for is_root in sorted(kinds, reverse=True))
    yield from (Lemma(root, homonym, (), True) for root, homonym in roots_taught_as(letters) if root != letters)
    yield from _verbs_with_preverbs().get(standardise(letters), ())


@cache
def _verbs_with_preverbs() -> dict[str, list[Lemma]]:
    """By their headwords, so that āgam is found. The lexicon has no such index, but the meanings list them."""
    found = defaultdict(list)
    for key in meanings.senses():
        if (lemma := Lemma(*key)).preverbs:
            found[lemma.headword].append(lemma)
    return dict(found)


def _is_verbal(table: Paradigm) -> bool:
    return lexicon.is_verbal(" ".join(term.code for term in table.tag.terms))


def _holding(tables: Sequence[GrammarTable], form: str, analyses: Sequence[Analysis]) -> list[GrammarTable]:
    """The tables in which the form stands, likeliest first; for a compound's stem, its declension."""
    spelled = in_pausa(stored_form(form))
    held = []
    readings = likely(analyses)
    if readings and readings[0].lemma != form:  # brahma is the neuter's nominative before it is a stem of brahman
        readings.sort(key=lambda analysis: analysis.is_compound_stem)
    for analysis in readings:
        if analysis.is_compound_stem:
            declined = (table for table in tables if table.tag.code("gender") and table.is_confirmed)
            genders = [table for table in declined if table.participle == analysis.participle and not table.bound]
            if analysis.source is Source.CORPUS:  # it takes some nominatives for stems: pratyaṅ
                genders.sort(key=lambda table: not table.has_form(spelled))
            held += genders[:3]
        else:
            held += [table for table in tables if _has_reading(table, spelled, analysis)]
    held = list(dict.fromkeys(held))
    if confirmed := [table for table in held if table.is_confirmed]:
        return confirmed
    # For a Vedic or epic form, the classical table of the same tense comes first.
    tenses = [table.tag.code("tense") for table in held[:1]]
    return [table for table in tables if table.is_confirmed and table.tag.code("tense") in tenses][:1] + held


def _has_reading(table: GrammarTable, form: str, analysis: Analysis) -> bool:
    # The lexicon may count a root in another class, give a numeral a gender, or file a causative's aorist as plain.
    codes = {term.code for term in table.tag.terms if term.kind != "class"} - {"any"}
    codes -= {"caus"} if "aor" in codes else set()
    is_listed = table.has_form(form) or any(other.form == form for other in table.other_forms)
    return is_listed and codes <= {term.code for term in analysis.tag.terms}
