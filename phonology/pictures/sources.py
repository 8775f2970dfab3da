"""Opens a picture or a PDF. Each page comes as its text, or as a function that draws it."""

import io
import math
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import pypdfium2
from PIL import Image, ImageOps

from phonology.errors import InputError, TooLarge
from phonology.pictures.kinds import MAX_PIXELS, MAX_TEXT_PAGES
from phonology.text import looks_damaged

Source = str | Callable[[], Image.Image]

LONGEST_SIDE = 3_500  # pixels, as of A4 at 300 dots an inch; more does not help the recogniser
_DOTS_A_POINT = 300 / 72
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "GIF", "BMP", "AVIF")
_FEWEST_LETTERS = 20  # a scanned page may carry a stamp or a number as text
_DEVANAGARI = re.compile("[\u0904-\u0939]")
# Fonts that keep Devanagari shapes on roman keys, so that the text is no guide to what the page shows.
_LEGACY_FONT = re.compile(r"dvng|skt|xdvng|kruti|devlys|chanakya|shree|shusha|sanskrit ?(?:9[89]|1)|dv[-_]?tt|aps-dv")


@contextmanager
def _without_pillows_limit() -> Iterator[None]:
    """We check a limit of our own, with a clearer message. A program that calls us keeps Pillow's."""
    limit, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        yield
    finally:
        Image.MAX_IMAGE_PIXELS = limit


@_without_pillows_limit()
def picture_pages(data: bytes, name: str, first_page: int) -> tuple[int, Iterator[Source]]:
    if data[8:11] in (b"hei", b"mif"):
        raise InputError(f"{name} is a HEIC picture, which cannot be read. Save it as JPEG or PNG.")
    damaged = InputError(f"{name} is a damaged picture, or of a kind that cannot be read. Save it as JPEG or PNG.")
    try:
        picture = Image.open(io.BytesIO(data), formats=_FORMATS)
        count = getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1
    except (OSError, ValueError, SyntaxError, TypeError, EOFError) as error:
        raise damaged from error

    @_without_pillows_limit()
    def drawn(index: int) -> Image.Image:
        try:
            picture.seek(index)
            pixels = picture.width * picture.height
            # A JPEG is decoded at a fraction of its size, so any phone's photograph comes under the limit.
            picture.draft("L", (LONGEST_SIDE // 2, LONGEST_SIDE // 2))
            if picture.width * picture.height > MAX_PIXELS:
                raise TooLarge(
                    f"{name} has {math.ceil(pixels / 1e6):,} million pixels, and the limit is "
                    f"{MAX_PIXELS // 10**6} million. Crop it to the verse, or save it smaller."
                )
            return _grey(picture)
        except InputError:
            raise
        except (OSError, ValueError, SyntaxError, EOFError) as error:
            raise damaged from error

    return count, (partial(drawn, index) for index in range(first_page - 1, count))


def _grey(picture: Image.Image) -> Image.Image:
    """Upright as the camera says, on white where it is transparent."""
    upright = ImageOps.exif_transpose(picture)
    if upright.mode.startswith("I;16"):
        upright = upright.convert("I").point(lambda level: level / 256)
    if upright.has_transparency_data:
        grey, alpha = upright.convert("LA").split()
        grey = Image.composite(grey, Image.new("L", grey.size, 255), alpha)
    else:
        grey = upright.convert("L")
    grey.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    return grey


def pdf_pages(data: bytes, name: str, first_page: int) -> tuple[int, Iterator[Source]]:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD
        raise InputError(f"{name} is a {'password-protected' if is_locked else 'damaged'} PDF file.") from error
    indices = range(first_page - 1, len(document))[:MAX_TEXT_PAGES]
    return len(document), (_own_text(document[index]) or partial(_rendered, document, index) for index in indices)


def _own_text(page: pypdfium2.PdfPage) -> str:
    """Nothing if the page must be read as a picture. Devanagari comes out of most PDFs with letters lost or moved."""
    text = _characters(page.get_textpage()).replace("\r\n", "\n").replace("\x02", "-\n")
    if sum(map(str.isalpha, text)) < _FEWEST_LETTERS or _DEVANAGARI.search(text):
        return ""
    for drawn in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT]):
        is_invisible = pypdfium2.raw.FPDFTextObj_GetTextRenderMode(drawn) == pypdfium2.raw.FPDF_TEXTRENDERMODE_INVISIBLE
        if is_invisible or _LEGACY_FONT.search(drawn.get_font().get_base_name().lower()):
            return ""  # invisible text is another recogniser's guess at a scan
    has_other_script = re.search("[\u0980-\u0dff]", text)  # damaged or not, the recogniser could do no better
    return "" if looks_damaged(text) and not has_other_script and not re.search("[¯˙]", text) else text


def _characters(found: pypdfium2.PdfTextPage) -> str:
    """PDFium guesses spaces from gaps, and sees one after a letter whose dot is drawn apart. TeX has no others."""
    codes = [pypdfium2.raw.FPDFText_GetUnicode(found, at) for at in range(found.count_chars())]
    guessed = {
        at for at, code in enumerate(codes) if code == ord(" ") and pypdfium2.raw.FPDFText_IsGenerated(found, at)
    }
    has_own_spaces = codes.count(ord(" ")) > len(guessed)
    wrong = {at for at in guessed if has_own_spaces and codes[at - 1] > 0x7F}
    text = "".join(chr(code) for at, code in enumerate(codes) if at not in wrong and 0 < code <= sys.maxunicode)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _rendered(document: pypdfium2.PdfDocument, index: int) -> Image.Image:
    page = document[index]
    scale = min(_DOTS_A_POINT, LONGEST_SIDE / max(*page.get_size(), 1))
    picture: Image.Image = page.render(scale=scale, grayscale=True).to_pil()
    return picture.convert("L")
