"""Names metres beside skrutable: accuracy, and CPU time from raw text to a finished scansion, without word splitting.

    python -m venv skrutable-venv && skrutable-venv/bin/pip install skrutable
    python -m benchmarks.metre --data DATA --peer skrutable-venv/bin/python

DATA holds verses.jsonl and metre-names.json. The two tools take turns verse by verse, and neither sees a verse twice.
"""

import argparse
import json
import os
import random
import re
import subprocess
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles
from time import process_time
from typing import NamedTuple

from phonology.analysis import analyse
from phonology.metre import unspaced_yatis
from phonology.yati import broken_yatis

WARM_UP, FAULTY = 150, 200  # verses; the peer needs a tenth of a second for a faulty one
JUMBLES = 500
_WORKER = """
import json, sys, time
from skrutable.meter_identification import MeterIdentifier
identifier = MeterIdentifier()
print("ready", flush=True)
for line in sys.stdin:
    text, start = json.loads(line), time.process_time()
    try:
        label = identifier.identify_meter(text).meter_label
    except Exception:
        label = ""
    print(json.dumps([time.process_time() - start, label or ""]), flush=True)
"""


class Answer(NamedTuple):
    seconds: float
    names: list[str]


Tool = Callable[[str], Answer]


def ours(text: str) -> Answer:
    start = process_time()
    verses = analyse(text).verses
    seconds = process_time() - start
    metre = verses[0].metre if len(verses) == 1 else None
    return Answer(seconds, [metre.name, *metre.aliases] if metre else [])


@contextmanager
def skrutable(python: str | None) -> Iterator[Tool | None]:
    if not python or not Path(python).exists():
        yield None
        return
    with subprocess.Popen([python, "-c", _WORKER], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as worker:
        requests, replies = worker.stdin, worker.stdout
        assert requests
        assert replies

        def ask(text: str) -> Answer:
            print(json.dumps(text), file=requests, flush=True)
            seconds, label = json.loads(replies.readline())
            return Answer(seconds, re.findall(r"[^\W\d]+", label)[:1])

        yield ask if replies.readline() else None


def name_key(name: str) -> str:
    return re.sub("(?<!b)[mh]$", "", re.sub("[^a-z]", "", unicodedata.normalize("NFD", name.lower())))


def is_right(answer: Answer, accepted: list[str]) -> bool:
    return bool(set(map(name_key, answer.names)) & set(map(name_key, accepted)))


def accuracy(rows: list[dict[str, str]], accepted: dict[str, list[str]]) -> None:
    for field, title in (("text", "as published"), ("run_on", "on one line"), ("typo", "with one typo")):
        right = sum(is_right(ours(row[field]), accepted[row["metre"]]) for row in rows)
        print(f"Named, {title}: {right / len(rows):.1%} of {len(rows)}")
    chance = random.Random(0)
    words = [word for row in rows for word in re.findall("[\u0900-\u0963]+", row["text"])]
    jumbles = [" ".join(chance.choices(words, k=chance.randint(3, 18))) + " ।" for _ in range(JUMBLES)]
    print(f"Named, random words: {sum(bool(ours(text).names) for text in jumbles)} of {JUMBLES}")


def compare(title: str, cases: list[tuple[str, list[str]]], tools: dict[str, Tool]) -> None:
    turns = [[tool(text) for tool in tools.values()] for text, _ in cases]
    print(f"{title} ({len(cases)}):")
    figures = []
    for name, answers in zip(tools, zip(*turns, strict=True), strict=True):
        times = [1000 * answer.seconds for answer in answers]
        right = sum(is_right(answer, accepted) for answer, (_, accepted) in zip(answers, cases, strict=True))
        figures.append((median(times), quantiles(times, n=20)[-1]))
        print(
            f"  {name:10} named {right / len(cases):.1%}, median {figures[-1][0]:.2f} ms, p95 {figures[-1][1]:.1f} ms"
        )
    if len(figures) == 2:
        (our_median, our_p95), (their_median, their_p95) = figures
        print(f"  times as fast: {their_median / our_median:.2f} at the median, {their_p95 / our_p95:.1f} at p95")


def yati_alarms(texts: list[str]) -> None:
    verses = [verse for text in texts for verse in analyse(text).verses]
    unspaced = sum(len(list(unspaced_yatis(verse))) for verse in verses)
    flagged = sum(bool(broken_yatis(verse)) for verse in verses)
    print(f"Yati: {flagged} of {len(verses)} faultless verses flagged; {unspaced} of their yatis have no space")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path)
    parser.add_argument("--peer", default=os.environ.get("SKRUTABLE_PYTHON"), help="a Python that has skrutable")
    options = parser.parse_args()
    if not options.data or not (options.data / "verses.jsonl").exists():
        print("Skipped: --data must name a folder with verses.jsonl and metre-names.json.")
        return
    accepted = json.loads((options.data / "metre-names.json").read_text(encoding="utf-8"))
    every = [json.loads(line) for line in (options.data / "verses.jsonl").read_text(encoding="utf-8").splitlines()]
    rows = [row for row in every if row["scans_clean"]]
    random.Random(0).shuffle(rows)
    warm_up, faulty, faultless = rows[:WARM_UP], rows[WARM_UP : WARM_UP + FAULTY], rows[WARM_UP + FAULTY :]
    with skrutable(options.peer) as peer:
        tools: dict[str, Tool] = {"Uccāra": ours}
        if peer:
            tools["skrutable"] = peer
        else:
            print("skrutable was not found (see --peer), so Uccāra is measured alone.")
        for row in warm_up:
            for tool in tools.values():
                tool(row["text"])
        compare("Faultless verse", [(row["text"], accepted[row["metre"]]) for row in faultless], tools)
        compare("Verse with one typo", [(row["typo"], accepted[row["metre"]]) for row in faulty], tools)
    accuracy(every, accepted)
    yati_alarms([row["text"] for row in rows])


if __name__ == "__main__":
    main()
