"""Declines a stem that the Heritage lexicon lacks, as most of its stems with the same end are declined."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from phonology.lexicon.entries import Source, StemEntry, Table, Tables
from phonology.lexicon.spelling import retroflexes_next_n, stored_form
from phonology.lexicon.tags import COMPOUND_STEM, GENDERS, is_participle
from phonology.text import VOWELS

SUFFIXES = {"tva": "n", "tA": "f", "vat": "ind"}  # any stem can take these (5.1.119, 5.1.115)
_LONGEST_END = 4  # enough to tell -tman, which keeps its a, from -oman, which drops it
_FULL_PARADIGM = 8  # distinct endings


def _ends(lemma: str) -> list[str]:
    """The ends by which a model is sought, best first. One vowel settles a stem's declension."""
    if lemma[-1] in VOWELS:
        return [lemma[-2:], lemma[-1]] if lemma[-1] == "f" else [lemma[-1]]
    return [lemma[-length:] for length in range(_LONGEST_END, 0, -1)]


class Models:
    def __init__(self, tables: Tables, nominals: list[StemEntry]) -> None:
        self._tables = tables
        self._adjectives: dict[tuple[int, ...], int] = {}
        votes: defaultdict[tuple[str, str], Counter[tuple[int, int]]] = defaultdict(Counter)
        for entry in nominals:
            lemma = entry.lemma.partition("#")[0]
            cut = len(lemma) - len(entry.stem)
            complete = entry.group in GENDERS and len(tables.all[entry.table]) >= _FULL_PARADIGM
            if complete and lemma.startswith(entry.stem) and not retroflexes_next_n(entry.stem):
                for end in _ends(lemma):
                    if cut <= len(end):
                        votes[end, entry.group][cut, entry.table] += 1
        self._models = {key: counter.most_common(1)[0][0] for key, counter in votes.items()}

    def decline(self, base: str, lemma: str, preverbs: str, group: str) -> Iterator[StemEntry]:
        """Entries for `base` as a noun of one gender, a compound stem, an adverb, or a participle in -a."""
        found: list[tuple[str, int]] = []
        if group in (COMPOUND_STEM, "ind"):
            found = self._tables.factor({compound_stem(base): ("",)})
        elif is_participle(group):
            found = [(base[:-1], self._adjective(base))]
        elif (model := self._model(base, group)) and model[0]:
            found = [model]
        for stem, table in found:
            yield StemEntry(stem, table, lemma, preverbs, group, source=Source.ANALOGY)

    def _model(self, base: str, gender: str) -> tuple[str, int] | None:
        if base[-1] in "aA" and gender != "any":
            base = base[:-1] + ("A" if gender == "f" or (gender == "m" and base.endswith("pA")) else "a")
        for end in _ends(base):
            if (end, gender) in self._models:
                cut, table = self._models[end, gender]
                stem = base[: len(base) - cut]
                return stem, self._tables.retroflexed(table) if retroflexes_next_n(stem) else table
        return None

    def _adjective(self, base: str) -> int:
        numbers = tuple(model[1] for gender in "mnf" if (model := self._model(base, gender)))
        if numbers not in self._adjectives:
            table: Table = {"a": (COMPOUND_STEM,)}
            for gender, number in zip("mnf", numbers, strict=True):
                for ending, cells in self._tables.all[number].items():
                    table[ending] = (*table.get(ending, ()), *(f"{cell} {gender}" for cell in cells))
            self._adjectives[numbers] = self._tables.number(table)
        return self._adjectives[numbers]


def compound_stem(lemma: str) -> str:
    """8.2.7: a final n drops inside a compound."""
    return lemma[:-1] if lemma.endswith(("an", "in")) and len(lemma) > 2 else stored_form(lemma)


def indefinite_pronouns(tables: Tables, nominals: list[StemEntry]) -> Iterator[StemEntry]:
    """kaścit and kaścana: each form of kim with the particle after it."""
    before_c = {"H": "S", "m": "Y", "n": "MS", "t": "c"}
    for entry in [entry for entry in nominals if entry.lemma == "kim" and entry.group in GENDERS]:
        for particle in ("cit", "cana"):
            forms = {entry.stem + ending: cells for ending, cells in tables.all[entry.table].items()}
            joined = {form[:-1] + before_c.get(form[-1], form[-1]) + particle: cells for form, cells in forms.items()}
            for stem, table in tables.factor(joined):
                yield StemEntry(stem, table, "kaS" + particle, "", entry.group)
