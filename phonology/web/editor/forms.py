"""The editor's fields. A setting that is missing or unknown takes its default, so that old links still open."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from django import forms
from django.http import HttpRequest

from phonology.plain import Pick
from phonology.report import Pronunciation
from phonology.speech import DEFAULT_STRESS, STRESS_RULES, STYLES
from phonology.text import EASY, ROMAN_SCHEMES
from phonology.web.forms import Parameters, VerbatimField, WholeNumberField
from phonology.web.http import chosen_script

_PICK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})-([A-Za-z]+)")


class EditorForm(Parameters):
    text = VerbatimField(initial="")
    scheme = forms.ChoiceField(choices=ROMAN_SCHEMES, required=False, initial="")
    metre = VerbatimField(initial="")
    stress = forms.ChoiceField(choices=STRESS_RULES, initial=DEFAULT_STRESS)
    style = forms.ChoiceField(choices=STYLES, initial="written")
    echo = VerbatimField(initial="")  # a link may turn it on with any value
    roman = VerbatimField(initial="")
    picks = VerbatimField(initial="")
    shows_guess = VerbatimField(initial="")
    caret = WholeNumberField(initial=0)
    have = VerbatimField(initial="")
    waiting = VerbatimField(initial="")
    want = VerbatimField(initial="")
    vicinity = VerbatimField(initial="")

    def __init__(self, data: Mapping[str, str]) -> None:
        # Django copies every field for each form, in case a view alters one. None does here, and the copying
        # would be paid at each keystroke.
        self.base_fields = {}  # type: ignore[misc]
        super().__init__(data)
        self.fields = EditorForm.base_fields


class SyllableForm(Parameters):
    """Which syllable of a verse is asked about, counted from zero."""

    number = WholeNumberField()


@dataclass(frozen=True)
class EditorState:
    text: str
    scheme: str
    metre: str
    script: str  # empty until the user chooses one
    pronunciation: Pronunciation
    caret: int
    # Keys of the verses that the page shows in full, shows as a preview, and has scrolled to.
    have: frozenset[str]
    waiting: frozenset[str]
    want: frozenset[str]
    # When the text is only a vicinity of a longer one, the keys that its verses have there, in order.
    vicinity: tuple[str, ...] = ()
    roman_line: str = ""  # the script of the line under the syllables, if there is one
    picks: frozenset[Pick] = frozenset()  # the user's own choices in a guessed spelling
    shows_guess: bool = False  # the page has an earlier guess on show, and keeps it until the next one comes

    @classmethod
    def of(cls, request: HttpRequest) -> "EditorState":
        fields = EditorForm(request.POST if request.method == "POST" else request.GET).or_defaults()
        return cls(
            # A textarea counts a line break as one character, however the browser sent it.
            text=fields["text"].replace("\r\n", "\n"),
            scheme=fields["scheme"],
            metre=fields["metre"],
            script=chosen_script(request),
            pronunciation=Pronunciation(fields["stress"], fields["style"], bool(fields["echo"])),
            caret=fields["caret"],
            have=frozenset(fields["have"].split()),
            waiting=frozenset(fields["waiting"].split()),
            want=frozenset(fields["want"].split()),
            vicinity=tuple(fields["vicinity"].split()),
            roman_line=_roman_line(request, fields["roman"]),
            picks=frozenset((int(start), int(end), letters) for start, end, letters in _PICK.findall(fields["picks"])),
            shows_guess=bool(fields["shows_guess"]),
        )


def _roman_line(request: HttpRequest, asked: str) -> str:
    if request.method != "POST" and "roman" not in request.GET:
        return EASY  # this may be a first visit, by someone who reads no Indian script
    if asked in ("", EASY):
        return asked
    return "iast"  # a link may turn it on with any value
