"""Each typed line with its best split, under the student's choices, and the few readings that rival it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, starmap

from phonology import sandhi, works
from phonology.analysis import Analysis
from phonology.errors import TooLarge
from phonology.sandhi import Choice, Word
from phonology.text import Line
from phonology.words.choices import Verdict, line_key
from phonology.words.pauses import Run, runs
from phonology.words.variants import MARGIN, Variant, variants

MAX_LETTERS = 5_000  # split in one request
_SPLITS_COMPARED = 12
_VARIANTS_SHOWN = 4


@dataclass(frozen=True)
class LineWords:
    """The places in its words count the letters of `run`."""

    run: Run
    line: Line
    words: tuple[Word, ...]
    variants: tuple[Variant, ...]
    verdicts: tuple[Verdict, ...]
    recognised: works.Recognised | None = None  # the annotation that its words come from, if any

    @property
    def key(self) -> str:
        return line_key(self.line)

    def verdict(self, word: Word, accepted: bool = True) -> Verdict:
        """On one of the run's words, which for a variant may begin in the next line."""
        index = bisect_right(self.run.offsets, word.start) - 1
        choice = word.choice._replace(start=word.start - self.run.offsets[index])
        return Verdict(line_key(self.run.lines[index]), accepted, choice)


def check_length(lines: Sequence[Line]) -> None:
    if (letters := sum(len(line.letters) for line in lines)) > MAX_LETTERS:
        raise TooLarge(f"This has {letters:,} letters, and up to {MAX_LETTERS:,} are split at once. Take it in parts.")


def split_lines(analysis: Analysis, verdicts: Sequence[Verdict] = ()) -> list[LineWords]:
    """One entry for each line of each verse, in order, by the splitter alone."""
    return [
        line
        for passage, verse in zip(analysis.passages, analysis.verses, strict=True)
        for run in runs(passage.lines, [verse])
        for line in _split_run(run, verdicts)
    ]


def annotated_lines(analysis: Analysis, verdicts: Sequence[Verdict] = (), is_guess: bool = False) -> list[LineWords]:
    """The same, but a verse that we have takes its words from our annotation, as far as it agrees with our text.

    `is_guess` says that the text was restored from roman without diacritics.
    """
    return [line for run, found in recognised_runs(analysis, is_guess) for line in _split_run(run, verdicts, found)]


def recognised_runs(analysis: Analysis, is_guess: bool = False) -> Iterator[tuple[Run, works.Recognised | None]]:
    for passage, verse in zip(analysis.passages, analysis.verses, strict=True):
        its = list(runs(passage.lines, [verse]))
        is_plain = is_guess or verse.guessed or not passage.shows_lengths
        yield from zip(its, works.recognise(tuple(run.letters for run in its), is_plain), strict=True)


def _split_run(run: Run, verdicts: Sequence[Verdict], found: works.Recognised | None = None) -> Iterator[LineWords]:
    own = [tuple(verdict for verdict in verdicts if verdict.line == key) for key in map(line_key, run.lines)]
    placed = [
        (verdict.accepted, verdict.choice._replace(start=verdict.choice.start + offset))
        for offset, on_line in zip(run.offsets, own, strict=True)
        for verdict in on_line
    ]
    chosen = frozenset(choice for accepted, choice in placed if accepted)
    rejected = frozenset(choice for accepted, choice in placed if not accepted)
    words, rivals = annotated_words(found, chosen, rejected) if found else _best(run.letters, chosen, rejected)
    spans = starmap(range, pairwise([*run.offsets, len(run.letters)]))
    for line, within, on_line in zip(run.lines, spans, own, strict=True):
        shown = [variant for variant in rivals if variant.replaced[0].start in within][:_VARIANTS_SHOWN]
        yield LineWords(
            run,
            line,
            tuple(word for word in words if word.start in within),
            tuple(sorted(shown, key=lambda variant: variant.replaced[0].start)),
            on_line,
            found,
        )


def annotated_words(
    found: works.Recognised, chosen: frozenset[Choice] = frozenset(), rejected: frozenset[Choice] = frozenset()
) -> tuple[tuple[Word, ...], tuple[Variant, ...]]:
    """The splitter fills in where the text differs from ours, or the student from our annotation."""
    if found.is_complete and not rejected and chosen <= {word.choice for word in found.words}:
        return found.words, ()
    words, rivals = _best(found.letters, found.choices(chosen, rejected), rejected)
    overlaid = dict(zip(words, found.over(words), strict=True))
    kept = (rival._replace(replaced=tuple(overlaid[word] for word in rival.replaced)) for rival in rivals)
    return tuple(overlaid.values()), tuple(kept)


@lru_cache(maxsize=128)
def _best(
    letters: str, chosen: frozenset[Choice], rejected: frozenset[Choice]
) -> tuple[tuple[Word, ...], tuple[Variant, ...]]:
    # If every reading has been rejected, the line is better shown as it was than left empty.
    splits = sandhi.split(letters, _SPLITS_COMPARED, chosen, rejected, MARGIN) or sandhi.split(letters, 1)
    return (splits[0].words, variants(splits)) if splits else ((), ())
