"""Look-up in the compiled lexicon."""

import json
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from sys import intern
from typing import NamedTuple

from phonology.letters import LetterModel
from phonology.lexicon.analysis import Analysis
from phonology.lexicon.entries import Source, StemEntry
from phonology.lexicon.letter_model import letter_costs
from phonology.lexicon.pairs import LemmaPairs
from phonology.lexicon.paradigms import Paradigm, lay_out
from phonology.lexicon.preverbs import attach
from phonology.lexicon.shapes import Endings, Shape, table_set
from phonology.lexicon.shelf import LabelledShelf, Shelf
from phonology.lexicon.spelling import retroflexes_next_n, split_final, standardise, stored_form
from phonology.lexicon.tags import COMPOUND_STEM, order

_CACHED = 4_000  # stems, forms or lemmas kept decoded; this bounds a process's memory
_RECENT = 256  # forms: the lattice and the tagger ask for the same ones within a line
_SHORTEST_CORE = 4  # shorter strings match by chance
# Any noun in a makes a verb that means "to act like it" (3.1.11), so these are made when a text has one, with the
# endings of śabdāyate. A noun of fewer letters would stand before the suffix by chance.
_DENOMINATIVE = re.compile("(.{3,}?)(Ay(?=ate|ase|ante)|AyamA[nR])")
_MODEL_NOUN, _MODEL_GROUPS = "Sabd", ("pres mid c11", "prm")
_EXPECTED_DENOMINATIVE = "0.3"  # uses in a corpus of this size


class Use(NamedTuple):
    """One analysis of a form, with its counts on its own and after a member of a compound."""

    entry: StemEntry
    cell: str
    seen: tuple[int, int]
    expected: tuple[float, float]  # from the counts of its lemma and its tag
    lemma_count: int

    @property
    def compound(self) -> bool:
        return COMPOUND_STEM in (self.entry.group, self.cell)

    def likelihood(self, bound: bool | None = None) -> float:
        seen, expected = self.seen, self.expected
        if bound is None:
            return seen[0] + seen[1] + _unseen(expected[0] + expected[1])
        return seen[bound] + 0.1 * seen[not bound] + _unseen(expected[bound])


def _unseen(expected: float) -> float:
    # However common its lemma, what the corpus never has is worth less than one sighting.
    return expected / (1 + expected)


