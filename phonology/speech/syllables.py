"""Sounds into syllables: one vowel, one index, and several divisions of the consonants around it."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from phonology.speech.divisions import akshara_division, unit_division, wwg_division
from phonology.speech.phones import echo_of, to_ipa
from phonology.speech.recitation import as_recited, as_written
from phonology.speech.stress import DEFAULT_STRESS, classical_stress, stressed_by_weight
from phonology.speech.weight import Reason, may_be_light, weigh
from phonology.text import ANUSVARA, CANDRABINDU, LOST, NUCLEI, VISARGA, Accent, Gap, Sound

STYLES = {"written": "As written", "recited": "As recited"}


class Syllable(NamedTuple):
    """All strings are SLP1."""

    sounds: tuple[Sound, ...]
    vowel: Sound
    letters: str  # the spoken (WWG) syllable, as written
    phones: str  # the same with its anusvāra resolved
    recited: str  # the same after the rules of recitation
    unit: str  # the chant unit, as recited
    akshara: str
    reason: Reason
    may_be_light: bool  # heavy only by a following pr, br, kr or hr
    starts_word: bool
    ends_word: bool
    ends_breath: bool
    weight_stress: bool
    classical_stress: bool

    @property
    def weight(self) -> str:
        return self.reason.weight

    @property
    def accent(self) -> Accent | None:
        return self.vowel.accent

    @property
    def start(self) -> int:
        return self.sounds[0].start

    @property
    def end(self) -> int:
        return max(sound.end for sound in self.sounds)

    def ipa(self, style: str = "written", echo: bool = False) -> str:
        """Without the stress mark. `echo` adds the modern echo vowel to a visarga before a pause."""
        symbols = _ipa(self.recited if style == "recited" else self.phones)
        if echo and self.ends_breath and self.letters.endswith(VISARGA):
            return symbols + echo_of(self.vowel.letter)
        return symbols

    def is_stressed(self, rule: str = DEFAULT_STRESS) -> bool:
        return self.classical_stress if rule == "classical" else self.weight_stress


_ipa = lru_cache(maxsize=8192)(to_ipa)


class _Shares(NamedTuple):
    """One vowel's share of a cluster, by each division."""

    letters: str
    phones: str
    recited: str
    unit: str
    akshara: str


class _Junction(NamedTuple):
    """What the consonants after a vowel decide."""

    rhyme: _Shares  # the vowel and what it keeps
    onset: _Shares  # of the next syllable
    reason: Reason
    may_be_light: bool
    stressed: bool


@lru_cache(maxsize=2048)
def _sounded(cluster: str, before_pause: bool) -> tuple[str, str]:
    return as_written(cluster, before_pause), as_recited(cluster, before_pause)


@lru_cache(maxsize=4096)
def _junction(vowel: str, cluster: str, next_vowel: str, word_cut: int | None, keeps_m: bool = False) -> _Junction:
    """`vowel` is empty at the start of a breath and `next_vowel` at its end; `word_cut` is a gap before a consonant."""
    phones, recited = _sounded("m" + cluster[1:] if keeps_m else cluster, not next_vowel)
    # A unit keeps the anusvāra that no rule has replaced.
    unit = cluster[0] + recited[1:] if cluster[:1] == ANUSVARA and recited[0] == CANDRABINDU else recited
    fixed = 0 if not vowel else len(cluster) if not next_vowel else word_cut
    if fixed is None:
        spoken, chanted, written = wwg_division(phones), unit_division(vowel, unit), akshara_division(cluster)
    else:
        spoken = chanted = written = fixed
    coda = _Shares(cluster[:spoken], phones[:spoken], recited[:spoken], unit[:chanted], cluster[:written])
    onset = _Shares(cluster[spoken:], phones[spoken:], recited[spoken:], unit[chanted:], cluster[written:])
    stressed = bool(next_vowel) and stressed_by_weight(vowel, coda.phones, phones)
    rhyme = _Shares._make(vowel + share for share in coda)
    return _Junction(rhyme, onset, weigh(vowel, cluster, next_vowel), may_be_light(vowel, cluster), stressed)


_NUCLEUS = re.compile(f"([{re.escape(''.join(sorted(NUCLEI)))}])")
# A junction is the same before any vowel that is not lost, so one remembered junction can serve for them all.
_ANY_VOWEL = str.maketrans(dict.fromkeys(NUCLEI - {LOST}, "a"))

# Oṃ and the other seed syllables of mantras end in m, whatever follows.
_SEED_SYLLABLE = re.compile("(?:o|E|hrI|SrI|klI|hU)[M~]")


class _Breath(NamedTuple):
    letters: str
    vowels: list[int]  # where each stands among the letters
    word_starts: dict[int, int]  # for each syllable that ends a word, where the next word begins
    junctions: list[_Junction]  # after each vowel


