"""A reading with its plain roman restored, and a verse that is honest about resting on a guess."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from phonology.metre import ANY_VEDIC, Verse, get_metre
from phonology.plain.lines import GuessedLine, Pick, guessed_lines
from phonology.plain.spelling import Choice
from phonology.speech import Syllable
from phonology.text import Ending, Line, Note, Reading, Topic, spell, to_script

SCHEME = "plain"
MAX_GUESSED = 12_000  # characters of one text, or about 130 ślokas
_SHORT_FAULT = 2  # syllables; a longer one points at no place in particular

_GUESSED = "This is roman without diacritics, so the spelling is a guess."
_PARTLY_MARKED = "This is roman with only some of its diacritics, so the spelling is a guess."
_DIACRITIC = re.compile("[āīūṛṃḥṭḍṇśṣ]")
_TOO_LONG = (
    f"The spelling is guessed for only {MAX_GUESSED:,} characters of roman without diacritics. From here on the "
    "vowel lengths are unknown, so no metre is named. Take the text in parts."
)


def needs_guess(lines: Sequence[Line]) -> bool:
    """Whether any of the lines is plain roman as it was typed, with no vowel lengths."""
    return any(line.scheme == SCHEME and not isinstance(line, GuessedLine) for line in lines)


def _between_marks(lines: Sequence[Line]) -> Iterator[list[Line]]:
    run: list[Line] = []
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        run.append(line)
        if following is None or line.ending >= Ending.BLANK_LINE or following.scheme != line.scheme:
            yield run
            run = []


def restored(text: str, reading: Reading, metre: str | None = None, picks: Collection[Pick] = ()) -> Reading:
    """The reading of `text` with the spelling of its plain lines guessed. Other lines are left as they are.

    `metre` is the id of a metre to favour. `picks` are choices that the user has made; a stale one is ignored.

    >>> from phonology.text import read
    >>> text = "karmanye vadhikaraste ma phaleshu kadachana"
    >>> restored(text, read(text)).lines[0].letters
    'karmaRyevADikAraste mA Palezu kadAcana'
    """
    if not needs_guess(reading.lines):
        return reading
    pinned, room = get_metre(metre) if metre and metre != ANY_VEDIC else None, MAX_GUESSED
    lines: list[Line] = []
    for run in _between_marks(reading.lines):
        within = []
        for line in run if needs_guess(run) else ():
            room -= line.end - line.start
            if room >= 0:
                within.append(line)
        lines += [*(guessed_lines(text, within, pinned, picks) if within else ()), *run[len(within) :]]
        if needs_guess(lines[-1:]) and lines[-1].ending >= Ending.BLANK_LINE:
            # With no vowel lengths, a metre that seems to cross a blank line is chance.
            lines[-1] = replace(lines[-1], ending=Ending.VERSE_END)
    notes = [note for note in reading.notes if note.topic is not Topic.PLAIN_ROMAN]
    if guessed := [line for line in lines if isinstance(line, GuessedLine)]:
        start, end = guessed[0].start, guessed[-1].end
        has_marks = bool(_DIACRITIC.search(text, start, end))
        notes.append(Note(_PARTLY_MARKED if has_marks else _GUESSED, start, end, "assumed", Topic.PLAIN_ROMAN))
    if left := [line for line in lines if needs_guess([line])]:
        notes.append(Note(_TOO_LONG, left[0].start, left[-1].end, "warning", Topic.PLAIN_ROMAN))
    return reading._replace(lines=tuple(lines), notes=tuple(sorted(notes, key=lambda note: note.start)))


def written_out(text: str, line: Line, script: str) -> str:
    """A guessed line in a script, with the commas, brackets and asides that were typed between its words."""
    written, first = "", 0
    for at, (sound, following) in enumerate(pairwise(line.sounds), 1):
        if (between := text[sound.end : following.start]).strip(" -'’"):
            written += to_script(spell(line.sounds[first:at], accents=True), script) + between
            first = at
    return written + to_script(spell(line.sounds[first:], accents=True), script)


def choices_for(syllable: Syllable, lines: Sequence[Line]) -> list[Choice]:
    """The other spellings that begin in this syllable, the likeliest first."""
    own = {sound.start for sound in syllable.sounds}
    offered = (line.choices for line in lines if isinstance(line, GuessedLine) and line.start <= syllable.start)
    return list(dict.fromkeys(choice for choices in offered for choice in choices if choice.start in own))


def choices_in(lines: Sequence[Line]) -> list[Choice] | None:
    """All the other spellings, with offsets from the start of the lines; None if the lines are no guess."""
    guessed, offset = [line for line in lines if isinstance(line, GuessedLine)], lines[0].start
    own = [choice for line in guessed for choice in line.choices if line.start <= choice.start < line.end]
    return [each._replace(start=each.start - offset, end=each.end - offset) for each in own] if guessed else None


def doubtful_among(syllables: Sequence[Syllable], lines: Sequence[Line]) -> set[int]:
    """The indices of the syllables that could nearly as well be spelled another way."""
    guessed = (line for line in lines if isinstance(line, GuessedLine))
    places = {choice.start for line in guessed for choice in line.choices if choice.is_close}
    return {at for at, syllable in enumerate(syllables) if any(sound.start in places for sound in syllable.sounds)}


def as_guess(verse: Verse, lines: Sequence[Line]) -> Verse:
    """The verse scanned from these lines. If they are a guess, what breaks the metre is a doubt and not a fault."""
    if not any(isinstance(line, GuessedLine) for line in lines):
        return verse
    misfits = {at for fault in verse.faults if len(fault.syllables) <= _SHORT_FAULT for at in fault.syllables}
    doubtful = frozenset(doubtful_among(verse.syllables, lines) | misfits)
    return replace(verse, guessed=True, doubtful=doubtful, faults=(), licences=(), queries=())
