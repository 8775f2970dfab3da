"""Letters wrong and metres named in drafts of printed verse: the library's, blurred and skewed, and old scans."""

import argparse
import json
import re
import time
from collections.abc import Iterable
from pathlib import Path

from PIL import Image
from rapidfuzz.distance import Levenshtein

from phonology import library
from phonology.analysis import analyse
from phonology.devtools.printed_pages import FONT, photographed, printed
from phonology.pictures import find_model
from phonology.pictures.drafting import draft
from phonology.pictures.preparing import prepared
from phonology.pictures.recognising import read_once
from phonology.text import DRAFT_ROW

Case = tuple[Image.Image, str, set[str]]  # the picture, its text, and the accepted names of its metre


def letters(text: str) -> str:
    """The Devanagari letters and signs, without spaces, daṇḍas, numbers and accents."""
    return "".join(re.findall("[\u0901-\u094d\u0950\u0960-\u0963]", text))


def name_key(name: str) -> str:
    return re.sub("(?<!b)[mh]$", "", re.sub("[^a-z]", "", library.fold(name)))


def metre_names(text: str) -> set[str]:
    """Of the text's longest piece, read as a draft is."""
    verse = max(analyse(f"{DRAFT_ROW}\n{text}").verses, key=lambda verse: len(verse.syllables), default=None)
    return set(map(name_key, [verse.metre.name, *verse.metre.aliases])) if verse and verse.metre else set()


def report(label: str, cases: Iterable[Case]) -> None:
    count = total = wrong_words = flagged = doubts = words = 0
    wrong, named, seconds = [0, 0], [0, 0], 0.0
    for picture, text, accepted in cases:
        alone = "\n".join(" ".join(word.text for word in line) for line in read_once(prepared(picture)))
        started = time.process_time()
        page = draft(picture)
        seconds += time.process_time() - started
        count, total = count + 1, total + len(letters(text))
        for at, read in enumerate((alone, page.text)):
            wrong[at] += Levenshtein.distance(letters(read), letters(text))
            named[at] += bool(metre_names(read) & accepted)
        for word in filter(lambda word: letters(word.text), page.words):
            is_wrong = letters(word.text) not in letters(text)
            words, doubts = words + 1, doubts + word.is_doubtful
            wrong_words, flagged = wrong_words + is_wrong, flagged + (is_wrong and word.is_doubtful)
    print(f"{label}, {count} verses, {seconds / count:.1f} s of CPU each")
    for at, route in enumerate(("one pass of the recogniser", "the draft")):
        print(f"  {route}: {wrong[at] / total:.1%} of letters wrong, metre named for {named[at]}")
    print(f"  marked as doubtful: {doubts} of {words} words, with {flagged} of the {wrong_words} wrong ones")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder with scans.jsonl")
    parser.add_argument("--font", default=FONT, help="the family to print in")
    parser.add_argument("--fonts", type=Path, help="a folder that holds that family")
    options = parser.parse_args()
    if not find_model():
        print("skipped: it needs `uccara fetch_ocr_model`")
        return
    texts = [verse.text for verse in library.verses() if "\u0952" not in verse.text][:30]
    pictures = (photographed(printed(text, options.font, options.fonts), seed) for seed, text in enumerate(texts))
    report(f"{options.font}, blurred and skewed", zip(pictures, texts, map(metre_names, texts), strict=True))
    if options.data:
        names = json.loads((options.data / "metre-names.json").read_text(encoding="utf-8"))
        rows = map(json.loads, (options.data / "scans.jsonl").read_text(encoding="utf-8").splitlines())
        report(
            "Old scans",
            (
                (
                    Image.open(options.data / row["file"]).convert("L"),
                    row["text"],
                    set(map(name_key, names.get(row["metre"], [row["metre"]]))),
                )
                for row in rows
            ),
        )


if __name__ == "__main__":
    main()
