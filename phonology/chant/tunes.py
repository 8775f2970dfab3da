"""Chooses a tune for a verse and gives each of its syllables a note."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, chain, cycle, islice, pairwise

from phonology.chant.accents import accent_notes, has_accents, is_open_svarita, lengthens_svaritas
from phonology.chant.bank import DATA
from phonology.chant.notation import LEVEL, Notes, read_notes, read_tune, svara
from phonology.metre import Family, Frame, Pada, Role, Verse, matras
from phonology.tables import read_table
from phonology.text import Sign

Phrases = tuple[Notes, ...]

TUNE_CHOICES = {"": "The metre’s own", LEVEL: "One note"}
SHLOKA_PADA = 8
LONGEST_PADA = 26
_ORIGINS = {"paper": "from Rama and Lakshmanan", "own": "Uccāra’s own, not traditional"}
_SONG = "song"
_ONE_STYLE = "one style of several, with the low note two semitones down and the high note one up"
_ACCENTS_NEEDED = "Vedic verse is sung by its accents. They are needed, and this text has none, so it is recited level."
_ACCENTS_REPLACED = "The chosen tune replaces this text’s Vedic accents. Clear the tune to hear them."
_LENGTHENED = "An open svarita is held twice as long, even on a short vowel, as by many reciters of the Ṛgveda."
_SIGNS_LEFT_OUT = {
    Sign.KAMPA: "A kampa (१ or ३ with accent marks) is sung as a plain svarita: its quaver is left out.",
    Sign.OTHER_NASAL: "A Vedic nasal sign that schools say differently is sung as a plain anusvāra.",
}
GUESS_REMARK = "The chant follows a guess at the spelling, so a vowel’s length may be wrong."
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
    frames: tuple[Notes, ...] = ()  # one for each of the verse's frames
    follows_accents: bool = False  # wherever the text has them
    remarks: tuple[str, ...] = ()  # what a student must be told before learning from it
    lengthens_svaritas: bool = False

    @property
    def is_one_style(self) -> bool:
        """The tune is the accents', and a student should know that other lineages sing them otherwise."""
        return self.origin == _ONE_STYLE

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
        if self.key == _SONG:
            return "Tune for songs"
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


def melody(verse: Verse, tune: str = "", svarita: str = "") -> Melody:
    """A note for each syllable. `tune` is empty for the metre's own tune, "level" for one note, or typed notes.

    `svarita` is as in `Settings`.

    >>> from phonology.analysis import analyse
    >>> melody(analyse("namaste").verses[0], "pa dha pa").padas
    ((0, 2, 0),)
    """
    typed = read_tune(tune)
    laid = _pada_notes(verse, typed)
    follows_accents = verse.is_accented and not typed
    lengthens = follows_accents and lengthens_svaritas(verse, svarita)
    signs = {sign for _, sign in verse.signs}
    remarks = [
        (GUESS_REMARK, verse.guessed),
        (_ACCENTS_NEEDED, verse.is_vedic and not typed and not has_accents(verse.syllables)),
        (_ACCENTS_REPLACED, bool(typed) and verse.is_accented),
        (_LENGTHENED, lengthens and any(map(is_open_svarita, verse.chanted))),
        *((remark, sign in signs) for sign, remark in _SIGNS_LEFT_OUT.items()),
    ]
    return replace(
        laid,
        frames=tuple(_frame_notes(frame, laid, follows_accents) for frame in verse.frames),
        follows_accents=follows_accents,
        remarks=tuple(remark for remark, applies in remarks if applies),
        lengthens_svaritas=lengthens,
    )


def _pada_notes(verse: Verse, typed: tuple[Notes, ...]) -> Melody:
    if typed and typed != read_tune(LEVEL):
        return Melody("Your tune", "as typed", _lay_typed(typed, verse))
    if not typed and has_accents(verse.syllables):
        return Melody("Vedic accents", _ONE_STYLE, tuple(accent_notes(pada.syllables) for pada in verse.padas))
    if typed or verse.is_vedic or verse.kind in ("prose", "fragment") or not verse.syllables:
        level = tuple((0,) * len(pada.syllables) for pada in verse.padas)
        return Melody("One note", "recited evenly", level)
    if verse.foot_matras:
        chosen = tunes()[_SONG][0]
        padas = tuple(_lay_on_feet(phrases[0], pada) for pada, phrases in zip(verse.padas, cycle(chosen.padas)))
    else:
        chosen = _choose(verse)
        padas = tuple(
            _lay_phrases(phrases, pada, _full_length(verse, index))
            for index, (pada, phrases) in enumerate(zip(verse.padas, cycle(chosen.padas)))
        )
    return Melody(chosen.name, _ORIGINS[chosen.source], padas)


def _frame_notes(frame: Frame, laid: Melody, follows_accents: bool) -> Notes:
    """A refrain has the tune of the last pāda. Oṃ and the like keep to the middle note, or to their own accents."""
    if follows_accents:
        return accent_notes(frame.syllables)
    if frame.role is Role.REFRAIN and laid.padas and laid.padas[-1]:
        return _stretch(laid.padas[-1], len(frame.syllables))
    return (0,) * len(frame.syllables)


def _lay_on_feet(notes: Notes, line: Pada) -> Notes:
    """One note for each half of a foot, so that lines of few and of many syllables have the same tune in time."""
    if not line.ganas:
        return _stretch(notes, len(line.syllables))
    halves = _stretch(notes, 2 * len(line.ganas))
    laid: list[int] = []
    for number, foot in enumerate(line.ganas):
        pattern = line.pattern[len(laid) : len(laid) + foot.length]
        starts = [matras(pattern[:place]) for place in range(foot.length)]
        laid += [halves[2 * number + (2 * start >= matras(pattern))] for start in starts]
    return tuple(laid)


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
