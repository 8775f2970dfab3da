"""Chooses a tune for a verse and gives each of its syllables a note."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain, cycle, islice, pairwise

from phonology.chant.bank import DATA
from phonology.chant.notation import LEVEL, Notes, read_notes, read_tune, svara
from phonology.metre import Family, Pada, Verse
from phonology.tables import read_table

Phrases = tuple[Notes, ...]

TUNE_CHOICES = {"": "The metre’s own", LEVEL: "One note"}
SHLOKA_PADA = 8
LONGEST_PADA = 26
_ORIGINS = {"paper": "from Rama and Lakshmanan", "own": "Uccāra’s own, not traditional"}
_TUNE_OF_FAMILY = {
    Family.SHLOKA: str(SHLOKA_PADA),
    Family.ARDHASAMA: "half-equal",
    Family.VAITALIYA: "half-equal",
    Family.VISHAMA: "unequal",
    Family.ARYA: "āryā",
    Family.MATRA: "āryā",
}


@dataclass(frozen=True)
class Melody:
    """A tune laid on one verse: a note for every syllable, in semitones from pa."""

    name: str
    origin: str
    padas: tuple[Notes, ...]

    @property
    def svaras(self) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(svara(note) for note in notes) for notes in self.padas)


@dataclass(frozen=True)
class Tune:
    """One row of tunes.tsv."""

    key: str
    source: str
    padas: tuple[Phrases, ...]

    @property
    def name(self) -> str:
        return f"Tune for {self.key} " + ("syllables" if self.key.isdigit() else "metres")

    @property
    def breaks(self) -> tuple[int, ...]:
        return tuple(accumulate(len(phrase) for phrase in self.padas[0][:-1]))


@cache
def tunes() -> dict[str, list[Tune]]:
    by_key = defaultdict(list)
    for tune in read_table(DATA / "tunes.tsv", _parse):
        by_key[tune.key].append(tune)
    return dict(by_key)


def _parse(row: dict[str, str]) -> Tune:
    cells = [row[f"pada {number}"] for number in range(1, 5)]
    padas = tuple(tuple(map(read_notes, cell.split("/"))) for cell in cells if cell)
    if row["source"] not in _ORIGINS:
        raise ValueError("the source must be paper or own")
    if not padas or not all(chain.from_iterable(padas)):
        raise ValueError("every phrase needs a note")
    if row["for"].isdigit() and any(sum(map(len, pada)) != int(row["for"]) for pada in padas):
        raise ValueError(f"each pāda needs {row['for']} notes")
    return Tune(row["for"], row["source"], padas)


def melody(verse: Verse, tune: str = "") -> Melody:
    """A note for each syllable. `tune` is empty for the metre's own tune, "level" for one note, or typed notes.

    >>> from phonology.analysis import analyse
    >>> melody(analyse("namaste").verses[0], "pa dha pa").padas
    ((0, 2, 0),)
    """
    typed = read_tune(tune)
    if typed and typed != read_tune(LEVEL):
        return Melody("Your tune", "as typed", _lay_typed(typed, verse))
    if typed or verse.kind in ("prose", "fragment") or not verse.syllables:
        level = tuple((0,) * len(pada.syllables) for pada in verse.padas)
        return Melody("One note", "recited evenly", level)
    chosen = _choose(verse)
    padas = tuple(
        _lay_phrases(phrases, pada, _full_length(verse, index))
        for index, (pada, phrases) in enumerate(zip(verse.padas, cycle(chosen.padas)))
    )
    return Melody(chosen.name, _ORIGINS[chosen.source], padas)


def _choose(verse: Verse) -> Tune:
    """Of the tunes for this kind or length of pāda, the one whose phrases end nearest to where its caesuras are."""
    key = _TUNE_OF_FAMILY.get(verse.metre.family) if verse.metre else None
    candidates = tunes()[key or str(min(_usual_length(verse), LONGEST_PADA))]
    caesuras = max((pada.caesuras for pada in verse.padas), key=len)
    if not caesuras or (verse.metre and verse.metre.family in (Family.SHLOKA, Family.UPAJATI)):
        return candidates[0]
    return min(
        candidates,
        key=lambda tune: (
            tune.breaks != caesuras,
            not tune.breaks,
            len(tune.breaks) != len(caesuras),
        ),
    )


def _usual_length(verse: Verse) -> int:
    """A faulty pāda does not change the tune."""
    if verse.metre and verse.metre.patterns:
        return len(verse.metre.patterns[0])
    lengths = Counter(_full_length(verse, index) for index in range(len(verse.padas)))
    return max(1, lengths.most_common(1)[0][0])


def _full_length(verse: Verse, index: int) -> int:
    """A pāda still being typed takes the start of its tune, not all of it squeezed."""
    written = len(verse.padas[index].syllables)
    if verse.kind != "unfinished" or index < len(verse.padas) - 1:
        return written
    if verse.metre is None:
        return max(written, len(verse.padas[0].syllables)) if index else written + len(verse.next_weights)
    if verse.metre.family is Family.SHLOKA:
        return max(written, SHLOKA_PADA)
    patterns = verse.metre.patterns
    return max(written, len(patterns[index % len(patterns)])) if patterns else written


def _lay_phrases(phrases: Phrases, pada: Pada, length: int) -> Notes:
    """Stretch one phrase over each part of the pāda between caesuras. The last phrase always ends the pāda."""
    edges = [0, *(after for after in pada.caesuras if 0 < after < length), length]
    if len(edges) == 2 or len(phrases) == 1:
        return _stretch(tuple(chain.from_iterable(phrases)), length)[: len(pada.syllables)]
    chosen = [*islice(cycle(phrases[:-1]), len(edges) - 2), phrases[-1]]
    notes: list[int] = []
    for phrase, (start, end) in zip(chosen, pairwise(edges), strict=True):
        notes += _stretch(phrase, end - start)
        if start > 1 and notes[start] <= notes[start - 1]:  # phrases that were not written as neighbours
            notes[start] = notes[start - 2]
    return tuple(notes[: len(pada.syllables)])


def _lay_typed(lines: Sequence[Notes], verse: Verse) -> tuple[Notes, ...]:
    """Give the typed lines to the pādas in turn, starting again when they run out."""
    lengths = [_full_length(verse, index) for index in range(len(verse.padas))]
    laid: list[Notes] = []
    remaining = cycle(lines)
    while len(laid) < len(lengths):
        line = next(remaining)
        # A line with exactly the notes of several pādas runs on through them.
        ends = list(accumulate(lengths[len(laid) : len(laid) + len(line)]))
        if len(line) in ends:
            edges = [0, *ends[: ends.index(len(line)) + 1]]
            laid += [line[start:end] for start, end in pairwise(edges)]
        else:
            laid.append(_stretch(line, lengths[len(laid)]))
    return tuple(notes[: len(pada.syllables)] for notes, pada in zip(laid, verse.padas, strict=True))


def _stretch(notes: Notes, length: int) -> Notes:
    """The same shape in `length` notes. The last two make the cadence, so they are kept."""
    if length <= 2 or len(notes) <= 2:
        return (notes[:1] * length + notes[1:])[-length:] if length else ()
    body, count = notes[:-2], length - 2
    return tuple(body[position * len(body) // count] for position in range(count)) + notes[-2:]
