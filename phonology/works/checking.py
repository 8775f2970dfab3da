"""Checks a work's text and its annotations by program."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from phonology import lexicon, library, sandhi
from phonology.analysis import analyse
from phonology.tables import TableError
from phonology.text import to_iast
from phonology.works.annotations import LIBRARY, AnnotatedWord, Annotation, annotations, path_of
from phonology.works.readings import is_allowed, placed
from phonology.works.spelling import letters_of
from phonology.works.texts import chapter, chapter_numbers

LONGEST_SENSE = 45  # characters
_NAMES = 1000
_READINGS_SHOWN = 8


class Problem(NamedTuple):
    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


def problems(work_id: str, numbers: Sequence[int] = ()) -> Iterator[Problem]:
    """Of these chapters' annotations, or of the whole work's."""
    names: list[int] = []
    for number in numbers or chapter_numbers(work_id) or (1,):
        try:
            yield from _of_chapter(work_id, number)
            names += [word.name for its in annotations(work_id, number).values() for word in its.words if word.name]
        except TableError as error:
            yield Problem("malformed", str(error))
    yield from _of_names(work_id, [name for name, _ in groupby(names)])


def _of_chapter(work_id: str, number: int) -> Iterator[Problem]:
    found, path = annotations(work_id, number), path_of(work_id, number)
    heading = path.read_text(encoding="utf-8").partition("\n")[0] if path.exists() else ""
    is_corpus = "Digital Corpus of Sanskrit" in heading
    if found and not is_corpus and "model-written" not in heading.lower():
        yield Problem(f"{work_id}/{path.name}", "the first line must say that the file is model-written.")
    if work_id == LIBRARY:
        texts = {verse.id: verse.text for verse in library.verses()}
    else:
        texts = {verse.number: verse.text for verse in chapter(work_id, number).verses}
    for key, annotation in found.items():
        messages = _of_verse(texts[key], annotation, is_corpus) if key in texts else ["the text has no such verse."]
        yield from (Problem(f"{work_id} {key} (line {annotation.line})", message) for message in messages)
    if missing := [key for key in texts if key not in found and work_id != LIBRARY]:
        yield Problem(work_id, f"not annotated: {' '.join(missing)}")


def _of_verse(text: str, annotation: Annotation, is_corpus: bool) -> Iterator[str]:
    try:
        placed(annotation.words, letters_of(text))
    except sandhi.MisfitError as misfit:
        yield str(misfit)
    if is_corpus:
        return
    if not annotation.translation:
        yield "it has no translation."
    for word in annotation.words:
        if not 0 < len(word.sense) <= LONGEST_SENSE:
            yield f"the sense of {to_iast(word.form)} has {len(word.sense)} characters, not 1 to {LONGEST_SENSE}."
        if not word.codes or not (word.exception or is_allowed(word)):
            lemma = "+".join(map(to_iast, (*word.preverbs, word.lemma)))
            yield f"{to_iast(word.form)}|{lemma}|{word.codes} is not allowed. {_in_the_lexicon(word)}"


def _in_the_lexicon(word: AnnotatedWord) -> str:
    readings = [
        f"{'+'.join(map(to_iast, (*found.preverbs, found.lemma)))}|{found.group} {found.cell}".strip()
        for found in lexicon.load().analyses(word.form)
    ]
    return f"The lexicon has {'; '.join(readings[:_READINGS_SHOWN])}" if readings else "The lexicon lacks the form."


def _of_names(work_id: str, names: list[int]) -> Iterator[Problem]:
    for before, name in zip([0, *names], names, strict=False):
        if name != before + 1:
            yield Problem(work_id, f"name {name} follows name {before}.")
    if names and names[-1] != _NAMES:
        yield Problem(work_id, f"the names end at {names[-1]}, not {_NAMES}.")


def scansion_remarks(work_id: str, numbers: Sequence[int] = ()) -> Iterator[Problem]:
    """Verses that our scansion does not read as one faultless verse. Each is a misprint, or the poet's liberty."""
    for number in numbers or chapter_numbers(work_id):
        for verse in chapter(work_id, number).verses:
            analysis = analyse(verse.text, "devanagari")
            remarks = [note.message for note in analysis.notes if note.kind != "assumed"]
            if len(analysis.verses) != 1:
                remarks.append(f"It is read as {len(analysis.verses)} verses.")
            for scanned in analysis.verses:
                remarks += [f"{verse.text[fault.start : fault.end]}: {fault.message}" for fault in scanned.faults]
                if not scanned.metre:
                    remarks.append("No metre is found.")
            yield from (Problem(f"{work_id} {verse.number}", remark) for remark in remarks)
