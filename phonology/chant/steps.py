"""A scanned verse as steps to chant: each syllable's sounds, beats, note and rest."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from phonology.chant.bank import SILENCE
from phonology.chant.phones import CONSONANTS, NASAL_SIGN, VOWEL_EDGES
from phonology.chant.settings import Settings
from phonology.chant.tunes import melody
from phonology.errors import InputError
from phonology.metre import Pada, Verse
from phonology.speech import LIGHT, Syllable
from phonology.text import ANUSVARA, LOST, SHORT_VOWELS, VISARGA, Gap, Sound, to_iast

# Rests, in beats.
CAESURA_REST = 1
BREATH_REST = 2
VERSE_REST = 4
REPEAT_LEAD = 2  # before and after the student's turn

# Prose has no caesuras, so the voice breathes at a word's end after this many syllables.
_BREATHLESS = 32
_BREATHLESS_IN_A_WORD = 64
_JOINING_GLIDES = ("y", "v")  # as in ity api: they cannot end a breath
_ECHO_VOWELS = {"A": "a", "I": "i", "U": "u", "E": "i", "O": "u", "F": "f", "X": "x"}
# What can begin a word. st, śc and ṣṭ are left out: they are more often a word's end and a start.
_WORD_ONSET = re.compile(r"(kz[myv]?|jY|s[kKTpP]r?|s[mn]|[kKgGcCjtdDpbBSsh][yrlv]|[nmv][yr]|[^MHZV])$")


class Excerpt(NamedTuple):
    first: int
    last: int | None
    as_word: bool


@dataclass(frozen=True, slots=True)
class Step:
    verse: int
    pada: int
    index: int
    iast: str
    onset: tuple[str, ...]
    vowel: str  # SILENCE for a syllable lost in a lacuna
    coda: tuple[str, ...]
    beats: int
    semitones: int
    rest: float
    fill_with_silence: bool


def verse_steps(verse: Verse, settings: Settings, number: int = 0, excerpt: Excerpt | None = None) -> list[Step]:
    """`number` is the verse's place in the chant."""
    steps = list(_whole_verse(verse, settings, number))
    for position, following in enumerate(verse.syllables[1:]):
        if steps[position].rest:
            steps[position : position + 2] = _cut_at_rest(steps[position], steps[position + 1], following)
    if excerpt:
        steps = _cut_out(steps, verse.syllables, excerpt)
    if settings.echo:
        steps = [_with_echo(step) for step in steps]
    return _with_time_to_repeat(steps) if settings.repeat else steps


def _cut_out(steps: list[Step], syllables: Sequence[Syllable], excerpt: Excerpt) -> list[Step]:
    """One syllable sounds as it is shown. More keep to the words: kim akurvata, not ki makurvata."""
    first, last = excerpt.first, len(steps) - 1 if excerpt.last is None else excerpt.last
    if not 0 <= first <= last < len(steps):
        raise InputError(f"The verse has syllables 0 to {len(steps) - 1}, not {first} to {last}.")
    keeps_words = excerpt.as_word or first < last
    chosen = steps[first : last + 1]
    is_bare = keeps_words and _opens_word(syllables[first].vowel)
    chosen[0] = replace(chosen[0], onset=() if is_bare else _sounds(syllables[first].recited)[0])
    if last < len(steps) - 1:
        coda = (ANUSVARA,) * (ANUSVARA in syllables[last].unit) + _sounds(syllables[last].recited)[2]
        if keeps_words and _opens_word(syllables[last + 1].vowel):
            coda += _sounds(syllables[last + 1].recited)[0]
        chosen[-1] = replace(chosen[-1], coda=coda, rest=VERSE_REST)
    return chosen


def _opens_word(sound: Sound) -> bool:
    return sound.gap is Gap.SPACE


def _whole_verse(verse: Verse, settings: Settings, number: int) -> Iterator[Step]:
    index = since_rest = 0
    tune = melody(verse, settings.tune)
    licensed = {position for licence in verse.licences for position in licence.syllables}
    for pada_number, (pada, notes) in enumerate(zip(verse.padas, tune.padas, strict=True), 1):
        for place, (syllable, note) in enumerate(zip(pada.syllables, notes, strict=True), 1):
            since_rest += 1
            rest = _rest_after(pada, place, since_rest)
            if index == len(verse.syllables) - 1:
                rest = VERSE_REST
            is_light = syllable.weight == LIGHT or (syllable.may_be_light and index in licensed)
            onset, vowel, coda = _sounds(syllable.unit)
            yield Step(
                verse=number,
                pada=pada_number,
                index=index,
                iast=to_iast(syllable.letters),
                onset=onset,
                vowel=vowel,
                coda=coda,
                beats=1 if is_light else 2,
                semitones=note,
                rest=rest,
                fill_with_silence=not is_light and syllable.ends_word and _by_position(syllable),
            )
            index += 1
            since_rest = 0 if rest else since_rest


def _rest_after(pada: Pada, place: int, since_rest: int) -> int:
    if place == len(pada.syllables):
        return BREATH_REST if pada.ends_breath else CAESURA_REST
    limit = _BREATHLESS if pada.syllables[place - 1].ends_word else _BREATHLESS_IN_A_WORD
    return CAESURA_REST if place in pada.caesuras or since_rest >= limit else 0


def _by_position(syllable: Syllable) -> bool:
    """Heavy only through the consonants that follow (Rama and Lakshmanan, §7)."""
    has_own_weight = ANUSVARA in syllable.letters or VISARGA in syllable.letters
    return syllable.vowel.letter in SHORT_VOWELS and not has_own_weight


def _sounds(unit: str) -> tuple[tuple[str, ...], str, tuple[str, ...]]:
    """A unit's onset, vowel and coda."""
    at = next(place for place, letter in enumerate(unit) if letter in VOWEL_EDGES or letter == LOST)
    onset, coda = (tuple(letter for letter in part if letter in CONSONANTS) for part in (unit[:at], unit[at:]))
    if unit[at] == LOST:
        return onset, SILENCE, coda
    is_nasal = NASAL_SIGN in unit[at:] or ANUSVARA in unit[at:]
    return onset, unit[at] + NASAL_SIGN * is_nasal, coda


def _cut_at_rest(before: Step, after: Step, following: Syllable) -> tuple[Step, Step]:
    """A rest falls between the words. In unspaced text, the next syllable takes all that can begin one."""
    cluster = before.coda + after.onset
    if _opens_word(following.vowel) and not "".join(cluster).endswith(_JOINING_GLIDES):
        cut = len(cluster)
    elif following.starts_word:
        return before, after
    else:
        onset = _WORD_ONSET.search("".join(cluster))
        cut = onset.start() if onset else len(cluster)
    return replace(before, coda=cluster[:cut]), replace(after, onset=cluster[cut:])


def _with_echo(step: Step) -> Step:
    if step.coda != (VISARGA,) or step.rest < BREATH_REST or step.vowel == SILENCE:
        return step
    return replace(step, coda=(VISARGA, _ECHO_VOWELS.get(step.vowel[0], step.vowel[0])))


def _with_time_to_repeat(steps: list[Step]) -> list[Step]:
    spaced = []
    for _, group in groupby(steps, key=lambda step: step.pada):
        *others, closing = group
        length = sum(step.beats + step.rest for step in others) + closing.beats
        spaced += [*others, replace(closing, rest=length + 2 * REPEAT_LEAD)]
    return spaced
