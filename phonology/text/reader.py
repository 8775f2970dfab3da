"""A whole typed text into lines of Sanskrit, with notes on all that was assumed or left out."""

import re
from collections import Counter
from collections.abc import Iterator

from phonology.errors import TooLarge
from phonology.limits import MAX_LINE, MAX_WORD
from phonology.text.accents import with_accents
from phonology.text.clean import read_clean_row
from phonology.text.detection import Judge, is_popular_iast, roman_scheme
from phonology.text.glance import TypedRow, glance_at
from phonology.text.headings import set_aside_headings, set_aside_repeats
from phonology.text.lines import join_lines
from phonology.text.rows import RowReading, read_row, set_aside
from phonology.text.schemes import ROMAN_SCHEMES, scheme_named
from phonology.text.sounds import Line, Note, Reading, Topic
from phonology.text.words import spell_word

PLAIN_ROMAN = (
    "This is roman without diacritics. It does not show which vowels are long, so the weights cannot be trusted "
    "and no metre is named. Type ā, ī and ū (or aa, ii and uu), or paste Devanagari."
)
KRUTI_DEV = (
    "This looks like text in the Kruti Dev font, which stores Devanagari shapes as unrelated roman keys. Its letters "
    "and vowel lengths cannot be trusted, so it was not read. Convert it to Unicode and paste it again."
)
_WHOLE_TEXT_NOTES = {
    "plain": Note(PLAIN_ROMAN, 0, 0, "warning", Topic.PLAIN_ROMAN),
    "balaram": Note("Converted from the Balaram font, in which ä is ā and ñ is ṣ.", 0, 0),
}
_PLAIN_TAMIL = "Without raised numerals, Tamil does not tell k from kh, g or gh. The sounds shown may be wrong."

_ROW = re.compile("([^\n\r\v\f\x85\u2028\u2029]*)(\r\n|.|$)", re.DOTALL)
_LONG_WORD = re.compile(rf"(?<!\S)\S{{{MAX_WORD + 1}}}")
_LONG_LINE = re.compile(rf"(?<![^\n\r।॥|/.])[^\n\r।॥|/.]{{{MAX_LINE + 1}}}")


def read(text: str, scheme: str | None = None, judge: Judge | None = None) -> Reading:
    """Indic scripts are always known by their letters, so `scheme` decides only how roman text is read.

    >>> reading = read("धर्मक्षेत्रे कुरुक्षेत्रे ॥ १ ॥")
    >>> reading.scheme, reading.lines[0].letters
    ('devanagari', 'Darmakzetre kurukzetre')
    >>> [note.message for note in reading.notes]
    ['Set aside a number or reference.']
    """
    _check_lengths(text)
    chosen = scheme_named(scheme) if scheme else ""
    typed = [TypedRow(row[1], row.start(), bool(row[2]), glance_at(row[1])) for row in _ROW.finditer(text) if row[0]]
    roman_words = [word for row in typed if not row.glance.script for word in row.glance.words]
    roman = chosen if chosen in ROMAN_SCHEMES else roman_scheme(roman_words, judge) if roman_words else "iast"
    popular = roman == "iast" and is_popular_iast(" ".join(roman_words))
    # Beside an Indic script, roman without diacritics is a title or a rough transcript.
    captions = roman == "plain" and not chosen and any(row.glance.script for row in typed)
    for row in typed:
        row.scheme = row.glance.script or roman
        if row.glance.refusal is Topic.LEGACY_FONT:
            row.row = RowReading((), (Note(KRUTI_DEV, 0, len(row.text), "warning", Topic.LEGACY_FONT),))
        elif row.glance.refusal or (captions and row.glance.words and not row.glance.script):
            row.row = set_aside(row.text, Topic.TRANSLATION)
        else:
            is_clean = row.glance.is_clean and (bool(row.glance.script) or (roman in ("iast", "iso") and not popular))
            short_cut = read_clean_row(row.text, row.scheme) if is_clean else None
            row.row = short_cut or read_row(row.text, row.scheme, popular, judge if row.scheme == "bengali" else None)
    set_aside_headings(typed)
    set_aside_repeats(typed)

    lines = tuple(join_lines(typed))
    notes = [note.shifted(row.offset) for row in typed for note in row.row.notes]
    if marks := {row.offset + at: mark for row in typed for at, mark in row.row.accent_marks}:
        lines, remarks = with_accents(lines, marks)
        notes += remarks
    schemes = Counter(line.scheme for line in lines)
    notes += _notes_on_schemes(text, lines, set(schemes))
    main = schemes.most_common(1)[0][0] if schemes else chosen or ("iast" if roman == "plain" else roman)
    return Reading(main, lines, tuple(sorted(notes, key=lambda note: note.start)))


def forget_rows() -> None:
    """Rows are remembered for a text that is being edited. One pass over a long text has no use for them."""
    for remembered in (glance_at, read_clean_row, read_row, spell_word):
        remembered.cache_clear()


def _check_lengths(text: str) -> None:
    if len(text) <= MAX_WORD:
        return
    if found := _LONG_WORD.search(text):
        raise TooLarge(
            f"The text has more than {MAX_WORD:,} characters with no space, from character {found.start() + 1:,}. "
            "Put in a space or a line break."
        )
    if found := _LONG_LINE.search(text):
        raise TooLarge(
            f"The text has more than {MAX_LINE:,} characters with no line break or daṇḍa, "
            f"from character {found.start() + 1:,}. Break it into lines."
        )


def _notes_on_schemes(text: str, lines: tuple[Line, ...], schemes: set[str]) -> Iterator[Note]:
    notes = _WHOLE_TEXT_NOTES | (
        {} if "tamil" not in schemes or re.search("[²³⁴₂₃₄]", text) else {"tamil": Note(_PLAIN_TAMIL, 0, 0, "warning")}
    )
    for scheme in sorted(schemes & notes.keys()):
        own = [line for line in lines if line.scheme == scheme]
        yield notes[scheme]._replace(start=own[0].start, end=own[-1].end)
