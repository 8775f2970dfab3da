"""Finds the lexicon's entries for a lemma of the corpus, which writes preverbs and -ay into a verb's lemma."""

from collections import defaultdict
from itertools import product
from typing import NamedTuple

from phonology.lexicon import PREVERBS, Heritage, StemEntry, attach, is_verbal, spell_preverbs, takes, with_preverbs
from phonology.sandhi.rules import DATA
from phonology.tables import read_table
from phonology.text import from_iast

_FOLDED = str.maketrans("RzwWMNYm", "nstTnnnn")  # the letters that a preverb can change
_AUXILIARIES = ("kf", "BU")  # 1.4.61: any stem in ī or ū can be prefixed to these, as in aṅgī-kṛ
_DERIVATIONS = ("caus", "desid", "intens")


class Verb(NamedTuple):
    root: str
    preverbs: str
    derivation: str | None  # None where the lemma is the bare root, which stands for all its derivations


def _alias(row: dict[str, str]) -> tuple[str, str]:
    return from_iast(row["corpus"]), from_iast(row["lexicon"])


class Lemmas:
    def __init__(self, heritage: Heritage) -> None:
        self._heritage = heritage
        self._aliases = defaultdict(list)
        for theirs, ours in read_table(DATA / "corpus_lemmas.tsv", _alias):
            self._aliases[theirs].append(ours)
        self._nominals = defaultdict(list)
        for entry in sorted(heritage.nominals, key=lambda entry: (entry.bound, entry.lemma)):
            self._nominals[entry.lemma.partition("#")[0]].append(entry)
        # Keyed by all but the first letter, which may merge with a preverb's last.
        self._names: defaultdict[str, set[tuple[str, str, str | None]]] = defaultdict(set)
        for name, root, derivation in self._verb_names():
            self._names[name[1:].translate(_FOLDED)].add((name, root, derivation))
        self._sequences = defaultdict(list)
        pairs = ("+".join(pair) for pair in product(PREVERBS, repeat=2) if pair[0] not in ("A", pair[1]))
        longer = (f"{first}+{known}" for first in ("sam", "aBi", "anu", "prati", "vi") for _, known in heritage.usage)
        for sequence in sorted({*PREVERBS, *pairs, *longer, *(preverbs for _, preverbs in heritage.usage)}):
            self._sequences[spell_preverbs(sequence)[:-2].translate(_FOLDED)].append(sequence)

    def _verb_names(self) -> list[tuple[str, str, str | None]]:
        names: list[tuple[str, str, str | None]] = []
        others = defaultdict(list)
        for theirs, lemmas in self._aliases.items():
            for ours in lemmas:
                others[ours].append(theirs)
        for root, entries in self._heritage.verbs.items():
            bare = root.partition("#")[0]
            names += [(name, root, None) for name in {bare, *others[bare], *others[root]}]
            for entry in entries:
                derivation = next((code for code in _DERIVATIONS if code in entry.group), "")
                if "pres" in entry.group and "pass" not in entry.group:
                    forms = (entry.stem + ending for ending in self._heritage.tables.all[entry.table])
                    stems = {form[:-3] for form in forms if form.endswith(("ati", "ate"))}
                    names += [(stem, root, derivation) for stem in stems if derivation or stem.endswith("y")]
        return names

    def nominal_name(self, lemma: str) -> str:
        """The corpus writes the strong stem, bhagavant, where the lexicon writes bhagavat."""
        return lemma[:-2] + "t" if lemma.endswith("ant") else lemma

    def nominals(self, lemma: str) -> list[StemEntry]:
        names = [*self._aliases.get(lemma, ()), self.nominal_name(lemma)]
        return [entry for name in names for entry in self._nominals.get(name, ())]

    def verbs(self, lemma: str) -> list[Verb]:
        """The likeliest ways to read the lemma as preverbs and a root."""
        folded, found = lemma.translate(_FOLDED), set()
        for cut in range(1, len(lemma) + 1):
            for name, root, derivation in self._names.get(folded[cut:], ()):
                heads = {folded[:length] for length in range(max(0, cut - 5), cut)}
                for preverbs in ["", *(sequence for head in heads for sequence in self._sequences.get(head, ()))]:
                    whole = attach(preverbs, name, root)
                    if whole.translate(_FOLDED) == folded and whole[0] == lemma[0]:  # namas-kṛ is not manas-kṛ
                        found.add(Verb(root, preverbs, derivation))
        if not found and lemma.endswith(_AUXILIARIES) and len(lemma) > 3:
            return [Verb(lemma[-2:] + "#1", lemma[:-2], None)]

        def unlikelihood(verb: Verb) -> tuple[bool, int]:
            attested = not verb.preverbs or (verb.root, verb.preverbs) in self._heritage.usage
            return not attested, 0 if attested else verb.preverbs.count("+")

        best = min(map(unlikelihood, found), default=None)
        return sorted((verb for verb in found if unlikelihood(verb) == best), key=str)

    def verb_entries(self, verbs: list[Verb]) -> list[StemEntry]:
        return [
            with_preverbs(entry, preverbs, self._heritage.tables) if preverbs else entry
            for root, preverbs, derivation in verbs
            for entry in self._heritage.verbs[root]
            if takes(entry, preverbs) and is_verbal(entry.group) and (derivation or "") in entry.group
        ]
