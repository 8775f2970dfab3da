"""Tesseract's readings of a page. It errs differently on wider or thinner letters, so it reads several times."""

import re
import unicodedata
from contextlib import chdir
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from PIL import Image, ImageFilter

from phonology.errors import InputError
from phonology.pictures.model import MISSING, NO_RECOGNISER, find_model
from phonology.pictures.pages import Box

_SURE_OF_THE_SIDE = 60  # confidence, out of 100, that an upright page all but always has
_SURE_OF_A_SIGN = 90
# The width and the height of each further pass against the first, and whether its strokes are thinned.
_PASSES = ((1.25, 1.0, False), (0.85, 0.85, True), (0.7, 0.55, False), (1.5, 1.3, True), (1.1, 1.3, False))
_HABITS = (
    (r"[\u200c\u200d\u093c\u0951-\u0954]", ""),  # it sees accents and nuktas in specks, and misses real ones
    (r"[`~^_+*=<>“”‘’'\"{}\\°·«»]|^[.,:;-]+", ""),  # specks
    (r"(?<=[\u0904-\u094c])[:;]", "ः"),
    (r"\||(?<![A-Za-z])[!Il](?![A-Za-z])", "।"),
    (r"[।॥]{2,}", "॥"),
    (r"(?<=[ाेो])[S$5५](?=[क-ह])", "ऽ"),
    (r"्(?=[ा-्])", ""),
)


class SeenWord(NamedTuple):
    text: str
    box: Box
    confidence: float


SeenLine = list[SeenWord]


def _library() -> Any:
    try:
        return import_module("tesserocr")
    except ImportError as error:
        raise InputError(NO_RECOGNISER) from error


@cache
def _tesseract() -> Any:
    tesserocr, model = _library(), find_model()
    if not model:
        raise InputError(MISSING)
    try:
        with chdir(model.parent):  # on Windows it cannot open a path that is not ASCII, such as a user's own folder
            engine = tesserocr.PyTessBaseAPI(path=".", lang=model.stem, psm=tesserocr.PSM.SINGLE_BLOCK)
    except RuntimeError as error:
        raise InputError(f"The model of Devanagari print is damaged. {MISSING.partition('. ')[2]}") from error
    engine.SetVariable("tessedit_do_invert", "0")
    engine.SetVariable("user_defined_dpi", "300")
    return engine


def read_once(picture: Image.Image, wider: float = 1.0, taller: float = 1.0, thinner: bool = False) -> list[SeenLine]:
    size = round(picture.width * wider), round(picture.height * taller)
    changed = picture.resize(size, Image.Resampling.LANCZOS)
    if thinner:
        changed = changed.filter(ImageFilter.GaussianBlur(0.8)).point(lambda level: min(255, level * 3 // 2))
    tesserocr, engine = _library(), _tesseract()
    engine.SetImageBytes(changed.tobytes(), *size, 1, size[0])
    engine.Recognize()
    lines: list[SeenLine] = []
    level, found = tesserocr.RIL.WORD, engine.GetIterator()
    for word in tesserocr.iterate_level(found, level) if found else ():
        if word.Empty(level):
            continue
        if not lines or word.IsAtBeginningOf(tesserocr.RIL.TEXTLINE):
            lines.append([])
        left, top, right, foot = word.BoundingBox(level)
        box = round(left / wider), round(top / taller), round(right / wider), round(foot / taller)
        try:
            text = _tidied(word.GetUTF8Text(level))
        except RuntimeError:  # a word with no letters
            continue
        if text:
            lines[-1].append(SeenWord(text, box, word.Confidence(level)))
    return list(filter(None, map(_without_margins, lines)))


def _without_margins(line: SeenLine) -> SeenLine:
    """The page's edge, or a smudge, is read as a sign or two that stand well away from the line."""

    def is_stray(word: SeenWord, neighbour: SeenWord) -> bool:
        room = max(word.box[0] - neighbour.box[2], neighbour.box[0] - word.box[2])
        is_apart = room > 2 * (neighbour.box[3] - neighbour.box[1])
        return (
            len(word.text) <= 2 and is_apart and not re.search("[॥ॐ]", word.text) and word.confidence < _SURE_OF_A_SIGN
        )

    for count in (2, 1):
        if len(line) > count and len(line[0].text) <= 2 and is_stray(line[count - 1], line[count]):
            line = line[count:]
    while len(line) > 1 and is_stray(line[-1], line[-2]):
        line = line[:-1]
    return line


def _tidied(text: str) -> str:
    text = unicodedata.normalize("NFD", "".join(text.split()))
    for pattern, meant in _HABITS:
        text = re.sub(pattern, meant, text)
    return unicodedata.normalize("NFC", text)


def further_passes(picture: Image.Image) -> list[list[SeenLine]]:
    return [read_once(picture, *change) for change in _PASSES]


def confidence(words: list[SeenWord]) -> float:
    """Out of 100, for the average letter."""
    return sum(word.confidence * len(word.text) for word in words) / max(sum(len(word.text) for word in words), 1)


def is_surely_upright(lines: list[SeenLine]) -> bool:
    return confidence([word for line in lines for word in line]) >= _SURE_OF_THE_SIDE and legible_letters(lines) > 0


def legible_letters(lines: list[SeenLine]) -> float:
    """How much Devanagari was read with some confidence."""
    return sum(
        len(re.findall("[\u0900-\u0963]", word.text)) * (word.confidence / 100) ** 3 for line in lines for word in line
    )
