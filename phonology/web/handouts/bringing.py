"""What a teacher brings to a handout: pasted verses, a file of them, or an export."""

import io
import math
from dataclasses import replace

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest

from phonology.errors import TooLarge
from phonology.handouts import MAX_SOUND_FILE, STARTING_OPTIONS, Document, divide, from_json
from phonology.web.http import charge, uploaded_text


def brought_document(request: HttpRequest) -> Document:
    """What was pasted, followed by what was uploaded."""
    pasted, upload = request.POST.get("text", "").replace("\r\n", "\n"), request.FILES.get("file")
    documents = [_begun(pasted)] if pasted.strip() else []
    if upload:
        is_export = _is_export(upload)
        documents.append(from_json(read_upload(upload)) if is_export else _begun(uploaded_text(upload)))
    items = tuple(item for document in documents for item in document.items)
    return charged(request, replace(documents[-1], items=items) if documents else Document(options=STARTING_OPTIONS))


def _begun(text: str) -> Document:
    return replace(divide(text).as_document(), options=STARTING_OPTIONS)


def _is_export(upload: "UploadedFile[bytes]") -> bool:
    """Any other JSON is a table of verses."""
    opening = upload.read(2000).replace(b"\0", b"")  # in any of the encodings
    upload.seek(0)
    return b'"uccara-handout"' in opening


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
