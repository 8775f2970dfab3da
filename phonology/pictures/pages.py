"""What a job gives: a plan, and then the pages one by one."""

from typing import NamedTuple

Box = tuple[int, int, int, int]  # left, top, right and bottom, in pixels


class Plan(NamedTuple):
    """Which pages will be read, counted from 1."""

    first: int
    last: int
    in_file: int


class DraftWord(NamedTuple):
    text: str
    box: Box  # in the page's preview
    is_doubtful: bool = False
    others: tuple[str, ...] = ()  # further readings, the likeliest first


class Page(NamedTuple):
    number: int
    text: str
    # The rest is empty for a PDF's page whose own text was used.
    words: tuple[DraftWord, ...] = ()  # in the order of the text, where white space alone divides them
    preview: str = ""  # the straightened picture, as a JPEG in base64

    @property
    def is_draft(self) -> bool:
        return bool(self.preview)
