"""What the handout pages send, besides the author's own text."""

from collections.abc import Mapping
from typing import Any

from django import forms

from phonology.errors import InputError
from phonology.handouts import Cut
from phonology.web.forms import Parameters, WholeNumberField


class Numbers(Parameters):
    page = WholeNumberField(required=False, initial=1)
    verse = WholeNumberField(required=False, initial=0)  # a verse's database key
    removed = WholeNumberField(required=False, initial=0)  # the key of the verse that Undo would restore
    to = WholeNumberField(required=False)  # the number that a verse is to have
    revision = WholeNumberField(required=False, initial=0)  # the one that a save started from
    repeats = WholeNumberField(required=False, initial=0, min_value=0)  # lines left out of what was just pasted
    replace = WholeNumberField(required=False)  # the revision that "Keep mine" overrules


def numbers(sent: Mapping[str, Any]) -> dict[str, Any]:
    """A missing or bad number takes its default, so that a mangled link still opens."""
    return Numbers(sent).or_defaults()


class Change(Parameters):
    change = forms.SlugField(required=False, initial="", max_length=40)


def change_name(sent: Mapping[str, Any]) -> str:
    """The name by which a repeat of this request is known. Without JavaScript there is none."""
    return str(Change(sent).or_defaults()["change"])


class CutForm(Parameters):
    """One verse's place in a long recording. A time is 83.4 or 1:23.4."""

    chosen = forms.BooleanField(required=False)
    start = forms.DurationField(required=False)
    end = forms.DurationField(required=False)

    def cut(self, seconds: float) -> tuple[Cut, bool] | None:
        """The cut, and whether it is to be used. `seconds` is the length of the recording."""
        sent = self.or_refusal("Write a time as minutes and seconds, such as 1:23.4.")
        if sent["start"] is None or sent["end"] is None:
            if sent["chosen"]:
                raise InputError("It needs both a start and an end.")
            return None
        cut = Cut(round(sent["start"].total_seconds(), 1), round(sent["end"].total_seconds(), 1))
        cut.check(seconds)
        return cut, sent["chosen"]
