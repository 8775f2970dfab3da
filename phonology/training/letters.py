"""Makes the letter model of running Sanskrit from the corpus."""

import lzma
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from phonology.letters import fit
from phonology.text.sanskrit_model import ALPHABET, MODEL_FILE, PAUSE, SPACE, as_modelled

# Beyond the titles that no count may use. The restorer is measured on verses of the first two, and its few
# constants were chosen on the others.
MEASURED_TITLES = frozenset({"Meghadūta", "Āryāsaptaśatī"})
TUNING_TITLES = frozenset({"Amaruśataka", "Bhallaṭaśataka", "Kokilasaṃdeśa", "Mukundamālā", "Caurapañcaśikā"})

# What students chant is a small part of the corpus, so it is counted many times over: the Gītā, the Viṣṇu
# Sahasranāma, the opening of the Rāmāyaṇa, two much recited parts of the Bṛhadāraṇyaka, and three short works.
# Only the longest runs feel this, since a run counts once for each longer one that is kept.
RECITED_CHAPTERS = frozenset(
    {*(f"MBh, 6, {chapter}" for chapter in range(23, 41)), "MBh, 13, 135", "Rām, Bā, 1", "BĀU, 1, 3", "BĀU, 5, 1"}
)
RECITED_TITLES = frozenset({"Gītagovinda", "Śvetāśvataropaniṣad", "Yogasūtra"})
_RECITED_WEIGHT = 40

LEAST_COUNTS = (1, 1, 1, 1, 2, 6, 24, 40, 40)  # these keep about 1.7 million runs
_DISCOUNT_POWER = 0.65  # the usual constant discount trusts the epics too far for other verse
_FOREIGN = re.compile(f"[^{re.escape(ALPHABET)}]")


def _distinct(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(as_modelled(each) for each in sentences if each and not _FOREIGN.search(each)))


def train(sentences: Iterable[str], recited: Iterable[str] = (), least_counts: Sequence[int] = LEAST_COUNTS) -> bytes:
    """What `LetterModel` reads, from sentences in SLP1. A sentence counts once, however often it is repeated."""
    every_letter = SPACE.join(ALPHABET)  # so that none is unknown
    text = PAUSE.join([every_letter, *_distinct(sentences), *_distinct(recited) * _RECITED_WEIGHT, ""])
    return fit(text, least_counts, _DISCOUNT_POWER)


def rebuild_model(corpus: Iterable[tuple[str, str, str]], folder: Path) -> int:
    """Writes the model's file, from the title, chapter and letters of each sentence. Returns its number of runs."""
    sentences: list[str] = []
    recited: list[str] = []
    for title, chapter, letters in corpus:
        if title not in MEASURED_TITLES and title not in TUNING_TITLES:
            (recited if title in RECITED_TITLES or chapter in RECITED_CHAPTERS else sentences).append(letters)
    packed = train(sentences, recited)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MODEL_FILE).write_bytes(lzma.compress(packed))
    return len(packed) // 4
