"""The kinds of file that a handout can become."""

from phonology.errors import InputError
from phonology.handouts.document import Document
from phonology.handouts.exchange import json_pieces
from phonology.handouts.jobs import Job

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "zip": "application/zip",
    "html": "text/html; charset=utf-8",  # made by web/lessons/file.py
    "mp3": "audio/mpeg",
    "mp4": "video/mp4",
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
}


def output_job(kind: str, document: Document, answer_key: bool = False, link: str = "", repeat: bool = False) -> Job:
    """Makes a file step by step. `kind` is its extension, and `link` the student link for the QR code.

    With `repeat`, an MP3 or a video has a gap after each line.
    The writers are imported on demand, to keep the server's start quick.

    >>> next(output_job("json", Document("Week one")))[:30]
    b'{\\n  "format": "uccara-handout"'
    """
    if kind == "pdf":
        from phonology.handouts.pdf import pdf_job

        return pdf_job(document, answer_key, link)
    if kind == "docx":
        from phonology.handouts.docx.writer import docx_job

        return docx_job(document, answer_key, link)
    if kind == "zip":
        from phonology.handouts.audio import audio_job

        return audio_job(document)
    if kind == "mp3":
        from phonology.handouts.lessons.mp3 import mp3_job

        return mp3_job(document, repeat)
    if kind == "mp4":
        from phonology.handouts.lessons.video import video_job

        return video_job(document, repeat)
    if kind == "csv":
        from phonology.handouts.flashcards import flashcards_job

        return flashcards_job(document, answer_key)
    if kind == "json":
        return json_pieces(document)
    if kind == "html":
        raise InputError("A lesson file needs the site's templates. Make it with `uccara handout`.")
    raise InputError(f"A handout can be written as {', '.join('.' + known for known in MEDIA_TYPES)}, not “.{kind}”.")
