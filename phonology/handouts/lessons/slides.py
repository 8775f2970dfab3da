"""Each verse as a picture for the video, with the place of each syllable in it. typst shapes the Indic scripts."""

import io
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from phonology.errors import InputError
from phonology.handouts import fonts
from phonology.handouts.document import UNTITLED, Item
from phonology.handouts.labels import Role, label_of
from phonology.handouts.layout import UNCHANTED, Layout
from phonology.handouts.names import shortened
from phonology.handouts.sheet import ChantLine
from phonology.handouts.typesetter import draw
from phonology.text import ROMAN_SCRIPTS

WIDTH, HEIGHT = 720, 896  # upright, to fill a phone's width in a chat
_TEMPLATE = Path(__file__).with_suffix(".typ")
_AT_A_TIME = 10  # slides for one start of typst
_LONGEST_TITLE, _LONGEST_INSTRUCTIONS, _LONGEST_NOTE = 60, 140, 260  # characters
_KEY = "Small letters show how a sound is said; (~) is a hum. Lean on the bold syllables."
_TINT = np.array([1.0, 0.86, 0.52])
_BAR, _BAR_HEIGHT = (143, 45, 24), 5  # so that a lit syllable does not differ by colour alone

Picture = NDArray[np.uint8]
Key = tuple[bool, int]  # whether a syllable is in the speaker's line, and its index in that line's chant or the verse's


class Slide(NamedTuple):
    picture: Picture
    boxes: dict[Key, list[list[int]]]  # left, top, right and bottom, once for each script

    def lit(self, key: Key | None) -> Picture:
        picture = self.picture.copy()
        for left, top, right, bottom in self.boxes.get(key, ()) if key else ():
            picture[top:bottom, left:right] = picture[top:bottom, left:right] * _TINT
            picture[bottom - _BAR_HEIGHT : bottom, left:right] = _BAR
        return picture


def slides(layout: Layout) -> Iterator[Slide]:
    """One for each item of the handout."""
    document, scripts = layout.document, layout.options.scripts
    if message := fonts.missing_font_message(scripts, "video"):
        raise InputError(message)
    job = {
        "size": [WIDTH, HEIGHT],
        "title": shortened(document.title, _LONGEST_TITLE) or UNTITLED,
        # They may warn that the notes are model-written, and a video is passed on without its handout.
        "instructions": shortened(document.instructions, _LONGEST_INSTRUCTIONS),
        "key": _KEY if "cues" in layout.shown else "",
        "fonts": fonts.families(scripts),
        "scripts": [fonts.script_fonts(script) | {"is_roman": script in ROMAN_SCRIPTS} for script in scripts],
    }
    numbered = list(enumerate(document.items, 1))
    for first in range(0, len(numbered), _AT_A_TIME):
        contents = [_content(layout, item, place) for place, item in numbered[first : first + _AT_A_TIME]]
        pictures, marks = draw(_TEMPLATE, json.dumps(job | {"slides": contents}), fonts.sources())
        for page, data in enumerate(pictures, 1):
            boxes = defaultdict(list)
            for mark in (mark for mark in marks if mark["page"] == page):
                for index in mark["indices"]:
                    boxes[mark["is_speaker"], index].append([max(round(edge), 0) for edge in mark["box"]])
            yield Slide(np.asarray(Image.open(io.BytesIO(data)).convert("RGB")), boxes)


def _content(layout: Layout, item: Item, place: int) -> dict[str, Any]:
    label, speaker, note = label_of(item), layout.speaker(item), " ".join(item.note.split())
    rows = [*(_rows(layout, speaker, is_speaker=True) if speaker else ()), *_rows(layout, item, is_speaker=False)]
    return {
        "number": label.number or str(place) if label.role is Role.VERSE else "",
        "rows": rows,
        "note": note if "notes" in layout.shown and len(note) <= _LONGEST_NOTE else "",
    }


def _rows(layout: Layout, item: Item, is_speaker: bool) -> Iterator[dict[str, Any]]:
    for lines in zip(*(layout.lines(item, script) for script in layout.options.scripts), strict=True):
        yield {"is_speaker": is_speaker, "lines": [_words(line, "syllables" in layout.blank) for line in lines]}


def _words(line: ChantLine, hides_syllables: bool) -> Sequence[Sequence[dict[str, Any]]]:
    """A worksheet that asks for the syllables has each word lit whole."""
    words: list[list[dict[str, Any]]] = [
        [asdict(piece) | {"indices": [piece.index]} for piece in word] for word in line.words
    ]
    if hides_syllables:
        for word in words:
            text = "".join(each["text"] + each["after"] for each in word)
            word[:] = [{**word[0], "text": text, "after": "", **_indices(word)}]
    words[-1][-1]["after"] += line.end
    return words


def _indices(word: Sequence[dict[str, Any]]) -> dict[str, list[int]]:
    return {"indices": [piece["index"] for piece in word if piece["index"] != UNCHANTED]}
