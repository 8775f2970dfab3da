"""Whether the first member of a compound turns an n of the second into ṇ, or its s into ṣ."""

import re

from phonology import lexicon
from phonology.lexicon import retroflex_n, retroflexes_next_n, standardise, stored_form
from phonology.sandhi.rules import Mark, derive
from phonology.text import VELARS, VOWELS

_FIRST_N = re.compile("n(?=[aAiIuUfFeEoOmyv])")
_KEEP_N = ("yuvan", "pakva", "ahan", "Gna")  # the vārttika yuvāder na, and 8.4.22
_RETROFLEX_S = {"sT": "zW", "st": "zw", "sn": "zR", "s": "z"}
_CAUSE_S = (*"iIuUfeEoO", "iH", "uH")  # 8.3.57
_CLEARLY_MORE = 3  # times as often in the corpus, for the retroflex spelling to count as the word's own


def retroflexion_marks(first: str, second: str) -> set[Mark]:
    """The marks that call up the rules for ṇ and ṣ between two members of a compound."""
    left, right, *_ = derive(first, second)[0]
    marks = set()
    if old := next(filter(second.startswith, _RETROFLEX_S), None):
        changed = retroflex_n(_RETROFLEX_S[old] + right[len(old) :])
        if first.endswith(_CAUSE_S) and _is_listed(left + changed, left + right):
            marks.add(Mark.LISTED_WITH_S)
    # 8.4.35: a ṣ that ends the first word has no such power.
    if (n := _FIRST_N.search(right)) and retroflexes_next_n(left.rstrip("z") + right[: n.start()]):
        if retroflexes_next_n(second[: second.index("n")]):
            return marks  # the word keeps its n even after an r of its own
        if mark := ending_mark(second):
            marks.add(mark)
        elif _is_listed(f"{left}{right[: n.start()]}R{right[n.end() :]}", left + right):
            marks.add(Mark.LISTED_WITH_N)
    return marks


def ending_mark(word: str) -> Mark | None:
    """Which of 8.4.11 to 8.4.13 governs the word's first n; None if that lies deeper in its stem."""
    uses = [use for use in lexicon.load().uses(stored_form(word)) if not use.compound]
    if not uses:
        return None
    entry = max(uses, key=lambda use: use.likelihood(bound=True)).entry
    stem = entry.base or entry.lemma.partition("#")[0]
    is_declined = bool(entry.base) or entry.group in ("m", "n", "f")
    if not is_declined or entry.preverbs or stem in _KEEP_N or "n" in stem[:-1] or word.startswith("Gn"):
        return None
    if sum(letter in VOWELS for letter in stem) == 1:
        return Mark.N_IN_SHORT_MEMBER
    return Mark.N_IN_ENDING if VELARS.isdisjoint(stem) else Mark.N_AFTER_VELAR


def _is_listed(retroflex: str, dental: str) -> bool:
    return _weight(retroflex) > _CLEARLY_MORE * _weight(dental)


def _weight(word: str) -> float:
    return sum(use.lemma_count + 1 for use in lexicon.load().uses(stored_form(standardise(word))))
