"""The characters of a text file, however Windows or an old web site saved it."""

import codecs
import re

from phonology.errors import InputError

SAVE_AS = "Save it as UTF-8 text or as .docx, or paste the text."
# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(
    rb"<(?:\?xml|meta)\b[^>]{0,200}?(?:encoding|charset)=[\"']?(iso-8859-\d\d?|windows-125\d)\b", re.IGNORECASE
)


def decoded(data: bytes, name: str) -> str:
    """UTF-8, UTF-16, UTF-32, or the code page that HTML or XML declares. Any other would be a guess, and is refused."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        text = _as_declared(data)
        if not text:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(
                f"{name} is neither UTF-8 nor UTF-16: line {line} has the byte {data[error.start]:#04x}. {SAVE_AS}"
            ) from error
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{name} is not a text file. {SAVE_AS}")
    return text.rstrip("\0")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16: every other byte is a high byte, which is small for roman and the Indic scripts.
    # The high byte of Gujarati and Gurmukhi is a line feed's, so it counts only where the data is not UTF-8.
    sample = data[:4000]
    spared = 0x0A if "\ufffd" not in sample.decode(errors="replace")[:-1] and b"\0" not in sample else None
    even, odd = (sum(byte < 0x0E and byte != spared for byte in sample[start::2]) for start in (0, 1))
    if abs(even - odd) * 4 > len(sample) > 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _as_declared(data: bytes) -> str:
    declared = _DECLARED.search(data, 0, 4000)
    try:
        return data.decode(declared[1].decode()) if declared else ""
    except (LookupError, UnicodeDecodeError):
        return ""
