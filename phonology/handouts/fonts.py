"""The fonts that a PDF can draw on, and what to say when one is missing."""

import json
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, Final

import fontpkg  # type: ignore[import-untyped]

from phonology.errors import InputError
from phonology.handouts.typesetter import TypesettingError, can_set, installed_families
from phonology.home import home_dir
from phonology.text import ROMAN_SCRIPTS, SCRIPTS, Accent, to_script, with_accent

# PDF/A forbids the empty box that stands for a missing glyph, so typst refuses instead of drawing one.
STANDARD: Final = "a-2b"
_MISSING_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed', re.DOTALL)
_OWN_FAMILIES = ("Noto Serif", "Noto Sans Devanagari")
_OWN_SCRIPTS = ("devanagari", *ROMAN_SCRIPTS)
# Fails unless each accented letter is as wide as the bare one, and reaches higher or lower.
_ACCENT_PROBE = """
#let job = json(bytes(sys.inputs.job))
#set text(font: job.fonts, top-edge: "bounds", bottom-edge: "bounds")
#context {
  let (bare, ..accented) = job.samples.map(sample => measure(sample))
  assert(accented.all(size => size.width > 0.9 * bare.width and size.height > bare.height))
}"""


def font_folder() -> Path:
    return home_dir() / "fonts"


@cache
def sources() -> dict[str, Any]:
    """The arguments of `typst.Fonts`: the system's fonts, every installed fontpkg package, and the user's folder."""
    folders = {file.path.parent for family in fontpkg.families().values() for file in family.files}
    return {"font_paths": [str(folder) for folder in sorted({*folders, font_folder()})]}


@cache
def _installed() -> frozenset[str]:
    return frozenset(installed_families(sources()))


def families(scripts: tuple[str, ...]) -> list[str]:
    """In order of preference; typst looks through all the others for a glyph that none of these has."""
    wanted = [f"Noto {style} {script.title()}" for script in scripts for style in ("Serif", "Sans")]
    return [*_OWN_FAMILIES, *(family for family in wanted if family in _installed())]


def script_fonts(script: str) -> dict[str, object]:
    """The families for text in one script, and whether they can write Vedic accents on it.

    All Indic scripts share Devanagari's accent marks. If a font has the mark but not the letter under it, or the
    other way round, typst may draw one and silently drop the other. So the script's own font must come first.
    """
    own = families((script,))[len(_OWN_FAMILIES) :] if script not in _OWN_SCRIPTS else []
    return {"families": [*own, *_OWN_FAMILIES], "has_accents": _keeps_accents(script, (*own, *_OWN_FAMILIES))}


@cache
def _keeps_accents(script: str, preferred: tuple[str, ...]) -> bool:
    if script in _OWN_SCRIPTS:
        return True
    samples = [to_script(with_accent("ka", accent), script) for accent in (None, *Accent)]
    inputs = {"job": json.dumps({"fonts": preferred, "samples": samples})}
    return can_set(_ACCENT_PROBE, inputs, sources(), STANDARD)


@cache
def _can_print(script: str) -> bool:
    return can_set("#sys.inputs.sample", {"sample": to_script("kfzRaH zoqaSI", script)}, sources(), STANDARD)


def missing_font_message(scripts: tuple[str, ...], output: str = "PDF") -> str:
    """Empty if every script can be printed."""
    for script in scripts:
        if not _can_print(script):
            return (
                f"No font for {SCRIPTS[script].label} is installed where Uccāra runs, so the {output} cannot be "
                f"made. Install Noto Sans {script.title()} there and restart Uccāra. On Debian or Ubuntu it is in the "
                "package fonts-noto-core. Elsewhere, download it from fonts.google.com/noto, and install it or put "
                "its .ttf file in the folder “fonts” under UCCARA_HOME. "
                "The Word file and the page use your own computer's fonts."
            )
    return ""


def explain(error: TypesettingError) -> Exception:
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
