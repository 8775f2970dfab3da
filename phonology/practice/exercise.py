"""The text that is practised: what each syllable should be, and the sounds to listen for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from phonology.chant import PLAIN, Settings, compose, is_open_svarita
from phonology.errors import InputError, TooLarge
from phonology.metre import Frame, Role, Verse
from phonology.practice.phones import Phone, phones_of
from phonology.speech import Syllable
from phonology.text import LOST

MIN_SYLLABLES = 6  # fewer show no tempo, so only their sounds are judged
MAX_SYLLABLES = 200


@dataclass(frozen=True)
class Target:
    """One syllable as the score has it."""

    syllable: Syllable
    verse: int  # these three count from 0
    pada: int  # for a frame, the pāda that follows it
    index: int  # into Verse.chanted
    beats: int
    semitones: float
    ends_pada: bool
    caesura: bool  # the metre prescribes a pause after it
    may_pause: bool  # a pause or a held note after it is no fault
    frame: Role | None = None  # it belongs to an oṃ or a refrain, outside the metre
    is_free: bool = False  # the teacher does not give it the metre's length, so none is asked
    is_doubtful: bool = False  # its spelling, and so its weight, is a guess

    @property
    def may_double(self) -> bool:
        """Ṛgveda reciters give an open svarita twice its length, and others do not."""
        return is_open_svarita(self.syllable)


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
        if sum(len(verse.chanted) for verse in verses) > MAX_SYLLABLES:
            raise TooLarge(f"Practice takes at most {MAX_SYLLABLES} syllables. Try one verse at a time.")
        spans = [span_of(verse, range(len(verse.padas)) if padas is None else padas) for verse in verses]
        _check([verse.chanted[index] for verse, span in zip(verses, spans, strict=True) for index in span])
        targets = (
            target
            for number, verse in enumerate(verses)
            if spans[number]
            for target in _targets(verse, number, tune)
            if target.index in spans[number]
        )
        return cls(tuple(verses), tuple(targets))

    def template(self) -> list[Phone]:
        """The sounds to listen for."""
        phrases = groupby(self.targets, key=lambda target: (target.verse, target.pada, target.frame))
        return phones_of([[target.syllable for target in phrase] for _, phrase in phrases])


def span_of(verse: Verse, padas: range) -> range:
    """Indices into `verse.chanted`. A frame goes with the pāda before it, and an opening one with the first."""
    starts = [0]
    position = 0
    for part in verse.in_order:
        if not isinstance(part, Frame) and part is not verse.padas[0]:
            starts.append(position)
        position += len(part.syllables)
    starts.append(position)
    return range(starts[min(padas.start, len(verse.padas))], starts[min(padas.stop, len(verse.padas))])


def _check(syllables: Sequence[Syllable]) -> None:
    if not syllables:
        raise InputError("There is no Sanskrit here to practise. Type or paste a verse.")
    if any(syllable.vowel.letter == LOST for syllable in syllables):
        raise InputError("Some syllables of this text are lost, so there is nothing to compare them with.")


def _targets(verse: Verse, number: int, tune: str) -> Iterator[Target]:
    timeline = iter(enumerate(compose(verse, Settings(tune=tune, svarita=PLAIN), frames=True).timeline))
    doubtful = {verse.syllables[index].vowel for index in verse.doubtful}
    signed = {index for index, _ in verse.signs}  # reciters give a gum, a kampa or a pluta many lengths
    at = 0
    for part in verse.in_order:
        frame = part.role if isinstance(part, Frame) else None
        pauses = {*part.caesuras, *part.optional_caesuras, len(part.syllables)}
        for place, syllable in enumerate(part.syllables, 1):
            index, timed = next(timeline)
            yield Target(
                syllable=syllable,
                verse=number,
                pada=at,
                index=index,
                beats=timed.beats,
                semitones=timed.semitones,
                ends_pada=place == len(part.syllables),
                caesura=place in part.rests and place < len(part.syllables),
                may_pause=place in pauses or bool(frame) or (verse.kind == "prose" and syllable.ends_word),
                frame=frame,
                is_free=index in signed,
                is_doubtful=syllable.vowel in doubtful,
            )
        if not frame:
            at += 1
