"""Which files are pictures or PDFs, and the limits on them."""

import re

MAX_PICTURE_FILE = 30 * 2**20  # bytes; a phone's photograph has up to about 15 MB
MAX_PIXELS = 64_000_000
MAX_PAGES = 20  # read as pictures in one job
MAX_TEXT_PAGES = 500  # of a PDF whose own text can be used

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP|\0\0\0.ftyp(?:avif|hei[cx]|mif1)",
    re.DOTALL,
)


def is_pdf(data: bytes) -> bool:
    return data[:64].lstrip(b"\xef\xbb\xbf \r\n").startswith(b"%PDF-")


def is_pictured(data: bytes) -> bool:
    """Whether a file that opens with these bytes is a picture or a PDF."""
    return is_pdf(data) or bool(_PICTURE.match(data))
