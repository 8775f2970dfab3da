"""A reply that tells how far its job is. Progress and result travel together, so no job needs a name or a session.

Each frame is a line of JSON: a `Progress`, a feature's own fields, or `bytes`, after which come that many bytes of a
file. The last is `finished` or `error`. static/js/frames.js reads them.
"""

import json
import logging
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import Any

from django.http import StreamingHttpResponse

from phonology.jobs import Abandoned, Progress
from phonology.web.failures import explained

Step = Progress | dict[str, Any] | bytes

MEDIA_TYPE = "application/x-uccara-progress"
_HEADERS = {"X-Accel-Buffering": "no", "Cache-Control": "no-store"}  # a proxy must pass each line on at once

_log = logging.getLogger(__name__)


def progress_response(steps: Iterable[Step]) -> StreamingHttpResponse:
    return StreamingHttpResponse(with_failure(_frames(steps)), MEDIA_TYPE, headers=_HEADERS)


def _frame(**fields: object) -> bytes:
    return json.dumps(fields).encode() + b"\n"


def _frames(steps: Iterable[Step]) -> Generator[bytes, None, None]:
    for step in steps:
        if isinstance(step, bytes):
            yield _frame(bytes=len(step)) + step
        else:
            yield _frame(**(step._asdict() if isinstance(step, Progress) else step))
    yield _frame(finished=True)


def with_failure(frames: Generator[bytes, None, Any]) -> Iterator[bytes]:
    """The status has been sent, so whatever goes wrong must be told in a frame."""
    try:
        with closing(frames):
            yield from frames
    except Abandoned:
        pass
    except Exception as error:
        if not (refusal := explained(error)):
            _log.exception("A job failed.")
        yield _frame(error=str(refusal or "Uccāra hit a fault of its own. Nothing that you typed or saved is lost."))
