"""A handout whose teacher is the high synthetic voice, in a tempo and a tune that the player would not choose."""

from dataclasses import replace
from functools import cache

from phonology.analysis import analyse
from phonology.chant import Settings, compose, encode, render
from phonology.handouts import Document, Item, aligned, compress

HALF = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"
TUNE = "pa dha ni pa pa ma ga pa"


@cache
def taught():
    """The document, with a second verse that has no recording; and the score that was sung."""
    score = compose(analyse(HALF).verses[0], Settings(beat=0.18, pitch=280, tune=TUNE))
    item = Item(text=HALF)
    recorded = replace(item, recording=aligned(item, compress(encode(render(score), "wav"))))
    return Document(title="Week one", items=(recorded, Item(text="vande gurūṇāṃ caraṇāravinde"))), score
