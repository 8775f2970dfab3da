"""Sets aside the Sanskrit rows that are not verse: titles, labels and speakers.

No one sign tells a title. A verse too may be in Title Case, end in a number or close with the word stotram. So the
signs for and against are added up. The strongest against is metrical: the row is as long as the one beside it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache

from phonology.formats import HEADING_SIGN
from phonology.tables import read_table
from phonology.text import asides
from phonology.text.alphabet import DATA, NUCLEI
from phonology.text.glance import TypedRow
from phonology.text.rows import aside, set_aside
from phonology.text.sounds import Ending, Gap, Sound, Topic, spell

# Our estimates, in nats, of how much likelier each sign is in a title than in a line of verse.
_ENOUGH = 5.0
_WEIGHTS = {
    "marked as a heading": 7.0,
    "label": 6.0,  # Rāga: Kalyāṇī
    "dash": 6.0,  # — Kālidāsa
    "has foreign words": 5.0,
    "framed in daṇḍas": 5.0,
    "title case": 4.5,
    "capitals": 4.5,
    "ends like a title": 4.0,
    "opens like a title": 2.0,
    "in the page's lesser script": 2.0,
    "lacks its neighbours' daṇḍa": 2.0,
    "ends in a bare number": 2.0,
    "short": 2.0,
    "short, with a number": 2.0,
    "stands apart": 2.0,
    "first of all": 1.5,
    "opens a paragraph": 1.0,
    "as long as a common pāda": -1.0,
    "daṇḍa": -1.5,
    "among short rows": -2.0,
    "long": -3.0,
    "very long": -3.0,
    "opens with oṃ": -4.0,
    "verse number": -5.5,
    "in step with its neighbours": -6.0,
    "in a list of words": -6.0,
}
_SHORT, _LONG, _VERY_LONG = 6, 14, 20  # syllables
_COMMON_PADAS = (8, 11, 12)
_DASHED = re.compile(r"\s*(?:[—–~]|- |--) ?[^\W\d]")
_LABELLED = re.compile(r"\W*[A-ZĀĪŚ]\w+(?: \w+){0,2} ?: +\S")
_ONE_WORD_LABEL = re.compile(r"\s*\S{2,7} ?[:–—-] +\S")
_OPENING_BRACKET = re.compile(r"\s*([(\[][^()\[\]]{2,40}[)\]])")
_DANDA = re.compile("[|।॥/]")
_ROUGHLY = str.maketrans("AIUfFKGCJwWqQTDPBSzNYRM", "aiurrkgcjttddtdpbssnnnn", " '-")


def _titles(place: str) -> str:
    """The table's words, as `_ROUGHLY` leaves them."""
    words = (
        word for row in read_table(DATA / "titles.tsv", dict) if row["place"] == place for word in row["words"].split()
    )
    return "|".join(re.sub("(?<=[kgcjtdpb])h", "", word).replace("ms", "ns") for word in words)


_ENDS_LIKE_A_TITLE = re.compile(f"(?:{_titles('last')})[Hmns]?$")
_OPENS_LIKE_A_TITLE = re.compile(_titles("first"))


def _has_foreign_words(row: TypedRow) -> bool:
    return any(note.topic is Topic.TRANSLATION for note in row.row.notes) or asides.has_foreign_word(row.glance.words)


def _dress(row: TypedRow) -> Iterator[str]:
    """Signs that mark a row out only where most rows lack them."""
    if row.glance.is_clean:
        return
    words = row.glance.words
    if _DASHED.match(row.text) and not _DANDA.search(row.text):
        yield "dash"
    opening = row.row.runs[0].letters.translate(_ROUGHLY)
    if _LABELLED.match(row.text) or (_ONE_WORD_LABEL.match(row.text) and _OPENS_LIKE_A_TITLE.match(opening)):
        yield "label"
    if not row.glance.script and row.scheme not in ("slp1", "wx"):
        if all(word.isupper() for word in words):
            yield "capitals"
        elif all(word.replace("-", " ").split()[:1] == word.title().replace("-", " ").split()[:1] for word in words):
            yield "title case"


