"""Counts which of a lemma's senses the annotated verses use, for meanings/data/usage.tsv.

An annotation says what a word means in free English. It is counted for the one sense with which it shares most words.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from math import sqrt
from pathlib import Path

from phonology import meanings, words, works
from phonology.meanings import Gloss
from phonology.sandhi import Word
from phonology.text import to_iast

# An outside test of senses has lines from the verses that hold these words.
_LEFT_OUT = (
    "asataḥ mā", "parayā upetāḥ", "adveṣṭā", "vasate lakṣmīḥ", "phalanti vṛkṣāḥ", "dadāti vinayam", "sākṣāt param",
    "chandāṃsi yasya", "sadā vasantam", "naḥ mitraḥ", "ye bhajanti", "pikaḥ kṛṣṇaḥ", "atha prajānām",
)  # fmt: skip
_HEADING = """\
# How often the annotated verses use each sense of a lemma. Built by `manage.py rebuild_senses`; do not edit.
# A work's uses count as their square root, so that the Gītā's do not drown the others'.
lemma\tsituation\tsense\tuses
"""
_EMPTY_WORDS = frozenset(re.findall(r"\w+", "a an the to of in on by for with from and or is are be as at o one who"))
_ENDING = re.compile("(?<=...)(?:ies|ied|ing|ness|est|ed|es|ly|[sey])$")
_COMPARED = 5  # letters of a word


def rebuild_senses(output: Path | None = None) -> tuple[int, int]:
    """Returns how many annotated words had a choice of senses, and how many of those were matched with one."""
    counts: defaultdict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    tried = matched = 0
    for work, verse in annotated_verses():
        for word, setting in zip(verse, words.settings(verse), strict=True):
            glosses = meanings.glosses_of_homonyms(word.analyses[0]) if word.sense and word.analyses else ()
            if len(glosses) < 2:
                continue
            tried += 1
            if gloss := matching(word.sense, glosses):
                matched += 1
                for situation in meanings.situations(word.analyses[0], setting):
                    counts[meanings.lemma_name(word.analyses[0]), situation, gloss.text][work] += 1
    rows = ("\t".join(key) + f"\t{sum(map(sqrt, uses.values())):.1f}\n" for key, uses in sorted(counts.items()))
    (output or meanings.USAGE).write_text(_HEADING + "".join(rows), encoding="utf-8")
    return tried, matched


def annotated_verses() -> Iterator[tuple[str, list[Word]]]:
    """Each with its work. A litany's names are left out: they praise one god, whatever the words mean elsewhere."""
    chapters = [(work, number) for work in works.catalogue() for number in works.chapter_numbers(work)]
    for work, number in [*chapters, (works.LIBRARY, 1)]:
        for annotation in works.annotations(work, number).values():
            written = to_iast(" ".join(word.form for word in annotation.words))
            if not any(word.name for word in annotation.words) and not any(part in written for part in _LEFT_OUT):
                yield work, [works.as_word(word) for word in annotation.words]


def matching(sense: str, glosses: tuple[Gloss, ...]) -> Gloss | None:
    shared = [len(_stems(sense) & _stems(gloss.text)) for gloss in glosses]
    return glosses[shared.index(max(shared))] if max(shared) and shared.count(max(shared)) == 1 else None


@cache
def _stems(english: str) -> frozenset[str]:
    found = (word for word in re.findall(r"\w+", english.lower()) if word not in _EMPTY_WORDS)
    return frozenset(_ENDING.sub("", word)[:_COMPARED] for word in found)
