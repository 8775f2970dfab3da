"""Chooses among the recogniser's readings: by their votes, by the lexicon and the letters of Sanskrit, and by metre.

Every cost is in nats. docs/methods/reading.md has the method and its figures.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import nsmallest

from rapidfuzz.distance import Levenshtein

from phonology import lexicon
from phonology.analysis import analyse
from phonology.pictures.pages import Box
from phonology.pictures.recognising import SeenLine, confidence
from phonology.text import foreignness, read_word, sanskrit_cost

_VOTES = 3.0  # the weight of the recogniser's votes against the letters of Sanskrit
_A_LETTER = 2.1  # what a letter may cost before a reading does better to leave it out
_IN_THE_LEXICON = 1.0  # off, for each letter inside a known form
_NOT_A_LETTER = 8.0
_UNSEEN = 5.5  # for a look-alike that no pass saw
_A_FAULT = 5.0
_CLOSE = 3.0  # a word whose next reading is this near is doubtful
_UNSURE = 50  # and so is one of less confidence than this
_BEAM, _KEPT = 12, 5
_MOST_SCANS = 80  # for one verse
# What old type and blur hide from every pass alike: a dot or hook above the line, or a stroke inside a letter.
_LOOK_ALIKES = (
    ("व", "ब"), ("ब", "व"), ("म", "भ"), ("भ", "म"), ("घ", "ध"), ("ध", "घ"), ("प", "ष"), ("ष", "प"), ("य", "थ"),
    ("थ", "य"), ("ट", "ठ"), ("ु", "ू"), ("ू", "ु"), ("ु", "ृ"), ("े", "ै"), ("ो", "ौ"), ("ो", "ी"), ("ी", "ो"), ("ळ", "ल"),
    ("ं", ""), ("ँ", "ं"), ("[क-ह][ािीुूेो]?(?![ँ-ःा-्])", r"\g<0>ं"), ("(?<=[ऄ-ौ])(?=[क-ह][िीेैोौं])", "र्"),
)  # fmt: skip


@dataclass
class Choice:
    """One word of the page, with its readings and their costs, the chosen one first."""

    readings: list[tuple[float, str]]
    box: Box
    confidence: float

    @property
    def text(self) -> str:
        return self.readings[0][1]

    @property
    def is_doubtful(self) -> bool:
        costs = [cost for cost, _ in self.readings]
        is_close = len(costs) > 1 and min(costs[1:]) - costs[0] < _CLOSE
        return bool(re.search("[ऄ-ह]", self.text)) and (is_close or self.confidence < _UNSURE)


def choices(passes: Sequence[SeenLine]) -> list[Choice]:
    """The words of one line, from each pass's reading of it."""
    texts = [" ".join(word.text for word in line) for line in passes]
    # The pass nearest to all the others gives the division into words.
    nearest = min(range(len(texts)), key=lambda at: sum(Levenshtein.distance(texts[at], text) for text in texts))
    line, text = passes[nearest], texts[nearest]
    letters = " ".join(read_word(word.text, "devanagari")[0] for word in line)
    if len(re.findall("[A-Za-z]", text)) * 2 > len(text) or foreignness(letters, "devanagari") > 2:
        return [Choice([(0.0, word.text)], word.box, confidence(line)) for word in line]  # a translation
    aligned = [_aligned(text, other) for other in texts]
    found, start = [], 0
    for word in line:
        # The cell of the space after a word holds what a pass saw there besides the space.
        cells = [[*cells[start : start + len(word.text)], cells[start + len(word.text)].strip()] for cells in aligned]
        found.append(Choice(_readings(cells), word.box, word.confidence))
        start += len(word.text) + 1
    return [choice for choice in found if choice.text]


