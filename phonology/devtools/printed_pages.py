"""Printed pages and poor photographs of them, for the tests and the benchmark of reading pictures."""

import io
import json
from collections.abc import Sequence
from pathlib import Path

import fontpkg  # type: ignore[import-untyped]
import numpy as np
import typst
from PIL import Image, ImageFilter

FONT = "Noto Sans Devanagari"


def typeset(pages: Sequence[str], form: str, font: str = FONT, folder: Path | None = None, columns: int = 1) -> bytes:
    """As "pdf", or one page as "png". `folder` holds further fonts."""
    body = "#pagebreak()".join(f"#{json.dumps(page, ensure_ascii=False)}" for page in pages)
    size = "width: auto, height: auto" if columns == 1 else f"width: 20cm, height: 4.6cm, columns: {columns}"
    source = (
        f'#set page({size}, margin: 8mm); #set text(13pt, font: ("{font}", "Noto Serif")); #set par(leading: 1em)\n'
    )
    folders = [fontpkg.path(name).parent for name in (FONT, "Noto Serif")] + ([folder] if folder else [])
    made: bytes = typst.compile(  # type: ignore[call-overload]
        (source + body).encode(), format=form, ppi=200, font_paths=list(map(str, folders)), ignore_system_fonts=True
    )
    return made


def printed(text: str, font: str = FONT, folder: Path | None = None, columns: int = 1) -> Image.Image:
    return Image.open(io.BytesIO(typeset([text], "png", font, folder, columns))).convert("L")


def photographed(page: Image.Image, seed: int, blur: float = 1.3, skew: float = 4.0) -> Image.Image:
    """Turned by up to `skew` degrees, out of focus by `blur` pixels, lit from one side, noisy, and saved as a JPEG."""
    random = np.random.default_rng(seed)
    turned = page.rotate(random.uniform(-skew, skew), Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    levels = 50 + 0.72 * np.asarray(turned.filter(ImageFilter.GaussianBlur(blur)), float)
    levels = levels * np.linspace(1.0, 0.55, turned.width) + random.normal(0, 6, levels.shape)
    Image.fromarray(levels.clip(0, 255).astype(np.uint8)).save(saved := io.BytesIO(), "JPEG", quality=65)
    return Image.open(saved)


def saved_as(picture: Image.Image, form: str = "PNG") -> bytes:
    picture.save(saved := io.BytesIO(), form)
    return saved.getvalue()
