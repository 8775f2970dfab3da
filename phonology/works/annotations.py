"""The annotations in fixtures/annotations: each verse's words, their grammar and senses, and a translation."""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from phonology.home import asset_dir
from phonology.lexicon import COMPOUND_STEM, Tag, tag
from phonology.tables import TableError
from phonology.text import LETTERS, from_iast

LIBRARY = "library"  # stands for a work's id, for the verses of fixtures/verses.toml
_WORD = re.compile(r"(?:(\d+)\. )?([^| -]+)(-?)\|([^|]*)\|([^|]+)\|([^|]*)")


class AnnotatedWord(NamedTuple):
    """Sanskrit is in SLP1."""

    form: str  # in pausa, with its preverbs
    compound: bool  # a member of a compound, but not the last
    lemma: str
    preverbs: tuple[str, ...]
    codes: str  # its tag; empty where the corpus gives none
    sense: str  # in this verse; empty in a work that has only the corpus's words
    name: int = 0  # in a litany, the number of the name that it belongs to
    exception: str = ""  # why the lexicon or the rules of sandhi do not allow it

    @property
    def tag(self) -> Tag:
        return tag(self.codes)


@dataclass(frozen=True)
class Annotation:
    words: tuple[AnnotatedWord, ...]
    translation: str = ""
    line: int = 0  # in its file


def path_of(work_id: str, chapter: int) -> Path:
    return asset_dir("fixtures") / "annotations" / work_id / f"{chapter}.txt"


@lru_cache(maxsize=8)
def annotations(work_id: str, chapter: int) -> dict[str, Annotation]:
    """By the verse's number; for the library, by its id."""
    path = path_of(work_id, chapter)
    return load_annotations(path) if path.exists() else {}


def load_annotations(path: Path) -> dict[str, Annotation]:
    """The error for a malformed file names every bad line."""
    verses: dict[str, tuple[int, list[str], list[AnnotatedWord]]] = {}
    translations: list[str] = []
    words: list[AnnotatedWord] = []
    errors = []
    for number, line in enumerate(map(str.strip, path.read_text(encoding="utf-8-sig").splitlines()), 1):
        sign, rest = line[:1], line[1:].strip()
        try:
            if sign in ("", "#"):
                continue
            if sign == "@":
                if rest in verses:
                    raise ValueError(f"verse {rest} is annotated twice")
                _, translations, words = verses[rest] = number, [], []
            elif not verses:
                raise ValueError("a line with @ and the verse's number must come first")
            elif sign == "=":
                translations.append(rest)
            elif sign != "!":
                words.append(_word(line))
            elif words and rest:
                words[-1] = words[-1]._replace(exception=rest)
            else:
                raise ValueError("an exception follows its word, and gives a reason")
        except ValueError as error:
            errors.append(f"{path.parent.name}/{path.name}, line {number}: {error}")
    if errors:
        raise TableError("\n".join(errors))
    return {key: Annotation(tuple(its), " ".join(said), line) for key, (line, said, its) in verses.items()}


def _word(line: str) -> AnnotatedWord:
    if not (match := _WORD.fullmatch(line)):
        raise ValueError(f"“{line}” is not form|lemma|tag|sense")
    name, form, hyphen, lemma, codes, sense = match.groups("")
    codes = "" if codes == "?" else codes
    try:
        tag(codes)
    except KeyError as error:
        raise ValueError(f"{error} is not a code of lexicon/data/tags.tsv") from None
    if bool(hyphen) != (COMPOUND_STEM in codes.split()):
        raise ValueError(f"{form} needs both a hyphen and the tag {COMPOUND_STEM}, or neither")
    *preverbs, stem = map(_letters, (lemma or form).split("+"))
    return AnnotatedWord(_letters(form), bool(hyphen), stem, tuple(preverbs), codes, sense.strip(), int(name or 0))


def _letters(iast: str) -> str:
    letters = from_iast(iast)
    if not letters or not LETTERS.keys() >= set(letters) or iast != iast.lower():
        raise ValueError(f"“{iast}” is not one word in small IAST letters")
    return letters
