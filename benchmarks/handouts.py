"""How long a handout takes to become a file, and how much memory a book-length one needs.

The first cases run as in a server that has made other handouts, from pasted text to the finished PDF.
The next give the memory that a real server holds once a class has downloaded the files.
The rest are each a fresh `manage.py handout`, so they include starting Python and loading the tables and fonts.
Their time and memory include the typesetter's process.
The verses are the library's, whose pādas are longer than the Gītā's; a long case repeats them.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

import psutil
from pypdf import PdfReader

from benchmarks.workload import megabytes, product_server
from phonology import library
from phonology.devtools.visitor import Visitor
from phonology.handouts import Document, Options
from phonology.handouts.chapter import divide
from phonology.handouts.document import LAYERS
from phonology.handouts.jobs import result
from phonology.handouts.outputs import output_job
from phonology.lexicon import ensure_compiled

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
EVERY_LAYER = ("--show", ",".join(LAYERS))
TARGET_SECONDS = 3


def handout_of(verses: Sequence[library.LibraryVerse], layers: dict[str, str]) -> Document:
    items = divide("\n\n".join(verse.text for verse in verses)).items
    return Document(options=Options.parse({"layers": layers}), items=items)


def measure_warm(label: str, layers: dict[str, str]) -> None:
    result(output_job("pdf", handout_of(library.verses()[50:], layers)))
    started, cpu = time.perf_counter(), sum(os.times()[:4])
    result(output_job("pdf", handout_of(library.verses()[:50], layers)))
    print(
        f"  50 verses, {label:30} {time.perf_counter() - started:5.1f} s ({sum(os.times()[:4]) - cpu:.1f} s of CPU) "
        f"(target: under {TARGET_SECONDS} s)"
    )


def measure_held() -> None:
    with product_server() as server, ThreadPoolExecutor(8) as pool:
        teacher = Visitor(server)
        document = handout_of(library.verses()[:50], dict.fromkeys(LAYERS, "show"))
        # Each has a title of its own, or one setting would serve them all.
        links = [teacher.import_handout(replace(document, title=uuid.uuid4().hex)) for _ in range(8)]
        for kind in ("pdf", "docx"):
            list(pool.map(teacher.download, [f"{link}handout.{kind}" for link in links]))
            print(f"  50 verses, every layer, after 8 downloads as .{kind}: {megabytes(server):.0f} MB in all")


def measure(folder: Path, count: int, kind: str, label: str, *flags: str) -> None:
    source, output = folder / "verses.txt", folder / f"handout.{kind}"
    source.write_text("\n\n".join(verse.text for verse in islice(cycle(library.verses()), count)), encoding="utf-8")
    command = [sys.executable, str(MANAGE), "handout", str(source), "--output", str(output), *flags]
    started, peak, cpu = time.perf_counter(), 0, 0.0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            held = sum(member.memory_info().rss for member in (process, *process.children()))
            peak, cpu = max(peak, held), sum(process.cpu_times()[:4])
        time.sleep(0.02)
    seconds = time.perf_counter() - started
    if process.returncode:
        raise SystemExit(f"The case “{label}” failed.")
    pages = f", {len(PdfReader(output).pages)} pages" if kind == "pdf" else ""
    print(
        f"{count:4} verses, {label + ', cold':30} {seconds:5.1f} s ({cpu:.1f} s of CPU), peak {peak / 2**20:3.0f} MB, "
        f"file {output.stat().st_size / 2**20:.1f} MB{pages}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.parse_args()
    ensure_compiled(progress=True)
    measure_warm("PDF, default layers, warm", {})
    measure_warm("PDF, every layer, warm", dict.fromkeys(LAYERS, "show"))
    measure_held()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure(folder, 50, "pdf", "PDF, default layers")
        measure(folder, 50, "pdf", "PDF, every layer", *EVERY_LAYER)
        measure(folder, 50, "docx", "Word, every layer", *EVERY_LAYER)
        measure(folder, 20, "zip", "audio")
        measure(folder, 700, "pdf", "PDF, default layers")
        measure(folder, 700, "docx", "Word, default layers")


if __name__ == "__main__":
    main()
