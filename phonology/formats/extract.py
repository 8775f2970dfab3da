"""Plain text taken out of a source, with the place in the source that each character came from."""

from array import array
from bisect import bisect_left, bisect_right
from itertools import repeat


class Extract:
    """Built from left to right, so that places in the source never go back.

    >>> extract = Extract("<l>r&amacr;ma</l>")
    >>> extract.keep(3, 4); extract.put("ā", 4, 11); extract.keep(11, 13)
    >>> extract.text, extract.span(1, 2), extract.excerpt(0, 11)
    ('rāma', (4, 11), 'rā')
    """

    def __init__(self, source: str) -> None:
        self.source = source
        self._parts: list[str] = []
        self._starts = array("I")
        self._ends = array("I")

    @property
    def text(self) -> str:
        if len(self._parts) != 1:
            self._parts = ["".join(self._parts)]
        return self._parts[0]

    def keep(self, start: int, end: int) -> None:
        """Takes over a part of the source as it stands."""
        self._parts.append(self.source[start:end])
        self._starts.extend(range(start, end))
        self._ends.extend(range(start + 1, end + 1))

    def put(self, text: str, start: int, end: int | None = None) -> None:
        """Adds text that stands for a part of the source, as a letter for an entity or a line break for a tag."""
        self._parts.append(text)
        self._starts.extend(repeat(start, len(text)))
        self._ends.extend(repeat(start if end is None else end, len(text)))

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a part of the extract stands in the source."""
        first = self._starts[start] if start < len(self._starts) else len(self.source)
        return first, self._ends[end - 1] if end > start else first

    def within(self, outer: "Extract") -> "Extract":
        """For an extract of `outer`'s text: the same, with its places in `outer`'s source."""
        joined = Extract(outer.source)
        for character, start, end in zip(self.text, self._starts, self._ends, strict=True):
            joined.put(character, *outer.span(start, end))
        return joined

    def excerpt(self, start: int, end: int) -> str:
        """The plain text of a part of the source."""
        return self.text[bisect_left(self._starts, start) : bisect_right(self._ends, end)]
