"""The Yoga Sūtras and the Meghadūta, with their words, from the Digital Corpus of Sanskrit."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from phonology import lexicon
from phonology.lexicon import in_pausa, read_heritage, tag
from phonology.tables import TableError, read_table
from phonology.text import from_iast, to_iast, to_script
from phonology.training.corpus.align import Aligned, align
from phonology.training.corpus.candidates import Candidates
from phonology.training.corpus.dcs import Row, Sentence, Token
from phonology.training.works.writing import write_chapter
from phonology.words import as_printed

CORPUS_WORKS = {"Yogasūtra": "yoga-sutras", "Meghadūta": "meghaduta"}
_CHAPTERS = {
    "yoga-sutras": ("Samādhipāda", "Sādhanapāda", "Vibhūtipāda", "Kaivalyapāda"),
    "meghaduta": ("Pūrvamegha", "Uttaramegha"),
}
_CREDIT = (
    "Built by `manage.py rebuild_works` from Oliver Hellwig's Digital Corpus of Sanskrit (CC BY 4.0), "
    "with the model-written corrections and additions of training/works."
)
_HERE = Path(__file__).parent
_NUMBERED = re.compile(r"(.*?) */+ *\((\d+)\.(\d)\)")
_AKSHARA = "[ ऽ]*(?:(?:[क-ह]् ?)*[क-ह](?!्)[ा-ौ]?|[अ-औ])[ंःँ]?"
_FIRST_PADA = re.compile(f"(?:{_AKSHARA}){{17}}(?:[क-ह]्(?= ))?")  # of the Meghadūta's metre


class _Half(NamedTuple):
    """A half-verse or a sūtra."""

    text: str  # IAST
    tokens: list[list[Token]]


Verses = dict[tuple[int, ...], list[_Half]]  # by the corpus's chapter and number


def rebuild_from_corpus(rows: Iterable[Row], fixtures: Path) -> None:
    found: dict[str, Verses] = {work: defaultdict(list) for work in CORPUS_WORKS.values()}
    numbered = ((row, match) for row in rows if (match := _NUMBERED.match(row.text)))
    for row, match in sorted(numbered, key=lambda pair: pair[1][3]):
        place = int(row.chapter.rpartition(" ")[2]), int(match[2])
        found[CORPUS_WORKS[row.title]][place].append(_Half(match[1], row.tokens))
    _correct(found)
    words = _Words()
    for work, verses in found.items():
        for chapter, places in groupby(sorted(verses), key=lambda place: place[0]):
            its = {f"{chapter}.{number}": verses[place] for number, place in enumerate(places, 1)}
            texts = [{"number": number, "text": _printed(halves)} for number, halves in its.items()]
            heading = {"title": _CHAPTERS[work][chapter - 1]}
            write_chapter(fixtures / "works" / work / f"{chapter}.toml", _CREDIT, heading, texts)
            blocks = ["\n".join([f"@ {number}", *words.of(halves)]) for number, halves in its.items()]
            path = fixtures / "annotations" / work / f"{chapter}.txt"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("\n\n".join([f"# {_CREDIT}", *blocks]) + "\n", encoding="utf-8", newline="\n")
    if words.lacking:
        raise TableError(f"corpus_words.tsv needs the words of: {' '.join(words.lacking)}")


def _correct(found: dict[str, Verses]) -> None:
    for row in read_table(_HERE / "corpus_text.tsv", dict):
        halves = found[row["work"]][tuple(map(int, row["verse"].split(".")))]
        if not row["found"] and not halves:
            halves.extend(_Half(half, []) for half in row["wanted"].split(" / "))
        elif sum(half.text.count(row["found"]) for half in halves) == 1:
            halves[:] = (half._replace(text=half.text.replace(row["found"], row["wanted"])) for half in halves)
        else:
            raise TableError(f"corpus_text.tsv: {row['verse']} does not have “{row['found']}” exactly once")


def _printed(halves: list[_Half]) -> str:
    lines = [to_script(as_printed(from_iast(half.text), "devanagari"), "devanagari") for half in halves]
    return " ।\n".join(lines if len(lines) == 1 else map(_in_rows, lines)) + " ॥"


def _in_rows(half: str) -> str:
    first = _FIRST_PADA.match(half)
    assert first, half
    rest = half[first.end() :]
    return first[0] + ("\n" + rest[1:] if rest.startswith(" ") else "-\n" + rest)


class _Words:
    """The corpus gives a lemma and a tag for each word, but no form. The aligner finds that."""

    def __init__(self) -> None:
        self._candidates = Candidates(read_heritage())
        self._supplied = {row["chunk"]: row["words"] for row in read_table(_HERE / "corpus_words.tsv", dict)}
        self.lacking: list[str] = []

    def of(self, halves: list[_Half]) -> Iterator[str]:
        for half in halves:
            chunks = from_iast(half.text).split()
            for place, chunk in enumerate(map(to_iast, chunks)):
                if aligned := self._aligned(chunks, place, half.tokens):
                    yield from map(_line, aligned)
                elif chunk in self._supplied:
                    yield from (word + "|" for word in self._supplied[chunk].split(", "))
                else:
                    self.lacking.append(chunk)

    def _aligned(self, chunks: list[str], place: int, tokens: list[list[Token]]) -> tuple[Aligned, ...]:
        """The corpus leaves out the tokens of some chunks, so those of the neighbouring places are tried too."""
        for own in sorted(range(len(tokens)), key=lambda own: abs(own - place))[:3]:
            alone = [tokens[own] if at == place else [] for at in range(len(chunks))]
            if aligned := align(Sentence("", chunks, alone), self._candidates)[place]:
                return aligned
        return ()


def _line(word: Aligned) -> str:
    reading = word.reading
    form, codes = in_pausa(reading.form), f"{reading.group} {reading.cell}".split()
    lemma = "+".join(filter(None, (reading.preverbs, reading.lemma.partition("#")[0])))
    codes = [code for code in codes if not tag(code).code("class")]
    if reading.compound:
        codes = [code for code in codes if not tag(code).code("gender")]
    elif word.token.hint.kind == "nonfinite" and reading.cell:
        codes = _sure_of_participle(form, reading.group)
    written = to_iast(form) + ("-" if reading.compound else "")
    return "|".join((written, "" if lemma == form else to_iast(lemma), " ".join(codes), ""))


def _sure_of_participle(form: str, group: str) -> list[str]:
    """The corpus gives a participle no case, so it has only what all the readings of its form agree on."""
    kind = tag(group).code("participle")
    tags = [one.tag for one in lexicon.load().analyses(form, False) if one.tag.code("participle") == kind]
    agreed = ({its.code(part) for its in tags} for part in ("gender", "case", "number"))
    return [
        *(code for code in group.split() if not tag(code).code("class")),
        *(min(one) for one in agreed if len(one) == 1),
    ]
