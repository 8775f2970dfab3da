"""A handout's files, sent with or without their progress."""

from collections.abc import Generator, Iterator
from functools import partial
from typing import BinaryIO

from django.http import FileResponse, HttpRequest, HttpResponseBase

from phonology.handouts import MEDIA_TYPES, Document, excerpt, file_name
from phonology.jobs import RECENT, Progress, code_version
from phonology.models import Handout
from phonology.web import jobs
from phonology.web.handouts.access import public_link
from phonology.web.lessons.file import file_job
from phonology.web.made_files import Recipe, made_once
from phonology.web.progress import Step, progress_response

_VERSES_A_UNIT = 5  # of the rate limit: a long export costs as much as many short ones
_FRAME_BYTES = 2**18


def download(request: HttpRequest, handout: Handout, kind: str, answer_key: bool) -> HttpResponseBase:
    verses, repeat = request.GET.get("verses", ""), request.GET.get("repeat", "") not in ("", "0", "off", "false")
    document = excerpt(handout.to_document(), verses)
    link = "" if answer_key else public_link(handout)
    key = repr((code_version(), document.fingerprint, kind, answer_key, link, repeat))
    recipe = Recipe(RECENT, key, partial(_write, kind, document, answer_key, link, repeat))
    making = made_once(request, jobs.BULK, recipe, 1 + len(document.items) // _VERSES_A_UNIT)
    remarks = {f"verses {''.join(verses.split())}": verses.strip(), "answer key": answer_key}
    name = file_name(str(handout), kind, "".join(f" ({remark})" for remark, holds in remarks.items() if holds))
    if "progress" in request.GET:
        return progress_response(_sending(making, name, MEDIA_TYPES[kind]))
    return FileResponse(jobs.result(making), as_attachment=True, filename=name, content_type=MEDIA_TYPES[kind])


def _write(
    kind: str, document: Document, answer_key: bool, link: str, repeat: bool, target: BinaryIO
) -> Iterator[Progress]:
    for step in file_job(kind, document, answer_key, link, repeat):
        if isinstance(step, Progress):
            yield step
        else:
            target.write(step)


def _sending(making: Generator[Progress, None, BinaryIO], name: str, media_type: str) -> Iterator[Step]:
    with (yield from making) as file:
        while piece := file.read(_FRAME_BYTES):
            yield piece
    yield {"name": name, "type": media_type}
