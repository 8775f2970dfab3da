"""The text of a file that a user brings."""

from phonology.errors import TooLarge
from phonology.formats import document_text
from phonology.limits import MAX_UPLOAD


def read_document(data: bytes, name: str = "The file", limit: int = MAX_UPLOAD) -> str:
    """Any format of docs/files.md, told by content and not by name. Lines end in a bare line feed."""
    if len(data) > limit:
        raise TooLarge(f"{name} is larger than the limit of {limit // 2**20} MB.")
    return document_text(data, name)
