"""A handout's verse, analysed with the choices that its author made."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

from phonology import chant, plain
from phonology.analysis import Analysis, analyse, read_unguessed
from phonology.errors import InputError
from phonology.handouts.document import Item
from phonology.jobs import RECENT, code_version
from phonology.metre import Verse
from phonology.speech import Syllable


@dataclass(frozen=True)
class Scanned:
    """Autosave keeps whatever was typed, so a choice that cannot be used is set aside and reported."""

    analysis: Analysis
    item: Item  # with only the choices that could be used
    problems: tuple[str, ...]  # for the author
    metre_problems: tuple[str, ...]  # those among them that matter only if the text is meant to be verse

    @property
    def verses(self) -> list[Verse]:
        return [verse for verse in self.analysis.verses if verse.syllables]

    @property
    def syllables(self) -> list[Syllable]:
        return [syllable for verse in self.verses for syllable in verse.syllables]

    @property
    def chanted(self) -> list[Syllable]:
        """With those of an oṃ or a refrain."""
        return [syllable for verse in self.verses for syllable in verse.chanted]

    @cached_property
    def signature(self) -> str:
        """Changes with the sounds of the verse, but not with its script, spaces or number."""
        letters = "".join(syllable.letters for syllable in self.chanted)
        return hashlib.sha256(letters.encode()).hexdigest()[:16]


def scan_item(item: Item) -> Scanned:
    return _scan(replace(item, source="", note="", meanings="", recording=None))


@lru_cache(maxsize=128)
def _scan(item: Item) -> Scanned:
    problems = []
    try:
        chant.Settings(tune=item.tune)
    except InputError as error:
        problems.append(f"The tune was not used. {error}")
        item = replace(item, tune="")
    # Drop one choice after another until the text can be analysed; the empty item always can.
    for attempt in (item, replace(item, metre=""), replace(item, metre="", scheme=""), Item("")):
        try:
            analysis = _analysed(attempt.text, attempt.scheme or None, attempt.metre.strip() or None)
            break
        except InputError as error:
            problems.append(str(error))
    of_metre = tuple(_metre_doubts(analysis))
    return Scanned(analysis, attempt, tuple(dict.fromkeys([*problems, *_doubts(analysis), *of_metre])), of_metre)


def _analysed(text: str, scheme: str | None, metre: str | None) -> Analysis:
    """A guess at plain roman is slow, so one process makes it for the page, the builder and every download."""
    if not plain.needs_guess(read_unguessed(text, scheme).lines):
        return analyse(text, scheme, metre)
    return RECENT.value(repr((code_version(), text, scheme, metre)), partial(analyse, text, scheme, metre))


def _doubts(analysis: Analysis) -> list[str]:
    doubts = [note.message for note in analysis.notes if note.kind in ("unread", "warning")]
    if not any(verse.syllables for verse in analysis.verses):
        return [*doubts, "No Sanskrit was found here, so the text is printed as typed."]
    if any(verse.guessed for verse in analysis.verses):
        doubts.append("The spelling is a guess, and the sheet says so.")
    return doubts


def _metre_doubts(analysis: Analysis) -> Iterator[str]:
    verses = [verse for verse in analysis.verses if verse.syllables]
    if len(verses) > 1:
        yield f"This reads as {len(verses)} verses, which will share one number."
    for verse in verses:
        if verse.guessed:
            continue
        if not verse.metre and not verse.shared_pattern:
            yield "No metre was found."
        elif verse.metre and not verse.exact:
            yield f"The text does not quite fit {verse.metre.name}. Check it for a slip."
