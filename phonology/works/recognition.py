"""Recognises a typed verse as one of ours, and lays our annotation over it. The typed text is never changed."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import accumulate, islice
from typing import NamedTuple

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Levenshtein

from phonology import library, sandhi
from phonology.sandhi import Choice, Word
from phonology.works.annotations import LIBRARY, AnnotatedWord, Annotation, annotations
from phonology.works.readings import placed
from phonology.works.spelling import GAPS, letters_of, quick_letters, skeleton, sounds_of
from phonology.works.texts import all_verses

_SAME_VERSE = 85  # per cent alike
_SHORTEST = 15  # letters of a skeleton: fewer could be from anywhere
_LONG_ENOUGH_TO_DIFFER = 30  # likewise; a shorter text that differs is another text
_CANDIDATES = 3
_A_PART = 0.7  # of the verse's length
_NEAR = 2  # letters by which two placings of one word may differ
_OM = AnnotatedWord("om", False, "om", (), "ind", "the sacred syllable")
_HARI = AnnotatedWord("hariH", False, "hari", (), "m nom sg", "Hari, a name of Viṣṇu")


class Known(NamedTuple):
    """A verse that we have, of a work or of the library."""

    source: str
    text: str
    work: str
    chapter: int
    key: str  # its number in a work, or its id in the library

    @property
    def annotation(self) -> Annotation | None:
        return annotations(self.work, self.chapter).get(self.key)

    @property
    def translation(self) -> str:
        return self.annotation.translation if self.annotation else ""


class Difference(NamedTuple):
    """In SLP1, out to the spaces on both sides."""

    typed: str
    ours: str


@dataclass(frozen=True)
class Recognised:
    """Typed letters with no pause in them, and the annotated words that stand there."""

    verse: Known
    letters: str
    words: tuple[Word, ...]  # placed among the typed letters; without those that a difference touches
    is_complete: bool = True  # the words account for all the letters
    differences: tuple[Difference, ...] = ()

    def choices(self, chosen: Collection[Choice] = (), rejected: Collection[Choice] = ()) -> frozenset[Choice]:
        """The words for the splitter to keep: a student's, and those of ours that the student has left alone."""
        taken = [range(choice.start, choice.start + len(choice.form) - 1) for choice in chosen]
        free = (
            word.choice
            for word in self.words
            if not any(word.start < span.stop and span.start < word.end - 1 for span in taken)
            and not any(_is_at(word, choice) for choice in rejected)
        )
        return frozenset((*chosen, *free))

    def over(self, words: Sequence[Word]) -> tuple[Word, ...]:
        """The splitter's words, with our grammar and sense for each that is ours too."""
        twins = (next((ours for ours in self.words if _is_at(ours, word.choice)), None) for word in words)
        return tuple(with_annotation(word, twin) if twin else word for word, twin in zip(words, twins, strict=True))


def with_annotation(word: Word, annotated: Word) -> Word:
    if word.compound != annotated.compound or not annotated.analyses:
        return word
    return replace(annotated, start=word.start, end=word.end, junction=word.junction)


def _is_at(word: Word, choice: Choice) -> bool:
    return sounds_of(word.form) == sounds_of(choice.form) and abs(word.start - choice.start) <= _NEAR


@cache
def _index() -> tuple[list[Known], list[str]]:
    """A verse of both a work and the library is annotated in the work, so the works come first."""
    known = [Known(verse.source, verse.text, verse.work, verse.chapter, verse.number) for verse in all_verses()]
    known += [Known(verse.source, verse.text, LIBRARY, 1, verse.id) for verse in library.verses()]
    return known, [skeleton(quick_letters(verse.text)) for verse in known]


@lru_cache(maxsize=256)
def known_verse(letters: str) -> Known | None:
    """The annotated verse that these SLP1 letters are, give or take a word, whatever their diacritics."""
    typed, (known, skeletons) = skeleton(letters), _index()
    cutoff = _SAME_VERSE if len(typed) >= _LONG_ENOUGH_TO_DIFFER else 100
    found = (
        process.extract(typed, skeletons, scorer=fuzz.ratio, score_cutoff=cutoff, limit=_CANDIDATES) if typed else []
    )
    annotated = [(score, known[place]) for _, score, place in found if known[place].annotation]
    # The library annotates a few verses in full for which the work has only the corpus's words.
    return max(annotated, key=lambda pair: (pair[0], bool(pair[1].translation)))[1] if annotated else None


def _verse_with(letters: str) -> Known | None:
    """An annotated verse of which the letters are a part."""
    typed = skeleton(letters).removeprefix("on")
    if len(typed) < _SHORTEST:
        return None
    holding = (verse for verse, its in zip(*_index(), strict=True) if typed in its and verse.annotation)
    return max(islice(holding, _CANDIDATES), key=lambda verse: bool(verse.translation), default=None)


@lru_cache(maxsize=128)
def recognise(runs: tuple[str, ...], is_plain: bool = False) -> tuple[Recognised | None, ...]:
    """For each run of SLP1 letters between the pauses of one typed verse, what we know of it.

    `is_plain` says that it was typed without diacritics, so that a difference in those alone is none.
    """
    if verse := known_verse(" ".join(runs)):
        return tuple(_Comparison(verse, runs, is_plain).recognised())
    return tuple(_as_part(run, is_plain) for run in runs)


def _as_part(run: str, is_plain: bool) -> Recognised | None:
    """A line on its own counts only if it is whole words of ours, more than one, and nothing else."""
    if not (verse := known_verse(run) or _verse_with(run)):
        return None
    (found,) = _Comparison(verse, (run,), is_plain).recognised()
    is_phrase = found and sum(not word.compound for word in found.words) > 1 and not found.words[-1].compound
    return found if found and is_phrase and found.is_complete else None


