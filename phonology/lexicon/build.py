"""Compiles the Heritage forms and the corpus counts into the files that `Lexicon` maps."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from math import log, sqrt
from pathlib import Path

from phonology.lexicon.analogy import SUFFIXES, Models, compound_stem
from phonology.lexicon.counts import AS_FOUND, CLASS_PAIRS, LEMMA_PAIRS, FormCount, read_forms, read_rows
from phonology.lexicon.entries import Source, StemEntry, Table, Tables
from phonology.lexicon.heritage import BANKS, Heritage, read_heritage
from phonology.lexicon.letter_model import train_letters
from phonology.lexicon.middles import mend_middles
from phonology.lexicon.pairs import write_pairs
from phonology.lexicon.preverbs import takes, with_preverbs
from phonology.lexicon.shapes import table_set
from phonology.lexicon.shelf import write_shelf
from phonology.lexicon.spelling import split_final
from phonology.lexicon.tags import COMPOUND_STEM, GENDERS, is_participle, is_verbal
from phonology.text import VOWELS

STEPS = len(BANKS) + 12
_TAKES_SUFFIXES = 3  # sightings of a stem
_MAKES_A_POSSESSIVE = 10  # likewise
_TRUSTED = 60  # sightings of a very short lemma that only the corpus has
_RARE = 3  # forms seen at most this often show what an unknown word looks like
_COMMON = 2  # forms seen at least this often vouch for a string's being Sanskrit


def build(folder: Path, counts: Path, advance: Callable[[int], object] = lambda steps: None) -> None:
    """`advance` is called with numbers that add up to STEPS."""
    heritage = read_heritage(lambda: advance(1))
    forms = mend_middles(heritage, _without_strays(read_forms(counts), heritage))
    advance(1)
    entries = list(dict.fromkeys(_entries(heritage, forms)))
    advance(3)
    table_sets = _write_entries(folder, entries, _Expectations(forms))
    advance(5)
    write_shelf(
        folder / "tables", {str(number): _table_rows(table) for number, table in enumerate(heritage.tables.all)}
    )
    _write_forms(folder, forms)
    advance(2)
    write_pairs(folder / "pairs", read_rows(counts / LEMMA_PAIRS))
    summary = {"cells": _cell_shares(forms), **_class_affinities(counts), "models": _guessing_models(heritage)}
    summary["table_sets"] = table_sets
    (folder / "summary.json").write_text(json.dumps(summary), encoding="utf-8")
    advance(1)


def _without_strays(forms: list[FormCount], heritage: Heritage) -> list[FormCount]:
    """Grammars and tantras use letters, syllables and bare roots as nouns, and those would fit into any word."""
    roots = {root.partition("#")[0] for root in heritage.verbs}
    totals: Counter[str] = Counter()
    for row in forms:
        if row.base and not is_verbal(row.group) and (len(row.lemma) <= 2 or row.lemma in roots):
            totals[row.lemma] += row.free + row.bound
    strays = {lemma for lemma, total in totals.items() if total < _TRUSTED or VOWELS.isdisjoint(lemma)}
    return [
        row
        for row in forms
        if row.form.isalpha() and not (row.base and row.lemma in strays and not is_verbal(row.group))
    ]


def _entries(heritage: Heritage, forms: list[FormCount]) -> Iterator[StemEntry]:
    tables = heritage.tables
    yield from heritage.nominals
    attested = {(row.lemma, row.preverbs) for row in forms if is_verbal(row.group) and row.lemma in heritage.verbs}
    for root, preverbs in sorted(attested | heritage.usage | {(root, "") for root in heritage.verbs}):
        for entry in heritage.verbs.get(root, ()):
            if takes(entry, preverbs):
                yield with_preverbs(entry, preverbs, tables) if preverbs else entry
        for entry in _middle_optatives(heritage.verbs.get(root, []), tables):
            yield with_preverbs(entry, preverbs, tables)._replace(source=Source.ANALOGY)

    models = Models(tables, heritage.nominals)
    declined = {(row.base, row.lemma, row.preverbs, row.group) for row in forms if row.base not in ("", AS_FOUND)}
    for key in sorted(declined):
        yield from models.decline(*key)
    # Any noun can begin a compound, and can take any gender at the end of one.
    present = {(entry.lemma.partition("#")[0], entry.group) for entry in heritage.nominals}
    present |= {(lemma, group) for _, lemma, _, group in declined}
    for lemma in sorted(
        {lemma for _, lemma, _, group in declined if group in (*GENDERS, COMPOUND_STEM) and len(lemma) > 2}
    ):
        for group in (COMPOUND_STEM, "m", "n", "f"):
            if (lemma, group) not in present:
                for entry in models.decline(lemma, lemma, "", group):
                    yield entry._replace(bound=group in GENDERS)
    stems = _stem_counts(forms)
    for lemma, kind in _with_suffixes(stems):
        if (lemma, kind) not in present:
            for group in (kind, COMPOUND_STEM) if kind in GENDERS else (kind,):
                yield from models.decline(lemma, lemma, "", group)
    for lemma in _possessives(stems):
        for base, gender in ((lemma, "m"), (lemma + "I", "f")):
            if (lemma, gender) not in present:
                yield from models.decline(base, lemma, "", gender)

    found: defaultdict[tuple[str, str, str], dict[str, tuple[str, ...]]] = defaultdict(dict)
    for row in forms:
        if row.base == AS_FOUND:
            cells = found[row.lemma, row.preverbs, row.group]
            cells[row.form] = (*cells.get(row.form, ()), row.cell)
    for (lemma, preverbs, group), cells in found.items():
        for form, its_cells in cells.items():
            body, final = split_final(form)
            yield StemEntry(body, tables.number({final: its_cells}), lemma, preverbs, group, source=Source.CORPUS)


def _middle_optatives(entries: list[StemEntry], tables: Tables) -> Iterator[StemEntry]:
    """In verse, -eta is nearly always a third person singular, even of a root that the grammars keep to the active."""
    groups = {entry.group for entry in entries}
    for entry in entries:
        middle = entry.group.replace("opt act", "opt mid")
        if middle not in groups:
            for ending, cells in tables.all[entry.table].items():
                if "2 pl" in cells and (entry.stem + ending).endswith("eta"):
                    yield entry._replace(group=middle, table=tables.number({ending: ("3 sg",)}))


def _stem_counts(forms: list[FormCount]) -> Counter[str]:
    stems: Counter[str] = Counter()
    for row in forms:
        if COMPOUND_STEM in (row.group, row.cell):
            stems[row.form] += row.free + row.bound
        elif row.group in GENDERS:
            stems[compound_stem(row.lemma.partition("#")[0])] += row.free + row.bound
    return stems


def _possessives(stems: Counter[str]) -> list[str]:
    """5.2.94: "having it" is -mat, which is -vat after a or ā (8.2.9)."""
    return [
        stem + ("vat" if stem[-1] in "aA" else "mat")
        for stem, count in stems.items()
        if count >= _MAKES_A_POSSESSIVE and len(stem) > 2 and stem[-1] in "aAiu"
    ]


def _with_suffixes(stems: Counter[str]) -> Iterator[tuple[str, str]]:
    """Any stem can take -tva, -tā or -vat; those of the commoner stems are listed."""
    for stem, count in stems.items():
        if count >= _TAKES_SUFFIXES and len(stem) > 2 and stem.endswith(("a", "i", "u", "f", "at")):
            yield from (
                (stem + suffix, kind) for suffix, kind in SUFFIXES.items() if suffix != "vat" or stem[-1] in VOWELS
            )


class _Expectations:
    """How often an entry is to be expected in a corpus of this size, smoothed by its lemma and its kind."""

    def __init__(self, forms: list[FormCount]) -> None:
        self._groups: defaultdict[tuple[str, str, str], list[int]] = defaultdict(lambda: [0, 0])
        for row in forms:
            seen = self._groups[row.lemma, row.preverbs, row.group]
            seen[0] += row.free + row.bound
            seen[1] += row.bound
        self._lemmas: Counter[tuple[str, str]] = Counter()
        self._bound: defaultdict[tuple[str, str], list[int]] = defaultdict(lambda: [0, 0])
        kinds: Counter[str] = Counter()
        for (lemma, preverbs, group), (total, bound) in self._groups.items():
            self._lemmas[lemma, preverbs] += total
            kinds[group] += 1
            if not is_verbal(group) or is_participle(group):
                self._bound[lemma, preverbs][0] += total
                self._bound[lemma, preverbs][1] += bound
        sizes = Counter(is_verbal(group) for _, _, group in self._groups)
        self._kinds = defaultdict(lambda: 1e-5, {group: kinds[group] / sizes[is_verbal(group)] for group in kinds})

    def of(self, entry: StemEntry) -> tuple[float, float, int]:
        """(on its own, after a compound's member, the count of its lemma)."""
        total, bound = self._groups.get((entry.lemma, entry.preverbs, entry.group), (0, 0))
        lemma_count = self._lemmas.get((entry.lemma, entry.preverbs), 0)
        # A stray form stands for itself, not for the paradigm whose counts it shares.
        expected = (1 if entry.source == Source.CORPUS else total) + (2 * sqrt(lemma_count) + 0.3) * self._kinds[
            entry.group
        ]
        if not lemma_count and entry.source == Source.ANALOGY:
            expected /= 10  # in no dictionary and no text: only possible
        if entry.bound:
            prior = 0.98
        elif is_verbal(entry.group) and not is_participle(entry.group):
            prior = 0.01 if entry.group.endswith(("abs", "lyap", "inf")) else 0
        else:
            all_uses, bound_uses = self._bound.get((entry.lemma, entry.preverbs), (0, 0))
            prior = (bound_uses + (0.05 if entry.group == "ind" else 0.6)) / (all_uses + 2)
        share = (bound + 2 * prior) / (total + 2)
        return expected * (1 - share), expected * share, lemma_count


def _write_entries(folder: Path, entries: list[StemEntry], expectations: _Expectations) -> list[str]:
    """Returns each set of tables that some stem has. A stem's label is the place of its own in that list."""
    stems, lemmas, tables = defaultdict(list), defaultdict(set), defaultdict(set)
    for entry in entries:
        stem, table, lemma, preverbs, group, base, bound, source = entry
        free, in_compound, lemma_count = expectations.of(entry)
        stems[stem].append(
            f"{table}\t{lemma}\t{preverbs}\t{group}\t{base}\t{bound:d}\t{source:d}"
            f"\t{free:.2g}\t{in_compound:.2g}\t{lemma_count}"
        )
        lemmas[f"{preverbs} {lemma}"].add(stem)
        tables[stem].add(table)
    table_sets: dict[str, int] = {}
    labels = {stem: table_sets.setdefault(table_set(its), len(table_sets)) for stem, its in tables.items()}
    write_shelf(folder / "stems", stems, labels)
    write_shelf(folder / "lemmas", {key: sorted(its_stems) for key, its_stems in lemmas.items()})
    return list(table_sets)


def _table_rows(table: Table) -> Iterator[str]:
    return ("\t".join((*split_final(ending), *cells)) for ending, cells in table.items())


def _write_forms(folder: Path, forms: list[FormCount]) -> None:
    rows = defaultdict(list)
    totals: Counter[str] = Counter()
    for lemma, preverbs, group, cell, form, _, free, bound in forms:
        rows[form].append(f"{lemma}\t{preverbs}\t{group}\t{cell}\t{free}\t{bound}")
        totals[form] += free + bound
    write_shelf(folder / "forms", rows)
    (folder / "letters").write_bytes(train_letters(form for form, total in totals.items() if total <= _RARE))
    # Sandhi can change a word's first vowel and its last letter, so neither is part of what vouches for it.
    cores = {form[form[0] in VOWELS : -1] for form, total in totals.items() if total >= _COMMON}
    write_shelf(folder / "cores", dict.fromkeys(cores, ()))


def _cell_shares(forms: list[FormCount]) -> dict[str, dict[str, float]]:
    """P(cell | group), with the share of a cell never seen under "?"."""
    groups: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for row in forms:
        groups[row.group][row.cell] += row.free + row.bound
    shares = {}
    for group, cells in groups.items():
        total = cells.total() + 2
        shares[group] = {"?": 0.3 / total, **{cell: (count + 0.3) / total for cell, count in cells.items()}}
    return shares


def _class_affinities(counts: Path) -> dict[str, object]:
    """For each pair of classes, the log of how much more often than by chance they meet."""
    pairs = {(first, second): int(count) for first, second, count in read_rows(counts / CLASS_PAIRS)}
    firsts: Counter[str] = Counter()
    seconds: Counter[str] = Counter()
    for (first, second), count in pairs.items():
        firsts[first] += count
        seconds[second] += count
    names, total = ["", *sorted(firsts | seconds)], firsts.total()
    affinities = [
        [round(log((pairs.get((one, two), 0) + 2) / (firsts[one] * seconds[two] / total + 2)), 2) for two in names]
        for one in names
    ]
    return {"classes": names, "affinities": affinities}


def _guessing_models(heritage: Heritage) -> list[tuple[str, str, int]]:
    """(stem vowel, gender, table) for the declensions in which an unknown word's ending is looked up."""
    models = Models(heritage.tables, heritage.nominals)
    return [
        (base[len(entry.stem) :], gender, entry.table)
        for base, genders in (("deva", "mn"), ("senA", "f"), ("muni", "mf"), ("nadI", "f"), ("sADu", "m"))
        for gender in genders
        for entry in models.decline(base, base, "", gender)
    ]
