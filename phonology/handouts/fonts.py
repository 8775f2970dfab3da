"""The fonts that a PDF can draw on, and what to say when one is missing."""

import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, Final

import fontpkg  # type: ignore[import-untyped]
import typst

from phonology.errors import InputError
from phonology.home import home_dir
from phonology.text import SCRIPTS, to_script

# PDF/A forbids the empty box that stands for a missing glyph, so typst refuses instead of drawing one.
STANDARD: Final = "a-2b"
_MISSING_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed', re.DOTALL)
_OWN_FAMILIES = ("Noto Serif", "Noto Sans Devanagari")


def font_folder() -> Path:
    return home_dir() / "fonts"


@cache
def sources() -> dict[str, Any]:
    """The arguments of `typst.Fonts`: the system's fonts, every installed fontpkg package, and the user's folder."""
    folders = {file.path.parent for family in fontpkg.families().values() for file in family.files}
    return {"font_paths": [str(folder) for folder in sorted({*folders, font_folder()})]}


@cache
def fonts() -> typst.Fonts:
    return typst.Fonts(**sources())


def families(scripts: tuple[str, ...]) -> list[str]:
    """In order of preference; typst looks through all the others for a glyph that none of these has."""
    wanted = [f"Noto {style} {script.title()}" for script in scripts for style in ("Serif", "Sans")]
    installed = set(fonts().families())
    return [*_OWN_FAMILIES, *(family for family in wanted if family in installed)]


@cache
def _can_print(script: str) -> bool:
    sample = {"sample": to_script("kfzRaH zoqaSI", script)}
    try:
        typst.compile(b"#sys.inputs.sample", font_paths=fonts(), sys_inputs=sample, pdf_standards=STANDARD, timestamp=0)
    except typst.TypstError:
        return False
    return True


def missing_font_message(scripts: tuple[str, ...]) -> str:
    """Empty if every script can be printed."""
    for script in scripts:
        if not _can_print(script):
            return (
                f"No font for {SCRIPTS[script].label} is installed where Uccāra runs, so the PDF cannot be made. "
                f"Install Noto Sans {script.title()} there and restart Uccāra, or choose another script. "
                "The Word file and the page use your own computer's fonts."
            )
    return ""


def explain(error: typst.TypstError) -> Exception:
    """An error for the user if a glyph is missing; any other is a fault of ours."""
    found = _MISSING_GLYPH.search(error.message)
    if not found:
        return error
    text = re.sub(r"\\u\{(\w+)\}", lambda escape: chr(int(escape[1], 16)), found[1])
    name = unicodedata.name(text[0], f"U+{ord(text[0]):04X}").lower()
    return InputError(
        f"No font installed where Uccāra runs has “{text}” ({name}), so the PDF cannot be made. "
        "Remove it from the handout, install a font that has it, or use the Word file."
    )
