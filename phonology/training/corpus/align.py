"""Recovers the words of a corpus sentence by matching its tokens' forms against its text."""

from collections.abc import Iterator
from typing import NamedTuple

from phonology.lexicon import is_participle, standardise
from phonology.sandhi.inverse import IRREGULAR, Fit, Option, options_at
from phonology.sandhi.marks import fixed_mark
from phonology.sandhi.rules import Mark
from phonology.training.corpus.candidates import Candidates, Reading
from phonology.training.corpus.dcs import Sentence, Token

# How far a match strays from what the corpus says; the least straying match of a chunk wins.
_WRONG_TAG, _RECOVERED, _IRREGULAR, _NO_AGREEMENT, _STRAY_COMPOUND = 2.5, 3, 3.5, 1, 6
# A participle comes without its case: with no noun to agree with, the commoner cases are taken first.
_CELL_COSTS = {"iic": 0.6, "nom sg m": 0.0, "nom sg n": 0.1, "nom pl m": 0.2, "nom sg f": 0.3, "acc sg m": 0.3}
_MOST_PATHS = 200


class Aligned(NamedTuple):
    reading: Reading
    junction: Option  # to the next word
    token: Token  # what the corpus says of it


class _Path(NamedTuple):
    cost: float
    at: int
    lead: str
    words: tuple[Aligned, ...]


def align(sentence: Sentence, candidates: Candidates) -> list[tuple[Aligned, ...]]:
    """The words of each chunk; none for a chunk that cannot be matched."""
    text = " ".join(sentence.chunks)
    aligner = _Aligner(text, sentence.tokens, candidates)
    chunks, start, previous = [], 0, None
    for chunk, tokens in zip(sentence.chunks, sentence.tokens, strict=True):
        end = start + len(chunk)
        # What the last chunk did to this one's first sound is known only once both are matched.
        origins = [_Path(0, start, "", ())]
        if chunk[0] in "'CGQDB" and start:
            origins.append(_Path(0, start + 1, {"'": "a", "C": "S"}.get(chunk[0], "h"), ()))
        path = aligner.match(origins, tokens, end, lenient=False) or aligner.match(origins, tokens, end, lenient=True)
        words = path.words if path else ()
        if previous and words:
            chunks[-1] = _with_lead(previous, words[0].reading.form, text, start)
        chunks.append(words)
        start, previous = end + 1, words
    return chunks


def _with_lead(words: tuple[Aligned, ...], following: str, text: str, start: int) -> tuple[Aligned, ...]:
    if text[start] not in "CGQDB":
        return words
    last = words[-1]
    lead = "" if following[0] == text[start] else following[0]
    return (*words[:-1], last._replace(junction=last.junction._replace(lead=lead, head=following[0])))


class _Aligner:
    def __init__(self, text: str, tokens: list[list[Token]], candidates: Candidates) -> None:
        self._text, self._standard, self._candidates = text, standardise(text), candidates
        hints = (token.hint for chunk in tokens for token in chunk if token.hint.kind == "declined")
        self._agreeing = {f"{hint.cell} {gender}" for hint in hints for gender in hint.codes}

    def match(self, paths: list[_Path], tokens: list[Token], end: int, lenient: bool) -> _Path | None:
        for place, token in enumerate(tokens, 1):
            best: dict[tuple[int, str], _Path] = {}
            for path in paths[:_MOST_PATHS]:
                for cost, reading, at, option in self._steps(path, token, end, lenient):
                    after = at + option.width
                    if (after >= end and at + len(option.written) == end) != (place == len(tokens)):
                        continue
                    if option.fit in (Fit.BROKEN, Fit.UNMARKED) and option.gap:
                        continue  # the corpus never hides a vowel across a bare space
                    cost += path.cost + self._cost(reading, option)
                    if (after, option.lead) not in best or cost < best[after, option.lead].cost:
                        best[after, option.lead] = _Path(
                            cost, after, option.lead, (*path.words, Aligned(reading, option, token))
                        )
            paths = list(best.values())
        return min(paths, key=lambda path: path.cost) if paths and tokens else None

    def _cost(self, reading: Reading, option: Option) -> float:
        cost = _IRREGULAR if option.fit in IRREGULAR else 0.0
        if option.fit not in (Fit.USUAL, Fit.RARE):
            cost += 0.5
        if reading.compound and (option.gap or not option.head) and option.gap != "'":
            cost += _STRAY_COMPOUND
        elif reading.group == "ind" and not option.gap:
            cost += 0.1  # a prefix, where it can be one
        if is_participle(reading.group):
            cost += _CELL_COSTS.get(
                reading.cell, 0.9 if reading.cell.startswith("voc") or "du" in reading.cell else 0.5
            )
            if not reading.compound and reading.cell not in self._agreeing:
                cost += _NO_AGREEMENT
            cost += (1 if reading.cell.startswith("voc") else 0) + 0.1 * reading.group.count(" ")
        if reading.group.startswith(("caus", "desid", "intens")):
            cost += 0.01
        return cost + 0.02 if reading.base else cost

    def _steps(
        self, path: _Path, token: Token, end: int, lenient: bool
    ) -> Iterator[tuple[float, Reading, int, Option]]:
        """(cost, reading, where its junction begins, the junction)."""
        rest, offset = path.lead + self._standard[path.at : end], path.at - len(path.lead)
        sources = [(0.0, self._candidates.as_tagged(token))]
        if lenient:
            sources.append(
                (_WRONG_TAG, self._candidates.of_lemma(token.lemma, token.hint.kind in ("finite", "nonfinite")))
            )
        for length in range(len(rest)):
            body, at = rest[:length], offset + length
            matches = [(cost, *pair) for cost, forms in sources for pair in forms.get(body, ())]
            if not (matches or lenient):
                continue
            # A word of one vowel may lie wholly in the vowel that it shares with the word before.
            tables = options_at(self._text, at) if at >= path.at else options_at(path.lead + self._text[path.at :], 0)
            for options in tables:
                if lenient and length > 1:
                    recovered = [
                        (_RECOVERED + 0.01 * length, final, reading)
                        for final in options
                        for reading in self._candidates.recover(token, body + final)
                    ]
                else:
                    recovered = []
                for cost, final, reading in matches + recovered:
                    if by_mark := options.get(final):
                        mark = fixed_mark(reading.form, reading.compound)
                        if mark is None:
                            mark = Mark.PRAGRHYA if final in "IUe" and "du" in reading.cell else Mark.PLAIN
                        for option in by_mark.get(mark, ()):
                            yield cost, reading, at, option
