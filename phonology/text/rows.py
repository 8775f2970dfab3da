"""One typed row into runs of sounds. A row is read without its neighbours, so that the result can be cached."""

import re
from functools import lru_cache
from typing import NamedTuple

from phonology.formats import HEADING_SIGN
from phonology.text import asides
from phonology.text.alphabet import AVAGRAHA, LOST, NUCLEI
from phonology.text.apparatus import SKIPPED, Token, lost_marks, tokens
from phonology.text.cues import without_cues
from phonology.text.evidence import Judge, settled
from phonology.text.folding import Mark, is_in_another_alphabet, with_quotes_as_marks, with_raised_numerals
from phonology.text.phonotactics import oddities
from phonology.text.schemes import INDIC_SCHEMES
from phonology.text.sounds import Ending, Gap, Note, Sound, SoundFields, Topic, shared_sounds, spell
from phonology.text.styles import Way
from phonology.text.variants import variants
from phonology.text.words import LACUNA, UNREAD, TypedLetter, Word, spell_word

_ASIDE_MESSAGES = {
    Topic.TRANSLATION: "Set aside: this does not read as Sanskrit.",
    Topic.SPEAKER: "Set aside the speaker's name.",
    Topic.VARIANT: "Set aside a variant reading.",
    Topic.GLOSS: "Set aside the meanings of single words.",
    Topic.RULE: "Set aside a rule of dashes.",
    Topic.HEADING: "Set aside a heading.",
    Topic.REPEAT: "Set aside the same words in another script.",
    Topic.MARKUP: "Set aside a web address or markup.",
    Topic.REFERENCE: "Set aside a number or reference.",
}
_GAP = "Text is missing here, and its length is unknown."
_NO_VOWEL = "Not read: a syllable needs a vowel."
_PART_OF_A_VERSE = re.compile(r"\d(?:[a-f]{1,2}|/\d)\W?$")


class Run(NamedTuple):
    sounds: tuple[SoundFields, ...]
    letters: str
    ending: Ending
    stop: int  # where its daṇḍas and number end
    broken: bool = False  # a hyphen carries its last word on to the next row

    @property
    def start(self) -> int:
        return self.sounds[0][1]

    @property
    def end(self) -> int:
        return self.sounds[-1][2]

    def needs_a_note(self) -> bool:
        return NUCLEI.isdisjoint(self.letters) or bool(asides.leading_speaker(self.letters))


class RowReading(NamedTuple):
    runs: tuple[Run, ...]
    notes: tuple[Note, ...]
    opening: Ending = Ending.NONE  # the marks before its first run
    accent_marks: tuple[tuple[int, Mark], ...] = ()  # by where each marked vowel starts


def aside(topic: Topic, start: int, end: int) -> Note:
    return Note(_ASIDE_MESSAGES[topic], start, end, "aside", topic)


def set_aside(row: str, topic: Topic, message: str = "") -> RowReading:
    """The reading of a row that holds no verse."""
    start = len(row) - len(row.removeprefix(HEADING_SIGN).lstrip())
    return RowReading((), (Note(message or _ASIDE_MESSAGES[topic], start, len(row.rstrip()), "aside", topic),))


@lru_cache(maxsize=2048)
def read_row(row: str, way: Way, judge: Judge | None = None) -> RowReading:
    scheme = way.scheme
    builder, indic = _RowBuilder(), scheme in INDIC_SCHEMES
    row, builder.notes = without_cues(row)
    row = with_raised_numerals(row) if scheme == "tamil" else row
    row = with_quotes_as_marks(row)
    for start, end, reading in list(variants(row, scheme, lambda typed: spelled(typed, scheme))):
        builder.notes.append(aside(Topic.VARIANT, *reading))
        row = row[:start] + SKIPPED * (end - start) + row[end:]
    found = tokens(row, indic)
    words = {token: _read_word(token.text, way, judge) for token in found if token.kind == "word"}
    if row.isascii() and _is_gibberish(list(words.values())):
        return set_aside(row, Topic.TRANSLATION)
    for index, token in enumerate(found):
        touches = index > 0 and found[index - 1].end == token.start
        if token.kind == "word":
            builder.add_word(words[token], token.start, touches)
        elif token.kind == "lacuna":
            builder.add_lacuna(token, touches)
        elif token.kind == "skipped":
            builder.skip(touches)
        elif token.kind == "gap":
            builder.notes.append(Note(_GAP, token.start, token.end, "warning"))
        elif token.kind == "markup":
            builder.notes.append(aside(Topic.MARKUP, token.start, token.end))
        elif token.kind == "reference":
            builder.notes.append(aside(Topic.REFERENCE, token.start, token.end))
            builder.close(_ending_of_number(found, index), token.end)
        else:
            builder.close(Ending.DOUBLE_DANDA if token.kind == "double" else Ending.DANDA, token.end)
    builder.close(Ending.NONE, 0, at_row_end=True)
    marks = tuple((token.start + at, mark) for token, word in words.items() for at, mark in word.marks)
    return RowReading(tuple(builder.runs), _merged(row, builder.notes), builder.opening, marks)


