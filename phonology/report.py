"""An analysis put into words and into JSON, alike for the pages, the API and the command line."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from phonology.metre import WEIGHT_MARKS as WEIGHT_MARKS
from phonology.metre import WEIGHT_NAMES as WEIGHT_NAMES
from phonology.metre import Fault, Frame, Metre, Pada, Verse
from phonology.speech import Syllable, transcribe
from phonology.text import Note, spell, to_iast

Json = dict[str, Any]

GUESSED = "The spelling is a guess."


@dataclass(frozen=True)
class Pronunciation:
    """The reader's choices of how IPA is given."""

    stress: str = "weight"
    style: str = "written"
    echo: bool = False

    def of(self, *syllables: Syllable) -> str:
        return transcribe(syllables, self.stress, self.style, self.echo)


def capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]


def headline(verse: Verse) -> str:
    """What the verse is, claiming no more than the scansion knows.

    >>> from phonology.analysis import analyse
    >>> headline(analyse("kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ").verses[0])
    'Mandākrāntā'
    """
    if verse.shared_pattern:
        return "Regular, but not in the catalogue"
    if verse.is_litany:
        return "A list of names"
    if verse.metre is None and verse.guessed and verse.kind == "prose":
        return "No metre found"  # the guess may have failed, so it is not called prose
    if verse.metre is None:
        names = {"prose": "Prose", "unfinished": "Unfinished verse", "verse": "Metre not known"}
        return names.get(verse.kind, "No metre named")
    if verse.exact or verse.kind == "unfinished":
        return f"Probably {verse.metre.name}" if verse.guessed else capitalised(verse.metre.name)
    return f"Nearest metre: {verse.metre.name}"


def summary(verse: Verse) -> str:
    """One short sentence, for a screen reader."""
    count, faults = len(verse.syllables), len(verse.faults)
    said = f"{headline(verse)}, {count} syllable{'' if count == 1 else 's'}"
    if verse.guessed:
        return f"{said}. {GUESSED}"
    if faults:
        return f"{said}, {faults} fault{'' if faults == 1 else 's'}. {verse.faults[0].message}"
    return f"{said}, no faults." if verse.kind == "verse" and verse.exact else f"{said}."


def pada_letters(pada: Pada) -> str:
    return spell(sound for syllable in pada.syllables for sound in syllable.sounds)


def note_json(note: Note, offset: int = 0) -> Json:
    return remark_json(note, offset) | {"kind": note.kind}


def remark_json(remark: Note | Fault, offset: int = 0) -> Json:
    return {"message": remark.message, "start": remark.start + offset, "end": remark.end + offset}


def _metre_json(metre: Metre, exact: bool) -> Json:
    return {"name": metre.name, "aliases": list(metre.aliases), "exact": exact, "id": metre.id}


def _syllable_json(syllable: Syllable, pronunciation: Pronunciation, offset: int, is_doubtful: bool = False) -> Json:
    return {
        "iast": to_iast(syllable.letters),
        "unit": to_iast(syllable.unit),
        "ipa": syllable.ipa(pronunciation.style, pronunciation.echo),
        "weight": syllable.weight,
        "stressed": syllable.is_stressed(pronunciation.stress),
        "start": syllable.start + offset,
        "end": syllable.end + offset,
        "accent": syllable.accent,
        "doubtful": is_doubtful,
    }


def _frame_json(frame: Frame, pronunciation: Pronunciation, offset: int) -> Json:
    return {
        "role": frame.role,
        "before": frame.before,
        "ipa": pronunciation.of(*frame.syllables),
        "syllables": [_syllable_json(syllable, pronunciation, offset) for syllable in frame.syllables],
    }


def _pada_json(pada: Pada, first: int, doubtful: frozenset[int], pronunciation: Pronunciation, offset: int) -> Json:
    """`first` is the index of its first syllable in the verse."""
    return {
        "pattern": pada.pattern,
        "variety": pada.variety,
        "caesuras": list(pada.caesuras),
        "optional_caesuras": list(pada.optional_caesuras),
        "ganas": [name for name, _ in pada.ganas],
        "ipa": pronunciation.of(*pada.syllables),
        "syllables": [
            _syllable_json(syllable, pronunciation, offset, index in doubtful)
            for index, syllable in enumerate(pada.syllables, first)
        ],
    }


def verse_json(verse: Verse, pronunciation: Pronunciation, offset: int = 0) -> Json:
    """`offset` is where the analysed text stands in a longer one."""
    firsts = accumulate((len(pada.syllables) for pada in verse.padas), initial=0)
    return {
        "kind": verse.kind,
        "start": verse.start + offset,
        "end": verse.end + offset,
        "metre": _metre_json(verse.metre, verse.exact) if verse.metre else None,
        "variety": verse.variety,
        "alternatives": [_metre_json(metre, False) for metre in verse.alternatives],
        "faults": [remark_json(fault, offset) for fault in verse.faults],
        "queries": [remark_json(query, offset) for query in verse.queries],
        "licences": [remark_json(licence, offset) for licence in verse.licences],
        "next_weights": verse.next_weights,
        "padas": [
            _pada_json(pada, first, verse.doubtful, pronunciation, offset)
            for pada, first in zip(verse.padas, firsts, strict=False)
        ],
        "frames": [_frame_json(frame, pronunciation, offset) for frame in verse.frames],
        "foot_matras": verse.foot_matras,
        "shared_pattern": verse.shared_pattern,
        "vedic": verse.is_vedic,
        "guessed": verse.guessed,
    }
