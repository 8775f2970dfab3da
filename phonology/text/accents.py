"""Vedic accents: from the marks that were typed to the note on which each syllable is recited.

Texts of the Ṛgveda and the Yajurveda mark what the reciter does: a stroke below for the low note (anudātta), a stroke
above for the high one (svarita). Scholars mark only the word's own accent (udātta) with an acute, and the reciter's
marks follow from it by rule.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from phonology.text.alphabet import NUCLEI
from phonology.text.asides import syllable_count
from phonology.text.folding import Mark
from phonology.text.schemes import INDIC_SCHEMES
from phonology.text.sounds import Accent, Ending, Line, Note, NoteKind, Topic

_FROM_ACUTE = "Read the acute as the udātta, and worked out the reciter's marks from it."
_STRAY = "Left out an accent mark, since the rest of the line has too few to be Vedic."
_OTHER_SYSTEM = (
    "These accents belong to a system that is not covered, such as the Sāmaveda's, the Maitrāyaṇī's or the "
    "Śatapatha's. They were left out, so the chant does not follow them."
)
_AS_MARKED = {Mark.BELOW: Accent.ANUDATTA, Mark.ABOVE: Accent.SVARITA, Mark.TWICE_ABOVE: Accent.DIRGHA_SVARITA}
# Where a keyboard lacks the strokes, people type a grave for the one below and an acute for the one above.
_AS_STAND_INS = _AS_MARKED | {Mark.GRAVE: Accent.ANUDATTA, Mark.ACUTE: Accent.SVARITA}
_IN_GRANTHA = {Mark.CANDRA: Mark.ABOVE, Mark.ABOVE: Mark.TWICE_ABOVE}
_MOST_SYLLABLES_AN_UDATTA = 10  # Vedic text has an udātta in about every third syllable
_LOPSIDED = 8  # so many strokes on one side with none on the other are the Śatapatha's or the Kāṭhaka's way
_MOST_LINES_A_BREATH = 3
_LONGEST_PADA = 13  # syllables


def with_accents(lines: Sequence[Line], marks: Mapping[int, Mark]) -> tuple[tuple[Line, ...], list[Note]]:
    """`marks` is keyed by where each marked vowel starts. Also gives notes on what was assumed or left out."""
    if Mark.CANDRA in marks.values():
        meant = _IN_GRANTHA if any(line.scheme == "grantha" for line in lines) else {Mark.CANDRA: Mark.OTHER_SYSTEM}
        marks = {start: meant.get(mark, mark) for start, mark in marks.items()}
    counts = Counter(marks.values())
    # Roman print often has the stroke below alone, since few fonts have the one above.
    is_lopsided = len(counts) == 1 and counts[Mark.BELOW] + counts[Mark.ABOVE] >= _LOPSIDED
    is_lopsided = is_lopsided and any(line.scheme in INDIC_SCHEMES for line in lines)
    # To a scholar the grave is the independent svarita, which is rare.
    are_stand_ins = counts[Mark.BELOW] > 0 or counts[Mark.GRAVE] * 2 > max(counts[Mark.ACUTE], 2)
    accented: list[Line] = []
    notes: dict[str, Note] = {}
    places = sorted(marks)
    for breath in _breaths(lines):
        if bisect_left(places, breath[0].start) == bisect_left(places, breath[-1].end):
            accented += breath  # one accented mantra in a book should not cost every line its sounds
            continue
        vowels = [sound.start for line in breath for sound in line.sounds if sound.letter in NUCLEI]
        typed = [marks.get(start) for start in vowels]
        accents, message = ([], _OTHER_SYSTEM) if is_lopsided and any(typed) else _accents(typed, are_stand_ins)
        if message:
            start = notes[message].start if message in notes else breath[0].start
            kind: NoteKind = "warning" if message == _OTHER_SYSTEM else "assumed"
            notes[message] = Note(message, start, breath[-1].end, kind, Topic.ACCENTS)
        by_vowel = dict(zip(vowels, accents, strict=False))
        accented += [_accented(line, by_vowel) for line in breath] if any(accents) else breath
    return tuple(accented), list(notes.values())


def _breaths(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """The lines up to each daṇḍa, since an accent acts across a line break. Without daṇḍas, each half-verse."""
    waiting: list[Line] = []
    for line in lines:
        waiting.append(line)
        if line.ending is Ending.LINE_BREAK:
            continue
        if line.stop > line.end and len(waiting) <= _MOST_LINES_A_BREATH:
            yield waiting
        else:
            yield from _half_verses(waiting)
        waiting = []
    yield from _half_verses(waiting)


def _half_verses(lines: list[Line]) -> Iterator[list[Line]]:
    """Lines that are each a pāda go in pairs, and longer lines alone."""
    step = 2 if all(syllable_count(line.letters) <= _LONGEST_PADA for line in lines) else 1
    return (lines[start : start + step] for start in range(0, len(lines), step))


def _accents(typed: Sequence[Mark | None], are_stand_ins: bool) -> tuple[list[Accent | None], str]:
    """Each syllable's accent, and what to tell the user."""
    if Mark.OTHER_SYSTEM in typed:
        return [], _OTHER_SYSTEM
    scholarly = typed.count(Mark.ACUTE) + typed.count(Mark.GRAVE)
    if are_stand_ins or not scholarly:
        return [_AS_STAND_INS[mark] if mark else None for mark in typed], ""
    if scholarly * _MOST_SYLLABLES_AN_UDATTA < len(typed):
        return [], _STRAY
    return list(_from_udattas(typed)), _FROM_ACUTE


def _from_udattas(typed: Sequence[Mark | None]) -> Iterator[Accent | None]:
    """Whitney §87 to §90, after Pāṇini 1.2.39, 1.2.40, 8.4.66 and 8.4.67."""
    raised = (Mark.ACUTE, Mark.GRAVE)
    is_opening = True  # no accent has been met yet in this breath
    for before, own, after in zip([None, *typed], typed, [*typed[1:], None], strict=False):
        if own in raised:
            is_opening = False
            yield Accent.SVARITA if own is Mark.GRAVE else None
        elif is_opening or after in raised:
            yield Accent.ANUDATTA
        else:
            yield Accent.SVARITA if before is Mark.ACUTE else None


def _accented(line: Line, by_vowel: Mapping[int, Accent | None]) -> Line:
    sounds = tuple(
        sound._replace(accent=by_vowel[sound.start]) if sound.letter in NUCLEI else sound for sound in line.sounds
    )
    return replace(line.with_sounds(sounds), is_accented=True)
