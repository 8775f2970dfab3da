"""A whole typed text into lines of Sanskrit, with notes on all that was assumed or left out."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from phonology.errors import InputError, TooLarge
from phonology.formats import Extract, table_in, without_markup
from phonology.limits import MAX_LINE, MAX_WORD
from phonology.text.accents import with_accents
from phonology.text.asides import syllable_count
from phonology.text.capitals import SCHEMES_WITH_STRAY_CAPITALS, without_stray_capitals
from phonology.text.clean import read_clean_row
from phonology.text.damage import marked_as_damaged, note_on_damage, note_on_draft, note_on_repair, repaired
from phonology.text.detection import PLAIN, Doubter
from phonology.text.evidence import Judge, word_cost
from phonology.text.glance import TypedRow, glance_at
from phonology.text.headings import set_aside_headings, set_aside_labels
from phonology.text.languages import foreignness
from phonology.text.lines import join_lines
from phonology.text.repeats import set_aside_glosses, set_aside_repeats, set_aside_translations
from phonology.text.roman import choose_roman_ways
from phonology.text.rows import RowReading, read_row, set_aside, spelled
from phonology.text.schemes import INDIC_SCHEMES, scheme_named
from phonology.text.sounds import Line, Note, Reading, Sound, Swap, Topic
from phonology.text.styles import PLAIN_TAMIL, Way, indic_way
from phonology.text.variants import with_swap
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
_CAPTION = "Set aside roman without diacritics, which beside another script is mostly a title or a rough transcript."
_CLEAN_WAYS = (Way("devanagari"), Way("iast"), Way("iso"))
_MARKUP = "Read as {}, leaving out its markup and whatever it hides."
_TABLE = "Read {}, and left out the rest."
_SHORTEST_VERSE, _LONGEST_VERSE = 16, 100  # syllables in a cell; a title has fewer and a commentary more
_FARTHEST_VARIANT = 2_000  # characters
_MARKUP_QUOTED = 20  # the note is about the whole text, and points to its first characters
_PLAIN_TAMIL = "Without raised numerals, Tamil does not tell k from kh, g or gh. The sounds shown are a guess."

# The Yajurveda's nasal, as ꣳ and as it is spelt out, and the numeral of a prolonged vowel outside oṃ.
_VEDIC_SIGN = re.compile(r"[\ua8f2-\ua8f4\u1ce9-\u1cec\u1cee\u1cef]|(?:ग्|గ్|ಗ್)[ंँంಂ]|g[ṃṁ]|gm̐|\{\\m\+\}|[ा-ौ]३[ँ-्]")
_ROW = re.compile("([^\n\r\v\f\x85\u2028\u2029]*)(\r\n|.|$)", re.DOTALL)
_LONG_WORD = re.compile(rf"(?<!\S)\S{{{MAX_WORD + 1}}}")
_LONG_LINE = re.compile(rf"(?<![^\n\r।॥|/.])[^\n\r।॥|/.]{{{MAX_LINE + 1}}}")


def read(text: str, scheme: str | None = None, judge: Judge | None = None, doubter: Doubter | None = None) -> Reading:
    """Indic scripts are always known by their letters, so `scheme` decides only how roman text is read.

    `judge` and `doubter` bring evidence from the lexicon and from the guesser of plain roman, which stand above this.

    >>> reading = read("धर्मक्षेत्रे कुरुक्षेत्रे ॥ १ ॥")
    >>> reading.scheme, reading.lines[0].letters
    ('devanagari', 'Darmakzetre kurukzetre')
    >>> [note.message for note in reading.notes]
    ['Set aside a number or reference.']
    """
    repair = repaired(text)
    extract, about_form = _without_form(repair.text if repair else text)
    extract = extract.within(repair) if extract and repair else extract or repair
    # Markup has no reader of its own: its plain text is read, and the spans are then moved back into the source.
    reading = _read_plain(extract.text if extract else text, scheme_named(scheme) if scheme else "", judge, doubter)
    if extract:
        reading = _relocated(reading, extract)
    if about_form:
        reading = reading._replace(notes=(*about_form, *reading.notes))
    if repair:
        lines = tuple(replace(line, is_damaged=True) for line in reading.lines)
        others = (note for note in reading.notes if note.topic is not Topic.DAMAGED)
        reading = reading._replace(lines=lines, notes=(*others, note_on_repair(repair)))
    notes = [_offered(note, reading, text) if note.topic is Topic.VARIANT else note for note in reading.notes]
    return reading._replace(notes=tuple(sorted(notes, key=lambda note: note.start)))


def _without_form(text: str) -> tuple[Extract | None, list[Note]]:
    """The text of a table's verses or of markup, with notes that say so."""
    extract, notes, quoted = None, [], min(len(text), _MARKUP_QUOTED)
    try:
        if table := table_in(text, likeness_to_verse):
            extract = table.extract
            notes.append(Note(_TABLE.format(table.name), 0, quoted, "assumed", Topic.MARKUP))
    except InputError as error:  # it may only be half typed
        notes.append(Note(f"{error} It was read as plain text.", 0, quoted, "warning", Topic.MARKUP))
    if markup := without_markup(extract.text if extract else text):
        name, inner = markup
        extract = inner.within(extract) if extract else inner
        notes.append(Note(_MARKUP.format(name), 0, quoted, "assumed", Topic.MARKUP))
    return extract, notes


