"""A handout's files, sent with or without their progress."""

import json
from collections.abc import Iterator
from itertools import chain

from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header

from phonology.errors import InputError
from phonology.handouts import MEDIA_TYPES, Job, Progress, file_name, output_job
from phonology.models import Handout
from phonology.web import memory
from phonology.web.handouts.access import public_link
from phonology.web.http import charge

_VERSES_A_UNIT = 5  # of the rate limit: a long export costs as much as many short ones


def download(request: HttpRequest, handout: Handout, kind: str, answer_key: bool) -> HttpResponseBase:
    document = handout.to_document()
    charge(request, "render", 1 + len(document.items) // _VERSES_A_UNIT)
    job = _giving_back_memory(output_job(kind, document, answer_key, "" if answer_key else public_link(handout)))
    name = file_name(str(handout), kind, " (answer key)" * answer_key)
    if "progress" in request.GET:
        frames = _with_progress(job, name, MEDIA_TYPES[kind])
        # The header asks a reverse proxy to pass each line on at once.
        return StreamingHttpResponse(frames, "application/octet-stream", headers={"X-Accel-Buffering": "no"})
    pieces = (step for step in job if isinstance(step, bytes))
    first = next(pieces)  # while a refusal can still be an error page
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return StreamingHttpResponse(chain([first], pieces), MEDIA_TYPES[kind], headers=headers)


def _giving_back_memory(job: Job) -> Job:
    try:
        yield from job
    finally:
        memory.give_back()


def _with_progress(job: Job, name: str, media_type: str) -> Iterator[bytes]:
    """Progress and file in one reply, so that no job is kept on any one server.

    Each frame is a line of JSON; one with `bytes` is followed by that many bytes of the file.
    """

    def frame(**fields: object) -> bytes:
        return json.dumps(fields).encode() + b"\n"

    try:
        for step in job:
            yield frame(**step._asdict()) if isinstance(step, Progress) else frame(bytes=len(step)) + step
    except InputError as error:
        yield frame(error=str(error))
    else:
        yield frame(name=name, type=media_type)
