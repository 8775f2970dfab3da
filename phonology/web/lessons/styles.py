"""The site's own style sheets as one, with their fonts inside."""

import base64
import io
import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from urllib.parse import unquote

from django.contrib.staticfiles import finders

from phonology.home import asset_dir
from phonology.jobs import Store

_FONTS = Store("lesson-fonts", 4 * 2**20)  # cutting them down takes several seconds
_FACE = re.compile(r"@font-face \{.*?\}", re.DOTALL)
_URL = re.compile(r'url\("\.\./(fonts/.+?)"\)')
_RANGE = re.compile(r"U\+([0-9A-F]+)(?:-([0-9A-F]+))?")
_LATIN = "U+20-17F, U+250-36F, U+3B8, U+3C7, U+1E00-1E9B, U+2010-203A, U+2212, U+221A"  # with IPA and punctuation
_VARIATIONS = ("gvar", "avar", "HVAR", "MVAR", "STAT")


def bundled_style(names: Iterable[str]) -> str:
    style = "".join((asset_dir("static") / "css" / name).read_text(encoding="utf-8") for name in names)
    return _FACE.sub(_embedded, style)


def _embedded(found: re.Match[str]) -> str:
    face = found[0].replace("font-weight: 100 900;", "")  # the browser then makes its own bold
    (address,) = _URL.findall(face)
    path = Path(str(finders.find(unquote(address))))
    ranges = _RANGE.findall(face if "unicode-range" in face else _LATIN)
    codes = [code for first, last in ranges for code in range(int(first, 16), int(last or first, 16) + 1)]
    font = _FONTS.value(repr((path.name, path.stat().st_size, ranges)), partial(_cut_down, path, codes))
    return _URL.sub(f'url("data:font/woff;base64,{base64.b64encode(font).decode()}")', face)


def _cut_down(path: Path, codes: list[int]) -> bytes:
    """The regular weight of a variable font, with these characters and all that shaping makes of them."""
    from fontTools import subset, ttLib  # slow to import
    from fontTools.varLib import instancer

    font = ttLib.TTFont(path)
    for table in _VARIATIONS:  # the default outlines need none of these, and reading them is slow
        if table in font:
            del font[table]
    subsetter = subset.Subsetter(subset.Options(hinting=False, name_IDs=["*"]))  # the names hold the licence
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)
    instancer.instantiateVariableFont(font, {axis.axisTag: None for axis in font["fvar"].axes}, inplace=True)
    font.flavor = "woff"
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()
