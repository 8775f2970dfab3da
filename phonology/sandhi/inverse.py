"""The rule table run backwards: which junctions could have been written like this?

Nothing here knows a rule. Every final is joined forwards to every initial once, and the results are indexed.
"""

import re
from collections import defaultdict
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.lexicon import in_pausa
from phonology.sandhi.marks import MARKED_FINALS
from phonology.sandhi.rules import HEADS, Mark, derive
from phonology.text import AVAGRAHA, CONSONANTS, VOWELS

GAPS = " -'"
FINALS = (
    *"aAiIuUfFxeEoO", *(vowel + "H" for vowel in "aAiIuUfeEoO"), "ar", "Ar",
    *(vowel + nasal for vowel in "aiuf" for nasal in "nNR"), *"kwtpNRnml",
)  # fmt: skip
_LONGEST_WRITTEN = 3  # the aṃś of kaṃścit
_AFTER = re.compile(f"([{re.escape(GAPS)}]*)({'|'.join(HEADS)}|.?)")


class Fit(StrEnum):
    """How the writing of a junction stands to the rules."""

    USUAL = "usual"
    RARE = "rare"  # a less usual option
    UNMARKED = "unmarked"  # right, but for a missing avagraha
    BROKEN = "broken"  # right, but for a space after the merged vowel
    UNJOINED = "unjoined"  # the word stands as in pausa
    MISJOINED = "misjoined"  # joined as if before some other sound


IRREGULAR = (Fit.UNJOINED, Fit.MISJOINED)


class Option(NamedTuple):
    """One reading of the letters after a word's body."""

    final: str
    mark: Mark
    written: str  # what stands for the final; a merged vowel stands for the next initial too
    gap: str
    lead: str  # the next word's first sounds, as far as the text does not show them as they are
    head: str  # the next word's beginning; "" at the end of the text
    width: int  # letters from the end of the body to the rest of the next word
    merged: bool
    hidden_a: bool | None  # whether the next word must, or must not, hold the preverb ā
    fit: Fit
    only_after: str = ""  # for a rule of word_rules.tsv, the first word; with a * before it, the end of any stem

    def allows(self, form: str, compound: bool) -> bool:
        """Whether the junction can follow this word."""
        if self.only_after.startswith("*"):
            return compound and form.endswith(self.only_after[1:])
        return self.only_after in ("", form)

    @classmethod
    def without_sandhi(cls, gap: str, lead: str) -> "Option":
        """What follows letters that are taken as they stand, because no word ends like them."""
        return cls(
            final="", mark=Mark.PLAIN, written="", gap=gap, lead=lead, head="", width=len(gap),
            merged=False, hidden_a=None, fit=Fit.USUAL,
        )  # fmt: skip


Options = dict[str, dict[Mark, list[Option]]]  # by final


class _Index:
    def __init__(self) -> None:
        self.kept: defaultdict[tuple[str, str], list[Option]] = defaultdict(list)  # by written final and head
        self.absorbed: defaultdict[str, list[Option]] = defaultdict(list)  # the next vowel is merged or dropped
        self.owners: defaultdict[str, dict[tuple[str, Mark], None]] = defaultdict(dict)  # by written final
        marked = [(final, mark) for mark, finals in MARKED_FINALS.items() for final in finals]
        for final, mark in [*((final, Mark.PLAIN) for final in FINALS), *marked]:
            if mark != Mark.PRIVATIVE:
                self.owners[in_pausa(final)][final, mark] = None
            for head in HEADS:
                if mark != Mark.PRIVATIVE or (head[0] in CONSONANTS) == (final == "a"):
                    self._add(final, mark, head)
        self.written = {written for written, _ in self.kept} | self.absorbed.keys() | self.owners.keys()

    def _add(self, final: str, mark: Mark, head: str) -> None:
        contested = final in "aA" and head in "eo" and mark != Mark.PRAGRHYA
        for hidden in (False, True) if contested else (None,):
            marks = frozenset({mark, Mark.HIDDEN_A} if hidden else {mark})
            for left, right, merged, _, rarity in derive(final, head, marks):
                fit = Fit.RARE if rarity else Fit.USUAL
                written = left + right if merged else left
                if merged or right == AVAGRAHA:
                    self.absorbed[written].append(Option(final, mark, written, "", head, head, 0, merged, hidden, fit))
                    continue
                lead = "" if right == head else head[0]
                self.kept[left, right].append(Option(final, mark, left, "", lead, head, len(lead), False, None, fit))
                if not rarity and mark != Mark.PRIVATIVE:
                    self.owners[left][final, mark] = None


_index = cache(_Index)


def options_at(text: str, at: int) -> list[Options]:
    """Every junction that could begin at text[at]."""
    known, found = _index().written, []
    for end in range(at + 1, min(at + _LONGEST_WRITTEN, len(text)) + 1):
        if (written := text[at:end]) in known:
            after = _AFTER.match(text, end)
            assert after
            if options := _options(written, after[1], after[2]):
                found.append(options)
    return found


@lru_cache(maxsize=3_000)
def _options(written: str, gap: str, head: str) -> Options:
    index = _index()
    elided = AVAGRAHA in gap
    found: list[Option] = []
    if not elided:
        found += index.kept.get((written, head), ())
    if head[:1] in CONSONANTS or head[:1] in ("M", "H", "~"):
        for option in index.absorbed.get(written, ()):
            if not elided:
                fit = Fit.UNMARKED if not option.merged else Fit.BROKEN if gap else option.fit
                found.append(option._replace(fit=fit))
            elif option.lead in "aA":  # editors also write ā' and ā'' for a merged a and ā
                found.append(option)
    lead = "a" if elided and head else ""
    regular = {(option.final, option.mark) for option in found if option.lead == lead}
    for final, mark in index.owners.get(written, ()):
        in_pause = written == in_pausa(final)
        # Inside a run of letters, only an unchanged final is believable.
        believable = gap or not head or (in_pause and head[0] in CONSONANTS | VOWELS)
        if believable and (final, mark) not in regular:
            fit = Fit.MISJOINED if not in_pause else Fit.UNJOINED if head else Fit.USUAL
            found.append(Option(final, mark, written, "", lead, lead or head, 0, False, None, fit))
    options: Options = {}
    for option in found:
        placed = option._replace(gap=gap, width=len(written) + len(gap) + option.width)
        options.setdefault(option.final, {}).setdefault(option.mark, []).append(placed)
    return options
