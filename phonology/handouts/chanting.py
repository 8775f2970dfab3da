"""A verse as it is chanted from: a pāda to a line, in whole words whose pieces follow the chant's syllables."""

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from phonology.handouts import cues
from phonology.handouts.cues import Cue
from phonology.handouts.passages import closing
from phonology.handouts.scanning import Scanned
from phonology.handouts.sheet import ChantLine, Piece
from phonology.metre import Frame, Verse
from phonology.speech import Syllable
from phonology.text import AFTER_SOUNDS, NUCLEI, ROMAN_SCRIPTS, Gap, Sound, in_pieces, spell


class _Cut(NamedTuple):
    """One syllable's sounds as they are printed."""

    syllable: int  # its index in the chant
    part: int  # the place of its pāda or frame
    sounds: Sequence[Sound]
    cue: Cue
    is_doubtful: bool

    @property
    def letters(self) -> str:
        return spell((sound._replace(gap=Gap.NONE) for sound in self.sounds), accents=True)


def chant_lines(
    scanned: Scanned, script: str, said: Sequence[Cue] = (), hyphens: Collection[Sound] = ()
) -> tuple[ChantLine, ...]:
    """`said` has a cue for each chanted syllable, or is empty."""
    said = said or [Cue()] * len(scanned.chanted)
    typed = scanned.analysis.text
    endings = {
        line.sounds[-1].end: closing(line, typed, script)
        for passage in scanned.analysis.passages
        for line in passage.lines
    }
    lines, first = [], 0
    for verse in scanned.verses:
        parts = [list(cuts) for _, cuts in groupby(_cuts(verse, first, said, script), lambda cut: cut.part)]
        for cuts, following in zip(parts, [*parts[1:], None], strict=True):
            runs_on = following is not None and following[0].sounds[0].gap is not Gap.SPACE
            part = verse.in_order[cuts[0].part]
            words = tuple(_words(cuts, script, hyphens, endings))
            end = "-" if runs_on else endings.get(cuts[-1].sounds[-1].end, "")
            lines.append(
                ChantLine(words, end, part.role.value if isinstance(part, Frame) else "", cuts[0].sounds[0].start)
            )
        first += len(verse.chanted)
    return tuple(lines)


def _cuts(verse: Verse, first: int, said: Sequence[Cue], script: str) -> Iterator[_Cut]:
    syllables = verse.chanted
    parts = [place for place, part in enumerate(verse.in_order) for _ in part.syllables]
    doubtful = {verse.syllables[index].vowel for index in verse.doubtful}
    sounds = [sound for syllable in syllables for sound in syllable.sounds]
    vowels = [at for at, sound in enumerate(sounds) if sound.letter in NUCLEI]
    spoken = list(accumulate(len(syllable.sounds) for syllable in syllables))
    bounds = [0]
    for place, (left, right) in enumerate(pairwise(vowels)):
        between = range(left + 1, right + 1)
        if parts[place] != parts[place + 1]:
            bounds.append(_between_padas(sounds, between, spoken[place]))
        else:
            bounds.append(
                _within_a_pada(sounds, between, spoken[place] if _is_cut_as_spoken(syllables[place], script) else 0)
            )
    for place, (start, end) in enumerate(pairwise([*bounds, len(sounds)])):
        yield _Cut(
            first + place, parts[place], sounds[start:end], said[first + place], syllables[place].vowel in doubtful
        )


def _is_cut_as_spoken(syllable: Syllable, script: str) -> bool:
    """An Indic script can be cut only between akṣaras. And a cue must come straight after its anusvāra or visarga."""
    return script in ROMAN_SCRIPTS and AFTER_SOUNDS.isdisjoint(syllable.letters)


def _between_padas(sounds: Sequence[Sound], between: range, seam: int) -> int:
    """At the scansion's seam, except that the y of "ity api" stays with its word."""
    is_glide = sounds[seam].letter in "yv" and seam + 1 in between and sounds[seam + 1].gap is Gap.SPACE
    return seam + 1 if is_glide and sounds[seam].gap is Gap.NONE else seam


def _within_a_pada(sounds: Sequence[Sound], between: range, spoken: int) -> int:
    """At a typed gap if there is one; else at `spoken`, if given; else between akṣaras."""
    open_places = [at for at in between if sounds[at].letter not in AFTER_SOUNDS]
    gaps = [at for at in open_places if sounds[at].gap is not Gap.NONE]
    return gaps[-1] if gaps else max(spoken, open_places[0])


def _words(
    cuts: Sequence[_Cut], script: str, hyphens: Collection[Sound], endings: dict[int, str]
) -> Iterator[tuple[Piece, ...]]:
    starts = [place for place, cut in enumerate(cuts) if not place or cut.sounds[0].gap is Gap.SPACE]
    for start, end in pairwise([*starts, len(cuts)]):
        word = _hyphenated(cuts[start:end], hyphens)
        pairs = zip(word, [*word[1:], None], strict=True)
        joins = ["-" if following and following.sounds[0].gap is Gap.HYPHEN else "" for _, following in pairs]
        letters = [cut.letters + join for cut, join in zip(word, joins, strict=True)]
        if end < len(cuts):  # a daṇḍa may stand inside a pāda or a frame
            joins[-1] = endings.get(word[-1].sounds[-1].end, "")
        yield tuple(
            Piece(cut.syllable, text.removesuffix("-"), _cue(cut, text, script), cut.cue.leans, after, cut.is_doubtful)
            for cut, text, after in zip(word, in_pieces(letters, script), joins, strict=True)
        )


def _cue(cut: _Cut, text: str, script: str) -> str:
    return "" if text.startswith("ॐ") else cues.written(cut.cue.says, script)  # that sign shows no anusvāra


def _hyphenated(word: Sequence[_Cut], hyphens: Collection[Sound]) -> list[_Cut]:
    """Cut anew where a hyphen goes: kim-akurvata, not ki-makurvata."""
    cuts = [word[0]]
    for cut in word[1:]:
        sounds = [*cuts[-1].sounds, *cut.sounds]
        left, right = (at for at, sound in enumerate(sounds) if sound.letter in NUCLEI)
        seam = next((at for at in range(left + 1, right + 1) if sounds[at] in hyphens), 0)
        if seam:
            cuts[-1] = cuts[-1]._replace(sounds=sounds[:seam])
            cut = cut._replace(sounds=[sounds[seam]._replace(gap=Gap.HYPHEN), *sounds[seam + 1 :]])
        cuts.append(cut)
    return cuts
