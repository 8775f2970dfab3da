"""Sets aside the Sanskrit rows that their neighbours show not to be verse: headings and speakers."""

import re
from functools import lru_cache

from phonology.formats import HEADING_SIGN
from phonology.text import asides
from phonology.text.glance import TypedRow
from phonology.text.rows import Run, aside
from phonology.text.schemes import CASELESS_SCHEMES
from phonology.text.sounds import Ending, Topic

_DASHED = re.compile(r"\s*(?:[—–~]|- |--) ?[^\W\d]")


def set_aside_headings(typed: list[TypedRow]) -> None:
    """Only beside other text: typed alone, a heading is what the student wants to see."""
    sanskrit = [row for row in typed if row.row.runs]
    if sum(len(row.row.runs) for row in sanskrit) < 2:
        return
    # Capitals or a dash mark a row out only where most rows lack them.
    capitals_stand_out = sum(map(_is_capitalised, sanskrit)) * 2 <= len(sanskrit)
    dashes_stand_out = sum(bool(_DASHED.match(row.text)) for row in sanskrit) * 2 < len(sanskrit)
    for index, row in enumerate(typed):
        if not row.row.runs:
            continue
        after_blank = index == 0 or not typed[index - 1].row.runs
        before_blank = index + 1 < len(typed) and typed[index + 1].is_blank
        runs = row.row.runs
        framed = row.row.opening >= Ending.DOUBLE_DANDA and runs[-1].ending >= Ending.DOUBLE_DANDA
        apart = len(runs) == 1 and (framed or (after_blank and before_blank))
        titled = (
            after_blank
            and runs[-1].ending in (Ending.NONE, Ending.BLANK_LINE)
            and (apart or len(row.glance.words) > 1)
            and capitals_stand_out
            and _is_title_case(row)
        )
        titled = (
            titled
            or _is_marked_as_heading(typed, index)
            or _is_citation(row)
            or (dashes_stand_out and _is_attribution(row))
        )
        kept, notes = [], list(row.row.notes)
        for run in runs:
            is_numbered = run.ending is Ending.VERSE_END
            is_title = titled or (not is_numbered and _is_bare_title(row, run, sanskrit, apart))
            if (
                topic := Topic.HEADING
                if is_title and not asides.is_frame(run.letters)
                else _topic_by_words(run.letters, apart, is_numbered)
            ):
                start, end = run.start, run.end
                notes = [note for note in notes if not start <= note.start < end] + [aside(topic, start, end)]
            else:
                kept.append(run)
        if len(kept) < len(runs):
            row.row = row.row._replace(runs=tuple(kept), notes=tuple(notes), opening=Ending.NONE)


@lru_cache(maxsize=4096)
def _topic_by_words(letters: str, apart: bool, is_numbered: bool) -> Topic | None:
    if asides.is_speaker(letters):
        return Topic.SPEAKER
    return Topic.HEADING if asides.is_heading(letters, apart, is_numbered) else None


def _is_marked_as_heading(typed: list[TypedRow], index: int) -> bool:
    """Markup called it a heading. Sites also use headings to print verse large, and then it has daṇḍas or a twin."""
    row = typed[index]
    if not row.text.startswith(HEADING_SIGN) or (re.search("[।॥|]", row.text) and not row.row.opening):
        return False
    near = [other for other in typed[max(index - 2, 0) : index + 3] if other.text.startswith(HEADING_SIGN)]
    own, *others = (sum(asides.syllable_count(run.letters) for run in each.row.runs) for each in (row, *near))
    return own < 8 or others.count(own) < 2


def _is_capitalised(row: TypedRow) -> bool:
    return row.scheme in CASELESS_SCHEMES and all(word[0].isupper() for word in row.glance.words)


def _is_title_case(row: TypedRow) -> bool:
    return len(row.glance.words) <= 5 and _is_capitalised(row)


def _is_attribution(row: TypedRow) -> bool:
    """A dash and a name, with no daṇḍa: — Kālidāsa."""
    is_open = all(run.ending in (Ending.NONE, Ending.BLANK_LINE) for run in row.row.runs)
    return is_open and len(row.glance.words) <= 5 and bool(_DASHED.match(row.text))


def _is_citation(row: TypedRow) -> bool:
    """A name and a number, with no daṇḍa: Bhagavad Gītā 2.47."""
    if not any(note.topic is Topic.REFERENCE for note in row.row.notes) or re.search("[|।॥/]", row.text):
        return False
    is_short = sum(asides.syllable_count(run.letters) for run in row.row.runs) < 8
    return row.text.rstrip(" .:)")[-1:].isdigit() and (is_short or (len(row.glance.words) > 1 and _is_title_case(row)))


def _is_bare_title(row: TypedRow, run: Run, sanskrit: list[TypedRow], apart: bool) -> bool:
    """A first paragraph too short for a pāda, or framed in double daṇḍas, above a longer line."""
    if not apart or row is not sanskrit[0] or len(sanskrit) < 2 or not sanskrit[1].row.runs:
        return False
    own, following = asides.syllable_count(run.letters), asides.syllable_count(sanskrit[1].row.runs[0].letters)
    return own < 7 < following or (row.row.opening >= Ending.DOUBLE_DANDA and own <= 16)