def _breath(sounds: Sequence[Sound]) -> _Breath:
    """A word's final consonants join a following vowel, and a space before an avagraha is no gap."""
    letters = "".join([sound.letter for sound in sounds])
    vowels = [at for at, letter in enumerate(letters) if letter in NUCLEI]
    space = Gap.SPACE
    gaps = [at for at, sound in enumerate(sounds) if sound.gap is space and not sound.elided]
    word_starts = {bisect_left(vowels, at) - 1: at for at in gaps}
    word_cuts: list[int | None] = [None] * len(vowels)
    for index, at in word_starts.items():
        if index >= 0 and letters[at] not in NUCLEI:
            word_cuts[index] = at - vowels[index] - 1
    parts = _NUCLEUS.split(letters)
    nuclei, clusters = parts[1::2], parts[2::2]
    following = [*"".join(nuclei[1:]).translate(_ANY_VOWEL), ""]
    junctions = list(map(_junction, nuclei, clusters, following, word_cuts))
    for seed in _SEED_SYLLABLE.finditer(letters):
        index, end = bisect_left(vowels, seed.end()) - 1, seed.end()
        is_a_word = seed[0][0] == "o" or seed.start() in (0, word_starts.get(index - 1))
        if is_a_word and word_starts.get(index) == end and index + 1 < len(vowels):
            next_at = vowels[index + 1]
            junctions[index] = _junction(letters[end - 2], letters[end - 1 : next_at], letters[next_at], 1, True)
    return _Breath(letters, vowels, word_starts, junctions)


def syllabify(sounds: Sequence[Sound]) -> tuple[Syllable, ...]:
    """The syllables of one breath: the sounds run on across word gaps, and a pause follows the last.

    >>> from phonology.text import read
    >>> [(syllable.letters, syllable.weight) for syllable in syllabify(read("karmaṇi").lines[0].sounds)]
    [('kar', 'G'), ('ma', 'L'), ('Ri', 'L')]
    """
    sounds = tuple(sounds)
    letters, vowels, word_starts, junctions = _breath(sounds)
    if not vowels:
        return ()
    last = len(vowels) - 1
    word_ends = {*word_starts, last} - {-1}
    word_stresses = _classical_stresses([junction.reason.weight for junction in junctions], word_ends)

    syllables = []
    onset, start = _junction("", letters[: vowels[0]], "a", None).onset, 0
    new, starts_word = tuple.__new__, True  # much faster than Syllable(), and this is the hot loop
    for index, (at, (rhyme, next_onset, reason, licensed, stressed)) in enumerate(zip(vowels, junctions, strict=True)):
        written, phones, recited, unit, akshara = rhyme
        end, ends_word = at + len(written), index in word_ends
        fields = (
            sounds[start:end],
            sounds[at],
            onset[0] + written,
            onset[1] + phones,
            onset[2] + recited,
            onset[3] + unit,
            onset[4] + akshara,
            reason,
            licensed,
            starts_word,
            ends_word,
            index == last,
            stressed,
            index in word_stresses,
        )
        syllables.append(new(Syllable, fields))
        onset, start, starts_word = next_onset, end, ends_word
    return tuple(syllables)


def _classical_stresses(weights: Sequence[str], word_ends: set[int]) -> set[int]:
    stresses = set()
    start = 0
    for end in sorted(word_ends):
        stresses.add(start + classical_stress(weights[start : end + 1]))
        start = end + 1
    return stresses


def cut_after(sounds: Sequence[Sound], count: int) -> tuple[tuple[Sound, ...], tuple[Sound, ...]]:
    """The sounds of the first `count` syllables and the rest: cut at a word gap if there is one, else as spoken."""
    _, vowels, word_starts, junctions = _breath(sounds)
    if count <= 0:
        cut = 0
    elif count >= len(vowels):
        cut = len(sounds)
    else:
        cut = word_starts.get(count - 1, vowels[count - 1] + len(junctions[count - 1].rhyme.letters))
    return tuple(sounds[:cut]), tuple(sounds[cut:])


def divide_at(left: Syllable, right: Syllable, kept: int) -> tuple[Syllable, Syllable]:
    """Two neighbours of one breath, divided anew so that `left` keeps `kept` of the letters between their vowels.

    This is for a pause at a seam between words that the text does not show. The weights stay as they are.

    >>> from phonology.text import read
    >>> left, right = syllabify(read("yāsnā").lines[0].sounds)
    >>> left.letters, [syllable.letters for syllable in divide_at(left, right, 0)]
    ('yAs', ['yA', 'snA'])
    """
    sounds = left.sounds + right.sounds
    vowel, next_vowel = (at for at, sound in enumerate(sounds) if sound.letter in NUCLEI)
    cluster = "".join(sound.letter for sound in sounds[vowel + 1 : next_vowel])
    kept = min(max(kept, akshara_division(cluster)), len(cluster))  # an anusvāra or visarga cannot open a syllable
    lefts: dict[str, Any] = {"sounds": sounds[: vowel + 1 + kept]}
    rights: dict[str, Any] = {"sounds": sounds[vowel + 1 + kept :]}
    for name in _Shares._fields:
        both = getattr(left, name) + getattr(right, name)
        cut = both.index(left.vowel.letter) + 1 + kept
        lefts[name], rights[name] = both[:cut], both[cut:]
    return left._replace(**lefts), right._replace(**rights)


def transcribe(
    syllables: Sequence[Syllable], stress: str = DEFAULT_STRESS, style: str = "written", echo: bool = False
) -> str:
    """IPA with a dot between syllables and ˈ before a stressed one.

    >>> from phonology.text import read
    >>> transcribe(syllabify(read("satyā").lines[0].sounds))
    'ˈsət̪.jɑː'
    """
    return ".".join(("ˈ" if syllable.is_stressed(stress) else "") + syllable.ipa(style, echo) for syllable in syllables)
