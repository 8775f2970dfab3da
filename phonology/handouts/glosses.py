"""The word split of a handout's verse, with each word's grammar and meaning."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from phonology import sandhi, works
from phonology.errors import InputError
from phonology.handouts.meanings import Meaning, meaning, read_corrections
from phonology.handouts.scanning import Scanned
from phonology.handouts.sheet import DOUBT, Gloss, Headword
from phonology.lexicon import Analysis, standardise
from phonology.sandhi import Word
from phonology.text import to_iast, to_script
from phonology.words import annotated_words, gloss, line_senses, needs_gloss, parse_split, recognised_runs, split_fits

_BETWEEN_WORDS = "\N{NO-BREAK SPACE}· "
# A word, and in brackets the grammar that the author gives it.
_OWN_GLOSS = re.compile(r"([^\s\[\]-]+)-? *\[([^\]\n]*)\]")
_BRACKETS = re.compile(r" *\[[^\]\n]*\]")
_MARKED_DOUBTFUL = re.compile(r"([^\s?-]+)\?")
_SURE_ENOUGH = 0.8  # the share of a word's readings that must have one lemma, for its meaning to go unmarked
Lines = tuple[tuple[Word, ...], ...]


class Words(NamedTuple):
    lines: tuple[str, ...] = ()
    glosses: tuple[Gloss, ...] = ()
    headwords: tuple[Headword, ...] = ()
    is_chosen: bool = False  # by the author, rather than by the splitter
    annotated_as: str = ""  # the verse of ours whose annotation was used, and how this text differs from it


def words_of(
    scanned: Scanned, script: str, corrections: str = "", grammar: bool = True, meanings: bool = False
) -> Words:
    """`corrections` are the author's own meanings. `grammar` and `meanings` say what the glosses are to hold."""
    lines = _lines(scanned)
    own_grammar = _own_grammar(scanned.item.split)
    glosses, headwords = [], list[Headword]()
    for word, meant in _meanings(lines, own_grammar, corrections):
        if (own := own_grammar.get(word.form)) == "":
            continue
        parsed = (own or _grammar(word)) if grammar else ""
        is_guess = (bool(parsed) and not own and word.grammar_doubtful) or (
            meanings and meant.is_model_written and _has_rival_lemma(word, own)
        )
        form = to_script(word.form, script) + (DOUBT if is_guess or word.split_doubtful else "")
        if word.compound:
            form += "-"
        glosses.append(Gloss(form, parsed, meant.text if meanings else "", meant.is_model_written))
        headwords += filter(None, [meant.headword])
    spelled = tuple(_spelled(words, script, _BETWEEN_WORDS) for words in lines)
    is_chosen = bool(chosen_words(scanned.item.split))
    return Words(spelled, tuple(dict.fromkeys(glosses)), tuple(headwords), is_chosen, _annotated_as(scanned))


def suggested_split(scanned: Scanned) -> str:
    """A doubtful word is followed by ?, which the author removes once it is checked."""
    return "\n".join(map(_spelled, _best(scanned)))


def with_doubts(scanned: Scanned) -> str:
    """The item's split. If that is just the splitter's own, it keeps the splitter's doubts."""
    suggested = suggested_split(scanned)
    return suggested if suggested.replace(DOUBT, "").split() == scanned.item.split.split() else scanned.item.split


def suggested_meanings(scanned: Scanned, corrections: str) -> str:
    """A line for each word, for the author to correct. What the author has written already is kept."""
    own_grammar = _own_grammar(scanned.item.split)
    read = read_corrections(corrections)
    meanings = {word.form: meant.text for word, meant in _meanings(_lines(scanned), own_grammar, corrections)}
    lines = (f"{to_iast(form)} = {text}".rstrip() for form, text in (meanings | read.meanings).items())
    return "\n".join([*lines, *read.unread])


def word_problems(scanned: Scanned, corrections: str) -> tuple[str, ...]:
    """A split and its meanings outlive an edit of their verse, since they may hold the author's own work."""
    return _split_problems(scanned) + _meaning_problems(scanned, corrections)


def _split_problems(scanned: Scanned) -> tuple[str, ...]:
    if not scanned.item.split.strip():
        return ()
    words = [word for line in chosen_words(scanned.item.split) for word in line]
    if not words:
        return ("The word split could not be read, so Uccāra’s own is used.",)
    letters = " ".join(line.letters for passage in scanned.analysis.passages for line in passage.lines)
    return () if split_fits(words, letters) else ("The word split does not match the verse. Correct it or clear it.",)


