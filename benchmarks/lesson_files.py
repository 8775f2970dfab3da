"""The files that a teacher sends: time, size and memory for the twenty ślokas of Gītā 12, and for sixty."""

import resource
import time
import tomllib
from dataclasses import replace

from phonology.handouts import STARTING_OPTIONS, Document, Item, labelled, output_job
from phonology.home import asset_dir


def gita_12() -> Document:
    chapter = tomllib.loads((asset_dir("fixtures") / "works/bhagavadgita/12.toml").read_text(encoding="utf-8"))
    items = (Item(each["text"], source=labelled(each["number"], each.get("speaker", ""))) for each in chapter["verse"])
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
