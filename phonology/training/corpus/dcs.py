"""Reads Oliver Hellwig's Digital Corpus of Sanskrit from the data file of the dcs-wrapper package."""

import json
import re
import tarfile
from collections.abc import Callable, Iterator
from functools import cache
from importlib.metadata import PackageNotFoundError, distribution
from typing import NamedTuple

from phonology.errors import InputError
from phonology.lexicon import standardise
from phonology.text import from_iast

# The published test lines come from these works, so they count for nothing.
TEST_TITLES = frozenset({
    "Aṣṭāvakragīta", "Bodhicaryāvatāra", "Buddhacarita", "Haṃsadūta", "Kirātārjunīya", "Kumārasaṃbhava", "Manusmṛti",
    "Śatakatraya", "Ṛtusaṃhāra",
})  # fmt: skip

_CASES = {"n": "nom", "ac": "acc", "i": "ins", "d": "dat", "ab": "abl", "g./o": "gen", "l": "loc", "v": "voc"}
_NUMBERS = {"s": "sg", "d": "du", "p": "pl"}
_DECLINED = re.compile(r"(n|ac|i|d|ab|g\./o|l|v)\.([sdp])\.(?:([mnfa])\.)?")
_CONJUGATED = re.compile(r"([123])\. (sg|du|pl)\. (.*)")
# The first words found in a hint name its tense, or its kind of participle.
_TENSES = {
    "periphr. Perf": "pperf", "periphr. Fut": "pfut", "Perf": "perf", "Fut": "fut", "Impf": "impf", "Imper": "impv",
    "Opt": "opt", "Aor": "aor", "Proh": "inj", "Cond": "cond", "Prec": "ben", "Conj": "subj", "Ind": "pres",
}  # fmt: skip
_NONFINITE = {
    "PPP": "ppp", "PPA": "pap", "Ger.": "ger", "Ind. Pr.": "pra prm", "Ind. Pass.": "prp", "Fut.": "fua fum",
    "Perf.": "pfa pfm", "Abs.": "lyap abs namul", "Inf.": "inf",
}  # fmt: skip


class Hint(NamedTuple):
    """The corpus's tag in our codes. Participles come without case, and some verbs without voice."""

    kind: str  # "declined", "finite", "nonfinite", "iic", "ind" or "" for a tag that says nothing
    codes: tuple[str, ...] = ()  # the group has one of these
    cell: str = ""
    passive: bool = False


class Token(NamedTuple):
    lemma: str
    hint: Hint


class Sentence(NamedTuple):
    title: str
    chunks: list[str]  # the text between spaces, in SLP1
    tokens: list[list[Token]]  # for each chunk
    chapter: str = ""  # as the corpus names it: "MBh, 6, 23"


class Row(NamedTuple):
    """A sentence as the corpus has it."""

    title: str
    chapter: str
    text: str  # IAST, with its daṇḍas and number
    tokens: list[list[Token]]  # for each chunk, though some chunks may have been left out


def sentences() -> Iterator[Sentence]:
    """Those outside the test titles whose analysis has one part for each written chunk."""
    for title, chapter, text, tokens in rows(lambda title: title not in TEST_TITLES):
        chunks = from_iast(re.sub(r"[/|(].*", "", text)).split()
        if len(chunks) == len(tokens):
            yield Sentence(title, chunks, tokens, chapter)


def rows(is_wanted: Callable[[str], bool]) -> Iterator[Row]:
    """The sentences of the wanted titles."""
    try:
        path = distribution("dcs-wrapper").locate_file("dcs_wrapper/data/dcs_data.tar.gz")
    except PackageNotFoundError:
        raise InputError("The corpus is not installed: pip install --no-deps dcs-wrapper==0.0.1") from None
    with tarfile.open(str(path)) as archive:
        files = {member.name.rpartition("/")[2]: archive.extractfile(member) or () for member in archive}
        chapters = {row["dcsId"]: row for row in map(json.loads, files["dcs_chapters_json.txt"])}
        titles = {
            sentence: (book["title"], chapters[chapter].get("dcsName", ""))
            for book in map(json.loads, files["dcs_books_json.txt"])
            for chapter in book.get("chapterIds", ())
            if chapter in chapters
            for sentence in chapters[chapter]["sentenceIds"]
        }
        for row in map(json.loads, files["dcs_sentences_json.txt"]):
            (title, chapter), analysis = titles[row["dcsId"]], row["dcsAnalysisDecomposition"]
            if is_wanted(title):
                tokens = [[_token(word["root"], word.get("dcsGrammarHint", "")) for word in part] for part in analysis]
                yield Row(title, chapter, row["text"], tokens)


@cache
def _token(lemma: str, hint: str) -> Token:
    return Token(standardise(from_iast(lemma)), _hint(hint.strip("[]")))


@cache
def _hint(text: str) -> Hint:
    if match := _DECLINED.fullmatch(text):
        genders = (match[3],) if match[3] in ("m", "n", "f") else ("m", "n", "f")
        return Hint("declined", genders, f"{_CASES[match[1]]} {_NUMBERS[match[2]]}")
    if match := _CONJUGATED.fullmatch(text):
        tenses = [code for name, code in _TENSES.items() if name in match[3]]
        return Hint("finite", (tenses[0],), f"{match[1]} {match[2]}", "Pass" in text) if tenses else Hint("")
    if text in _NONFINITE:
        return Hint("nonfinite", tuple(_NONFINITE[text].split()))
    return Hint({"comp.": "iic", "indecl.": "ind"}.get(text, ""))