def _aligned(text: str, other: str) -> list[str]:
    """What `other` has for each character of `text`, and for its end."""
    cells = [*text, ""]
    inserted = [""] * len(cells)
    for edit in Levenshtein.editops(text, other):
        if edit.tag == "insert":
            inserted[edit.src_pos] += other[edit.dest_pos]
        else:
            cells[edit.src_pos] = other[edit.dest_pos] if edit.tag == "replace" else ""
    return [before + cell for before, cell in zip(inserted, cells, strict=True)]


def _disputes(passes: Sequence[Sequence[str]]) -> Iterator[Counter[str]]:
    """The votes on each stretch of a word. Neighbouring letters that are both in dispute go together."""
    stretch = [""] * len(passes)
    for column in zip(*passes, strict=True):
        stretch = [so_far + cell for so_far, cell in zip(stretch, column, strict=True)]
        if len(set(column)) == 1:
            yield Counter(part.replace(" ", "") for part in stretch)
            stretch = [""] * len(passes)
    yield Counter(part.replace(" ", "") for part in stretch)


def _readings(passes: Sequence[Sequence[str]]) -> list[tuple[float, str]]:
    disputes = list(_disputes(passes))
    beam = [(0.0, "")]
    for at, votes in enumerate(disputes):
        most = max(votes.values())
        beam = [
            (cost + _VOTES * math.log(most / count), text + part)
            for cost, text in beam
            for part, count in votes.items()
        ]
        if len(beam) > _BEAM:
            rest = "".join(later.most_common(1)[0][0] for later in disputes[at + 1 :])
            beam = nsmallest(_BEAM, beam, key=lambda reading: reading[0] + _cost_as_sanskrit(reading[1] + rest))
    seen = {text: cost for cost, text in sorted(beam, reverse=True)}
    best = min(seen, key=lambda text: seen[text] + _cost_as_sanskrit(text))
    for text in _look_alikes(best):
        seen[text] = min(seen.get(text, math.inf), seen[best] + _UNSEEN)
    return nsmallest(_KEPT, [(cost + _cost_as_sanskrit(text), text) for text, cost in seen.items()])


def _look_alikes(text: str) -> Iterator[str]:
    for pattern, other in _LOOK_ALIKES:
        for found in re.finditer(pattern, text):
            yield text[: found.start()] + found.expand(other) + text[found.end() :]


@lru_cache(maxsize=8192)
def _cost_as_sanskrit(text: str) -> float:
    word = re.sub(r"^[।॥\d(]+|[।॥\d.,)-]+$", "", text)
    letters, remarks = read_word(word, "devanagari")
    if not letters:
        return _NOT_A_LETTER * min(remarks, 1)
    known = lexicon.plausibility(letters) * len(letters)
    return sanskrit_cost(letters) - _A_LETTER * len(letters) - _IN_THE_LEXICON * known + _NOT_A_LETTER * remarks


def text_of(lines: Sequence[Sequence[Choice]]) -> str:
    return "\n".join(" ".join(choice.text for choice in line) for line in lines)


def choose_by_metre(lines: Sequence[Sequence[Choice]]) -> None:
    """In one verse, takes another reading of a word wherever that mends more than it costs."""
    misfit, scans = _misfit(text_of(lines)), 0
    while misfit and scans < _MOST_SCANS:
        others = [
            (cost - choice.readings[0][0], at, choice)
            for line in lines
            for choice in line
            for at, (cost, _) in enumerate(choice.readings[1:], 1)
        ]
        for more, at, choice in sorted(others, key=lambda other: other[0]):
            if more >= 2 * _A_FAULT or (scans := scans + 1) > _MOST_SCANS:
                return
            before = choice.readings
            choice.readings = [before[at], *before[:at], *before[at + 1 :]]
            if (tried := _misfit(text_of(lines))) < misfit and (misfit - tried) * _A_FAULT > more:
                misfit = tried
                break
            choice.readings = before
        else:
            return


def _misfit(text: str) -> float:
    """The faults of the text as verse. Text in no metre counts as a fault in every fourth syllable."""
    return sum(len(verse.faults) if verse.metre else len(verse.syllables) / 4 for verse in analyse(text).verses)
