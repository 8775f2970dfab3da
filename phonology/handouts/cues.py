"""Cues: where the saying differs from the spelling. They are read off the chant, so the two cannot disagree."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from phonology import chant
from phonology.handouts.sheet import KeyEntry
from phonology.metre import Verse
from phonology.speech import Reason, Syllable
from phonology.text import (
    ANUSVARA,
    JIHVAMULIYA,
    ROMAN_SCRIPTS,
    UPADHMANIYA,
    VISARGA,
    VOWELS,
    to_script,
)
from phonology.yati import with_rests

_HUM_SIGN = "~"
_GUM = "".join(chant.GUM)
_NEAREST_LETTERS = {JIHVAMULIYA: "K", UPADHMANIYA: "P"}  # as learners' sheets print them
_MEANINGS = {
    "N": "Say the {anusvara} as the ng of “sing”.",
    "Y": "Say the {anusvara} as the n of “inch”.",
    "R": "Say the {anusvara} as an n with the tongue curled back.",
    "n": "Say the {anusvara} as an n, with the tongue at the teeth.",
    "m": "Say the {anusvara} as m: close the lips.",
    ANUSVARA: "Hum the {anusvara} through the nose, and leave the mouth open.",
    _GUM: "Say the {anusvara} as “gum”, with the u of “put”, as the Yajurveda does.",
    JIHVAMULIYA: "Say the {visarga} as the ch of Scottish “loch”.",
    UPADHMANIYA: "Say the {visarga} as a soft f: blow between the lips.",
    "S": "Say the {visarga} as the sh of “sheep”.",
    "z": "Say the {visarga} as sh with the tongue curled back.",
    "s": "Say the {visarga} as s.",
}
_ECHO = "Before a pause, breathe out the {visarga} and echo its vowel lightly."
_LEAN = "Lean on a bold syllable. Its vowel is short, but the consonants after it make it last twice as long."


class Cue(NamedTuple):
    says: str = ""  # in SLP1: the sound that its anusvāra or visarga becomes, or h and the vowel of an echo
    leans: bool = False


def cues_of(verse: Verse) -> list[Cue]:
    """One for each of `verse.chanted`, as it is chanted with the echo on."""
    steps = chant.verse_steps(with_rests(verse), chant.Settings(echo=True), frames=True)
    return [
        Cue(_says(syllable, step), _leans(syllable, step)) for syllable, step in zip(verse.chanted, steps, strict=True)
    ]


def _says(syllable: Syllable, step: chant.Step) -> str:
    if not step.coda or (ANUSVARA not in syllable.letters and VISARGA not in syllable.letters):
        return ""
    if "".join(step.coda).startswith(_GUM):
        return _GUM
    if step.coda[-1] in VOWELS:
        return "h" + step.coda[-1]
    return step.coda[0] if step.coda[0] in _MEANINGS else ""


def _leans(syllable: Syllable, step: chant.Step) -> bool:
    """The stress that the IPA shows, unless the metre has the syllable chanted light."""
    return syllable.weight_stress and syllable.reason is Reason.CLUSTER and step.beats > 1


def written(says: str, script: str) -> str:
    """
    >>> written("V", "devanagari"), written("V", "easy"), written("hi", "telugu")
    ('(फ्)', '(f)', '(హి)')
    """
    if says == ANUSVARA:
        return f"({_HUM_SIGN})"
    if says == UPADHMANIYA and script in ROMAN_SCRIPTS:
        return "(f)"
    return f"({to_script(_NEAREST_LETTERS.get(says, says), script)})" if says else ""


def key(used: Collection[Cue], scripts: Collection[str]) -> Iterator[KeyEntry]:
    """An entry for each cue that is used, with its sign in each script."""

    def signs(says: str) -> tuple[str, ...]:
        return tuple(written(says, script) for script in scripts)

    sounds = {cue.says for cue in used}
    names = {"anusvara": "anusvāra (ṃ)", "visarga": "visarga (ḥ)"}
    for says, meaning in _MEANINGS.items():
        if says in sounds:
            yield KeyEntry("", meaning.format(**names), spellings=signs(says))
    if echoes := sorted(says for says in sounds if says.startswith("h")):
        yield KeyEntry("", _ECHO.format(**names), spellings=signs(echoes[0]))
    if any(cue.leans for cue in used):
        yield KeyEntry("", _LEAN, "lean", spellings=tuple(to_script("ka", script) for script in scripts))