def _read_word(typed: str, way: Way, judge: Judge | None) -> Word:
    if way.scheme in INDIC_SCHEMES:
        if asides.is_foreign_to_a_script(typed):
            return Word((), (aside(Topic.TRANSLATION, 0, len(typed)),))
    elif is_in_another_alphabet(typed):
        return Word((), (aside(Topic.TRANSLATION, 0, len(typed)),))
    elif asides.is_foreign_word(typed):
        return Word((), (Note(UNREAD, 0, len(typed), "unread"),))
    return settled(typed, way, judge)


def spelled(typed: str, scheme: str) -> str:
    """A quick reading of some words, with their spaces and without notes."""
    return " ".join(spell_word(word, scheme).spelled for word in re.split(r"\s+", typed))


def _is_gibberish(words: list[Word]) -> bool:
    """Most of the words of a row break the sound patterns of Sanskrit or use letters that it lacks."""
    flawed = faultless = 0
    for word in words:
        letters = word.spelled
        unread = sum(note.end - note.start for note in word.notes if note.kind == "unread")
        if letters.strip(" -'") and (unread + oddities(letters)) * 6 > len(letters):
            flawed += len(letters)
        else:
            faultless += len(letters)
    return flawed > max(faultless, 5)


def _ending_of_number(found: tuple[Token, ...], index: int) -> Ending:
    """A number closes a verse when a double daṇḍa stands by it. Elsewhere it may number a line or a footnote."""
    before = found[index - 1].kind if index else ""
    after = found[index + 1].kind if index + 1 < len(found) and found[index + 1].kind != "skipped" else ""
    if _PART_OF_A_VERSE.search(found[index].text):
        return Ending.NONE
    if "double" in (before, after) or before == after == "danda":
        return Ending.VERSE_END
    return Ending.NONE if before and after else Ending.BLANK_LINE


def _merged(row: str, notes: list[Note]) -> tuple[Note, ...]:
    """One note for a stretch that the same thing is said of."""
    merged: list[Note] = []
    for note in sorted(notes, key=lambda note: note.start):
        if merged and merged[-1].message == note.message and not row[merged[-1].end : note.start].strip():
            merged[-1] = merged[-1]._replace(end=max(note.end, merged[-1].end))
        else:
            merged.append(note)
    return tuple(merged)


class _RowBuilder:
    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.notes: list[Note] = []
        self.opening = Ending.NONE
        self._sounds: list[Sound] = []
        self._gap = Gap.SPACE
        self._elided = False
        self._hyphen_last = False

    def add_word(self, word: Word, offset: int, touches: bool) -> None:
        self.notes += [note.shifted(offset) for note in word.notes]
        self._add(word.letters, offset, touches)

    def skip(self, touches: bool) -> None:
        self._add((), 0, touches)

    def add_lacuna(self, token: Token, touches: bool) -> None:
        self.notes.append(Note(LACUNA, token.start, token.end))
        self._add(tuple(TypedLetter(LOST, at, at + 1) for at in lost_marks(token)), 0, touches)

    def _add(self, letters: tuple[TypedLetter, ...], offset: int, touches: bool) -> None:
        if not touches:
            self._gap, self._elided = Gap.SPACE, self._elided and self._gap is Gap.SPACE
        for index, (letter, start, end) in enumerate(letters):
            self._hyphen_last = letter == "-" and index > 0
            if letter in " -":
                self._gap = max(self._gap, Gap.SPACE if letter == " " else Gap.HYPHEN)
            elif letter == AVAGRAHA:  # anywhere but after e, o or ā it is a quotation mark
                self._elided = not self._sounds or self._sounds[-1].letter in "eoA"
            else:
                elided = self._elided and letter not in NUCLEI
                self._sounds.append(Sound(letter, start + offset, end + offset, self._gap, elided))
                self._gap, self._elided = Gap.NONE, False

    def close(self, ending: Ending, stop: int, at_row_end: bool = False) -> None:
        if ending is Ending.NONE and not at_row_end:
            return
        sounds = self._without_speaker(tuple(self._sounds))
        self._sounds, self._gap, self._elided = [], Gap.SPACE, False
        if any(sound.letter in NUCLEI for sound in sounds):
            kept = shared_sounds(sounds)
            self.runs.append(Run(kept, spell(sounds), ending, stop or sounds[-1].end, at_row_end and self._hyphen_last))
            return
        if sounds:
            self.notes.append(Note(_NO_VOWEL, sounds[0].start, sounds[-1].end, "unread"))
        if not self.runs:
            self.opening = max(self.opening, ending)
        elif stop:
            self.runs[-1] = self.runs[-1]._replace(ending=max(self.runs[-1].ending, ending), stop=stop)

    def _without_speaker(self, sounds: tuple[Sound, ...]) -> tuple[Sound, ...]:
        speaker = asides.leading_speaker(spell(sounds[:30]))
        count = len(re.sub("[ '-]", "", speaker))
        if count:
            self.notes.append(aside(Topic.SPEAKER, sounds[0].start, sounds[count - 1].end))
        return sounds[count:]
