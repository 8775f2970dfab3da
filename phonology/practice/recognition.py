"""Which syllables of the text were really said, once each has been given its frames."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from phonology.practice.chain import GAP, Path
from phonology.practice.hearing.classes import COLUMNS, near
from phonology.practice.phones import Junction, Phone
from phonology.practice.recording import Flags, Floats

_NEAR_SHARE = 0.15  # what a near sound counts for
_WORST = 0.003  # the least likelihood that is believed
# A phone's misfit, and the evidence (log odds) that it gives of a wrong word. A good fit says little,
# because half the sounds of a wrong word are right by chance.
_MISFITS, _EVIDENCE = (0.5, 2.0, 4.5), (-1.0, 0.0, 3.0)
_UNSAID_VOWEL, _UNSAID_CONSONANT = 5.0, 2.0
_MOST_ALLOWANCE = 0.5  # for a voice or a room that makes every sound fit worse
_WRONG_WORD = 3.5  # the evidence that it takes to call a run of syllables wrong
# A whole short word takes less, the more the phonetician is trusted: a fault of hearing seldom keeps to a word's edges.
_SHORT_WORD, _WRONG_SHORT_WORD = range(2, 5), (5.0, 2.0)  # syllables; evidence with no trust and with full trust
_IN_A_CLUSTER = 0.4  # the weight of a y, r or v after a consonant, into which it often melts
# Evidence for the text. A syllable that is said rightly gives about 2, and the luckiest run of a wrong text about 9.
_ENOUGH_SUPPORT, _SUPPORT_A_PHONE = 13.0, 0.4
_CHANCE_A_SYLLABLE, _MOST_CHANCE = 0.02, 0.4
_FRAGMENT_SUPPORT = 5.0
_MOST = 0.6  # of the syllables
_SHORTEST_OPENING, _OPENING_FIT = 3, -1.0  # syllables, and their mean evidence


def misfits(likelihoods: Floats, phones: Sequence[Phone], path: Path) -> Floats:
    """For each phone, minus the log of its mean likelihood over its frames; NaN if it has none.

    Every phone counts once, so a long vowel cannot hide wrong consonants.
    """
    sums = np.zeros((len(phones) + 1, likelihoods.shape[1]), np.float32)
    said = path.parts != GAP
    np.add.at(sums, path.phones[said], likelihoods[said])
    found = np.full(len(phones), np.nan, np.float32)
    for at in np.unique(path.phones[said]):
        classes = phones[at].classes
        fit = sum(sums[at, COLUMNS[name]].sum() * (1 if name in classes else _NEAR_SHARE) for name in near(classes))
        found[at] = -np.log(fit / sums[at].sum() + _WORST)
    return found


def evidence_against(phones: Sequence[Phone], misfit: Floats) -> Floats:
    """For each syllable: positive if it sounds like something else."""
    is_due = np.array([not phone.is_optional for phone in phones])
    known = misfit[is_due & ~np.isnan(misfit)]
    allowance = min(float(np.median(known)), _MOST_ALLOWANCE) if len(known) else 0
    unsaid = [_UNSAID_VOWEL if phone.is_vowel else _UNSAID_CONSONANT for phone in phones]
    evidence = np.where(np.isnan(misfit), unsaid, np.interp(misfit - allowance, _MISFITS, _EVIDENCE))
    melts = [
        False,
        *(not (one.is_vowel or one.is_nucleus) and other.classes in ("y", "r", "v") for one, other in pairwise(phones)),
    ]
    evidence[melts & (evidence > 0)] *= _IN_A_CLUSTER
    return np.bincount([phone.syllable for phone in phones], evidence * is_due).astype(np.float32)


def wrong_runs(evidence: Floats) -> Flags:
    """Mark the runs of syllables that together hold the most evidence, less a price for each run."""
    right, wrong = 0.0, -np.inf  # the best totals so far, if this syllable is right or wrong
    stays: list[tuple[bool, bool]] = []
    for value in evidence:
        stays.append((right >= wrong, wrong >= right - _WRONG_WORD))
        right, wrong = max(right, wrong), max(wrong, right - _WRONG_WORD) + value
    marks, is_wrong = [], bool(wrong > right)
    for choices in reversed(stays):
        marks.append(is_wrong)
        is_wrong = is_wrong == bool(choices[is_wrong])
    return np.array(marks[::-1], bool)


def wrong_short_words(phones: Sequence[Phone], evidence: Floats, trust: float) -> Flags:
    starts = sorted({phone.syllable for phone in phones if phone.junction is not Junction.NONE})
    enough, marks = np.interp(trust, (0, 1), _WRONG_SHORT_WORD), np.zeros(len(evidence), bool)
    for start, stop in pairwise([*starts, len(evidence)]):
        marks[start:stop] = stop - start in _SHORT_WORD and evidence[start:stop].sum() > enough
    return marks


def without_chance_fits(phones: Sequence[Phone], evidence: Floats, heard: Flags) -> Flags:
    """In a phrase that is mostly wrong, a few syllables fit by chance. They count as heard only if they fit well."""
    starts = sorted({phone.syllable for phone in phones if phone.junction is Junction.PHRASE})
    heard = heard.copy()
    for start, stop in pairwise([*starts, len(heard)]):
        phrase = heard[start:stop]
        if phrase.mean() <= _MOST and evidence[start:stop][phrase].sum() > -_FRAGMENT_SUPPORT:
            phrase[:] = False
    return heard


def is_the_text(phones: Sequence[Phone], evidence: Floats, heard: Flags, extra_syllables: int) -> bool:
    """Whether the recording holds enough of the text for a verdict: about a pāda on end, or most of a short text.

    The more else was said, the likelier it is that something fits by chance.
    """
    totals = np.cumsum([0, *evidence])
    support = (np.maximum.accumulate(totals) - totals).max()
    if heard.mean() > _MOST:
        support = max(support, -evidence[heard].sum())
    needed = min(_ENOUGH_SUPPORT, _SUPPORT_A_PHONE * sum(not phone.is_optional for phone in phones))
    return bool(heard.any() and support >= needed * (1 + min(extra_syllables * _CHANCE_A_SYLLABLE, _MOST_CHANCE)))


def is_an_opening(evidence: Floats, heard: Flags, left_out: Flags) -> bool:
    """Whether the text's first few syllables were said clearly, and then nothing: the student is stuck."""
    count = int(heard.sum())
    is_all_that_was_said = heard[:count].all() and left_out[count:].all()
    return bool(count >= _SHORTEST_OPENING and is_all_that_was_said and evidence[:count].mean() <= _OPENING_FIT)
