"""One pictured page into a draft of its text."""

import base64
import io
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from PIL import Image

from phonology import lexicon
from phonology.pictures.choosing import Choice, choices, choose_by_metre, text_of
from phonology.pictures.pages import Box, DraftWord, Page
from phonology.pictures.preparing import prepared
from phonology.pictures.recognising import (
    SeenLine,
    confidence,
    further_passes,
    is_surely_upright,
    legible_letters,
    read_once,
)

_PREVIEW_SIDE = 1_600  # pixels
_LEGIBLE, _LEGIBLE_IN_ROMAN = 40, 60  # confidence, out of 100
_NEW_PARAGRAPH = 1.45  # times the usual step from one line to the next
_LONGEST_VERSE = 6  # lines
_GUTTER = 2.0  # times a line's height

Line = list[Choice]


def draft(grey: Image.Image, number: int = 1) -> Page:
    picture, first = _upright(grey)
    lexicon.ensure_compiled()
    lines = chosen_lines([first, *further_passes(picture)]) if first else []
    preview = picture.copy()
    preview.thumbnail((_PREVIEW_SIDE, _PREVIEW_SIDE))
    preview.save(saved := io.BytesIO(), "JPEG", quality=70)
    words = tuple(_word(choice, preview.width / picture.width) for line in lines for choice in line)
    return Page(number, text_of(lines), words, base64.b64encode(saved.getvalue()).decode())


def chosen_lines(passes: Sequence[list[SeenLine]]) -> list[Line]:
    """The page's lines from all passes over it, with an empty one between paragraphs."""
    clearest = max(passes, key=legible_letters)  # a pass may take a line's upper signs for a line of their own
    # A reading belongs to the one line that it overlaps most, or a smudge beside a line would double it.
    readings: dict[int, list[SeenLine]] = {id(line): [] for line in clearest}
    for seen in passes:
        for line in clearest:
            if (other := _same_line(line, seen)) and _same_line(other, clearest) is line:
                readings[id(line)].append(other)
    usual_height = max((_height(line) for line in clearest if confidence(line) > _LEGIBLE), default=0)
    kept = [each for each in readings.values() if each and _is_print(each, usual_height)]
    lines = _paragraphs([line for line in _by_columns(list(filter(None, map(choices, kept)))) if _has_text(line)])
    for verse in _verses(lines):
        choose_by_metre(verse)
    return lines


def _is_print(readings: Sequence[SeenLine], usual_height: float) -> bool:
    """Old Devanagari type is often read rightly with little confidence. Smudges come out low, or as roman letters."""
    sure = median(map(confidence, readings))
    text = "".join(word.text for line in readings for word in line)
    if len(re.findall("[ऀ-॥]", text)) * 2 < len(text):
        return sure > _LEGIBLE_IN_ROMAN and len(readings) > 2
    return sure > _LEGIBLE or _height(readings[0]) > 0.6 * usual_height


def _height(line: SeenLine) -> float:
    return median(word.box[3] - word.box[1] for word in line for _ in word.text)


def _upright(grey: Image.Image) -> tuple[Image.Image, list[SeenLine]]:
    """The prepared picture and a first reading. A phone that is held flat over a book cannot tell which way is up."""
    tried = []
    for degrees in (0, 90, 270, 180):
        picture = prepared(grey.rotate(degrees, expand=True))
        if picture.getextrema() == (255, 255):  # a blank page
            return picture, []
        tried.append((picture, read_once(picture)))
        if is_surely_upright(tried[-1][1]):
            break
    return max(tried, key=lambda each: legible_letters(each[1]))


def _box(boxes: Sequence[Box]) -> Box:
    """Around all of them from left to right, and of their usual height."""
    lefts, tops, rights, feet = zip(*boxes, strict=True)
    return min(lefts), round(median(tops)), max(rights), round(median(feet))


def _same_line(line: SeenLine, others: Sequence[SeenLine]) -> SeenLine | None:
    _, top, _, foot = _box([word.box for word in line])

    def shared(other: SeenLine) -> float:
        _, other_top, _, other_foot = _box([word.box for word in other])
        return (min(foot, other_foot) - max(top, other_top)) / (max(foot, other_foot) - min(top, other_top) + 1)

    best = max(others, key=shared, default=None)
    return best if best and shared(best) > 0.4 else None


def _has_text(line: Line) -> bool:
    return bool(re.search(r"[A-Za-z]{3}|[ऀ-ॣ]{4}|[ऄ-ॐ].*[।॥]|॥ ?\d|ॐ", text_of([line])))


def _by_columns(lines: list[Line]) -> list[Line]:
    """The left column and then the right, if the page has two. Pādas set side by side are no columns."""
    if len(lines) < 4:
        return lines
    left, _, right, _ = _box([choice.box for line in lines for choice in line])
    height = median(choice.box[3] - choice.box[1] for line in lines for choice in line)

    def crossings(middle: float) -> int:
        reach = _GUTTER * height / 4
        return sum(any(c.box[0] - reach < middle < c.box[2] + reach for c in line) for line in lines)

    middle = min((left + (right - left) * share / 100 for share in range(40, 61)), key=crossings)
    lefts = [[choice for choice in line if choice.box[0] < middle] for line in lines]
    rights = [line[len(own) :] for line, own in zip(lines, lefts, strict=True)]
    closes_verses = any(own and other and own[-1].text.endswith("॥") for own, other in zip(lefts, rights, strict=True))
    return list(filter(None, lefts + rights)) if closes_verses and crossings(middle) <= len(lines) / 8 else lines


def _paragraphs(lines: list[Line]) -> list[Line]:
    """With an empty line wherever the page leaves more than the usual room."""
    middles = [sum(_box([choice.box for choice in line])[1::2]) / 2 for line in lines]
    steps = [below - above for above, below in pairwise(middles)]
    usual = sorted(map(abs, steps))[len(steps) // 3] if steps else 0
    spaced = lines[:1]
    for step, line in zip(steps, lines[1:], strict=True):
        spaced += [[], line] if step > _NEW_PARAGRAPH * usual else [line]
    return spaced


def _verses(lines: Sequence[Line]) -> Iterator[list[Line]]:
    verse: list[Line] = []
    for line in [*lines, []]:
        verse += [line] if line else []
        if not line or "॥" in text_of([line]):
            if 0 < len(verse) <= _LONGEST_VERSE:
                yield verse
            verse = []


def _word(choice: Choice, scale: float) -> DraftWord:
    left, top, right, foot = (round(edge * scale) for edge in choice.box)
    others = tuple(text for _, text in choice.readings[1:4] if text) if choice.is_doubtful else ()
    return DraftWord(choice.text, (left, top, right, foot), choice.is_doubtful, others)
