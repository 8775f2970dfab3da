"""Praat's spectrograms of the sounds that a voice might merge, side by side."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from phonology.devtools.acoustics.praat import Chant
from phonology.text import to_iast

_ROWS = (
    "akA aKA acA aCA apA aPA",
    "agA aGA ajA aJA abA aBA",
    "atA aTA awA aWA adA aqA",
    "anA aRA aYA aNA aDA aQA",
    "azA aSA asA aHka aHpa aMsa",
    "aha ihi uhu ara aya aDya",
    "tfta truta tFta txta tEta tOta",
)
_SECONDS = 0.7
_RANGE_DB = 55


def draw_contrasts(file: Path, voice: str) -> None:
    figure = Figure(figsize=(15, 10), layout="constrained")
    panels = figure.subplots(len(_ROWS), len(_ROWS[0].split()), sharex=True, sharey=True)
    for panel, word in zip(panels.flat, " ".join(_ROWS).split(), strict=True):
        waveform = Chant.of(word, voice=voice).waveform.copy()
        waveform.pre_emphasize()
        picture = waveform.to_spectrogram(0.005, 7500)
        levels = 10 * np.log10(picture.values + 1e-20)
        panel.pcolormesh(picture.x_grid(), picture.y_grid() / 1000, levels, cmap="Greys", vmin=levels.max() - _RANGE_DB)
        panel.set(title=to_iast(word), xlim=(0.05, _SECONDS))
    figure.supxlabel("seconds")
    figure.supylabel("kHz")
    figure.savefig(file, dpi=90)