class _Letters:
    """Letters with their gaps, addressed by the count of sounds."""

    def __init__(self, letters: str) -> None:
        self.letters = letters
        self.places = [place for place, letter in enumerate(letters) if letter not in GAPS]
        self.sounds = sounds_of(letters)

    def span(self, word: Word) -> range:
        return range(bisect_left(self.places, word.start), bisect_left(self.places, word.end))

    def place(self, sound: int) -> int:
        return self.places[min(sound, len(self.places) - 1)]

    def around(self, sounds: range) -> str:
        first = self.letters.rfind(" ", 0, self.place(sounds.start)) + 1
        return self.letters[first : (self.letters + " ").find(" ", self.place(max(sounds, default=sounds.start)))]

    def skeleton_around(self, sounds: range) -> str:
        return skeleton(self.sounds[max(sounds.start - 1, 0) : sounds.stop + 1])


class _Edit(NamedTuple):
    """Typed sounds, and those of ours that they stand for. One of the two may be empty."""

    is_equal: bool
    typed: range
    ours: range


def _edits(typed: str, ours: str) -> list[_Edit]:
    start, end = 0, len(ours)
    if len(typed) < _A_PART * len(ours) and (best := fuzz.partial_ratio_alignment(typed.lower(), ours.lower())):
        start, end = best.dest_start, best.dest_end
    return [
        _Edit(tag == "equal", range(first, last), range(start + our_first, start + our_last))
        for tag, first, last, our_first, our_last in Levenshtein.opcodes(typed, ours[start:end]).as_list()
    ]


class _Comparison:
    """A typed verse, or a part of one, beside ours."""

    def __init__(self, verse: Known, runs: tuple[str, ...], is_plain: bool) -> None:
        assert verse.annotation
        self.verse, self.runs, self.is_plain = verse, runs, is_plain
        self.typed, self.ours = _Letters(" ".join(runs)), _Letters(letters_of(verse.text))
        self.annotated = verse.annotation.words
        self.words = placed(self.annotated, self.ours.letters)
        self.edits = _edits(self.typed.sounds, self.ours.sounds)
        # For each of our sounds that was typed, or should have been, which typed sound stands there.
        self.typed_at = {
            sound: edit.typed.start + min(count, len(edit.typed))
            for edit in self.edits
            if edit.typed or 0 < edit.typed.start < len(self.typed.sounds)
            for count, sound in enumerate(edit.ours)
        }

    def recognised(self) -> Iterator[Recognised | None]:
        starts = accumulate((len(run) + 1 for run in self.runs), initial=0)
        for run, start in zip(self.runs, starts, strict=False):
            within = range(bisect_left(self.typed.places, start), bisect_left(self.typed.places, start + len(run)))
            yield self._run(run, start, within)

    def _run(self, run: str, start: int, within: range) -> Recognised | None:
        numbers = [number for number, word in enumerate(self.words) if self._middle(word) in within]
        annotated = [self.annotated[number] for number in numbers]
        # An opening oṃ comes and goes from book to book.
        bare = annotated[1:] if annotated and annotated[0].form == _OM.form else annotated
        for words in (bare, [_OM, *bare], [_OM, *bare[1:]], [_HARI, _OM, *bare]):
            try:
                return Recognised(self.verse, run, placed(words, run))
            except sandhi.MisfitError:
                continue
        if not numbers:
            return None
        spans = [self.ours.span(self.words[number]) for number in numbers]
        ours = self.ours.sounds[spans[0].start : spans[-1].stop]
        is_same = self.is_plain and skeleton(ours).removeprefix("on") == skeleton(run).removeprefix("on")
        edits = [] if is_same else [edit for edit in self.edits if self._is_real(edit, within, spans)]
        changed = {sound for edit in edits for sound in edit.ours or (edit.ours.start - 1, edit.ours.start)}
        kept = [
            self._moved(self.words[number], span, start)
            for number, span in zip(numbers, spans, strict=True)
            if changed.isdisjoint(span)
        ]
        differences = map(self._difference, edits)
        return Recognised(self.verse, run, tuple(kept), is_same, tuple(dict.fromkeys(differences)))

    def _difference(self, edit: _Edit) -> Difference:
        """What is added or left out is shown with the sound after it, so that both sides have something."""
        more = 0 if edit.typed and edit.ours else 1
        typed, ours = (range(span.start, span.stop + more) for span in (edit.typed, edit.ours))
        return Difference(self.typed.around(typed), self.ours.around(ours))

    def _is_real(self, edit: _Edit, within: range, spans: list[range]) -> bool:
        if edit.is_equal or min(edit.typed.start, len(self.typed.sounds) - 1) not in within:
            return False
        if not edit.typed and not (spans[0].start < edit.ours.stop and edit.ours.start < spans[-1].stop):
            return False  # whole words that were left off at either end
        return not self.is_plain or self.typed.skeleton_around(edit.typed) != self.ours.skeleton_around(edit.ours)

    def _middle(self, word: Word) -> int:
        span = self.ours.span(word)
        return min(self.typed_at.get(span[len(span) // 2], -1), len(self.typed.sounds) - 1)

    def _moved(self, word: Word, span: range, run_start: int) -> Word:
        typed = [self.typed_at[sound] for sound in span if sound in self.typed_at]
        start, end = self.typed.place(typed[0]) - run_start, self.typed.place(typed[-1]) + 1 - run_start
        junction = word.junction if word.junction and word.junction.regular else None  # the typed text may mend it
        return replace(word, start=max(start, 0), end=end, junction=junction)
