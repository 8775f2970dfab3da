"""Restores the spelling of roman without diacritics, with a letter model, the metres and the word splitter."""

from typing import TYPE_CHECKING

from phonology.moved import moved
from phonology.plain.detection import is_likelier_plain as is_likelier_plain
from phonology.plain.guess import MAX_GUESSED as MAX_GUESSED
from phonology.plain.guess import SCHEME as SCHEME
from phonology.plain.guess import as_guess as as_guess
from phonology.plain.guess import choices_for as choices_for
from phonology.plain.guess import choices_in as choices_in
from phonology.plain.guess import doubtful_among as doubtful_among
from phonology.plain.guess import needs_guess as needs_guess
from phonology.plain.guess import restored
from phonology.plain.guess import written_out as written_out
from phonology.plain.lines import Pick as Pick
from phonology.plain.spelling import Choice as Choice

__all__ = ["restored"]

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(__name__, rebuild_model="training.letters")
