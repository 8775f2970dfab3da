"""Rich Text. The library knows its encodings and its headers, but not what is hidden or struck out by a revision."""

import io
import re

from striprtf.striprtf import rtf_to_text

from phonology.errors import InputError
from phonology.formats.decoding import SAVE_AS

_TOKEN = re.compile(r"\\([a-z]{1,32})(-?\d{1,10})? ?|\\'..|\\.|[{}]|[^\\{}]+", re.DOTALL)
_DEEPEST = 1_000
_PICTURES = ("pict", "objdata", "themedata", "datastore")  # most of a file's bytes, and no text


def rtf_text(data: bytes, name: str) -> str:
    try:
        text: str = rtf_to_text(_without_hidden(data.decode("latin-1")), errors="replace")  # type: ignore[no-untyped-call]
        # RTF writes a character beyond the basic plane, as of Grantha, in two halves.
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise InputError(f"{name} is a damaged Rich Text file. {SAVE_AS}") from error


def _without_hidden(rtf: str) -> str:
    shown = io.StringIO()
    hidden = [False]  # for each open group
    for token in _TOKEN.finditer(rtf):
        if token[0] == "{":
            hidden.append(hidden[-1])
            if len(hidden) > _DEEPEST:
                raise ValueError("groups are nested too deeply")
        elif token[0] == "}":
            hidden = hidden[:-1] or [False]
        elif token[1] in ("v", "deleted", "plain", *_PICTURES):
            hidden[-1] = token[1] != "plain" and token[2] != "0"
        if token[0] in ("{", "}") or not hidden[-1]:
            shown.write("\\line " if token[1] == "cell" else token[0])  # the library's bar would be read as a daṇḍa
    return shown.getvalue()
