"""What the student link and the lesson file both show."""

from dataclasses import dataclass, replace
from typing import Any

from phonology.handouts import Document, Layout, Mode
from phonology.text import ROMAN_SCRIPTS, SCRIPTS

_CAN_BE_LIT = frozenset({"padas", "cues", "syllables", "weights"})
_WORD_LAYERS = frozenset({"words", "grammar"})


@dataclass(frozen=True)
class View:
    """A student's own choices."""

    script: str = ""  # empty for the teacher's
    meanings: bool = False  # adds them to a handout that has none

    def of(self, document: Document) -> Document:
        """The handout as this student reads it. A worksheet gets no layer that its teacher left out."""
        options, layers = document.options, dict(document.options.layers)
        if self.meanings and not options.is_worksheet:
            layers["meanings"] = Mode.SHOW
        if not options.is_worksheet and _CAN_BE_LIT.isdisjoint(Layout(document).shown):
            layers["padas"] = Mode.SHOW
        return replace(document, options=replace(options, scripts=self._scripts(options.scripts), layers=layers))

    def _scripts(self, teachers: tuple[str, ...]) -> tuple[str, ...]:
        """Another Indic script keeps the roman line under it."""
        if not self.script:
            return teachers
        roman = [name for name in teachers[1:] if name in ROMAN_SCRIPTS and self.script not in ROMAN_SCRIPTS]
        return (self.script, *roman[:1])


def lesson_context(document: Document, view: View) -> dict[str, Any]:
    """`document` is the teacher's. The templates also need the sheet of `view.of(document)`."""
    shown = Layout(document).shown
    return {
        "is_lesson": True,
        "scripts": SCRIPTS.items(),
        "chosen": view.script,
        "offers_meanings": not document.options.is_worksheet,
        "has_meanings": view.meanings or "meanings" in shown,
        "shows_meanings": "meanings" in shown,
        "shows_words": document.options.is_worksheet or not _WORD_LAYERS.isdisjoint(shown),
    }
