"""Asks whether a free pāda is the poet's liberty, or a slip in typing a common metre.

The weights cannot tell: the epics allow nearly any one wrong weight in an upajāti. The letters often can.
"""

from collections.abc import Iterator, Sequence

from phonology.metre.model import Family, Fault, Verse
from phonology.speech import EITHER, HEAVY, Syllable
from phonology.text import AFTER_SOUNDS, ALPHABET, CONSONANTS, PAUSE, Gap, as_modelled, letter_model, to_iast

_COMMON = {"upajāti": "xGLGGLLGLGx", "vaṃśastha": "xGLGGLLGLGLx", "śālinī": "GGGGGLGGLGx"}
_MOST_SLIPS = 2
_LONGER = dict(zip("aiuf", "AIUF", strict=True))
_SHORTER = dict(zip("AIUFeo", "aiufiu", strict=True))
_LETTERS_AROUND = 8  # as far as the letter model sees


def queries(verse: Verse) -> tuple[Fault, ...]:
    """For a verse with no fault: each place where one other letter would give a common metre, and likelier words."""
    is_free = verse.metre is not None and (verse.has_liberties or verse.metre.family is Family.EPIC)
    if not is_free or verse.faults or verse.is_vedic or verse.foot_matras:
        return ()
    for name, pattern in _COMMON.items():
        if any(len(pada.syllables) != len(pattern) for pada in verse.padas):
            continue
        wanted = pattern * len(verse.padas)
        wrong = [at for at, each in enumerate(verse.syllables) if wanted[at] not in (EITHER, each.weight)]
        if 0 < len(wrong) <= _MOST_SLIPS:
            mends = {at: _likely_mend(verse.syllables, at) for at in wrong}
            return tuple(_query(verse, at, mend, name, len(pattern)) for at, mend in mends.items() if mend)
    return ()


def _query(verse: Verse, at: int, mend: str, metre: str, pada_length: int) -> Fault:
    syllable = verse.syllables[at]
    message = (
        f"Check “{to_iast(syllable.letters)}” in pāda {at // pada_length + 1}. If it is a slip for “{to_iast(mend)}”, "
        f"the pāda is a regular {metre}. If it is right, this is the free verse of the epics."
    )
    return Fault(message, syllable.start, syllable.end, range(at, at + 1))


def _likely_mend(syllables: Sequence[Syllable], at: int) -> str:
    """The syllable with its other weight, in the likeliest way; or nothing if the letters as typed are likelier."""
    before, own, after = _spelled(syllables[:at]), _spelled([syllables[at]]), _spelled(syllables[at + 1 :])
    model = letter_model()

    def cost(middle: str) -> float:
        letters = as_modelled(before[-_LETTERS_AROUND:] + middle + (after + PAUSE)[:_LETTERS_AROUND])
        return model.cost("".join(letter for letter in letters if letter in ALPHABET))

    best = min(_with_other_weight(own, syllables[at], after), key=cost, default=None)
    return best.replace(" ", "") if best and cost(best) < cost(own) else ""


def _with_other_weight(own: str, syllable: Syllable, after: str) -> Iterator[str]:
    head, vowel, coda = own.partition(syllable.vowel.letter)
    if syllable.weight != HEAVY:
        closings = [*AFTER_SOUNDS, "r", *CONSONANTS.intersection(after[:1])]
        yield from (own + closing for closing in closings if not coda)
        if vowel in _LONGER:
            yield head + _LONGER[vowel] + coda
    elif vowel in _SHORTER and not coda:
        yield head + _SHORTER[vowel]
    elif vowel in _LONGER and len(coda.strip()) == 1:
        yield head + vowel


def _spelled(syllables: Sequence[Syllable]) -> str:
    sounds = (sound for syllable in syllables for sound in syllable.sounds)
    return "".join(f" {sound.letter}" if sound.gap is Gap.SPACE else sound.letter for sound in sounds)
