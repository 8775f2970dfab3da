"""A handout's files, sent with or without their progress."""

import hashlib
import json
from collections.abc import Iterator
from functools import partial

from django.http import FileResponse, HttpRequest, HttpResponseBase, StreamingHttpResponse

from phonology.errors import InputError
from phonology.handouts import MEDIA_TYPES, file_name, output_job
from phonology.models import Handout
from phonology.web import lanes
from phonology.web.handouts import workshop
from phonology.web.handouts.access import public_link
from phonology.web.http import charge

_VERSES_A_UNIT = 5  # of the rate limit: a long export costs as much as many short ones
_FRAME_BYTES = 2**18


def download(request: HttpRequest, handout: Handout, kind: str, answer_key: bool) -> HttpResponseBase:
    """It only orders the file from the workshop, and waits without a thread."""
    document = handout.to_document()
    link = "" if answer_key else public_link(handout)
    key = hashlib.sha256(repr((document.fingerprint, kind, answer_key, link)).encode()).hexdigest()
    name = file_name(str(handout), kind, " (answer key)" * answer_key)

    def order() -> workshop.Ticket:
        job = partial(output_job, kind, document, answer_key, link)
        pay = partial(charge, request, "render", 1 + len(document.items) // _VERSES_A_UNIT)
        return workshop.order(key, job, pay, in_background=lanes.place_of(request) is not None)

    if "progress" in request.GET:
        frames = _with_progress(request, order(), name, MEDIA_TYPES[kind])
        # The header asks a reverse proxy to pass each line on at once.
        return StreamingHttpResponse(frames, "application/octet-stream", headers={"X-Accel-Buffering": "no"})
    return FileResponse(
        lanes.wait_for(request, order), as_attachment=True, filename=name, content_type=MEDIA_TYPES[kind]
    )


def _with_progress(request: HttpRequest, ticket: workshop.Ticket, name: str, media_type: str) -> Iterator[bytes]:
    """Progress and file in one reply, so that any server can answer it.

    Each frame is a line of JSON; one with `bytes` is followed by that many bytes of the file.
    """

    def frame(**fields: object) -> bytes:
        return json.dumps(fields).encode() + b"\n"

    def news() -> Iterator[bytes]:
        if steps := ticket.news():
            yield b"".join(frame(**step._asdict()) for step in steps)

    try:
        with ticket:
            while not ticket.done():
                yield lanes.pause(request)
                yield from news()
            yield from news()
            with ticket.result() as file:
                while piece := file.read(_FRAME_BYTES):
                    yield frame(bytes=len(piece)) + piece
    except InputError as error:
        yield frame(error=str(error))
    else:
        yield frame(name=name, type=media_type)
