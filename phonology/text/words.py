"""One typed word into SLP1 letters with their spans."""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from phonology.text.alphabet import AFTER_SOUNDS, ASPIRATES, AVAGRAHA, CONSONANTS, LOST, NUCLEI, VISARGA, VOWELS
from phonology.text.folding import Folded, Mark, fold_indic, fold_roman
from phonology.text.schemes import CASELESS_SCHEMES, INDIC_SCHEMES, SIGN, VOWELLESS, Spelling, indic_table, roman_table
from phonology.text.sounds import Note
from phonology.text.styles import Way

UNREAD = "Not read: this is not Sanskrit in the scheme that was chosen or detected."
LACUNA = "Read the editor's marks as lost syllables of unknown weight."
_CAPITAL = "Read a capital that this scheme lacks as the small letter."
_DOUBLED = "Read a sign that was typed twice as one."
_GUM = "Read the g with a nasal sign, as the Yajurveda writes it, as an anusvāra."
_G_AFTER_A_VOWEL = re.compile("(?<=[aAiIuUfFeEoO])gg?$")
_NASAL_SEMIVOWEL = re.compile("M-[yvl].$")
_ADDAK = "ੱ"  # in Gurmukhi it doubles the next consonant
_OM_SIGNS = frozenset("ॐૐௐ𑍐")
_AFTER_OM = re.compile(r"(?!कार|કાર)\w")  # the sign is a word by itself, except in oṃkāra
_S_IN_INDIC = re.compile("[Ss$]{1,2}[^\x00-\u08ff]")
_SEMICOLON = Spelling("", "Read past a semicolon inside a word.")
_LATIN_AVAGRAHA = Spelling(AVAGRAHA, "Read the S as an avagraha.")


class TypedLetter(NamedTuple):
    """An SLP1 letter, a hyphen, a space or an avagraha."""

    letter: str
    start: int
    end: int


class Word(NamedTuple):
    letters: tuple[TypedLetter, ...]
    notes: tuple[Note, ...]
    marks: tuple[tuple[int, Mark], ...] = ()  # where each accented vowel starts, and its mark

    @property
    def spelled(self) -> str:
        return "".join([letter.letter for letter in self.letters])


class _Speller:
    """Collects a word's letters, and refuses the signs that cannot stand where they do."""

    def __init__(self, typed: str, folded: Folded, has_vowel_signs: bool = False) -> None:
        self._has_vowel_signs = has_vowel_signs
        self.letters: list[TypedLetter] = []
        self.notes = [Note(message, position, position + 1) for message, position in folded.dropped]
        self.inherent_at: int | None = None  # the a that a vowel sign would replace
        self._marks = folded.marks
        self._bounds = [*folded.positions, len(typed)]

    def span(self, token: re.Match[str]) -> tuple[int, int]:
        """Reaches to the next kept character, so that accents and joiners stay with their letter."""
        inside = self._bounds[token.start() : token.end()]
        return min(inside), max(max(inside) + 1, self._bounds[token.end()])

    def last(self) -> str:
        return self.letters[-1].letter if self.letters else ""

    def _last_few(self) -> str:
        return "".join(letter.letter for letter in self.letters[-4:])

    def add(self, spelling: Spelling | None, start: int, end: int) -> None:
        if spelling is None or not self._place(spelling.reads, start, end):
            self.notes.append(Note(UNREAD, start, end, "unread"))
        elif spelling.note:
            self.notes.append(Note(spelling.note, start, end))

    def _place(self, reads: str, start: int, end: int) -> bool:
        if reads.startswith(SIGN):
            return self._place_sign(reads[1:], start, end)
        if reads[:1] in AFTER_SOUNDS:
            return self._place_after_vowel(reads, start, end)
        if reads:
            self.letters += [TypedLetter(letter, start, end) for letter in reads.rstrip(VOWELLESS)]
            self.inherent_at = len(self.letters) - 1 if reads[0] in CONSONANTS and reads[-1] == "a" else None
        return True

    def _place_sign(self, vowel: str, start: int, end: int) -> bool:
        if self.inherent_at is None:
            doubled = self.last() == vowel if vowel else self.last() in CONSONANTS
            if doubled:
                self.notes.append(Note(_DOUBLED, start, end))
            return doubled
        # An anusvāra may have been typed before the vowel sign that it follows.
        at, self.inherent_at = self.inherent_at, self.inherent_at if vowel == "a" else None
        self.letters[at : at + 1] = [TypedLetter(letter, start, end) for letter in vowel]
        if not vowel:
            self.letters[at - 1 :] = [self.letters[at - 1]._replace(end=end)]
        return True

    def _place_after_vowel(self, sign: str, start: int, end: int) -> bool:
        if self.last() == sign or (sign == "M" and self.last() == "~"):
            self.notes.append(Note(_DOUBLED, start, end))
        elif sign == "M" and self.last() == "m":
            self.letters[-1] = TypedLetter(sign, self.letters[-1].start, end)
            self.notes.append(Note(_DOUBLED, start, end))
        elif sign in "M~" and (gum := _G_AFTER_A_VOWEL.search(self._last_few())):
            self.letters[-len(gum[0]) :] = [TypedLetter("M", self.letters[-len(gum[0])].start, end)]
            self.notes.append(Note(_GUM, self.letters[-1].start, end))
        elif sign == "~" and _NASAL_SEMIVOWEL.search(self._last_few()):
            pass  # as in bhūmiṃ-vim̐śvataḥ, where it only says that the anusvāra is sounded as a nasal v
        elif self.last() in NUCLEI or self.last() + sign in ("MH", "~H", "'M"):  # so 'ṃśaḥ
            self.letters.append(TypedLetter(sign, start, end))
        elif (
            sign == "~" and self.last() in ("l", "y", "v") and self.letters[-2:-1] and self.letters[-2].letter in VOWELS
        ):
            self.letters.insert(-1, TypedLetter(sign, self.letters[-1].start, end))  # a nasal l, as in tāl̐ lokān
        else:
            return False
        return True

    def word(self) -> Word:
        marked: dict[int, Mark] = {}
        for mark, position in self._marks:
            if vowel := self._vowel_under(position):
                earlier = marked.get(vowel.start)
                is_doubled = mark is earlier is Mark.ABOVE
                marked[vowel.start] = Mark.TWICE_ABOVE if is_doubled else max(mark, earlier or mark)
        return Word(tuple(self.letters), tuple(self.notes), tuple(marked.items()))

    def _vowel_under(self, position: int) -> TypedLetter | None:
        """A mark may be typed after its syllable's visarga, anusvāra or last consonant, or before its vowel sign."""
        passed = bisect_right(self.letters, position, key=lambda letter: letter.start)
        if 0 < passed < len(self.letters) and self.letters[passed - 1].letter in CONSONANTS:
            passed += self._has_vowel_signs
        return next((letter for letter in reversed(self.letters[:passed]) if letter.letter in VOWELS), None)


