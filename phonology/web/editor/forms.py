"""The editor's fields. A setting that is missing or unknown takes its default, so that old links still open."""

from dataclasses import dataclass

from django.http import HttpRequest

from phonology.report import Pronunciation
from phonology.speech import STRESS_RULES, STYLES
from phonology.text import ROMAN_SCHEMES
from phonology.web.http import current_script


@dataclass(frozen=True)
class EditorState:
    text: str
    scheme: str
    metre: str
    script: str
    pronunciation: Pronunciation
    caret: int
    # Keys of the verses that the page shows in full, shows as a preview, and has scrolled to.
    have: frozenset[str]
    waiting: frozenset[str]
    want: frozenset[str]
    # When the text is only a stretch of a longer one, the keys that its verses have there, in order.
    stretch: tuple[str, ...] = ()

    @classmethod
    def of(cls, request: HttpRequest) -> "EditorState":
        fields = request.POST if request.method == "POST" else request.GET

        def chosen(name: str, choices: dict[str, str], default: str) -> str:
            value = fields.get(name, "")
            return value if value in choices else default

        def keys(name: str) -> frozenset[str]:
            return frozenset(fields.get(name, "").split())

        caret = fields.get("caret", "")
        return cls(
            # A textarea counts a line break as one character, however the browser sent it.
            text=fields.get("text", "").replace("\r\n", "\n"),
            scheme=chosen("scheme", ROMAN_SCHEMES, ""),
            metre=fields.get("metre", ""),
            script=current_script(request),
            pronunciation=Pronunciation(
                chosen("stress", STRESS_RULES, "weight"), chosen("style", STYLES, "written"), bool(fields.get("echo"))
            ),
            caret=int(caret) if caret.isdecimal() and len(caret) < 10 else 0,
            have=keys("have"),
            waiting=keys("waiting"),
            want=keys("want"),
            stretch=tuple(fields.get("stretch", "").split()),
        )
