"""Shares out the time between one vowel's onset and the next among the sounds in it.

The beat runs from vowel to vowel, so a cluster falls inside the heavy syllable that it makes.
Vowel length is never traded away: a short vowel has a ceiling and a long one a floor. A cluster
that cannot be said in the time left delays the next beat.
"""

from dataclasses import dataclass

from phonology.chant.bank import SILENCE
from phonology.chant.phones import CONSONANTS, GLOTTAL_BREAK, GUM, MURMUR_MS, Manner, is_vowel
from phonology.text import LONG_VOWELS

Timed = list[tuple[str, float]]

_REFERENCE_BEAT = 0.25
# Consonants follow the tempo less than vowels do.
_CONSONANT_ELASTICITY = 0.6
_LIGHT_CONSONANT = 0.095  # seconds of a light syllable's beat that are left for its consonant
_LONG_TO_SHORT = 2.25  # soft edges take from a long vowel, and it must still measure twice a short one
_BRIEFEST_VOWEL = 0.05
_SQUEEZED_VOWEL_BEATS = 0.42  # a short vowel gives way to a cluster down to this, and then the cluster does
# Usual and shortest lengths, in seconds, of what consonants.tsv does not list.
_UNRELEASED_STOP = (0.07, 0.025)
_GLOTTAL_BREAK = (0.05, 0.03)
_ECHO_VOWEL = (0.11, 0.06)
_BRIEFEST_SILENCE = 0.04


@dataclass(frozen=True, slots=True)
class Interval:
    """A vowel and all that is heard before the next one."""

    vowel: str
    coda: tuple[str, ...]
    next_onset: tuple[str, ...]
    beats: float
    rest: float = 0  # beats of silence between the coda and the next onset
    fill_with_silence: bool = False
    is_held: bool = False  # a short vowel under a lengthened svarita

    @property
    def is_long(self) -> bool:
        return self.is_held or self.vowel[0] in LONG_VOWELS