def _meaning_problems(scanned: Scanned, corrections: str) -> tuple[str, ...]:
    read = read_corrections(corrections)
    problems = [f"“{line[:40]}” is not used: write a word, = and its meaning." for line in read.unread[:1]]
    if read.meanings:
        words = [word for words in _lines(scanned) for word in words]
        known = {word.form for word in words} | {reading.headword for word in words for reading in word.analyses}
        if unused := [to_iast(word) for word in read.meanings if word not in known]:
            problems.append(f"The word split has no {', '.join(unused[:5])}, so that meaning is not used.")
    return tuple(problems)


def _spelled(words: Sequence[Word], script: str = "iast", between: str = " ") -> str:
    pieces = (
        to_script(word.form, script) + (DOUBT if word.split_doubtful else "") + ("-" if word.compound else between)
        for word in words
    )
    return "".join(pieces).removesuffix(between)


def _parsed(split: str) -> Lines:
    try:
        return tuple(filter(None, map(parse_split, split.replace(DOUBT, "").splitlines())))
    except InputError:
        return ()


@lru_cache(maxsize=128)
def chosen_words(split: str) -> Lines:
    bare = _BRACKETS.sub("", split)
    doubtful = {word.form for marked in _MARKED_DOUBTFUL.findall(bare) for line in _parsed(marked) for word in line}
    return tuple(tuple(replace(word, split_doubtful=word.form in doubtful) for word in line) for line in _parsed(bare))


def _own_grammar(split: str) -> dict[str, str]:
    bracketed = _OWN_GLOSS.findall(split)
    return {word.form: grammar.strip() for written, grammar in bracketed for line in _parsed(written) for word in line}


def _lines(scanned: Scanned) -> Lines:
    """The author's split if there is one, with our annotation for the words that it shares with ours."""
    if not (chosen := chosen_words(scanned.item.split)):
        return _best(scanned)
    ours = [word for _, found in recognised_runs(scanned.analysis) if found for word in found.words]
    words = [word for line in chosen for word in line]
    forms, our_forms = ([standardise(word.form) for word in some] for some in (words, ours))
    for at, our_at, count in SequenceMatcher(None, forms, our_forms, autojunk=False).get_matching_blocks():
        words[at : at + count] = map(works.with_annotation, words[at : at + count], ours[our_at:])
    rest = iter(words)
    return tuple(tuple(next(rest) for _ in line) for line in chosen)


def _best(scanned: Scanned) -> Lines:
    """A line of words for each stretch between pauses."""
    return tuple(filter(None, (best_words(run.letters, found) for run, found in recognised_runs(scanned.analysis))))


def _annotated_as(scanned: Scanned) -> str:
    recognised = [found for _, found in recognised_runs(scanned.analysis) if found]
    sources = ", ".join(dict.fromkeys(found.verse.source for found in recognised))
    differences = [f"{to_iast(ours)} for {to_iast(typed)}" for found in recognised for typed, ours in found.differences]
    return f"{sources}, which has {', '.join(differences)}" if differences else sources


def best_words(letters: str, found: works.Recognised | None) -> tuple[Word, ...]:
    return annotated_words(found)[0] if found else _split(letters)


@lru_cache(maxsize=512)
def _split(letters: str) -> tuple[Word, ...]:
    try:
        splits = sandhi.split(letters, 1)
    except InputError:  # too long to split; the rest of the sheet is still of use
        return ()
    return splits[0].words if splits else ()


def _grammar(word: Word) -> str:
    """A bare stem in a compound needs none: its hyphen says all there is to say."""
    return gloss(word).removeprefix(f"{to_iast(word.form)}, ") if needs_gloss(word) else ""


def _named_reading(word: Word, own_grammar: str | None) -> Analysis | None:
    """The reading whose lemma the author's own grammar names."""
    named = set(re.findall(r"\w+", own_grammar or ""))
    for reading in word.analyses if named else ():
        if not named.isdisjoint(map(to_iast, (reading.lemma, reading.taught_lemma, reading.headword))):
            return reading
    return None


def _has_rival_lemma(word: Word, own_grammar: str | None) -> bool:
    if not word.grammar_doubtful or _named_reading(word, own_grammar):
        return False
    shares = [each.share for each in word.analyses if each.headword == word.analyses[0].headword]
    return sum(shares) < _SURE_ENOUGH * sum(each.share for each in word.analyses)


def _meanings(lines: Lines, own_grammar: dict[str, str], corrections: str) -> Iterator[tuple[Word, Meaning]]:
    for line in lines:
        read = [_as_named(word, own_grammar.get(word.form)) for word in line]
        for word, as_read, in_line in zip(line, read, line_senses(read), strict=True):
            is_doubtful = word.split_doubtful or _has_rival_lemma(word, own_grammar.get(word.form))
            reading = next(iter(as_read.analyses), None)
            yield word, meaning(word, reading, in_line, read_corrections(corrections), is_doubtful)


def _as_named(word: Word, own_grammar: str | None) -> Word:
    named = _named_reading(word, own_grammar)
    return replace(word, analyses=(named.with_share(1.0),)) if named else word
