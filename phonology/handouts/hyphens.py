"""Where a long word may take a hyphen: satata-yuktā."""

from collections.abc import Iterator
from itertools import pairwise

from phonology import works
from phonology.handouts.glosses import best_words, chosen_words
from phonology.handouts.scanning import Scanned
from phonology.jobs import RECENT, code_version
from phonology.sandhi import Word
from phonology.speech import weights
from phonology.text import NUCLEI, Gap, Sound
from phonology.words import Run, recognised_runs

LONG_WORD = 5  # syllables


def hyphens(scanned: Scanned) -> frozenset[Sound]:
    """The sounds that a hyphen should come before.

    Its splits are most of a student page's cost, so one process makes them for the builder, the class and the files.
    """
    item = scanned.item
    key = repr((code_version(), "hyphens", item.text, item.scheme, item.metre, item.split))
    return RECENT.value(key, lambda: _hyphens(scanned))


def _hyphens(scanned: Scanned) -> frozenset[Sound]:
    chosen = [word.form for line in chosen_words(scanned.item.split) for word in line]
    agreed = set(pairwise(chosen))
    return frozenset(
        sound
        for run, found in recognised_runs(scanned.analysis)
        for left, right, sound in _clean_seams(run, found)
        if (not chosen and not left.split_doubtful and not right.split_doubtful) or (left.form, right.form) in agreed
    )


def _clean_seams(run: Run, found: works.Recognised | None) -> Iterator[tuple[Word, Word, Sound]]:
    """Each pair of known words that meet inside a long word and share no sound, with the first sound of the second."""
    letters = run.letters
    if not any(len(weights(word)) >= LONG_WORD for word in letters.replace("-", " ").split()):
        return
    for left, right in pairwise(best_words(letters, found)):
        if left.end != right.start or not left.known or not right.known:
            continue
        before = letters[: left.end].replace("-", " ").rpartition(" ")[2]
        after = letters[right.start :].replace("-", " ").partition(" ")[0]
        sounds = run.sounds(right.start, right.start + 1)
        if not sounds or sounds[0].gap is not Gap.NONE or sounds[0].elided or len(weights(before + after)) < LONG_WORD:
            continue
        # su-, -ja and their like are seldom felt as words.
        is_slight = left.compound and min(len(weights(left.form)), len(weights(right.form))) < 2
        if not is_slight and not NUCLEI.isdisjoint(before) and not NUCLEI.isdisjoint(after):
            yield left, right, sounds[0]
