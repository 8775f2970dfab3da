"""Restoring roman without diacritics: how long a new śloka takes, and what each source of knowledge adds."""

import argparse
import json
import re
import statistics
import time
import unicodedata
from collections import Counter
from collections.abc import Callable
from difflib import SequenceMatcher
from pathlib import Path

from benchmarks.workload import percentiles
from phonology import library
from phonology.analysis import analyse, read_text
from phonology.plain.lattice import Lattice, spellings_of
from phonology.plain.lines import as_typed
from phonology.plain.metrical import in_metre
from phonology.plain.rivals import judged
from phonology.text import forget_rows, to_iast

_SYLLABLE = re.compile("[^aAiIuUfFxeEoO]*[aAiIuUfFxeEoO][NH]?")


def without_diacritics(iast: str) -> str:
    """As a hymn site would print it."""
    for letter, spelling in (("c", "ch"), ("ś", "sh"), ("ṣ", "sh"), ("ṛ", "ri"), ("'", "")):
        iast = iast.replace(letter, spelling)
    return unicodedata.normalize("NFD", iast).encode("ascii", "ignore").decode()


def _syllables(letters: str) -> list[str]:
    """Without spaces, and with one sign for a nasal that closes a syllable."""
    return _SYLLABLE.findall(re.sub("[MNYRnm](?![aAiIuUfeEoO])", "N", re.sub("[ '|-]", "", letters)))


def _letters(text: str) -> list[str]:
    return [line.letters for line in read_text(text).lines]


def _best(lattice: Lattice) -> str:
    return "".join(arc.token.letters for arc in lattice.best)


def _milliseconds(job: Callable[[str], object], text: str) -> float:
    started = time.perf_counter()
    job(text)
    return 1000 * (time.perf_counter() - started)


def speed() -> None:
    """Each of the library's ślokas once, so that no cache has seen it."""
    verses = ["\n".join(map(to_iast, _letters(verse.text))) for verse in library.verses()]
    slokas = [verse for verse in verses if len(_syllables(" ".join(_letters(verse)))) == 32]
    loading = _milliseconds(analyse, "om namah shivaya sarva mangala mangalye shive sarvartha sadhike")
    forget_rows()
    clean = [_milliseconds(analyse, sloka) for sloka in slokas]
    busy = time.process_time()
    plain = [_milliseconds(analyse, without_diacritics(sloka)) for sloka in slokas]
    busy = 1000 * (time.process_time() - busy) / len(slokas)
    ratio = statistics.median(plain) / statistics.median(clean)
    print(f"a śloka in plain roman: {percentiles(plain)}; the target for the median is 100 ms")
    print(f"  {busy:.0f} ms of processor time on average, and {ratio:.0f} times as long as the same in IAST")
    print(f"the first guess, with the loading of the models: {loading:.0f} ms")


def _busy_seconds(text: str) -> float:
    started = time.process_time()
    analyse(text)
    return time.process_time() - started


def long_texts() -> None:
    """Verses with no gap between them, the same with one letter changed, and a list of names, which no metre fits."""
    lines = [to_iast(letters) for verse in library.verses()[::-1] for letters in _letters(verse.text)]
    text = without_diacritics("\n".join(lines))[:9_000].rpartition("\n")[0]
    words = dict.fromkeys(word for word in text.split() if 6 <= len(word) <= 14)
    names = "\n".join(f"om {word} namah" for word in list(words)[:108])
    middle = text.index("a", len(text) // 2)
    whole, changed, listed = map(_busy_seconds, (text, f"{text[:middle]}i{text[middle + 1 :]}", names))
    print(f"{len(text):,} characters of verse: {whole:.1f} s; with one letter changed: {changed / whole:.0%} of that")
    print(f"108 names: {listed:.1f} s, or {listed / len(names) / (whole / len(text)):.1f} times as much a character")


def accuracy(rows: list[dict[str, str]]) -> None:
    right: Counter[str] = Counter()
    doubts: Counter[tuple[bool, bool]] = Counter()
    total = named = 0
    for row in rows:
        wanted = _syllables(" ".join(_letters(row["clean"])))
        typed = as_typed(row["text"], read_text(row["text"], "plain").lines).letters
        by_letters = spellings_of(typed)
        by_metre = in_metre(by_letters)
        stages = {
            "the letter model alone": _best(by_letters),
            "with the metre": _best(by_metre),
            "with the metre and the splitter": "".join(token.letters for token in judged(by_metre, typed)[0]),
        }
        total += len(wanted)
        for stage, letters in stages.items():
            blocks = SequenceMatcher(None, wanted, _syllables(letters), autojunk=False).get_matching_blocks()
            right[stage] += sum(block.size for block in blocks)
        guessed, clean = analyse(row["text"]).verses[0], analyse(row["clean"]).verses[0]
        if guessed.metre and guessed.metre == clean.metre:
            named += 1
        if len(guessed.syllables) == len(clean.syllables):
            for index, (one, other) in enumerate(zip(guessed.syllables, clean.syllables, strict=True)):
                doubts[_syllables(one.letters) == _syllables(other.letters), index in guessed.doubtful] += 1
    for stage, count in right.items():
        print(f"{stage}: {count / total:.1%} of {total:,} syllables")
    print(f"named as the same verse with its diacritics is: {named / len(rows):.1%} of {len(rows)} metres")
    marked, wrong = doubts[True, True] + doubts[False, True], doubts[False, True] + doubts[False, False]
    print(f"marked as doubtful: {marked / doubts.total():.1%} of all, {doubts[False, True] / wrong:.0%} of the wrong")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="a folder with plain.jsonl, whose rows have `text` and `clean`")
    data = parser.parse_args().data
    speed()
    long_texts()
    if data:
        accuracy([json.loads(row) for row in (data / "plain.jsonl").read_text(encoding="utf-8").splitlines()])


if __name__ == "__main__":
    main()
