"""Each typed line with its best split, under the student's choices, and the few readings that rival it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, starmap

from phonology import sandhi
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
    """One entry for each line of each verse, in order."""
    return [
        line
        for passage, verse in zip(analysis.passages, analysis.verses, strict=True)
        for run in runs(passage.lines, [verse])
        for line in _split_run(run, verdicts)
    ]


def _split_run(run: Run, verdicts: Sequence[Verdict]) -> Iterator[LineWords]:
    own = [tuple(verdict for verdict in verdicts if verdict.line == key) for key in map(line_key, run.lines)]
    placed = [
        (verdict.accepted, verdict.choice._replace(start=verdict.choice.start + offset))
        for offset, on_line in zip(run.offsets, own, strict=True)
        for verdict in on_line
    ]
    words, rivals = _best(
        run.letters,
        frozenset(choice for accepted, choice in placed if accepted),
        frozenset(choice for accepted, choice in placed if not accepted),
    )
    spans = starmap(range, pairwise([*run.offsets, len(run.letters)]))
    for line, within, on_line in zip(run.lines, spans, own, strict=True):
        shown = [variant for variant in rivals if variant.replaced[0].start in within][:_VARIANTS_SHOWN]
        yield LineWords(
            run,
            line,
            tuple(word for word in words if word.start in within),
            tuple(sorted(shown, key=lambda variant: variant.replaced[0].start)),
            on_line,
        )


@lru_cache(maxsize=128)
def _best(
    letters: str, chosen: frozenset[Choice], rejected: frozenset[Choice]
) -> tuple[tuple[Word, ...], tuple[Variant, ...]]:
    # If every reading has been rejected, the line is better shown as it was than left empty.
    splits = sandhi.split(letters, _SPLITS_COMPARED, chosen, rejected, MARGIN) or sandhi.split(letters, 1)
    return (splits[0].words, variants(splits)) if splits else ((), ())
