"""The timed score: when each sound begins and ends, and on which note."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from phonology.chant.bank import SILENCE
from phonology.chant.notation import LEVEL
from phonology.chant.rhythm import BREATH_REST
from phonology.chant.settings import Settings
from phonology.chant.steps import Excerpt, Step, verse_steps
from phonology.chant.timing import Interval, Tempo, Timed
from phonology.chant.voices import LOW
from phonology.errors import InputError
from phonology.metre import Verse

_LEAD_IN = 0.02  # some sound cards swallow the first moments of a stream
_TEMPLATE_LEAD_OUT = 0.15


@dataclass(frozen=True, slots=True)
class TimedSyllable:
    """One syllable. Times are seconds; it starts at its vowel's onset and lasts `beats`."""

    verse: int  # from 0
    pada: int  # from 1, within its verse; 0 in a frame such as oṃ
    index: int  # from 0, within its verse
    iast: str
    start: float
    end: float
    beats: int
    semitones: int
    vowel_end: float
    rest_after: float  # beats
    is_weak: bool = False  # in a song, it does not begin a foot
    by_accent: bool = False  # its note is that of a Vedic accent
    rises_from: int | None = None  # a dīrgha svarita has this note first, and then `semitones`


Entry = TimedSyllable  # its released name


class Segment(NamedTuple):
    """One sound in SLP1, or "_" for silence. `syllable` is its place in the timeline."""

    letter: str
    start: float
    end: float
    syllable: int


@dataclass(frozen=True)
class Score:
    timeline: tuple[TimedSyllable, ...]
    segments: tuple[Segment, ...]  # they follow each other without a gap, from time 0
    pitch: float
    drone: bool = False
    expressive: bool = True  # vibrato, and a fall at the end of each verse
    voice: str = LOW

    @property
    def duration(self) -> float:
        return self.segments[-1].end


def compose(
    verse: Verse,
    settings: Settings | None = None,
    first: int = 0,
    last: int | None = None,
    as_word: bool = False,
    frames: bool = False,
) -> Score:
    """The score of a verse, or of its syllables `first` to `last` (from 0, both included).

    `as_word` gives a lone syllable the edges of its word: kim, where the syllable is ki.
    With `frames`, an oṃ or a refrain is chanted too, and syllables are counted in `verse.chanted`.

    >>> from phonology.analysis import analyse
    >>> verse = analyse("kim akurvata").verses[0]
    >>> [segment.letter for segment in compose(verse, first=0, last=0, as_word=True).segments]
    ['_', 'k', 'i', 'm', '_']
    """
    settings = settings or Settings()
    _require_syllables([verse])
    return _chanted(verse_steps(verse, settings, excerpt=Excerpt(first, last, as_word), frames=frames), settings)


def compose_all(verses: Iterable[Verse], settings: Settings | None = None) -> Score:
    """One score for several verses in turn, each with its frames."""
    settings = settings or Settings()
    verses = list(verses)
    _require_syllables(verses)
    steps = [
        step
        for number, verse in enumerate(verses)
        if verse.syllables
        for step in verse_steps(verse, settings, number, frames=True)
    ]
    return _chanted(steps, settings)


def compose_template(verse: Verse, seconds: float = 0.2, pitch: float = 165, frames: bool = False) -> Score:
    """Every syllable alike in length and note, with no rests: a neutral guide for alignment."""
    _require_syllables([verse])
    steps = verse_steps(verse, Settings(tune=LEVEL), frames=frames)
    steps = [replace(step, beats=1, rest=0) for step in steps]
    tempo = Tempo(seconds)
    return Score(*_lay_out(steps, tempo, tempo.evenly, _TEMPLATE_LEAD_OUT), pitch, expressive=False)


def _require_syllables(verses: Sequence[Verse]) -> None:
    if not any(verse.syllables for verse in verses):
        raise InputError("There is no Sanskrit syllable in the text to chant.")


def _chanted(steps: Sequence[Step], settings: Settings) -> Score:
    tempo = Tempo(settings.beat)
    # A breath at the end keeps a loop from running into itself.
    lead_out = settings.beat * (steps[-1].rest if settings.repeat else BREATH_REST)
    return Score(
        *_lay_out(steps, tempo, tempo.share, lead_out), settings.pitch, settings.drone, voice=settings.chosen_voice
    )


def _lay_out(
    steps: Sequence[Step], tempo: Tempo, share: Callable[[Interval], Timed], lead_out: float
) -> tuple[tuple[TimedSyllable, ...], tuple[Segment, ...]]:
    """Put the steps end to end. `share` divides the time from one vowel to the next among its sounds."""
    timeline: list[TimedSyllable] = []
    segments = [Segment(SILENCE, 0, _LEAD_IN, 0)]

    def append(timed: Timed, syllable: int) -> None:
        for letter, seconds in timed:
            segments.append(Segment(letter, segments[-1].end, segments[-1].end + seconds, syllable))

    append(tempo.opening(steps[0].onset), 0)
    for position, step in enumerate(steps):
        next_onset = steps[position + 1].onset if position + 1 < len(steps) else ()
        timed = share(
            Interval(step.vowel, step.coda, next_onset, step.beats, step.rest, step.fill_with_silence, step.is_held)
        )
        start = segments[-1].end
        timeline.append(
            TimedSyllable(
                verse=step.verse,
                pada=step.pada,
                index=step.index,
                iast=step.iast,
                start=start,
                end=start + step.beats * tempo.beat,
                beats=step.beats,
                semitones=step.semitones,
                vowel_end=start + timed[0][1],
                rest_after=step.rest,
                is_weak=step.is_weak,
                by_accent=step.by_accent,
                rises_from=step.rises_from,
            )
        )
        own = len(timed) - len(next_onset)
        append(timed[:own], position)
        append(timed[own:], position + 1)

    if steps[-1].rest:  # the last rest gives way to `lead_out`
        segments.pop()
    append([(SILENCE, max(0, timeline[-1].end - segments[-1].end) + lead_out)], len(steps) - 1)
    return tuple(timeline), tuple(segments)
