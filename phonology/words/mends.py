"""Sandhi that the typed text lacks: the edit that supplies it, and what that does to the metre."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from phonology.analysis import Analysis, analyse
from phonology.errors import InputError
from phonology.text import CONSONANTS, VOWELS, to_script
from phonology.words.joins import as_printed
from phonology.words.lines import LineWords
from phonology.words.pauses import GAPS
from phonology.words.unjoined import Unjoined, find_unjoined

_MOST_TRIED = 12  # one by one; each try scans the verse again


class Effect(StrEnum):
    MENDS = "mends"
    HELPS = "helps"  # fewer faults, but not none
    KEEPS = "keeps"  # the metre was right and stays so
    BREAKS = "breaks"
    NOT_ENOUGH = "not enough"
    NONE = "none"  # there is no metre to judge by


class Edit(NamedTuple):
    """Replaces code points of the text as typed."""

    start: int
    end: int
    text: str


class Mend(NamedTuple):
    gaps: tuple[Unjoined, ...]
    edit: Edit | None  # None where the student's scheme cannot be written
    effect: Effect
    metre: str  # the name of the metre afterwards


class Mends(NamedTuple):
    each: tuple[Mend, ...] = ()
    together: Mend | None = None  # when there are several


def find_mends(analysis: Analysis, lines: Sequence[LineWords], metre: str | None = None) -> Mends:
    """`metre` is the id of the metre that the text is pinned to, if any."""
    gaps = [gap for gap in find_unjoined(analysis.verses, lines) if gap.is_certain or not _is_right(analysis)]
    tried = {gap.place: _try(analysis, (gap,), metre) for gap in gaps[:_MOST_TRIED]}
    effects = {place: mend.effect for place, mend in tried.items()}
    kept = [gap for gap in gaps if gap.is_certain or effects.get(gap.place) in (Effect.MENDS, Effect.HELPS)]
    wanted = tuple(gap for gap in kept if effects.get(gap.place) is not Effect.BREAKS)
    together = _try(analysis, wanted, metre) if len(wanted) > 1 else None
    # A doubtful gap may prove itself only along with the others.
    is_mended = Effect.MENDS in (*effects.values(), together and together.effect)
    if not is_mended and len(gaps) > max(len(kept), 1):
        everything = _try(analysis, tuple(gaps), metre)
        if everything.effect is Effect.MENDS:
            kept, together = gaps, everything
    return Mends(tuple(tried[gap.place] for gap in kept if gap.place in tried), together)


def _try(before: Analysis, gaps: tuple[Unjoined, ...], metre: str | None) -> Mend:
    """Makes the edit on a copy and reads it back; an edit that does not give the sounds intended is not offered."""
    refused = Mend(gaps, None, Effect.NONE, "")
    try:
        edits = [(cluster, _edit(cluster)) for cluster in _clusters(gaps)]
        text = before.text
        for _, edit in reversed(edits):
            text = text[: edit.start] + edit.text + text[edit.end :]
        after = analyse(text, before.scheme, metre)
    except InputError:
        return refused
    if _sounds(after) != _intended(before, [gap for cluster, _ in edits for gap in cluster]):
        return refused
    start, end = edits[0][1].start, edits[-1][1].end
    name = next((verse.metre.name for verse in after.verses if verse.metre), "")
    return Mend(gaps, Edit(start, end, text[start : end + len(text) - len(before.text)]), _effect(before, after), name)


def _clusters(gaps: Sequence[Unjoined]) -> list[list[Unjoined]]:
    """Gaps that share a written syllable are edited together. Of two that share a vowel, the second must wait."""
    clusters: list[list[Unjoined]] = []
    for gap in gaps:
        last = clusters[-1][-1] if clusters else None
        if last is None or last.run is not gap.run or _akshara_span(last)[1] <= _akshara_span(gap)[0]:
            clusters.append([gap])
        elif last.junction.end <= gap.junction.start:
            clusters[-1].append(gap)
    return clusters


def _akshara_span(gap: Unjoined) -> tuple[int, int]:
    """The junction, widened to whole written syllables, which is the least that an Indic script can replace."""
    letters, start, end = gap.run.letters, gap.junction.start, gap.junction.end
    while start > 0 and letters[start] not in VOWELS:
        start -= 1
    while start > 0 and letters[start - 1] in CONSONANTS:
        start -= 1
    while end < len(letters) and letters[end - 1] not in VOWELS:
        end += 1
    return start, end


def _edit(cluster: Sequence[Unjoined]) -> Edit:
    run = cluster[0].run
    start, end = _akshara_span(cluster[0])[0], _akshara_span(cluster[-1])[1]
    sounds = run.sounds(start, end)
    scheme = next(line.scheme for line in run.lines if sounds[0].start < line.end)
    letters, reached = "", start
    for gap in cluster:
        wanted = gap.wanted.replace(" ", "\n") if gap.crosses_lines else gap.wanted
        letters += run.letters[reached : gap.junction.start] + wanted
        reached = gap.junction.end
    letters = as_printed(letters + run.letters[reached:end], scheme)
    written = re.sub(r"[^\s-]+", lambda piece: to_script(piece[0], scheme), letters)
    return Edit(sounds[0].start, max(sound.end for sound in sounds), written)


def _sounds(analysis: Analysis) -> str:
    return "".join(sound.letter for passage in analysis.passages for line in passage.lines for sound in line.sounds)


def _intended(before: Analysis, gaps: Sequence[Unjoined]) -> str:
    letters = {sound: sound.letter for passage in before.passages for line in passage.lines for sound in line.sounds}
    for gap in gaps:
        old = gap.run.sounds(gap.junction.start, gap.junction.end)
        letters |= dict.fromkeys(old, "") | {old[0]: re.sub(f"[{re.escape(GAPS)}]", "", gap.wanted)}
    return "".join(letters.values())


def _is_right(analysis: Analysis) -> bool:
    return all(verse.exact and verse.metre for verse in analysis.verses)


def _effect(before: Analysis, after: Analysis) -> Effect:
    was_right, is_right = _is_right(before), _is_right(after)
    if is_right:
        return Effect.KEEPS if was_right else Effect.MENDS
    if was_right:
        # A line or two may scan by chance, so only a whole verse is evidence that the poet left the gap.
        return Effect.BREAKS if all(verse.kind == "verse" for verse in before.verses) else Effect.NONE
    faults_before, faults_after = (sum(len(verse.faults) for verse in one.verses) for one in (before, after))
    has_metre = all(verse.metre for verse in after.verses)
    if not has_metre:
        return Effect.NONE
    return Effect.HELPS if faults_after < faults_before else Effect.NOT_ENOUGH
