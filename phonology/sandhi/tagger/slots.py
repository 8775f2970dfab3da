"""What the tagger reads: for each word, every form that its letters could stand for, with all their readings."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.lexicon import Analysis, Lexicon, Use, lemma_key, tag
from phonology.sandhi.inverse import FINALS, IRREGULAR, Option
from phonology.sandhi.rules import derive
from phonology.sandhi.tagger.cells import cell_and_kind
from phonology.text import VOWELS

Floats = NDArray[np.float32]
Numbers = NDArray[np.int64]

# The columns of a reading's ids, and of its counts.
CELL, KIND, LEMMA, FRAME = range(4)
SEEN_HERE, SEEN_ELSEWHERE, EXPECTED, CELL_SHARE, LEMMA_COUNT = range(5)


class Slot(NamedTuple):
    """A word's place in a line. In devā api, the first slot has the forms devāḥ and devai."""

    forms: tuple[str, ...]  # in alphabetical order; for a word that the lexicon lacks, just that word
    compound: bool
    bound: bool  # it follows a member of a compound
    joins_vowel: bool  # its last vowel was changed by the next word's, which a dual's would not be
    is_known: bool = True


def slot_of(form: str, compound: bool, bound: bool, option: Option, lexicon: Lexicon) -> Slot:
    """`option` is the junction after the word."""
    finals: tuple[str, ...] = ()
    if option.final and not option.head:
        finals = next((pair for pair in (("aH", "ar"), ("AH", "Ar")) if option.final in pair), ())
    elif option.final and option.fit not in IRREGULAR and not option.only_after:
        finals = _finals_by_spelling(option.head[0]).get(option.written, ())
    body = form.removesuffix(option.final)
    rivals = (body + final for final in finals if final != option.final)
    forms = {form, *(rival for rival in rivals if lexicon.stored_analyses(rival, compound, bound))}
    joins_vowel = option.head[:1] in VOWELS and (option.written != option.final or bool(option.lead))
    return Slot(tuple(sorted(forms)), compound, bound, joins_vowel)


@cache
def _finals_by_spelling(initial: str) -> dict[str, tuple[str, ...]]:
    """The finals that are usually written alike before this sound: before a, both āḥ and ai are written ā."""
    found = defaultdict(list)
    for final in FINALS:
        left, right, merged, *_ = derive(final, initial)[0]
        found[left + right if merged else left].append(final)
    return {written: tuple(finals) for written, finals in found.items()}


def lemma_name(analysis: Analysis) -> str:
    homonym = f"#{analysis.homonym}" if analysis.homonym else ""
    key = lemma_key(analysis.lemma + homonym, "+".join(analysis.preverbs), "", False)
    return f"√{key}" if analysis.is_verbal else key


def frame_names(analysis: Analysis) -> tuple[str, ...]:
    """The names under which a verb's valency may be listed: its own, then that of all verbs in its voice."""
    if not analysis.is_verbal or analysis.is_compound_stem:
        return ()
    its = tag(analysis.group)
    is_passive = its.code("voice") == "pass" or its.code("participle") in ("ppp", "prp", "ger")
    voice = f"{its.code('derivation')} {'passive' if is_passive else 'active'}"
    return f"{lemma_name(analysis)} {voice}", voice


def word_names(slot: Slot) -> tuple[str, str, str]:
    """The slot as a whole, its ending, and its role."""
    role = f"{slot.compound:d}{slot.bound:d}{slot.joins_vowel:d}"
    hyphen = "-" if slot.compound else ""
    return "/".join(slot.forms) + hyphen, "…" + slot.forms[0][-3:] + hyphen, role


class Names(NamedTuple):
    """The numbers of the names that the tagger has learned. Any other name is 0."""

    kinds: dict[str, int]
    lemmas: dict[str, int]
    frames: dict[str, int]
    words: dict[str, int]

    def reading_ids(self, analysis: Analysis) -> tuple[int, int, int, int]:
        cell, kind = cell_and_kind(analysis.group, analysis.cell)
        frame = next(filter(None, map(self.frames.get, frame_names(analysis))), 0)
        return cell, self.kinds.get(kind, 0), self.lemmas.get(lemma_name(analysis), 0), frame

    def word_ids(self, slot: Slot) -> list[int]:
        return [self.words.get(name, 0) for name in word_names(slot)]


def reading_counts(analyses: tuple[Analysis, ...], uses: list[Use], bound: bool, lexicon: Lexicon) -> list[list[float]]:
    """What the corpus says of each reading of one form."""
    rows = {_key(lemma_name(analysis), analysis.group, analysis.cell): [0.0] * 5 for analysis in analyses}
    for entry, cell, seen, expected, lemma_count in uses:
        name = lemma_key(entry.lemma, entry.preverbs, "", False)
        row = rows.get(_key("√" + name, entry.group, cell)) or rows.get(_key(name, entry.group, cell))
        if row is not None:
            row[SEEN_HERE] += seen[bound]
            row[SEEN_ELSEWHERE] += seen[not bound]
            row[EXPECTED] += expected[bound]
            row[CELL_SHARE] = lexicon.cell_share(entry.group, cell)
            row[LEMMA_COUNT] = lemma_count
    return [rows[_key(lemma_name(analysis), analysis.group, analysis.cell)] for analysis in analyses]


def guess_counts(guesses: tuple[Analysis, ...], lexicon: Lexicon) -> list[list[float]]:
    """As for a lemma that the corpus might have had once."""
    shares = (lexicon.cell_share(guess.group, guess.cell) for guess in guesses)
    return [[0.0, 0.0, share, share, 0.0] for share in shares]


def _key(lemma: str, group: str, cell: str) -> tuple[str, str, str]:
    return lemma, group.partition(" c")[0], cell  # the lexicon shows a verb's classes as one reading
