"""A syllable as a button of the card.

The buttons are built here and remembered, because in a template they took a third of each keystroke's time.
"""

from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString

from phonology.metre import WEIGHT_MARKS
from phonology.report import Pronunciation
from phonology.speech import HEAVY, LIGHT, WEIGHT_NAMES, Syllable
from phonology.text import SCRIPTS, Accent, to_script, with_accent

WEIGHT_CLASSES = {HEAVY: "heavy", LIGHT: "light"}
ROMAN = "iast"


class State(Enum):
    """Something true of a syllable: its CSS class, and what a screen reader says."""

    WORD_START = ("word-start", "begins a word")
    STRESSED = ("stressed", "stressed")
    FAULTY = ("faulty", "at fault")
    DOUBTFUL = ("doubtful", "spelling unsure")
    LICENSED = ("licensed", "by licence")
    CAESURA = ("caesura", "then a pause")
    OPTIONAL_CAESURA = ("optional-caesura", "then an optional pause")


class Look(NamedTuple):
    """How the reader wants a verse shown."""

    script: str
    pronunciation: Pronunciation
    roman_line: str = ""  # its script


def cell(syllable: Syllable, number: int, states: tuple[State, ...], look: Look, is_weighed: bool) -> SafeString:
    """`number` counts the verse's chanted syllables. One outside the metre is not weighed."""
    return _button(
        *(number, states, syllable.weight if is_weighed else "", syllable.letters, syllable.accent),
        *(look.pronunciation.of(syllable), look.script, look.roman_line),
    )


@lru_cache(maxsize=4096)
def _button(
    number: int,
    states: tuple[State, ...],
    weight: str,
    letters: str,
    accent: Accent | None,
    ipa: str,
    script: str,
    roman_line: str,
) -> SafeString:
    written = with_accent(letters, accent)
    roman = roman_line and format_html('<span class="roman" lang="sa-Latn">{}</span>', to_script(written, roman_line))
    spoken = [WEIGHT_NAMES.get(weight), accent, *(state.value[1] for state in states)]
    return format_html(
        '<button type="button" class="{classes}" data-syllable="{number}" tabindex="-1">'
        '<span class="mark" aria-hidden="true">{mark}</span><span class="letters" lang="{lang}">{letters}</span>{roman}'
        '<span class="ipa" aria-hidden="true">{ipa}</span><span class="spoken">{spoken}</span></button>',
        classes=" ".join(["syllable", WEIGHT_CLASSES.get(weight, "unweighed"), *(state.value[0] for state in states)]),
        number=number,
        mark=WEIGHT_MARKS.get(weight, ""),
        lang=SCRIPTS[script].lang,
        letters=to_script(written, script),
        roman=roman,
        ipa=ipa,
        spoken=", ".join(filter(None, spoken)),
    )


def foot(name: str, cells: Iterable[SafeString]) -> SafeString:
    """Syllables that stay together when a row wraps, with the name of their gaṇa if they are one."""
    return SafeString(f"{_foot_start(name)}{''.join(cells)}</span>")


@lru_cache(maxsize=64)
def _foot_start(name: str) -> SafeString:
    return format_html('<span class="foot"{}>', format_html(' data-gana="{}"', name) if name else "")
