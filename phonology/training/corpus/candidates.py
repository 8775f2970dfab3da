"""The forms that a token of the corpus may have: it gives a lemma and a tag, but not the word before sandhi."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.lexicon import (
    AS_FOUND,
    COMPOUND_STEM,
    Heritage,
    Models,
    StemEntry,
    is_participle,
    retroflex_n,
    shared_start,
    split_final,
    stored_form,
)
from phonology.training.corpus.dcs import Hint, Token
from phonology.training.corpus.lemmas import Lemmas

# The corpus tags these as indeclinables even where they begin a compound.
PREFIXES = frozenset({"a", "an", "su", "sa", "ati", "duH", "niH", "ku", "go", "nAnA"})
_PARTICIPLE_ENDS = {
    "ppp": ("ta", "na", "Ra", "Da", "Qa", "wa"),
    "ger": ("ya",),
    "prm": ("Ana", "ARa"),
    "prp": ("mAna", "mARa"),
}
# How a case can end outside the a-stems.
_OTHER_FINALS = {
    "nom sg": ("A", "I", "An", "k", "w", "t", "iH", "uH", "i", "u"),
    "acc sg": ("a", "i", "u", "t", "k", "aH"),
    "ins sg": ("A",),
    "dat sg": ("e",),
    "abl sg": ("aH", "eH", "oH", "uH"),
    "gen sg": ("aH", "eH", "oH", "uH"),
    "loc sg": ("i", "O"),
    "voc sg": ("an", "in", "o", "i"),
    "nom pl": ("aH",),
    "acc pl": ("aH",),
}
_FINITE_END = 3  # letters of a verb's ending that must be known


class Reading(NamedTuple):
    """The first six fields of a FormCount."""

    lemma: str
    preverbs: str
    group: str
    cell: str
    form: str
    base: str = ""

    @property
    def compound(self) -> bool:
        return COMPOUND_STEM in (self.group, self.cell)


Forms = dict[str, list[tuple[str, Reading]]]  # body → (final, reading)


class Candidates:
    def __init__(self, heritage: Heritage) -> None:
        self._tables = heritage.tables
        self._lemmas = Lemmas(heritage)
        self._models = Models(heritage.tables, heritage.nominals)
        self._verbs = cache(self._lemmas.verbs)
        self._verb_entries = lru_cache(3000)(lambda lemma: self._lemmas.verb_entries(self._verbs(lemma)))
        self.as_tagged = cache(self._as_tagged)
        self.of_lemma = lru_cache(3000)(self._of_lemma)
        endings: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for entry in (entry for entries in heritage.verbs.values() for entry in entries if not entry.base):
            for ending, cells in self._tables.all[entry.table].items():
                for cell in cells:
                    endings[cell or entry.group.rpartition(" ")[2]][(entry.stem + ending)[-_FINITE_END:]] += 1
        self._verb_endings = endings
        self._adjective = self._tables.all[next(self._models.decline("gata", "", "", "ppp")).table]

    def _as_tagged(self, token: Token) -> Forms:
        lemma, hint = token
        if hint.kind in ("finite", "nonfinite"):
            entries = [entry for entry in self._verb_entries(lemma) if _group_fits(entry.group, hint)]
            return _by_body(reading for reading in self._readings(entries) if hint.cell in ("", reading.cell))
        if hint.kind == "ind":
            return _by_body(self._indeclinables(lemma))
        if not hint.kind:
            return self.of_lemma(lemma, False) | self.of_lemma(lemma, True)
        groups = (*hint.codes, "any") if hint.kind == "declined" else (COMPOUND_STEM,)
        entries = [entry for entry in self._lemmas.nominals(lemma) if entry.group in groups]
        found = [reading for reading in self._readings(entries) if reading.cell == hint.cell]
        if verbs := self._verb_entries(lemma):
            cells = [f"{hint.cell} {gender}" for gender in hint.codes] or [COMPOUND_STEM]
            found += self._readings((entry for entry in verbs if entry.base), cells)
        name = self._lemmas.nominal_name(lemma)
        known = {reading.form for reading in found}
        present = {entry.group for entry in entries}
        for group in () if "any" in present else [group for group in groups if group != "any"]:
            for base in [name, *(_feminines(name) if group in ("f", COMPOUND_STEM) else ())]:
                # Where the lexicon has the noun but not this form, only the form is added, never a rival paradigm.
                source = AS_FOUND if group in present and base == name else base
                declined = self._readings(self._models.decline(base, name, "", group), [hint.cell])
                found += [reading._replace(base=source) for reading in declined if reading.form not in known]
        return _by_body(found)

    def _indeclinables(self, lemma: str) -> Iterator[Reading]:
        form = stored_form(lemma)
        known = [reading for reading in self._readings(self._lemmas.nominals(lemma)) if reading.form == form]
        if not known:  # tatas is listed under that name, but viśeṣatas under viśeṣa
            known = list(self._readings(self._lemmas.nominals(lemma[:-1] + "s") + self._lemmas.nominals(lemma[:-3])))
        for group in ("ind", COMPOUND_STEM) if form in PREFIXES else ("ind",):
            groups = (group, "tasil") if group == "ind" else (group,)
            same = [reading for reading in known if reading.group in groups and reading.form == form]
            if same or form not in ("a", "an", "sa", "duH") or group == COMPOUND_STEM:
                yield from same or [Reading(lemma, "", group, "", form, AS_FOUND)]

    def _of_lemma(self, lemma: str, verbal: bool) -> Forms:
        """Every form of the lemma, for a token whose tag is wrong."""
        return _by_body(self._readings(self._verb_entries(lemma) if verbal else self._lemmas.nominals(lemma)))

    def _readings(self, entries: Iterable[StemEntry], only: list[str] | None = None) -> Iterator[Reading]:
        for entry in entries:
            for ending, cells in self._tables.all[entry.table].items():
                for cell in cells:
                    if only is None or cell in only:
                        yield Reading(entry.lemma, entry.preverbs, entry.group, cell, entry.stem + ending)

    def recover(self, token: Token, form: str) -> Iterator[Reading]:
        """Readings of a form that the lexicon lacks, if it looks like a form of this token."""
        if token.hint.kind in ("declined", "iic"):
            yield from self._recover_nominal(*token, form)
        elif token.hint.kind in ("finite", "nonfinite") and -2 <= len(form) - len(token.lemma) <= 9:
            yield from self._recover_verb(*token, form)

    def _recover_nominal(self, lemma: str, hint: Hint, form: str) -> Iterator[Reading]:
        shared, name = len(shared_start([lemma, form])), self._lemmas.nominal_name(lemma)
        if shared < max(2, len(name) - 2) or not _ends_well(form[shared - 1 :], hint, self._adjective):
            return
        if not self._verbs(lemma) or self._lemmas.nominals(lemma) or not lemma.endswith("ay"):
            yield Reading(name, "", hint.codes[0] if hint.codes else COMPOUND_STEM, hint.cell, form, AS_FOUND)

    def _recover_verb(self, lemma: str, hint: Hint, form: str) -> Iterator[Reading]:
        if not _skeleton_within(lemma, form):
            return
        verbs = self._verbs(lemma)
        root, preverbs, derivation = verbs[0] if verbs else (lemma, "", None)
        if form[0] != lemma[0] and (preverbs or hint.codes[0] not in ("impf", "aor", "cond", "perf", "ppp")):
            return
        if form[0] == lemma[0].upper() != lemma[0] and lemma[0] in "iu" and hint.codes[0] != "perf":
            return  # a long vowel that sandhi made
        for code in hint.codes:
            group = f"{derivation or ''} {code}".strip()
            if code in _PARTICIPLE_ENDS:
                for ending, cells in self._adjective.items():
                    base = form[: -len(ending)] + "a"
                    fits = base.endswith(_PARTICIPLE_ENDS[code]) and len(base) <= len(lemma) + (
                        4 if code == "ppp" else 6
                    )
                    if fits and form.endswith((ending, ending.replace("n", "R"))):
                        yield from (Reading(root, preverbs, group, cell, form, base) for cell in cells)
                continue
            known_ending = self._verb_endings[hint.cell or code][form[-_FINITE_END:]] > 3
            if known_ending and code != "namul" and not is_participle(code):
                yield Reading(root, preverbs, f"{group} pass" if hint.passive else group, hint.cell, form, AS_FOUND)


def _group_fits(group: str, hint: Hint) -> bool:
    codes = group.split()
    return any(code in codes for code in hint.codes) and (hint.kind != "finite" or hint.passive == ("pass" in codes))


def _feminines(name: str) -> list[str]:
    if name.endswith(("a", "f")):
        return [name[:-1] + ("I" if name.endswith("a") else "rI")]
    if name.endswith(("in", "at")):
        return [retroflex_n(name + "I")]
    return []


def _ends_well(tail: str, hint: Hint, adjective: dict[str, tuple[str, ...]]) -> bool:
    """Whether what follows the part shared with the lemma is short, and ends as that case can."""
    if hint.kind == "iic":
        return len(tail) <= 2
    finals = {split_final(ending)[1] for ending, cells in adjective.items() if any(hint.cell in cell for cell in cells)}
    return len(tail) <= 6 and tail.endswith((*finals, *_OTHER_FINALS.get(hint.cell, ())))


def _skeleton_within(lemma: str, form: str) -> bool:
    """Whether the lemma's consonants, bar the last, occur in the form in order."""
    folded = str.maketrans("RzwWKGCJTDPBfF", "nstTkgcjtdpbrr", "aAiIuUeEoOMNYmyvH")
    letters = iter(form.translate(folded))
    return all(letter in letters for letter in lemma.translate(folded)[:-1])


def _by_body(readings: Iterable[Reading]) -> Forms:
    forms: Forms = {}
    for reading in readings:
        body, final = split_final(reading.form)
        forms.setdefault(body, []).append((final, reading))
    return forms
