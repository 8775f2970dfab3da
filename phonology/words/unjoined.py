"""Finds the places where typed words lack a sandhi."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from phonology import lexicon
from phonology.metre import Verse
from phonology.sandhi import Junction
from phonology.words.lines import LineWords
from phonology.words.meetings import Meeting, meetings
from phonology.words.pauses import Run
from phonology.words.variants import is_real_word

_HIATUS = re.compile("([aAiIuUeo])[ -][aAiIuUfeEoO]")


class Unjoined(NamedTuple):
    """Two words that are not joined as the rules require."""

    run: Run
    meeting: Meeting
    is_certain: bool  # else it counts only if joining does the metre good

    @property
    def junction(self) -> Junction:
        return self.meeting.junction

    @property
    def place(self) -> int:
        """Where the junction begins in the text as typed."""
        return self.run.sounds(self.junction.start, self.junction.end)[0].start

    @property
    def wanted(self) -> str:
        return self.junction.spellings[0].text

    @property
    def crosses_lines(self) -> bool:
        return any(self.junction.start < offset < self.junction.end for offset in self.run.offsets)


def find_unjoined(verses: Sequence[Verse], lines: Sequence[LineWords]) -> Iterator[Unjoined]:
    pada_ends = {part.syllables[-1].end for verse in verses if verse.metre for part in verse.in_order if part.syllables}
    owners = [line for line in lines for _ in line.words]
    after_each = meetings([word for line in lines for word in line.words])
    for line, meeting in zip(owners, after_each, strict=False):
        # Without diacritics, or beside a word that is not known, a "missing" sandhi would be a guess.
        if (
            not meeting
            or line.line.scheme == "plain"
            or not (is_real_word(meeting.left) and is_real_word(meeting.right))
        ):
            continue
        if meeting.left.form in ("om", "oM"):  # it is printed and chanted apart from the mantra that it opens
            continue
        if not meeting.junction.regular:
            found = Unjoined(line.run, meeting, False)
            # Editions print a quarter's last word with its sandhi or without; and where no space was typed, the
            # split itself may be at fault.
            ends_pada = line.run.sounds(meeting.left.start, meeting.left.end)[-1].end in pada_ends
            yield found._replace(is_certain=bool(meeting.junction.gap) and not ends_pada and not found.crosses_lines)
        elif literal := _taken_literally(meeting):
            yield Unjoined(line.run, literal, False)


def _taken_literally(meeting: Meeting) -> Meeting | None:
    """śikhā iva is correct sandhi for śikhāḥ iva, but it may as well be śikhā and iva, typed unjoined."""
    left, right, junction = meeting
    hiatus = _HIATUS.fullmatch(junction.written)
    if not hiatus:
        return None
    form = left.form[: -len(junction.final)] + hiatus[1]
    if not lexicon.load().analyses(form):
        return None
    return Meeting(
        replace(left, form=form),
        right,
        replace(junction, final=hiatus[1], regular=False, marks=frozenset(), preceding=form),
    )
