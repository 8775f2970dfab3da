"""The keys at the end of a sheet. They list only the symbols and sounds that it uses."""

from collections.abc import Sequence

from phonology.glossary import GLOSSARY
from phonology.handouts.sheet import KeyEntry, SheetVerse
from phonology.metre import GANAS, WEIGHT_MARKS
from phonology.speech import SOUNDS
from phonology.text import CONSONANTS, EASY, VOWELS, Accent, to_script, with_accent


def symbols(verses: Sequence[SheetVerse], scripts: Sequence[str]) -> tuple[KeyEntry, ...]:
    rows = [row for verse in verses for row in verse.rows]
    cells = [cell for row in rows for cell in row.cells]
    pieces = [piece for verse in verses for lines in verse.chanting[:1] for line in lines for piece in line.pieces]
    letters = {letter for verse in verses for letter in verse.letters} if EASY in scripts else set()
    has_doubt = any(cell.is_doubtful for cell in cells) or any(piece.is_doubtful for piece in pieces)
    weights, caesuras = {cell.weight for cell in cells}, {cell.caesura for cell in cells}
    feet = {foot.name for row in rows for foot in row.ganas}
    # A student who is to name the gaṇas needs them all, and a shorter list would be a hint.
    patterns = "     ".join(
        "\N{NO-BREAK SPACE}".join([name, *(WEIGHT_MARKS[weight] for weight in pattern)])
        for pattern, name in GANAS.items()
        if name in feet or "" in feet
    )
    is_weighed = bool(weights - {""})
    candidates = [
        (is_weighed, KeyEntry("–", "Guru, or heavy" + _definition("guru"), "G")),
        (is_weighed, KeyEntry("˘", "Laghu, or light" + _definition("laghu"), "L")),
        ("?" in weights, KeyEntry("?", "The weight cannot be told from the text.")),
        ("fixed" in caesuras, KeyEntry("│", "Yati, or caesura: a pause that the metre prescribes.", "fixed")),
        (
            "optional" in caesuras,
            KeyEntry("┊", "A caesura that poets often ignore, or one inside a word: no pause is needed.", "optional"),
        ),
        (
            any(row.label == "d" for row in rows),
            KeyEntry("a–d", _PADAS if is_weighed else _PADAS.partition(".")[0] + "."),
        ),
        (bool(patterns), KeyEntry("gaṇa", f"A group of syllables, named for its weights:\n{patterns}")),
        (
            any(map(str.isdigit, feet)),
            KeyEntry("4", "The mātrās in a foot: a light syllable has one, a heavy one two."),
        ),
        (any("ˈ" in cell.ipa for cell in cells), KeyEntry("ˈ", "In IPA, the syllable after this mark is stressed.")),
        (any("ː" in cell.ipa for cell in cells), KeyEntry("ː", "In IPA, the vowel before this mark is long.")),
        (has_doubt, KeyEntry("…", _DOUBTFUL, "doubtful")),
        *(
            (
                any(accent in verse.accents for verse in verses),
                KeyEntry(to_script(with_accent("a", accent), scripts[0]), sung),
            )
            for accent, sung in _ACCENTS.items()
        ),
        (any(cell.note for cell in cells), KeyEntry("pa", _NOTES)),
        *((not letters.isdisjoint(used), entry) for used, entry in _EASY_ROMAN.items()),
    ]
    return tuple(entry for is_used, entry in candidates if is_used)


_DOUBTFUL = "A dotted line under a syllable: its spelling is an unsure guess."
_ACCENTS = {
    Accent.ANUDATTA: "Anudātta: the low note. A syllable with no mark has the middle note.",
    Accent.SVARITA: "Svarita: the high note.",
    Accent.DIRGHA_SVARITA: "Dīrgha svarita: the middle note, and then the high note.",
}
# By the sounds that call for each.
_EASY_ROMAN = {
    "aAIUe": KeyEntry("aa", "Hold aa, ee, oo, e and o twice as long. Say a as in “but”, and e as in “grey”."),
    "wWqQRzfFL": KeyEntry("ṭ ḍ ṇ", "A dot under t, d, n, sh, r or l: curl the tip of the tongue back."),
    "KGCJWQTDPB": KeyEntry(
        "th", "The h of kh, gh, chh, jh, th, dh, ph and bh is a puff of breath: th as in “boathouse”."
    ),
    "NY": KeyEntry("ṅ ñ", "Say ṅ as in “sing”, and ñ as in “canyon”."),
}
_PADAS = "The four pādas, or quarters, of a verse. The last syllable of a pāda may be light and count as heavy."
_NOTES = "A note of the tune. From low to high: sa ri ga ma pa dha ni; ♭ lowers a note by a semitone and ♯ raises it."


def _definition(term: str) -> str:
    return ":" + GLOSSARY[term].partition(":")[2]


def sounds(verses: Sequence[SheetVerse], scripts: Sequence[str]) -> tuple[KeyEntry, ...]:
    used = {letter for verse in verses for letter in verse.letters}
    return tuple(
        KeyEntry(" ".join(to_script(_sayable(letter), script) for script in scripts), sound.how, ipa=_ipa(sound.ipa))
        for letter, sound in SOUNDS.items()
        if letter in used
    )


def _sayable(letter: str) -> str:
    """As the alphabet is recited: ka, and aṃ."""
    return letter if letter in VOWELS else letter + "a" if letter in CONSONANTS else "a" + letter


def _ipa(symbol: str) -> str:
    return "ə" + symbol if symbol == "\N{COMBINING TILDE}" else symbol
