"""Notes as people write them: svaras, or semitones from pa (Rama and Lakshmanan, Table 2)."""

import re
import unicodedata

from phonology.errors import InputError, TooLarge

Notes = tuple[int, ...]

LEVEL = "level"
MAX_TUNE = 1_000  # characters
OCTAVE = 12
SA = -7

_SVARAS = ("sa", "ri♭", "ri", "ga♭", "ga", "ma", "ma♯", "pa", "dha♭", "dha", "ni♭", "ni")
_SPELLINGS = {
    "sa": "s sā स सा",
    "ri": "r re rī रि री रे",
    "ga": "g gā ग गा",
    "ma": "m mā म मा",
    "pa": "p pā प पा",
    "dha": "d da dhā ध धा",
    "ni": "n nī नि नी",
}
_NAMES = {other: name for name, others in _SPELLINGS.items() for other in [name, *others.split()]}
_ACCIDENTALS = {"": "", "b": "♭", "♭": "♭", "#": "♯", "♯": "♯"}
_SVARA = re.compile(r"(?P<lower>\.?)(?P<name>.+?)(?P<accidental>[b♭#♯]?)(?P<upper>['’]?)")
_NUMBER = re.compile(r"[-+]?\d{1,3}")
_PADA_BREAK = re.compile(r"[|।॥;\n]")


def svara(semitones: int) -> str:
    """The note's name, with a dot before it in the octave below and ' after it in the one above.

    >>> [svara(semitones) for semitones in (-8, 0, 1, 5)]
    ['.ni', 'pa', 'dha♭', "sa'"]
    """
    octave, degree = divmod(semitones - SA, OCTAVE)
    return ("." if octave < 0 else "") + _SVARAS[degree] + ("'" if octave > 0 else "")


def read_tune(text: str) -> tuple[Notes, ...]:
    """The notes of each pāda of a typed tune; none if the text is blank."""
    if len(text) > MAX_TUNE:
        raise TooLarge(f"A tune may have up to {MAX_TUNE:,} characters.")
    text = unicodedata.normalize("NFC", text).strip().lower()
    if text == LEVEL:
        return ((0,),)
    lines = (read_notes(line) for line in _PADA_BREAK.split(text))
    return tuple(notes for notes in lines if notes)


def read_notes(text: str) -> Notes:
    words = text.replace(",", " ").replace("\N{MINUS SIGN}", "-").split()
    return tuple(_read_note(word) for word in words)


def _read_note(word: str) -> int:
    semitones = int(word) if _NUMBER.fullmatch(word) else _read_svara(word)
    if abs(semitones) > OCTAVE:
        raise InputError(f"The note “{word}” is more than an octave from pa.")
    return semitones


def _read_svara(word: str) -> int:
    parts = _SVARA.fullmatch(word)
    if not parts or parts["name"] not in _NAMES:
        raise InputError(
            f"“{word[:20]}” is not a note. Write sa ri ga ma pa dha ni with spaces between them, "
            "or semitones from pa such as 0 1 -2."
        )
    name = _NAMES[parts["name"]] + _ACCIDENTALS[parts["accidental"]]
    if name not in _SVARAS:
        raise InputError(f"There is no note “{word}”: ri, ga, dha and ni can be flat, and ma sharp.")
    octave = bool(parts["upper"]) - bool(parts["lower"])
    return SA + _SVARAS.index(name) + OCTAVE * octave
