"""The files that a teacher sends: time, size and memory for the twenty ślokas of Gītā 12, and for sixty."""

import resource
import time
from dataclasses import replace

from phonology import works
from phonology.handouts import STARTING_OPTIONS, Document, Item, labelled, output_job


def gita_12() -> Document:
    verses = works.chapter("bhagavadgita", 12).verses
    items = (Item(verse.text, source=labelled(verse.number, verse.speaker)) for verse in verses)
    return Document("Gītā 12", options=STARTING_OPTIONS, items=tuple(items))


def main() -> None:
    lesson = gita_12()
    for kind in ("mp3", "mp4"):
        for document in (lesson, replace(lesson, items=lesson.items * 3)):
            started = time.perf_counter()
            size = sum(len(step) for step in output_job(kind, document) if isinstance(step, bytes))
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**10
            print(
                f"{len(document.items)} ślokas as .{kind}: {time.perf_counter() - started:.0f} s, "
                f"{size / 2**20:.1f} MB; the process has had at most {peak:.0f} MB"
            )


if __name__ == "__main__":
    main()
