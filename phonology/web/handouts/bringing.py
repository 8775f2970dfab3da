"""What a teacher brings to a handout: pasted verses, a file of them, or an export."""

import io
import math
from dataclasses import replace
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest

from phonology.errors import TooLarge
from phonology.files import is_export
from phonology.handouts import MAX_SOUND_FILE, STARTING_OPTIONS, Document, divide, from_json
from phonology.web.http import charge, uploaded_text


class Brought(NamedTuple):
    document: Document
    repeats: int = 0  # lines that were left out, of which the teacher is told


def brought(request: HttpRequest) -> Brought:
    """What was pasted, followed by what was uploaded."""
    pasted, upload = request.POST.get("text", "").replace("\r\n", "\n"), request.FILES.get("file")
    parts = [_begun(pasted)] if pasted.strip() else []
    if upload:
        parts.append(_uploaded(upload))
    items = tuple(item for part in parts for item in part.document.items)
    document = replace(parts[-1].document, items=items) if parts else Document(options=STARTING_OPTIONS)
    return Brought(charged(request, document), sum(part.repeats for part in parts))


def _begun(text: str) -> Brought:
    chapter = divide(text)
    return Brought(replace(chapter.as_document(), options=STARTING_OPTIONS), chapter.repeats)


def _uploaded(upload: "UploadedFile[bytes]") -> Brought:
    is_handout = is_export(upload.read(MAX_SOUND_FILE))
    upload.seek(0)
    return Brought(from_json(read_upload(upload))) if is_handout else _begun(uploaded_text(upload))


def read_upload(upload: "UploadedFile[bytes]") -> bytes:
    check_upload(upload)
    with upload:
        # getvalue shares the upload's own bytes, where read would copy up to 48 MB.
        return upload.file.getvalue() if isinstance(upload.file, io.BytesIO) else bytes(upload.read())


def check_upload(upload: "UploadedFile[bytes]") -> None:
    if (upload.size or 0) > MAX_SOUND_FILE:
        raise TooLarge(f"“{upload.name}” is larger than the limit of {MAX_SOUND_FILE // 2**20} MB.")


def charged(request: HttpRequest, document: Document) -> Document:
    """Counts the audio that is about to be stored against the visitor's rate limit."""
    if seconds := sum(item.recording.seconds for item in document.items if item.recording):
        charge(request, "record", math.ceil(seconds))
    return document
