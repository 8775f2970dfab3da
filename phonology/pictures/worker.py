"""The process that job.py starts. It reads a file from standard input, and writes one line of JSON for each event."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress

import psutil

from phonology.errors import InputError
from phonology.pictures.job import too_much_memory
from phonology.pictures.kinds import MAX_MEMORY, MAX_PAGES, is_pdf
from phonology.pictures.pages import Page, Plan
from phonology.pictures.sources import pdf_pages, picture_pages

_NICENESS = 10


def read_pages(data: bytes, name: str, first_page: int) -> Iterator[Plan | Page]:
    in_file, sources = (pdf_pages if is_pdf(data) else picture_pages)(data, name, first_page)
    if first_page > in_file:
        raise InputError(f"{name} has no page {first_page}: its last is page {in_file}.")
    chosen, pictured = [], 0
    for source in sources:
        pictured += not isinstance(source, str)
        if pictured > MAX_PAGES:
            break
        chosen.append(source)
    yield Plan(first_page, first_page + len(chosen) - 1, in_file)
    for number, source in enumerate(chosen, first_page):
        if isinstance(source, str):
            yield Page(number, source)
        else:
            from phonology.pictures.drafting import draft  # a PDF of roman text needs no recogniser

            yield draft(source(), number)


def _say(kind: str, fields: object) -> None:
    sys.stdout.write(json.dumps([kind, fields]) + "\n")
    sys.stdout.flush()


def main() -> None:
    if sys.platform == "linux":  # the watch in job.py looks only now and then; this holds in between
        import resource

        with suppress(ValueError):  # a lower limit stands already
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
    with suppress(psutil.Error):  # it gives way to typing, unless it does already
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", _NICENESS))
    request = json.loads(sys.stdin.buffer.readline())
    try:
        for event in read_pages(sys.stdin.buffer.read(), request["name"], request["first_page"]):
            _say("plan" if isinstance(event, Plan) else "page", event)
    except (InputError, MemoryError) as error:
        refusal = error if isinstance(error, InputError) else too_much_memory(request["name"])
        _say("refusal", [str(refusal), refusal.status])
    _say("end", None)


if __name__ == "__main__":
    main()
