"""Finds where words that someone else has split lie in a line, and which rules joined them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from phonology.errors import InputError
from phonology.lexicon import hides_a, split_final, standardise, stored_form
from phonology.sandhi.inverse import GAPS
from phonology.sandhi.marks import fixed_mark
from phonology.sandhi.model import Junction, Word
from phonology.sandhi.rules import Mark
from phonology.sandhi.word_rules import derive_words
from phonology.text import to_iast

_DENTAL = str.maketrans("RzwW", "nstT")
_LOOSE = range(3)  # letters that a junction outside the rules may drop or add


class MisfitError(InputError):
    """The words do not join to give the line."""


class _Way(NamedTuple):
    """One way for two words to meet."""

    left: str
    right: str  # with the vowel that they share, if they merge
    merged: bool = False
    form: str = ""  # the first word as the rules took it; empty if no rule explains the junction
    marks: frozenset[Mark] = frozenset()
    regular: bool = True


def place_words(words: Sequence[Word], letters: str, irregular: Collection[int] = ()) -> tuple[Word, ...]:
    """The words with their places and junctions in the letters. Raises MisfitError if they do not join to give them.

    Sandhi may be missing at a space. The words numbered in `irregular` may meet their neighbours against the rules.

    >>> words = [Word(form, False, True, (), 0, 0, None) for form in ("tat", "SrutvA")]
    >>> [(word.start, word.end) for word in place_words(words, "tacCrutvA")]
    [(0, 3), (3, 9)]
    """
    return _Placing(words, letters, irregular).placed()


class _Placing:
    """Positions count the letters without their gaps."""

    def __init__(self, words: Sequence[Word], letters: str, irregular: Collection[int]) -> None:
        self.words, self.letters, self.irregular = words, letters, irregular
        self.places = [place for place, letter in enumerate(letters) if letter not in GAPS]
        self.text = standardise("".join(letters[place] for place in self.places))
        self.failed: set[tuple[int, int, str]] = set()

    def placed(self) -> tuple[Word, ...]:
        if not self.words:
            raise MisfitError("There are no words.")
        ways = self._from(0, 0, self.words[0].form)
        if ways is None:
            raise MisfitError(self._complaint())
        placed, at, written = [], 0, self.words[0].form
        for number, way in enumerate(ways):
            end = at + len(way.left)
            last = min(max(end + way.merged, at + 1), len(self.places)) - 1
            start = self.places[min(at, last)]
            if self.letters[start - 1 : start] == "'":  # it stands for this word's a
                start -= 1
            junction = self._junction(number, way, at + len(written), end) if way.form else None
            placed.append(replace(self.words[number], start=start, end=self.places[last] + 1, junction=junction))
            at, written = end, way.right.lstrip("'")
        return tuple(placed)

    def _from(self, number: int, at: int, written: str) -> list[_Way] | None:
        """`written` is the word as the junction before it has left it."""
        if (number, at, written) in self.failed:
            return None
        if number == len(self.words) - 1:
            last = self.text[-1:]
            is_whole = bool(written) and at + len(written) == len(self.text) and last in _spellings(written[-1])
            if is_whole and self._begins(number, at, written[:-1], last):
                return [_Way(written, "")]
        else:
            for way in self._ways(number, at, written):
                right = way.right.lstrip("'")
                fits = self._begins(number, at, way.left, right[:1])
                if fits and (later := self._from(number + 1, at + len(way.left), right)):
                    return [way, *later]
        self.failed.add((number, at, written))
        return None

    def _begins(self, number: int, at: int, left: str, initial: str) -> bool:
        wanted, found = standardise(left + initial)[: len(left)], self.text[at : at + len(left)]
        if wanted == found:
            return True
        # A compound can turn an n or s of its later member into ṇ or ṣ.
        return (
            bool(number) and self.words[number - 1].compound and wanted.translate(_DENTAL) == found.translate(_DENTAL)
        )

    def _ways(self, number: int, at: int, written: str) -> Iterator[_Way]:
        word, following = self.words[number : number + 2]
        forms, marks = _forms(word), _marks(word, following)
        for form, its in product(forms, marks):
            first = written[:-1] + form[-1] if form[-1] in "Hr" else written
            for left, right, merged, *_ in derive_words(form, following.form, its, first) if first else ():
                yield _Way(left, right, merged, form, its)
        if written and self._gap_before(at + len(written)):
            for final in _spellings(written[-1]):
                yield _Way(written[:-1] + final, following.form, False, forms[0], marks[0], regular=False)
        if number in self.irregular or number + 1 in self.irregular:
            for dropped, added, lost in sorted(product(_LOOSE, _LOOSE, (0, 1)), key=sum):
                kept = written[: len(written) - dropped]
                yield _Way(kept + self.text[at + len(kept) : at + len(kept) + added], following.form[lost:])

    def _gap_before(self, at: int) -> str:
        return self.letters[self.places[at - 1] + 1 : self.places[at]] if 0 < at < len(self.places) else ""

    def _junction(self, number: int, way: _Way, word_end: int, at: int) -> Junction:
        """`word_end` is where the first word would end without this sandhi, and `at` where the second begins."""
        following = self.words[number + 1].form
        final = split_final(way.form)[1]
        after = at + len(way.right.lstrip("'")) - len(following) + 1
        start = self.places[min(max(word_end - len(final), 0), at)]
        end = self.places[after - 1] + 1 if after > at else self.places[at]
        gap = self._gap_before(at).replace("'", "")[:1]
        written = self.letters[start:end]
        return Junction(
            final, following[0], written, start, end, way.merged, way.regular, following, way.marks, gap, way.form
        )

    def _complaint(self) -> str:
        number, at, _ = max(self.failed)
        near = self.words[max(number - 1, 0) :][:3]
        named = " + ".join(to_iast(word.form) + ("-" if word.compound else "") for word in near)
        start = self.places[min(at, len(self.places) - 1)] if self.places else 0
        before, after = self.letters[max(start - 8, 0) : start], self.letters[start : start + 28]
        return f"{named} does not join to give “{to_iast(before)}‸{to_iast(after)}”."


def _spellings(final: str) -> str:
    """How people write a word's last sound before a pause."""
    return {"m": "mM", "H": "Hsr", "t": "td", "k": "kg", "w": "wq"}.get(final, final)


def _forms(word: Word) -> list[str]:
    """A final aḥ may stand for as or ar. The lemma tells which is likelier."""
    form = stored_form(word.form)
    if not form.endswith(("aH", "AH")):
        return [form]
    is_r = any(analysis.lemma.endswith(("r", "f", "ahan")) for analysis in word.analyses[:1])
    return [form[:-1] + "r", form] if is_r else [form, form[:-1] + "r"]


def _marks(word: Word, following: Word) -> list[frozenset[Mark]]:
    """The situations to try, the likeliest first."""
    is_dual = any("du" in analysis.cell for analysis in word.analyses[:1]) and word.form.endswith(("I", "U", "e"))
    own = Mark.PRAGRHYA if is_dual else fixed_mark(word.form, word.compound) or Mark.PLAIN
    shared = {Mark.COMPOUND} if word.compound else set()
    holds_a = any(hides_a("+".join(analysis.preverbs[:1]), following.form) for analysis in following.analyses[:1])
    if holds_a or following.form == "om":
        shared.add(Mark.HIDDEN_A)
    others = [Mark.PLAIN] if own is not Mark.PLAIN and not is_dual else []
    return [frozenset({mark, *shared}) for mark in (own, *others)]
