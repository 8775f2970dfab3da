"""A verse as the Library shows it.

A chapter has over a thousand words, so they are written out without a template loop.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from phonology import works
from phonology.analysis import analyse
from phonology.handouts import running_text
from phonology.library import LibraryVerse
from phonology.text import ACCENT_SIGNS, EASY, ROMAN_SCRIPTS, SCRIPTS, to_iast, to_script

_RUN = re.compile(r"[^\s।॥-]+(?: [^\s।॥-]+)*")  # words between daṇḍas and line breaks
_ROMAN_DANDAS = str.maketrans({"।": "|", "॥": "||"})
_WORD = '<tr><th scope="row" lang="{}">{}{}</th><td>{} <small>{}</small></td></tr>'


class Card(NamedTuple):
    id: str  # what `verse=` takes in a link to the editor, By heart or a handout
    source: str
    text: str
    lines: tuple[str, ...]
    speaker: str = ""
    speaker_after: int = 0  # lines
    translation: str = ""
    words: str = ""  # rows of a table
    address: str = ""  # of its place in its chapter
    single: LibraryVerse | None = None
    number: str = ""  # within its chapter
    chanted_speaker: str = ""  # in Devanagari, if the line comes before the verse
    roman_lines: tuple[str, ...] = ()


def card(verse: works.WorkVerse | LibraryVerse, script: str, with_roman: bool) -> Card:
    return _card(verse, script)._replace(roman_lines=_lines(verse.text, EASY) if with_roman else ())


def _card(verse: works.WorkVerse | LibraryVerse, script: str) -> Card:
    lines = _lines(verse.text, script)
    if isinstance(verse, LibraryVerse):
        known = works.known_verse(works.quick_letters(verse.text))
        address = address_of(known) if known and known.work != works.LIBRARY else ""
        shown = Card(verse.id, verse.source, verse.text, lines, address=address, single=verse)
        return _with(shown, known.annotation if known else None, script)
    name = f"{verse.work}/{verse.chapter}/{verse.in_chapter}"
    shown = Card(name, verse.source, verse.text, lines, in_script(verse.speaker, script), verse.speaker_after)
    shown = shown._replace(address=_address(verse.work, verse.chapter, verse.number), number=verse.in_chapter)
    shown = shown._replace(chanted_speaker="" if verse.speaker_after else verse.speaker)
    return _with(shown, works.annotations(verse.work, verse.chapter).get(verse.number), script)


def address_of(known: works.Known) -> str:
    if known.work == works.LIBRARY:
        return reverse("verses", query={"verse": known.key})
    return _address(known.work, known.chapter, known.key)


def _address(work_id: str, chapter: int, number: str) -> str:
    return f"{reverse('chapter', args=(work_id, chapter))}#v{number.rpartition('.')[2]}"


def _with(shown: Card, annotation: works.Annotation | None, script: str) -> Card:
    if not annotation:
        return shown
    rows = format_html_join("", _WORD, _rows(annotation.words, script))
    return shown._replace(translation=annotation.translation, words=rows)


def _rows(words: Sequence[works.AnnotatedWord], script: str) -> Iterator[tuple[str, ...]]:
    name = 0
    for word in words:
        number = format_html("<small>{}</small> ", word.name) if word.name > name else SafeString()
        name = max(name, word.name)
        form = to_script(word.form, script) + ("-" if word.compound else "")
        yield SCRIPTS[script].lang, number, form, word.sense, _grammar(word)


def _grammar(word: works.AnnotatedWord) -> str:
    """Such as "nom. sg. m. of rāma". A stem or particle that is its own lemma needs none."""
    its = word.tag
    is_verbal = any(map(its.code, ("tense", "participle"))) or its.code("invariable") not in ("", "ind", "tasil")
    lemma = "-".join([*map(to_iast, word.preverbs), ("√" if is_verbal else "") + to_iast(word.lemma)])
    if its.is_indeclinable or word.codes in ("iic", ""):
        return "" if word.lemma == word.form else lemma
    return f"{its.short} of {lemma}"


def _lines(text: str, script: str) -> tuple[str, ...]:
    """Our texts are laid out already, so only one with accents needs the reader."""
    if script != "devanagari" and any(sign in text for sign in ACCENT_SIGNS.values()):
        return running_text(analyse(text, "devanagari"), text, script)
    written = _RUN.sub(lambda run: in_script(run[0], script), text)
    written = written.replace(" ।", "\N{NO-BREAK SPACE}।").replace(" ॥", "\N{NO-BREAK SPACE}॥")
    return tuple((written.translate(_ROMAN_DANDAS) if script in ROMAN_SCRIPTS else written).split("\n"))


def in_script(devanagari: str, script: str) -> str:
    """Not through the reader, which is slower and would set a speaker's line or a colophon aside."""
    if script == "devanagari":
        return devanagari
    return to_script(works.quick_letters(devanagari), script)
