"""Both sides of excusing a departure from the metre: typos that pass in silence, and real verse that is faulted."""

import argparse
import json
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from phonology import library, works
from phonology.metre import Verse, group_verses, scan
from phonology.metre.archaisms import signs
from phonology.text import read, to_iast

_OTHER_LENGTH = str.maketrans("aAiIuU", "AaIiUu")
_SYLLABLE = re.compile("(?<=[aAiIuUeo])[^aAiIuUfeEoOMH |']?[aAiIuUeo](?=[^ |MH][aAiIuUeo])")


def letters_of(text: str) -> str:
    """With no accents."""
    return " | ".join(line.letters for line in read(text).lines)


def scanned(letters: str) -> Verse:
    """With no help from the library or from neighbours."""
    lines = read(to_iast(letters).replace("| ", "|\n") + " ||", "iast").lines
    return max((scan(group) for group in group_verses(lines)), key=lambda verse: len(verse.syllables))


def report(title: str, verses: Iterable[Verse]) -> None:
    found = list(verses)
    faulted = sum(bool(verse.faults) for verse in found)
    queried = sum(bool(verse.queries) and not verse.faults for verse in found)
    print(f"{title}: {faulted} faulted, {queried} queried, {len(found) - faulted - queried} passed, of {len(found)}")


def with_wrong_vowels(letters: str, count: int, chance: random.Random) -> Iterator[str]:
    """Nothing if the changes leave the weights as they were, or change only a pāda's free first or last syllable."""
    changed = list(letters)
    for at in chance.sample([at for at, letter in enumerate(letters) if letter in "aAiIuU"], count):
        changed[at] = letters[at].translate(_OTHER_LENGTH)
    before, after = ([pada.pattern[1:-1] for pada in scanned(each).padas] for each in (letters, "".join(changed)))
    if sum(one != other for one, other in zip("".join(before), "".join(after), strict=False)) == count:
        yield "".join(changed)


def seeded(rows: list[dict[str, str]]) -> None:
    chance = random.Random(0)
    upajatis = [letters_of(row["text"]) for row in rows if re.search("upajati|vajra", row["metre"])]
    for count in (1, 2):
        typos = [typo for letters in upajatis * 4 for typo in with_wrong_vowels(letters, count, chance)]
        report(f"Upajātis with {count} wrong vowel lengths", map(scanned, typos))


def slokas_lacking_a_syllable() -> Iterator[str]:
    """From the Gītā, each with a word that the Veda and the epics share."""
    chance = random.Random(0)
    for verse in chance.sample(real("bhagavadgita"), 300):
        letters = letters_of(verse)
        if len(scanned(letters).syllables) == 32 and (places := list(_SYLLABLE.finditer(letters))):
            place = chance.choice(places)
            yield re.sub(" (?:ca|tu|hi) ", " svid ", letters[: place.start()] + letters[place.end() :], count=1)


def real(work: str) -> list[str]:
    return [verse.text for verse in works.all_verses() if verse.work == work]


def count_again() -> None:
    from phonology.training.corpus import sentences

    is_later = re.compile("Mahābhārata$|Rāmāyaṇa$|purāṇa", re.IGNORECASE).search
    lines = [" ".join(sentence.chunks) for sentence in sentences() if is_later(sentence.title)]
    for sign in signs():
        print(sum(len(sign.pattern.findall(line)) for line in lines), "of", len(lines), sign.pattern.pattern)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder with verses.jsonl")
    parser.add_argument("--corpus", action="store_true", help="count the signs of the Veda in later text again")
    options = parser.parse_args()
    if options.corpus:
        count_again()
        return
    if options.data:
        rows = map(json.loads, (options.data / "verses.jsonl").read_text(encoding="utf-8").splitlines())
        seeded([row for row in rows if row["scans_clean"]])
    report(
        "Ślokas that lack a syllable and have svid",
        (scanned(each) for each in slokas_lacking_a_syllable() if "svid" in each),
    )
    gita = (scanned(letters_of(text)) for text in real("bhagavadgita"))
    report("The Gītā's longer verses", (verse for verse in gita if len(verse.syllables) in range(43, 48)))
    vedic = [verse.text for verse in library.verses() if verse.metre and "\u0952" in verse.text]
    report(
        "Vedic verses, alone and with no accents",
        (scanned(letters_of(text)) for text in [*vedic, *real("isha-upanishad")]),
    )


if __name__ == "__main__":
    main()