def likeness_to_verse(cells: Sequence[str]) -> float:
    """From 0 to about 1: the share of some cells that is Sanskrit, less for a poor spelling or a wrong length."""
    text = "\n\n".join(cells)
    reading = _read_plain(text, "", None, None)
    read_letters = sum(sum(map(str.isalpha, text[line.start : line.end])) for line in reading.lines)
    share = read_letters / max(sum(map(str.isalpha, text)), 1)
    syllables = sum(syllable_count(line.letters) for line in reading.lines) / len(cells)
    by_length = min(syllables / _SHORTEST_VERSE, _LONGEST_VERSE / max(syllables, 1), 1) ** 2
    by_scheme = 1 if reading.scheme in INDIC_SCHEMES else 0.4 if reading.scheme == "plain" else 0.8
    return share**3 * by_length * by_scheme


def _read_plain(text: str, chosen: str, judge: Judge | None, doubter: Doubter | None) -> Reading:
    _check_lengths(text)
    typed = [TypedRow(row[1], row.start(), bool(row[2]), glance_at(row[1])) for row in _ROW.finditer(text) if row[0]]
    roman = choose_roman_ways(typed, chosen, judge, doubter)
    _read_rows(typed, text, bool(chosen), judge)
    damage = note_on_damage(text, [row.text for row in typed if not row.glance.is_clean])
    set_aside_glosses(typed)
    if not damage:  # damaged Sanskrit is as unlikely as another language
        set_aside_translations(typed)
    set_aside_labels(typed)
    set_aside_headings(typed)
    set_aside_repeats(typed)

    lines = tuple(join_lines(typed))
    notes = [note.shifted(row.offset) for row in typed for note in row.row.notes]
    if marks := {row.offset + at: mark for row in typed for at, mark in row.row.accent_marks}:
        lines, remarks = with_accents(lines, marks)
        notes += remarks
    if any(_VEDIC_SIGN.search(row.text) for row in typed if not row.glance.is_clean):
        lines = tuple(replace(line, is_vedic=bool(_VEDIC_SIGN.search(text, line.start, line.stop))) for line in lines)
    if damage:
        lines = marked_as_damaged(lines, text, damage)
        notes.append(damage)
    if draft := next((note for note in notes if note.topic is Topic.DRAFT), None):
        lines = tuple(replace(line, is_damaged=True) if line.start > draft.start else line for line in lines)
    schemes = Counter(line.scheme for line in lines)
    notes += _notes_on_schemes(typed, lines, set(schemes))
    main = schemes.most_common(1)[0][0] if schemes else chosen or ("iast" if roman == "plain" else roman)
    return Reading(main, lines, tuple(notes))