class _Page:
    """The rows that were read as Sanskrit, each among its neighbours."""

    def __init__(self, typed: list[TypedRow]) -> None:
        self._typed = typed
        self.places = [at for at, row in enumerate(typed) if row.row.runs]
        self.rows = [typed[at] for at in self.places]
        self._sizes = [row.syllables for row in self.rows]
        self._longest = max(self._sizes, default=0)

    @cached_property
    def _dresses(self) -> Counter[str]:
        return Counter(sign for row in self.rows for sign in (*_dress(row), row.scheme))

    def is_framed(self, at: int) -> bool:
        row = self.rows[at].row
        return row.opening >= Ending.DOUBLE_DANDA and row.runs[-1].ending >= Ending.DOUBLE_DANDA

    def _follows_on(self, at: int) -> bool:
        """Whether the row stands directly under another of the same verse."""
        if not 0 < at < len(self.rows) or self.places[at] - self.places[at - 1] > 1:
            return False
        above = self.rows[at - 1].row.runs
        return bool(above) and above[-1].ending < Ending.DOUBLE_DANDA

    def is_apart(self, at: int) -> bool:
        below = self._typed[self.places[at] + 1 : self.places[at] + 2]
        is_alone = not self._follows_on(at) and bool(below) and below[0].is_blank
        return len(self.rows[at].row.runs) == 1 and (is_alone or self.is_framed(at))

    def _beside(self, at: int, step: int) -> Iterator[int]:
        """The next two rows on one side that could be of the same verse: adjoining, or set out just as this one is."""
        for other in (at + step, at + 2 * step):
            if not 0 <= other < len(self.rows):
                return
            own, near = (self.rows[each].text.startswith(HEADING_SIGN) for each in (at, other))
            is_adjoining = self._follows_on(max(other, other - step))
            if own is not near or not (is_adjoining or (self._is_alone(at) and self._is_alone(other))):
                return
            yield other

    def _is_alone(self, at: int) -> bool:
        return not self._follows_on(at) and not self._follows_on(at + 1)

    def _is_in_step(self, at: int, sides: list[list[int]]) -> bool:
        """As long as a neighbour, or just what a neighbour lacks of the row beyond it."""
        own = self._sizes[at]
        for sizes in ([self._sizes[other] for other in side] for side in sides if side):
            is_completed = [own + sizes[0]] == sizes[1:] and sizes[1] > _SHORT and not self._is_alone(at)
            if is_completed or (own > _SHORT and abs(own - sizes[0]) <= 1):
                return True
        return False

    def is_title(self, at: int) -> bool:
        row, size = self.rows[at], self._sizes[at]
        is_plainly_verse = size >= _LONG or self._follows_on(at) or [size] == self._sizes[at + 1 : at + 2]
        if row.glance.is_clean and is_plainly_verse and not row.row.opening:
            return False  # the usual case, which the signs would only confirm
        return sum(_WEIGHTS[sign] for sign in self._signs(at)) > _ENOUGH

    def _signs(self, at: int) -> Iterator[str]:
        row, size = self.rows[at], self._sizes[at]
        yield from (sign for sign in _dress(row) if self._dresses[sign] * 2 <= len(self.rows))
        runs, sides = row.row.runs, [list(self._beside(at, step)) for step in (-1, 1)]
        near = [other for side in sides for other in side]
        letters, is_framed = " ".join([run.letters for run in runs]), self.is_framed(at)
        rough, is_closed = letters.translate(_ROUGHLY), bool(_DANDA.search(row.text))
        has_number = not is_closed and row.text.rstrip(" .:)")[-1:].isdigit()
        shown = {
            "marked as a heading": row.text.startswith(HEADING_SIGN),
            "has foreign words": not is_closed and _has_foreign_words(row),
            "framed in daṇḍas": is_framed,
            "ends like a title": _ENDS_LIKE_A_TITLE.search(rough[-20:]),
            "opens like a title": _OPENS_LIKE_A_TITLE.match(rough),
            "in the page's lesser script": self._dresses[row.scheme] * 3 <= len(self.rows),
            "lacks its neighbours' daṇḍa": not is_closed
            and len(near) > 1
            and all(_DANDA.search(self.rows[other].text) for other in near),
            "ends in a bare number": has_number,
            "short": size <= _SHORT,
            "short, with a number": has_number and size < min(_COMMON_PADAS),
            "stands apart": self.is_apart(at),
            "first of all": at == 0,
            "opens a paragraph": not self._follows_on(at) and not self.is_apart(at),
            "as long as a common pāda": size in _COMMON_PADAS,
            "daṇḍa": is_closed and not is_framed,
            "among short rows": size <= _SHORT and any(self._sizes[side[0]] <= _SHORT for side in sides if side),
            "in a list of words": self._longest <= _SHORT,
            "long": size >= _LONG,
            "very long": size > _VERY_LONG,
            "opens with oṃ": letters.startswith(("oM ", "om ")),
            "verse number": runs[-1].ending is Ending.VERSE_END,
            "in step with its neighbours": self._is_in_step(at, sides),
        }
        yield from (sign for sign, is_shown in shown.items() if is_shown)


