"""Chants every consonant cluster of the Heritage lexicon, and checks that each consonant in it sounds."""

import re

import numpy as np

from phonology.chant import SAMPLE_RATE, compose, render
from phonology.chant.phones import CONSONANTS
from phonology.devtools.acoustics.praat import verse_of
from phonology.lexicon.heritage import read_heritage
from phonology.text import to_iast

_CLUSTER = re.compile(f"[{''.join(CONSONANTS)}]{{2,}}")
_FINAL_CONSONANTS = re.compile(f"[{''.join(CONSONANTS)}]*$")
_AUDIBLE = 0.002  # 37 dB under a vowel
_LAST_SECONDS = 0.04  # of a consonant, where a stop has its burst


def lexicon_clusters() -> set[str]:
    heritage = read_heritage()
    entries = [*heritage.nominals, *(entry for entries in heritage.verbs.values() for entry in entries)]
    junctions = {(_FINAL_CONSONANTS.findall(entry.stem)[0], entry.table) for entry in entries}
    endings = (final + ending for final, table in junctions for ending in heritage.tables.all[table])
    return set(_CLUSTER.findall(" ".join({*(entry.stem for entry in entries), *endings})))


def is_heard(cluster: str) -> bool:
    score = compose(verse_of(f"A{cluster}a"))
    samples = render(score)
    consonants = score.segments[2:-2]
    for segment, following in zip(consonants, score.segments[3:], strict=False):
        if not CONSONANTS[segment.letter].is_unreleased_before(following.letter):
            start, end = (round(time * SAMPLE_RATE) for time in (segment.end - _LAST_SECONDS, segment.end))
            if np.std(samples[start:end]) < _AUDIBLE:
                return False
    return len(consonants) == len(cluster)


def main() -> None:
    clusters = lexicon_clusters()
    failed = sorted(to_iast(cluster) for cluster in clusters if not is_heard(cluster))
    print(f"{len(clusters) - len(failed)} of {len(clusters)} clusters have every consonant sounded", *failed)
    if failed:
        raise SystemExit(1)


if __name__ == "__main__":
    main()
