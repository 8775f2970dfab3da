"""Serves the audio that a URL describes, with byte ranges, which seeking and Safari need."""

import os
import re
import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.urls import path, reverse
from django.utils.cache import get_conditional_response
from django.views.decorators.http import require_safe

from phonology.chant import Settings, find_format, render_blocks, write_audio
from phonology.jobs import Store
from phonology.web import jobs
from phonology.web.chant.order import Order
from phonology.web.chant.version import engine_version
from phonology.web.made_files import Recipe, made_once

AUDIO = Store("audio", 256 * 2**20)
_CHUNK_BYTES = 2**18
_RANGE = re.compile(r"bytes=(\d{0,18})-(\d{0,18})")
_FOREVER = "public, max-age=31536000, immutable"


def audio_url(
    text: str,
    scheme: str | None = None,
    *,
    metre: str = "",
    first: int = 0,
    last: int | None = None,
    format: str = "wav",
    **settings: Any,
) -> str:
    """Where a text can be heard. `settings` are the fields of chant.Settings. Nothing is rendered yet."""
    return order_url(Order(text, scheme or "", metre, Settings(**settings), first, last), format)


def order_url(order: Order, format_name: str) -> str:
    find_format(format_name)
    return reverse("audio", args=[engine_version(), order.token, format_name])


@require_safe
def audio(request: HttpRequest, version: str, token: str, extension: str) -> HttpResponseBase:
    media_type = find_format(extension).media_type
    order = Order.from_token(token)
    recipe = Recipe(AUDIO, f"{engine_version()}/{token}.{extension}", partial(_render, order, extension))
    file = jobs.result(made_once(request, jobs.BULK if order.is_long else jobs.NOW, recipe))
    headers = {
        "ETag": _entity_tag(file),
        # A link made before an upgrade still plays, in today's voice.
        "Cache-Control": _FOREVER if version == engine_version() else "public, no-cache",
        "Accept-Ranges": "bytes",
        "Access-Control-Allow-Origin": "*",
    }
    if unchanged := get_conditional_response(request, etag=headers["ETag"]):
        file.close()
        return HttpResponse(status=unchanged.status_code, headers=headers)
    return send_file(request, file, headers | {"Content-Type": media_type})


def _entity_tag(file: BinaryIO) -> str:
    """From the bytes, so that ranges of two encodings are never mixed: each Ogg file has a random serial number."""
    return f'"{zlib.crc32(file.read(_CHUNK_BYTES)):08x}-{file.seek(0, os.SEEK_END):x}"'


def _render(order: Order, format_name: str, target: BinaryIO) -> None:
    write_audio(render_blocks(order.score()), target, format_name)


def send_file(request: HttpRequest, file: BinaryIO, headers: dict[str, str]) -> HttpResponseBase:
    size = file.seek(0, os.SEEK_END)
    is_same_file = request.headers.get("If-Range", headers["ETag"]) == headers["ETag"]
    wanted = _byte_range(request.headers.get("Range", ""), size) if is_same_file else None
    span = range(size) if wanted is None else wanted
    if not span:
        file.close()
        return HttpResponse(status=416, headers={"Content-Range": f"bytes */{size}"})
    headers["Content-Length"] = str(len(span))
    if wanted is not None:
        headers["Content-Range"] = f"bytes {span.start}-{span.stop - 1}/{size}"
    body = _Excerpt(file, range(0) if request.method == "HEAD" else span)
    return StreamingHttpResponse(body, status=200 if wanted is None else 206, headers=headers)


def _byte_range(header: str, size: int) -> range | None:
    """None if the whole file is to be sent, as RFC 9110 allows for a range not understood."""
    match = _RANGE.fullmatch(header)
    first, last = match.groups() if match else ("", "")
    if not first:
        return range(max(0, size - int(last)), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(int(first), min(size, int(last) + 1) if last else size)


class _Excerpt:
    """Part of a file. Django calls close() even if the client leaves before the first byte."""

    def __init__(self, file: BinaryIO, span: range) -> None:
        self._file, self._span = file, span

    def __iter__(self) -> Iterator[bytes]:
        self._file.seek(self._span.start)
        for start in self._span[::_CHUNK_BYTES]:
            yield self._file.read(min(_CHUNK_BYTES, self._span.stop - start))

    def close(self) -> None:
        self._file.close()


urlpatterns = [path("audio/<slug:version>/<slug:token>.<slug:extension>", audio, name="audio")]
