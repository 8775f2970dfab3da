"""A scanned verse as steps to chant: each syllable's sounds, beats, note and rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from phonology.chant.accents import MIDDLE, has_accents, is_open_svarita
from phonology.chant.bank import SILENCE
from phonology.chant.phones import CONSONANTS, GUM, NASAL_SIGN, VOWEL_EDGES, Manner
from phonology.chant.rhythm import BREATH_REST, REPEAT_LEAD, VERSE_REST, count_out
from phonology.chant.settings import Settings
from phonology.chant.tunes import Melody, melody
from phonology.errors import InputError
from phonology.metre import Frame, Pada, Verse
from phonology.speech import Syllable
from phonology.text import ANUSVARA, LONG_VOWELS, LOST, SHORT_VOWELS, VISARGA, Accent, Gap, Sign, Sound, to_iast

_JOINING_GLIDES = ("y", "v")  # as in ity api: they cannot end a breath
_ECHO_VOWELS = {"A": "a", "I": "i", "U": "u", "E": "i", "O": "u", "F": "f", "X": "x"}
_PROLONGED = {"a": "A", "i": "I", "u": "U", "f": "F", "x": "X"}
_PLUTA_BEATS = 3
_NASALS = (Manner.NASAL, Manner.HUM)


class Excerpt(NamedTuple):
    first: int
    last: int | None
    as_word: bool


@dataclass(frozen=True, slots=True)
class Step:
    verse: int
    pada: int  # from 1; 0 in a frame
    index: int
    iast: str
    onset: tuple[str, ...]
    vowel: str  # SILENCE for a syllable lost in a lacuna
    coda: tuple[str, ...]
    beats: int
    semitones: int
    rest: float
    fill_with_silence: bool
    ends_part: bool = False  # it closes a pāda or a frame
    runs_on: bool = False  # that pāda ends inside a word
    is_weak: bool = False  # in a song, it does not begin a foot
    by_accent: bool = False  # its note is right or wrong, so nothing may bend it
    rises_from: int | None = None  # the first note of a dīrgha svarita
    is_held: bool = False  # a short vowel that lasts as a long one does


class _Part(NamedTuple):
    """A pāda or a frame, with its notes."""

    text: Pada
    pada: int  # from 1; 0 for a frame
    notes: tuple[int, ...]
    counted_light: set[int]  # places in the part
    first: int  # the place of its first syllable in `verse.chanted`


def verse_steps(
    verse: Verse, settings: Settings, number: int = 0, excerpt: Excerpt | None = None, frames: bool = False
) -> list[Step]:
    """A step for each of `verse.syllables`, or with `frames` for each of `verse.chanted`.

    `number` is the verse's place in the chant.
    """
    syllables = verse.chanted if frames else verse.syllables
    steps = list(_whole_verse(verse, settings, number, frames))
    for position, following in enumerate(syllables[1:]):
        if steps[position].rest:
            steps[position : position + 2] = _cut_at_rest(steps[position], steps[position + 1], following)
    if excerpt:
        steps = _cut_out(steps, syllables, excerpt)
    if settings.echo:
        steps = [_with_echo(step) for step in steps]
    return _with_time_to_repeat(steps) if settings.repeat else steps


def turns(steps: Sequence[Step]) -> Iterator[range]:
    """The steps that a student hears and then chants back: a pāda, or two that share a word."""
    start = 0
    for end, step in enumerate(steps, 1):
        if (step.ends_part and not step.runs_on) or end == len(steps):
            yield range(start, end)
            start = end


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
        coda = _sounds(syllables[last].recited)[2]
        if chosen[-1].coda[: len(GUM)] == GUM:
            coda = GUM
        elif ANUSVARA in syllables[last].unit:
            coda = (ANUSVARA, *coda)
        if keeps_words and _opens_word(syllables[last + 1].vowel):
            coda += _sounds(syllables[last + 1].recited)[0]
        chosen[-1] = replace(chosen[-1], coda=coda, rest=VERSE_REST)
    return chosen


def _opens_word(sound: Sound) -> bool:
    return sound.gap is Gap.SPACE


def _whole_verse(verse: Verse, settings: Settings, number: int, frames: bool) -> Iterator[Step]:
    tune = melody(verse, settings.tune, settings.svarita)
    parts = [part for part in _parts(verse, tune) if frames or part.pada]
    total = sum(len(part.notes) for part in parts)
    index = 0
    for part, pada, notes, counted_light, first in parts:
        counts = count_out(part, counted_light, verse.foot_matras, ends_verse=index + len(notes) == total)
        by_accent = tune.follows_accents and (not pada or has_accents(verse.syllables))
        for place, (syllable, note, count) in enumerate(zip(part.syllables, notes, counts, strict=True), 1):
            onset, vowel, coda = _sounds(syllable.unit)
            step = Step(
                verse=number,
                pada=pada,
                index=index,
                iast=to_iast(syllable.letters),
                onset=onset,
                vowel=vowel,
                coda=coda,
                beats=count.beats,
                semitones=note,
                rest=count.rest,
                fill_with_silence=count.beats > 1 and syllable.ends_word and _by_position(syllable),
                ends_part=place == len(notes),
                runs_on=place == len(notes) and not part.rests_at_end,
                is_weak=count.is_weak,
                by_accent=by_accent,
            )
            if (first + place - 1, Sign.PLUTA) in verse.signs:
                step = _prolonged(step)
            elif by_accent and syllable.accent is Accent.DIRGHA_SVARITA:
                step = _on_two_notes(step)
            elif by_accent and tune.lengthens_svaritas and is_open_svarita(syllable):
                step = _doubled(step)
            yield _with_gum(step) if (first + place - 1, Sign.GUM) in verse.signs else step
            index += 1


def _parts(verse: Verse, tune: Melody) -> Iterator[_Part]:
    frame_notes, pada_notes = iter(tune.frames), enumerate(tune.padas, 1)
    before = first = 0
    for part in verse.in_order:
        if isinstance(part, Frame):
            yield _Part(part, 0, next(frame_notes), set(), first)
        else:
            yield _Part(part, *next(pada_notes), {index - before for index in verse.counted_light}, first)
            before += len(part.syllables)
        first += len(part.syllables)


def _on_two_notes(step: Step) -> Step:
    """A dīrgha svarita is twice as long. A short vowel cannot be, so a nasal after it is held instead."""
    has_nasal = bool(step.coda) and CONSONANTS[step.coda[0]].manner in _NASALS
    can_be_held = step.vowel[0] in LONG_VOWELS or has_nasal
    beats = 2 * step.beats if can_be_held else step.beats
    return replace(step, beats=beats, rises_from=MIDDLE, fill_with_silence=False)


def _doubled(step: Step) -> Step:
    """An open svarita in the lengthened style. A long one is sung as a dīrgha svarita."""
    if step.vowel[0] in LONG_VOWELS:
        return _on_two_notes(step)
    return replace(step, beats=2, is_held=True)


def _prolonged(step: Step) -> Step:
    vowel = _PROLONGED.get(step.vowel[0], step.vowel[0]) + step.vowel[1:]
    return replace(step, vowel=vowel, beats=_PLUTA_BEATS, fill_with_silence=False)


def _with_gum(step: Step) -> Step:
    """Gum takes the anusvāra's place and a beat: the second of a short vowel's two, or one more after a long vowel."""
    vowel = step.vowel[0]
    has_nasal = bool(step.coda) and CONSONANTS[step.coda[0]].manner in _NASALS
    coda = GUM + (step.coda[1:] if has_nasal else step.coda)
    return replace(step, vowel=vowel, coda=coda, beats=step.beats + 1 if vowel in LONG_VOWELS else max(step.beats, 2))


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
    return onset, unit[at] + NASAL_SIGN if is_nasal else unit[at], coda


def _cut_at_rest(before: Step, after: Step, following: Syllable) -> tuple[Step, Step]:
    """A rest divides the consonants as the page does, which at a yati or a pāda's end is between the words.

    Where prose takes a breath, a word also keeps the consonant that its last syllable lends to the next.
    """
    cluster = before.coda + after.onset
    keeps_all = _opens_word(following.vowel) and not "".join(cluster).endswith(_JOINING_GLIDES)
    cut = len(cluster) if keeps_all else max(0, len(cluster) - len(_sounds(following.recited)[0]))
    return replace(before, coda=cluster[:cut]), replace(after, onset=cluster[cut:])


def _with_echo(step: Step) -> Step:
    if step.coda != (VISARGA,) or step.rest < BREATH_REST or step.vowel == SILENCE:
        return step
    return replace(step, coda=(VISARGA, _ECHO_VOWELS.get(step.vowel[0], step.vowel[0])))


def _with_time_to_repeat(steps: list[Step]) -> list[Step]:
    spaced = []
    for turn in turns(steps):
        *others, closing = steps[turn.start : turn.stop]
        length = sum(step.beats + step.rest for step in others) + closing.beats
        spaced += [*others, replace(closing, rest=length + 2 * REPEAT_LEAD)]
    return spaced