def _within_a_word(token: re.Match[str]) -> Spelling | None:
    """Editions of the epics put a semicolon where a pāda ends, even in the middle of a word."""
    is_inside = token[0] == ";" and token.start() > 0 and token.string[token.end() : token.end() + 1].isalpha()
    return _SEMICOLON if is_inside else None


def _spell_indic(typed: str, script: str) -> Word:
    folded, table = fold_indic(typed), indic_table(script)
    speller = _Speller(typed, folded, has_vowel_signs=True)
    for token in table.token.finditer(folded.text):
        spelling = table.spellings.get(token[0])
        if (
            spelling is None
            and speller.last() in ("e", "o", "A", AVAGRAHA, "")
            and _S_IN_INDIC.match(folded.text, token.start())
        ):
            spelling = _LATIN_AVAGRAHA
        elif token[0] == _ADDAK and (doubled := table.spellings.get(folded.text[token.end() : token.end() + 1])):
            first = doubled.reads[:1]
            spelling = Spelling(first.lower() if first in ASPIRATES else first)
        speller.add(_within_a_word(token) or spelling, *speller.span(token))
        if token[0] in _OM_SIGNS and _AFTER_OM.match(folded.text, token.end()):
            speller.letters.append(TypedLetter(" ", *speller.span(token)))
    return speller.word()


def _spell_roman(typed: str, way: Way) -> Word:
    scheme, table = way.scheme, roman_table(way)
    folded = fold_roman(typed, keep_accents=scheme == "balaram", is_baraha=scheme == "baraha")
    text = folded.text.lower() if scheme in CASELESS_SCHEMES else folded.text
    if len(text) != len(folded.text):
        text = folded.text
    speller = _Speller(typed, folded)
    edition = scheme in ("iast", "iso") and not folded.text.isupper()
    for token in table.token.finditer(text):
        spelling, original = table.spellings.get(token[0]), folded.text[token.start() : token.end()]
        following = text[token.end() : token.end() + 1]
        if edition and original in ("aI", "aU"):  # in editions of inscriptions a capital vowel opens a syllable
            spelling = Spelling(token[0])
        elif edition and (original == "X" or (original == "V" and speller.last() in CONSONANTS and not following)):
            spelling = Spelling(LOST, LACUNA)
        elif token[0] == "l\u0323" and speller.last() in VOWELS and following and following in "aeiouh":
            spelling = Spelling("L")  # next to a vowel, ḷ is the Vedic consonant
        elif scheme == "itrans" and token[0] == ".h" and speller.last() not in CONSONANTS:
            spelling = None  # its virāma can only follow a consonant
        elif scheme == "plain" and token[0] == "h" and speller.last() in VOWELS and not following.isalpha():
            spelling = Spelling(VISARGA)
        elif spelling is None and token[0].lower() in table.spellings:
            spelling = Spelling(table.spellings[token[0].lower()].reads, _CAPITAL)
        speller.add(_within_a_word(token) or spelling, *speller.span(token))
    return speller.word()


@lru_cache(maxsize=2048)
def spell_word(typed: str, scheme: str, styles: tuple[str, ...] = ()) -> Word:
    """Spans count from the word's start. `styles` are as in a `Way`, but their doubts are left as first read."""
    return _spell_indic(typed, scheme) if scheme in INDIC_SCHEMES else _spell_roman(typed, Way(scheme, styles))