def set_aside_labels(typed: list[TypedRow]) -> None:
    """A word in brackets at the head of a row, if the row is as long as its neighbour only without it.

    Editors also bracket what they supply, but then the row needs it.
    """
    rows = [row for row in typed if row.row.runs]
    for at, row in enumerate(rows):
        if not row.glance.script or not (found := _OPENING_BRACKET.match(row.text)):
            continue
        first, *others = row.row.runs
        kept = [Sound(*sound) for sound in first.sounds if sound[1] >= found.end()]
        left = sum(sound.letter in NUCLEI for sound in kept)
        count = asides.syllable_count(first.letters) - left
        beside = [other.syllables for other in rows[max(at - 1, 0) : at + 2] if other is not row]
        if left > _SHORT and count > 1 and row.syllables - count in beside and row.syllables not in beside:
            kept[0] = kept[0]._replace(gap=Gap.SPACE)
            first = first._replace(sounds=tuple(kept), letters=spell(kept))
            notes = [note for note in row.row.notes if note.start >= found.end()]
            row.row = row.row._replace(runs=(first, *others), notes=(aside(Topic.HEADING, *found.span(1)), *notes))


def set_aside_headings(typed: list[TypedRow]) -> None:
    """Only beside other text: typed alone, a heading is what the student wants to see."""
    page = _Page(typed)
    if sum(len(row.row.runs) for row in page.rows) < 2:
        return
    found = []
    for at, row in enumerate(page.rows):
        is_title, is_apart = len(page.rows) > 1 and page.is_title(at), page.is_apart(at)
        topics = [_topic(run.letters, is_title, is_apart) for run in row.row.runs]
        if any(topics):
            found.append((row, topics))
    for row, topics in found:
        _set_aside(row, topics)


@lru_cache(maxsize=4096)
def _topic(letters: str, is_title: bool, is_apart: bool) -> Topic | None:
    if asides.is_speaker(letters):
        return Topic.SPEAKER
    is_heading = (is_title and not asides.is_frame(letters)) or asides.is_heading(letters, is_apart)
    return Topic.HEADING if is_heading else None


def _set_aside(row: TypedRow, topics: list[Topic | None]) -> None:
    """A heading keeps its number, and its words in another script."""
    notes, runs = list(row.row.notes), list(zip(row.row.runs, topics, strict=True))
    if (_has_foreign_words(row) or not _DANDA.search(row.text)) and set(topics) == {Topic.HEADING}:
        added = list(set_aside(row.text, Topic.HEADING).notes)
    else:
        added = [aside(topic, run.start, run.end) for run, topic in runs if topic]
    for new in added:
        notes = [*(note for note in notes if not new.start <= note.start < new.end), new]
    kept = tuple(run for run, topic in runs if not topic)
    row.row = row.row._replace(runs=kept, notes=tuple(notes), opening=Ending.NONE)
