"""What the works cost: at a start, in a process's memory, and to open a chapter.

Times are CPU time in a new process, so a chapter's is that of its first reader, with nothing cached.
"""

import gc
import importlib
import inspect
import os
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from time import process_time

import psutil

_AIMS = {"start": 0.3, "chapter": 0.5, "megabytes": 20}


def seconds(work: Callable[[], object]) -> float:
    started = process_time()
    work()
    return process_time() - started


def megabytes() -> float:
    """The process's own. The lexicon's mapped pages are shared with the others."""
    gc.collect()
    memory = psutil.Process().memory_info()
    return float(memory.rss - getattr(memory, "shared", 0)) / 2**20


def measure() -> dict[str, float]:
    import django
    from django.test import RequestFactory

    from phonology import library, sandhi
    from phonology.analysis import analyse

    for verse in library.verses()[:20]:  # the engines are not the works' cost
        analyse(verse.text)
    sandhi.split("rAmo vanaM gacCati")
    before = megabytes()
    start = seconds(lambda: importlib.import_module("phonology.works").known_verse("rAmaH"))
    added = megabytes() - before

    from phonology import works

    django.setup()
    from phonology.web.http import SCRIPT_COOKIE
    from phonology.web.verses.chapters import chapter_page

    def open_chapter(work: str, number: int, script: str) -> None:
        request = RequestFactory().get("/")
        request.COOKIES[SCRIPT_COOKIE] = script
        inspect.unwrap(chapter_page)(request, work, number)  # here, not in a job's process

    open_chapter("nirvana-shatkam", 1, "telugu")  # loads the routes and templates
    before = megabytes()
    longest = (("bhagavadgita", 18), ("vishnu-sahasranama", 1), ("meghaduta", 1))
    times = []
    for work, number in longest:
        for script in ("devanagari", "telugu"):
            times.append(seconds(partial(open_chapter, work, number, script)))
            print(f"{work} {number} in {script}: {times[-1]:.2f} s")
    first, second = (seconds(partial(works.search, query)) for query in ("yoga", "atma"))
    print(f"first search: {first:.2f} s, next: {second:.2f} s")
    for its in works.catalogue().values():
        for chapter in its.chapters:
            open_chapter(its.id, chapter.number, "devanagari")
    return {"start": start, "chapter": max(times), "megabytes": added + megabytes() - before}


def main() -> int:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.update(UCCARA_HOME=home, DJANGO_SETTINGS_MODULE="sitecore.settings")
        figures = measure()
    for name, figure in figures.items():
        print(f"{name}: {figure:.2f} (aim: at most {_AIMS[name]})")
    return any(figure > _AIMS[name] for name, figure in figures.items())


if __name__ == "__main__":
    sys.exit(main())