def _read_rows(typed: list[TypedRow], text: str, is_chosen: bool, judge: Judge | None) -> None:
    indic = {script: indic_way(script, text) for script in {row.glance.script for row in typed} if script}
    for row in typed:
        glance = row.glance
        if glance.script:
            row.way = indic[glance.script]
        if glance.refusal is Topic.LEGACY_FONT:
            row.row = RowReading((), (Note(KRUTI_DEV, 0, len(row.text), "warning", Topic.LEGACY_FONT),))
        elif glance.refusal is Topic.DRAFT:
            row.row = RowReading((), (note_on_draft(0, len(row.text) + row.has_break),))
        elif glance.refusal is Topic.MARKUP:
            row.row = set_aside(row.text, Topic.MARKUP, row.text.strip().strip("[]"))
        elif glance.refusal:
            row.row = set_aside(row.text, glance.refusal)
        elif indic and not is_chosen and row.way == PLAIN:
            row.row = set_aside(row.text, Topic.TRANSLATION, _CAPTION)
        elif row.scheme in SCHEMES_WITH_STRAY_CAPITALS:
            small, notes = without_stray_capitals(row.text, row.scheme, row.capitals, row is typed[0])
            row.row = read_row(small, row.way, judge)
            if row.row.runs:
                row.row = row.row._replace(notes=notes + row.row.notes)
        else:
            short_cut = read_clean_row(row.text, row.scheme) if glance.is_clean and row.way in _CLEAN_WAYS else None
            row.row = short_cut or read_row(row.text, row.way, judge)


def _relocated(reading: Reading, extract: Extract) -> Reading:
    """A reading of an extract, with its spans moved to the extract's source."""

    def moved(line: Line) -> Line:
        sounds = [
            Sound._make((sound.letter, *extract.span(sound.start, sound.end), *sound[3:])) for sound in line.sounds
        ]
        start, end = extract.span(line.start, line.end)
        return replace(line.with_sounds(sounds), start=start, end=end, stop=extract.span(line.start, line.stop)[1])

    def moved_note(note: Note) -> Note:
        swap = note.swap and Swap(*extract.span(note.swap.start, note.swap.end), note.swap.text, note.swap.label)
        return Note(note.message, *extract.span(note.start, note.end), note.kind, note.topic, swap)

    return Reading(reading.scheme, tuple(map(moved, reading.lines)), tuple(map(moved_note, reading.notes)), extract)


def _offered(note: Note, reading: Reading, text: str) -> Note:
    """A variant belongs to its own line, or at most to the one before."""
    passed = bisect_left(reading.lines, note.start, key=lambda line: line.start)
    lines = reading.lines[max(passed - 2, 0) : passed]
    if not lines or note.start - lines[0].start > _FARTHEST_VARIANT:
        return note
    typed = reading.excerpt(text, note.start, note.end)
    before = [[sound for sound in line.sounds if sound.end <= note.start] for line in lines]
    return with_swap(note, spelled(typed, lines[-1].scheme), typed, before, text)


def read_word(typed: str, scheme: str) -> tuple[str, int]:
    """One word's SLP1, and how many remarks its spelling calls for."""
    word = spell_word(typed, scheme)
    return word.spelled, len(word.notes)


def forget_rows() -> None:
    """Rows are remembered for a text that is being edited. One pass over a long text has no use for them."""
    for remembered in (glance_at, read_clean_row, read_row, spell_word, word_cost, foreignness):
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


def _notes_on_schemes(typed: list[TypedRow], lines: tuple[Line, ...], schemes: set[str]) -> Iterator[Note]:
    is_plain_tamil = "tamil" in schemes and any(PLAIN_TAMIL in row.way.styles for row in typed)
    notes = _WHOLE_TEXT_NOTES | ({"tamil": Note(_PLAIN_TAMIL, 0, 0, "warning")} if is_plain_tamil else {})
    for scheme in sorted(schemes & notes.keys()):
        own = [line for line in lines if line.scheme == scheme]
        yield notes[scheme]._replace(start=own[0].start, end=own[-1].end)
