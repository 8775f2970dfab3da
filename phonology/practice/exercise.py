"""The text that is practised: what each syllable should be, and the model's rendering of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from phonology.chant import SAMPLE_RATE, SILENCE, Settings, compose, compose_template, render
from phonology.errors import InputError, TooLarge
from phonology.metre import Verse
from phonology.practice.likeness import CONSONANT_STATES, VOWEL_STATES, Phone, Template
from phonology.practice.recording import RATE, resample
from phonology.practice.spectra import Spectra
from phonology.speech import Syllable
from phonology.text import ASPIRATES, LOST, VOWELS

MIN_SYLLABLES = 6  # fewer show no tempo, and cannot be told from another text
MAX_SYLLABLES = 200

_TEMPLATE_SYLLABLE = 0.3  # seconds: room for a cluster at its natural speed


@dataclass(frozen=True)
class Target:
    """One syllable as the score has it."""

    syllable: Syllable
    verse: int  # these three count from 0
    pada: int
    index: int  # through the verse
    beats: int
    semitones: float
    ends_pada: bool
    caesura: bool  # the metre prescribes a pause after it
    may_pause: bool  # a pause or a held note after it is no fault


@dataclass(frozen=True)
class Exercise:
    verses: tuple[Verse, ...]
    targets: tuple[Target, ...]

    @classmethod
    def of(cls, verses: Sequence[Verse], padas: range | None = None, tune: str = "") -> "Exercise":
        """All of the verses, or only the given pādas of each, counted from 0.

        >>> from phonology.analysis import analyse
        >>> exercise = Exercise.of(analyse("vande gurūṇāṃ caraṇāravinde").verses)
        >>> [target.beats for target in exercise.targets]
        [2, 2, 1, 2, 2, 1, 1, 2, 1, 2, 2]
        """
        if sum(len(verse.syllables) for verse in verses) > MAX_SYLLABLES:
            raise TooLarge(f"Practice takes at most {MAX_SYLLABLES} syllables. Try one verse at a time.")
        chosen = [pada for verse in verses for at, pada in enumerate(verse.padas) if padas is None or at in padas]
        _check([syllable for pada in chosen for syllable in pada.syllables])
        targets = (target for number, verse in enumerate(verses) for target in _targets(verse, number, tune))
        return cls(tuple(verses), tuple(target for target in targets if padas is None or target.pada in padas))

    def template(self) -> Template:
        """The exercise chanted level, with every syllable as long as every other."""
        pieces, phones = [], list[Phone]()
        elapsed = 0.0
        for number, verse in enumerate(self.verses):
            wanted = {target.index: target for target in self.targets if target.verse == number}
            if not wanted:
                continue
            score = compose_template(verse, _TEMPLATE_SYLLABLE)
            segments = [
                segment for segment in score.segments if segment.syllable in wanted and segment.letter != SILENCE
            ]
            start, end = segments[0].start, segments[-1].end
            pieces.append(render(score)[round(start * SAMPLE_RATE) : round(end * SAMPLE_RATE)])
            for segment, following in zip(segments, [*segments[1:], None], strict=True):
                is_vowel = segment.letter[0] in VOWELS
                ends_syllable = following is None or following.syllable != segment.syllable
                first = phones[-1].states.stop if phones else 0
                phones.append(
                    Phone(
                        start=segment.start - start + elapsed,
                        end=segment.end - start + elapsed,
                        states=range(first, first + (VOWEL_STATES if is_vowel else CONSONANT_STATES)),
                        is_vowel=is_vowel,
                        ends_phrase=ends_syllable and wanted[segment.syllable].ends_pada,
                        is_aspirate=segment.letter in ASPIRATES,
                    )
                )
            elapsed += end - start
        return Template(Spectra.of(resample(np.concatenate(pieces), SAMPLE_RATE, RATE)), tuple(phones))


def _check(syllables: Sequence[Syllable]) -> None:
    if not syllables:
        raise InputError("There is no Sanskrit here to practise. Type or paste a verse.")
    if len(syllables) < MIN_SYLLABLES:
        raise InputError(f"Practice needs at least {MIN_SYLLABLES} syllables to find your tempo.")
    if any(syllable.vowel.letter == LOST for syllable in syllables):
        raise InputError("Some syllables of this text are lost, so there is nothing to compare them with.")


def _targets(verse: Verse, number: int, tune: str) -> Iterator[Target]:
    entries = iter(enumerate(compose(verse, Settings(tune=tune)).timeline))
    for at, pada in enumerate(verse.padas):
        pauses = {*pada.caesuras, *pada.optional_caesuras, len(pada.syllables)}
        for place, syllable in enumerate(pada.syllables, 1):
            index, entry = next(entries)
            yield Target(
                syllable=syllable,
                verse=number,
                pada=at,
                index=index,
                beats=entry.beats,
                semitones=entry.semitones,
                ends_pada=place == len(pada.syllables),
                caesura=place in pada.caesuras and place < len(pada.syllables),
                may_pause=place in pauses or (verse.kind == "prose" and syllable.ends_word),
            )
