"""The numbers that the handout pages send."""

from collections.abc import Mapping
from typing import Any

from phonology.web.forms import Parameters, WholeNumberField


class Numbers(Parameters):
    page = WholeNumberField(required=False, initial=1)
    verse = WholeNumberField(required=False, initial=0)  # a verse's database key
    removed = WholeNumberField(required=False, initial=0)  # the key of the verse that Undo would restore
    to = WholeNumberField(required=False)  # the number that a verse is to have
    revision = WholeNumberField(required=False, initial=0)  # the one that a save started from
    replace = WholeNumberField(required=False)  # the revision that "Keep mine" overrules


def numbers(sent: Mapping[str, Any]) -> dict[str, Any]:
    """A missing or bad number takes its default, so that a mangled link still opens."""
    return Numbers(sent).or_defaults()
