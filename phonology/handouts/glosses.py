"""The word split and grammar of a handout's verse."""

import re
from functools import lru_cache
from typing import NamedTuple

from phonology import sandhi
from phonology.errors import InputError
from phonology.handouts.scanning import Scanned
from phonology.handouts.sheet import Gloss
from phonology.sandhi import Word
from phonology.text import to_iast, to_script
from phonology.words import gloss, needs_gloss, parse_split, runs, spell_split, split_fits

_BETWEEN_WORDS = "\N{NO-BREAK SPACE}· "
# A word, and in brackets the grammar that the author gives it.
_OWN_GLOSS = re.compile(r"([^\s\[\]-]+)-? *\[([^\]\n]*)\]")
_BRACKETS = re.compile(r" *\[[^\]\n]*\]")
Lines = tuple[tuple[Word, ...], ...]


class Words(NamedTuple):
    lines: tuple[str, ...] = ()
    glosses: tuple[Gloss, ...] = ()
    is_chosen: bool = False  # by the author, rather than by the splitter


def words_of(scanned: Scanned, script: str) -> Words:
    chosen = _chosen(scanned.item.split)
    lines = chosen or _best(scanned)
    spelled = tuple(spell_split(words, script, _BETWEEN_WORDS) for words in lines)
    own = {
        word.form: grammar.strip()
        for written, grammar in _OWN_GLOSS.findall(scanned.item.split)
        for line in _chosen(written)
        for word in line
    }
    glosses = dict.fromkeys(_gloss(word, script, own) for words in lines for word in words)
    return Words(spelled, tuple(entry for entry in glosses if entry.grammar), bool(chosen))


def suggested_split(scanned: Scanned) -> str:
    return "\n".join(map(spell_split, _best(scanned)))


def split_problems(scanned: Scanned) -> tuple[str, ...]:
    """A split outlives an edit of its verse, since it may hold the author's own work."""
    if not scanned.item.split.strip():
        return ()
    words = [word for line in _chosen(scanned.item.split) for word in line]
    if not words:
        return ("The word split could not be read, so Uccāra’s own is used.",)
    letters = " ".join(line.letters for passage in scanned.analysis.passages for line in passage.lines)
    return () if split_fits(words, letters) else ("The word split does not match the verse. Correct it or clear it.",)


@lru_cache(maxsize=128)
def _chosen(split: str) -> Lines:
    try:
        return tuple(filter(None, map(parse_split, _BRACKETS.sub("", split).splitlines())))
    except InputError:
        return ()


def _best(scanned: Scanned) -> Lines:
    """A line of words for each stretch between pauses."""
    verses = zip(scanned.analysis.passages, scanned.analysis.verses, strict=True)
    found = (_best_words(run.letters) for passage, verse in verses for run in runs(passage.lines, [verse]))
    return tuple(filter(None, found))


@lru_cache(maxsize=512)
def _best_words(letters: str) -> tuple[Word, ...]:
    try:
        splits = sandhi.split(letters, 1)
    except InputError:  # too long to split; the rest of the sheet is still of use
        return ()
    return splits[0].words if splits else ()


def _gloss(word: Word, script: str, own: dict[str, str]) -> Gloss:
    """A bare stem in a compound needs no entry: its hyphen says all there is to say."""
    suggested = gloss(word).removeprefix(f"{to_iast(word.form)}, ")
    grammar = own.get(word.form, suggested if needs_gloss(word) else "")
    return Gloss(to_script(word.form, script) + "-" * word.compound, grammar)
