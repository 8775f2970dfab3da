"""The classes of sound that are told apart in a recording, and the parts into which each is cut.

They are coarser than the alphabet. Length is left out because it is what practice judges.
Retroflexes count as dentals and all nasals but m as n, because no training voice keeps them apart reliably.
"""

VOWEL_CLASSES = "aiueo"
CONSONANT_CLASSES = "kgcjtdpbmnyrlvsSh"

SILENT = 0  # the column for silence, breath, noise and instruments
VOWEL_PARTS, CONSONANT_PARTS = 3, 2

# Each letter (SLP1) that is heard as one class. An aspirate is its plain stop, and then h.
CLASS_OF = {
    letter: name
    for name, letters in {
        "a": "aA", "i": "iI", "u": "uU", "e": "e", "o": "o",
        "k": "kK", "g": "gG", "c": "cC", "j": "jJ", "t": "wWtT", "d": "qQdD", "p": "pP", "b": "bB",
        "m": "m", "n": "NYRn", "y": "y", "r": "r", "l": "lL", "v": "v", "s": "s", "S": "Sz", "h": "hH",
    }.items()
    for letter in letters
}  # fmt: skip


def _columns() -> dict[str, range]:
    columns, first = {}, SILENT + 1
    for name in VOWEL_CLASSES + CONSONANT_CLASSES:
        columns[name] = range(first, first + (VOWEL_PARTS if name in VOWEL_CLASSES else CONSONANT_PARTS))
        first = columns[name].stop
    return columns


COLUMNS = _columns()  # of each class's parts, in the listener's output
COLUMN_COUNT = max(columns.stop for columns in COLUMNS.values())


# Classes that differ by one feature, which accents, tunes and microphones blur.
_ALIKE = (
    "ie",
    "ea",
    "ao",
    "ou",
    "mn",
    "ktp",
    "gdb",
    "kg",
    "cj",
    "td",
    "pb",
    "sS",
    "cS",
    "jd",
    "jy",
    "vb",
    "rl",
    "rd",
    "ln",
)


def near(classes: str) -> set[str]:
    """These classes, and those that are easily taken for them."""
    return {name for group in _ALIKE if set(group) & set(classes) for name in group} | set(classes)
