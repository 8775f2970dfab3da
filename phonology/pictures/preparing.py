"""Makes a photograph look like a scan: even light, dark ink on white, level lines, and letters of a usual size."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

_SMALL = 900  # pixels on the longer side, for the measurements
_MOST_SKEW = 15.0  # degrees
_LINE_HEIGHT = 44  # pixels from the top of a line's ink to its foot, at which the recogniser does best
_LARGEST = 4_500


def prepared(grey: Image.Image) -> Image.Image:
    even = _evenly_lit(grey)
    angle = _skew(even)
    level = even.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255) if abs(angle) > 0.2 else even
    height = _line_height(level)
    scale = min(_LINE_HEIGHT / height, 4.0, _LARGEST / max(level.size)) if height else 1.0
    size = max(round(level.width * scale), 1), max(round(level.height * scale), 1)
    return ImageOps.expand(level.resize(size, Image.Resampling.LANCZOS), _LINE_HEIGHT // 2, 255)


def _evenly_lit(grey: Image.Image) -> Image.Image:
    """Divides by the paper's own brightness, which is found by wiping out the ink."""
    small = grey.reduce(max(1, round((grey.width * grey.height) ** 0.5 / 120)))
    # Against its surroundings, ink is the rare extreme. If that is the light one, the page is light on dark.
    sample = grey.reduce(max(1, max(grey.size) // _SMALL))
    detail = np.asarray(sample, np.float32) - np.asarray(sample.filter(ImageFilter.BoxBlur(15)), np.float32)
    if (detail**3).mean() > 0:
        grey, small = ImageOps.invert(grey), ImageOps.invert(small)
    paper = small.filter(ImageFilter.MaxFilter(7)).filter(ImageFilter.GaussianBlur(3))
    shares = np.asarray(grey, np.float32) / np.maximum(
        np.asarray(paper.resize(grey.size, Image.Resampling.BILINEAR)), 1
    )
    white = float(np.median(shares[::2, ::2])) * 0.97
    inked = shares[shares < white * 0.8]
    black = float(np.percentile(inked, 10)) if inked.size else 0.0
    return Image.fromarray((np.clip((shares - black) / max(white - black, 0.05), 0, 1) * 255).astype(np.uint8))


def _ink(picture: Image.Image) -> NDArray[np.bool_]:
    return np.asarray(picture) < 128


def _skew(picture: Image.Image) -> float:
    """The angle at which the ink falls into the sharpest rows. Devanagari's head line makes this very clear."""
    rows, columns = np.nonzero(np.asarray(picture.reduce(max(1, max(picture.size) // _SMALL))) < 160)
    if not rows.size:
        return 0.0

    def sharpness(degrees: float) -> float:
        turned = rows * np.cos(np.radians(degrees)) - columns * np.sin(np.radians(degrees))
        return float((np.diff(np.bincount((turned - turned.min() + 0.5).astype(int)), prepend=0) ** 2).sum())

    rough = max(np.arange(-_MOST_SKEW, _MOST_SKEW + 0.1, 0.5), key=sharpness)
    return float(max(np.arange(rough - 0.4, rough + 0.41, 0.1), key=sharpness))


def _line_height(picture: Image.Image) -> float:
    """The usual height of the bands of rows that hold ink. A table or a shadow at the edge adds to all rows alike."""
    sums = _ink(picture).sum(axis=1)
    floor, peak = np.percentile(sums, 10), np.percentile(sums[sums > 0], 95) if sums.any() else 0
    edges = np.flatnonzero(np.diff((sums > floor + 0.04 * (peak - floor)).astype(int), prepend=0, append=0))
    heights = np.diff(edges)[::2]
    heights = heights[heights > 4]
    if not heights.size:
        return 0.0
    inks = np.array([sums[top:foot].sum() for top, foot in edges.reshape(-1, 2) if foot - top > 4])
    order = np.argsort(heights)
    height = float(heights[order][np.searchsorted(np.cumsum(inks[order]), inks.sum() / 2)])
    # Lines that touch make one tall band, and then its height says nothing.
    return 0.0 if height > 0.25 * picture.width else height