@dataclass(frozen=True)
class Tempo:
    beat: float

    @property
    def _consonant_scale(self) -> float:
        return float((self.beat / _REFERENCE_BEAT) ** _CONSONANT_ELASTICITY)

    @property
    def longest_short_vowel(self) -> float:
        return self.beat - _LIGHT_CONSONANT * self._consonant_scale

    def at_ease(self, letters: tuple[str, ...]) -> Timed:
        """Consonants with no beat to fit into."""
        return [(letter, usual) for letter, usual, _ in self._lengths(letters)]

    def after_pause(self, letters: tuple[str, ...]) -> Timed:
        """A voiced aspirate has time here for a longer breath, which people give it."""
        timed = self.at_ease(letters)
        if len(letters) == 1 and CONSONANTS[letters[0]].is_murmured:
            return [(letters[0], timed[0][1] + MURMUR_MS / 1000)]
        return timed

    def opening(self, letters: tuple[str, ...]) -> Timed:
        """The consonants that begin a chant. A silent closure there would only delay it."""
        timed = self.after_pause(letters)
        if letters and (first := CONSONANTS[letters[0]]).is_stop and not first.voiced:
            timed[0] = (first.letter, first.release_ms / 1000)
        return timed

    def share(self, interval: Interval) -> Timed:
        """The vowel, its coda, any silence and the next onset, each with its length in seconds."""
        return self._with_rest(interval) if interval.rest else self._running_on(interval)

    def evenly(self, interval: Interval) -> Timed:
        """Exactly one beat, whatever the vowel's length."""
        consonants = self.at_ease(interval.coda + interval.next_onset)
        squeeze = min(1, 0.6 * self.beat / _total(consonants)) if consonants else 1
        consonants = [(letter, seconds * squeeze) for letter, seconds in consonants]
        return [(interval.vowel, self.beat - _total(consonants)), *consonants]

    def _running_on(self, interval: Interval) -> Timed:
        """With no rest, the sounds fill the beats exactly. Two vowels in hiatus get a glottal break between them."""
        time = interval.beats * self.beat
        letters = interval.coda + interval.next_onset or (GLOTTAL_BREAK,)
        if interval.is_long:
            floor = _LONG_TO_SHORT * self.longest_short_vowel
            consonants = self._squeezed(letters, time - floor)
            return [(interval.vowel, max(floor, time - _total(consonants))), *consonants]

        consonants = self._squeezed(letters, time - _SQUEEZED_VOWEL_BEATS * self.beat)
        vowel = min(max(time - _total(consonants), _BRIEFEST_VOWEL), self.longest_short_vowel)
        spare = max(0, time - vowel - _total(consonants))
        if interval.fill_with_silence and spare >= _BRIEFEST_SILENCE:
            consonants.insert(len(interval.coda), (SILENCE, spare))
        else:
            consonants = _held(consonants, spare)
        return [(interval.vowel, vowel), *consonants]

    def _with_rest(self, interval: Interval) -> Timed:
        """Nothing needs squeezing before a rest: the silence takes whatever time the sounds leave."""
        coda, onset = self.at_ease(interval.coda), self.after_pause(interval.next_onset)
        # The next onset comes before its beat, so the syllable ends early to leave a whole rest.
        time = interval.beats * self.beat - (_total(onset) if interval.rest <= 1 else 0)
        vowel = self.longest_short_vowel
        if interval.is_long:
            vowel = max(_LONG_TO_SHORT * vowel, time - _total(coda))
        elif coda and not CONSONANTS[coda[0][0]].is_stop and coda[0][0] != "r":
            coda = _held(coda, max(0, time - vowel - _total(coda)))
        whole = (interval.beats + interval.rest) * self.beat
        silence = max(whole - vowel - _total(coda) - _total(onset), interval.rest * self.beat / 3)
        return [(interval.vowel, vowel), *coda, (SILENCE, silence), *onset]

    def _squeezed(self, letters: tuple[str, ...], room: float) -> Timed:
        """Fit consonants into `room` seconds, each giving up the same share of what it can spare."""
        lengths = self._lengths(letters)
        excess = sum(usual for _, usual, _ in lengths) - room
        slack = sum(usual - shortest for _, usual, shortest in lengths)
        squeeze = min(1, max(0, excess / slack)) if slack else 0
        return [(letter, usual - squeeze * (usual - least)) for letter, usual, least in lengths]

    def _lengths(self, letters: tuple[str, ...]) -> list[tuple[str, float, float]]:
        """Each sound's usual length at this tempo, and its shortest."""
        lengths = []
        for letter, following in zip(letters, (*letters[1:], ""), strict=False):
            if letter == GLOTTAL_BREAK:
                usual, shortest = _GLOTTAL_BREAK
            elif is_vowel(letter):
                usual, shortest = _ECHO_VOWEL
            elif (consonant := CONSONANTS[letter]).is_unreleased_before(following):
                usual, shortest = _UNRELEASED_STOP
            else:
                usual, shortest = consonant.usual_ms / 1000, consonant.shortest_ms / 1000
                if consonant.is_murmured and following:
                    usual, shortest = usual + MURMUR_MS / 1000, shortest + MURMUR_MS / 2000
            lengths.append((letter, max(shortest, usual * self._consonant_scale), shortest))
        return lengths


def _held(consonants: Timed, spare: float) -> Timed:
    """Hold the first consonant. A tap cannot be held, so the next is: dharmma (Pāṇini 8.4.46). Gum holds its m."""
    first = CONSONANTS.get(consonants[0][0])
    held = 1 if first and first.manner is Manner.TAP and len(consonants) > 1 else 0
    if tuple(letter for letter, _ in consonants[: len(GUM)]) == GUM:
        held = len(GUM) - 1
    letter, seconds = consonants[held]
    return [*consonants[:held], (letter, seconds + spare), *consonants[held + 1 :]]


def _total(sounds: Timed) -> float:
    return sum(seconds for _, seconds in sounds)