class Lexicon:
    def __init__(self, folder: Path) -> None:
        self._stems, self._endings = LabelledShelf(folder / "stems"), Endings(folder / "tables")
        self._forms, self._lemmas, self._cores = (Shelf(folder / name) for name in ("forms", "lemmas", "cores"))
        self.pairs = LemmaPairs(folder / "pairs")
        self._letters = LetterModel((folder / "letters").read_bytes())
        # The affinities are 200,000 numbers, but only a few hundred different ones.
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"), parse_float=cache(float))
        self._cell_shares: dict[str, dict[str, float]] = summary["cells"]
        self._models: list[tuple[str, str, int]] = summary["models"]
        self.classes: dict[str, int] = {name: number for number, name in enumerate(summary["classes"])}
        self.affinities: list[list[float]] = summary["affinities"]
        self._table_sets: list[str] = summary["table_sets"]
        self._table = self._endings.table
        self._stem_rows = lru_cache(_CACHED // 2)(self._read_stem)
        self._recent_uses = lru_cache(_RECENT)(lambda form: self._uses(form, self._stems_of(form)))
        self.stored_analyses = lru_cache(_CACHED // 4)(self._stored_analyses)

    def analyses(self, form: str, compound: bool | None = None, bound: bool | None = None) -> tuple[Analysis, ...]:
        """The readings of a form, likeliest first. Its end may be spelled in any usual way (punar, punaḥ).

        `compound` keeps only, or leaves out, the stems that begin a compound; `bound` says whether the form
        follows such a stem.
        """
        return self._analyse([use for one in spellings(stored_form(form)) for use in self.uses(one)], compound, bound)

    def guesses(self, form: str) -> tuple[Analysis, ...]:
        """What an unknown form would be if it were a regular noun or a verb made from one, by its ending."""
        form = stored_form(form)
        if (match := _DENOMINATIVE.match(form)) and (uses := self._uses(form, [self._with_shape(match[0])])):
            return self._analyse(uses, False, None)
        for cut in range(2, len(form)):
            stem, ending = form[:cut], form[cut:]
            table_of = self._endings.retroflexed_table if retroflexes_next_n(stem) else self._table
            found = [
                (self.cell_share(gender, cell), Analysis(stem + vowel, 0, (), gender, cell, source=Source.ANALOGY))
                for vowel, gender, number in self._models
                for cell in table_of(number).get(ending, ())
            ]
            if found:
                return tuple(analysis for _, analysis in sorted(found, key=lambda pair: -pair[0]))
        return ()

    def paradigms(self, lemma: str, homonym: int = 0, preverbs: tuple[str, ...] = ()) -> tuple[Paradigm, ...]:
        """Every table of a lemma: one for each gender, or for each tense, voice and participle."""
        lemma, prefix = standardise(lemma) + (f"#{homonym}" if homonym else ""), "+".join(preverbs)
        entries = [
            entry
            for (stem,) in self._lemmas.rows(f"{prefix} {lemma}")
            for entry in (_entry(stem, row) for row in self._stem_rows(stem))
            if (entry.lemma, entry.preverbs) == (lemma, prefix)
        ]
        return lay_out((entry, self._table(entry.table)) for entry in entries)

    def plausibility(self, letters: str) -> float:
        covered = total = 0
        for word in standardise(letters).replace("-", " ").replace("'", " ").split():
            total += len(word)
            if len(word) <= _SHORTEST_CORE + 1 and self._forms.rows(stored_form(word)):
                covered += len(word)
                continue
            reached = 0
            for start in range(len(word)):
                cores = self._cores.prefixes(word[start : start + 24])
                if cores and len(cores[-1]) >= _SHORTEST_CORE - (start == 0):
                    end = min(len(word), start + len(cores[-1]) + 1)
                    covered += max(0, end - max(reached, start - (start == 1)))
                    reached = max(reached, end)
        return covered / total if total else 0.0

    # What follows serves the splitter, and takes forms as they are stored.

    def bodies(self, text: str) -> dict[int, frozenset[str]]:
        """For each n, the finals with which text[:n] makes a form."""
        found: dict[int, frozenset[str]] = {}
        for stem, shape in self._stems_of(text):
            start = len(stem)
            for end in range(start, len(text) + 1):
                finals = shape.get(text[start:end])
                if finals is None:
                    break
                if finals:
                    found[end] = found[end] | finals if end in found else finals
        return found

    def _stems_of(self, text: str) -> list[tuple[str, Shape]]:
        """The stems that begin the text."""
        shape, table_sets = self._endings.shape, self._table_sets
        stems = [(stem, shape(table_sets[label])) for stem, label in self._stems.labelled_prefixes(text)]
        match = _DENOMINATIVE.match(text) if "Ay" in text else None
        if match and match[0] not in dict(stems) and match[1] in dict(stems) and self.form_total(match[1] + "a"):
            stems.append(self._with_shape(match[0]))
        return stems

    def _with_shape(self, stem: str) -> tuple[str, Shape]:
        return stem, self._endings.shape(table_set(int(row[0]) for row in self._stem_rows(stem)))

    def uses(self, form: str) -> list[Use]:
        return list(self._recent_uses(form))

    def _uses(self, form: str, stems: list[tuple[str, Shape]]) -> list[Use]:
        counts = {(row[0], row[1], row[2], row[3]): (int(row[4]), int(row[5])) for row in self._forms.rows(form)}
        body, final = split_final(form)
        uses = []
        for stem, shape in stems:
            if len(stem) > len(body) or final not in shape.get(body[len(stem) :], ()):
                continue
            ending = form[len(stem) :]
            for row in self._stem_rows(stem):
                if cells := self._table(row[0]).get(ending):
                    entry = _entry(stem, row)
                    free, bound, lemma_count = float(row[7]), float(row[8]), int(row[9])
                    for cell in cells:
                        seen = counts.pop((entry.lemma, entry.preverbs, entry.group, cell), (0, 0))
                        share = self.cell_share(entry.group, cell)
                        uses.append(Use(entry, cell, seen, (free * share, bound * share), lemma_count))
        return uses

    def form_total(self, form: str) -> int:
        """How often the corpus has the form."""
        return sum(int(row[4]) + int(row[5]) for row in self._forms.rows(form))

    def lemma_total(self, key: str) -> int:
        return self.pairs.total(self.pairs.number(key))

    def letter_costs(self, letters: str) -> list[float]:
        return letter_costs(self._letters, letters)

    def _stored_analyses(self, form: str, compound: bool, bound: bool) -> tuple[Analysis, ...]:
        return self._analyse(self.uses(form), compound, bound)

    def _analyse(self, uses: list[Use], compound: bool | None, bound: bool | None) -> tuple[Analysis, ...]:
        uses = [use for use in uses if compound in (None, use.compound)]
        # rāmeṇa can end a compound of rāmā, but beside rāma that is only noise.
        regular = {(use.entry.lemma, use.cell) for use in uses if not use.entry.bound}
        uses = [use for use in uses if sum(use.seen) or not (use.entry.bound and _has_twin(use, regular))]
        fitting = [use for use in uses if (use.expected[1] if bound else use.seen[0] or not use.entry.bound)]
        likelihoods: dict[tuple[str, str, str, str], tuple[float, Use]] = {}
        for use in (fitting if bound is not None else None) or uses:
            # Forms that differ only in the verb's class would be shown as the same line twice.
            key = use.entry.lemma, use.entry.preverbs, use.entry.group.partition(" c")[0], use.cell
            earlier, first = likelihoods.get(key, (0.0, use))
            likelihoods[key] = earlier + use.likelihood(bound), first
        total = sum(likelihood for likelihood, _ in likelihoods.values()) or 1
        ranked = sorted(likelihoods.values(), key=lambda pair: (-pair[0], pair[1].entry.lemma, order(pair[1].cell)))
        return tuple(_analysis(use, likelihood / total) for likelihood, use in ranked)

    def cell_share(self, group: str, cell: str) -> float:
        """How much of the use of such a paradigm falls to this cell."""
        shares = self._cell_shares.get(group)
        return shares.get(cell, shares["?"]) if shares else 0.05

    def _read_stem(self, stem: str) -> list[tuple[str, ...]]:
        return [tuple(map(intern, row)) for row in self._stems.rows(stem)] or self._denominative_rows(stem)

    def _denominative_rows(self, stem: str) -> list[tuple[str, ...]]:
        noun, _, rest = stem.rpartition("Ay")
        model = self._stems.rows(f"{_MODEL_NOUN}Ay{rest.replace('R', 'n')}")
        base, source = stem + "a" if rest else "", str(Source.ANALOGY.value)
        return [
            (table, noun + "a", "", group, base, "0", source, _EXPECTED_DENOMINATIVE, "0", "0")
            for table, _, _, group, *_ in model
            if group in _MODEL_GROUPS
        ]


def spellings(form: str) -> Iterator[str]:
    """The stored forms that sound like this one in pausa: antaḥ may be antas or antar."""
    yield form
    if form.endswith(("aH", "AH")):
        yield form[:-1] + "r"


def _has_twin(use: Use, regular: set[tuple[str, str]]) -> bool:
    lemma = use.entry.lemma
    return lemma.endswith("A") and (lemma[:-1] + "a", use.cell) in regular


def _entry(stem: str, row: tuple[str, ...]) -> StemEntry:
    return StemEntry(stem, int(row[0]), row[1], row[2], row[3], row[4], row[5] == "1", int(row[6]))


def _analysis(use: Use, share: float) -> Analysis:
    entry = use.entry
    lemma, _, homonym = entry.lemma.partition("#")
    participle = attach(entry.preverbs, entry.base, lemma, participle=True) if entry.base else ""
    preverbs = tuple(entry.preverbs.split("+")) if entry.preverbs else ()
    return Analysis(lemma, int(homonym or 0), preverbs, entry.group, use.cell, participle, Source(entry.source), share)
