"""A line's words as buttons, built without a template loop because they are redrawn as students type."""

from html import escape

from django.utils.safestring import SafeString

from phonology.sandhi import Word
from phonology.text import to_script
from phonology.words import LineWords

_CHOSEN = '<span class="visually-hidden" lang="en">, your choice</span>'
_UNKNOWN = '<sup aria-hidden="true">?</sup><span class="visually-hidden" lang="en">, unknown</span>'


def word_buttons(line: LineWords, first: int, script: str) -> SafeString:
    """`first` is the number of the line's first word, counted through the verse."""
    doubted = {word.start for variant in line.variants for word in variant.replaced}
    parts = []
    for number, word in enumerate(line.words, first):
        is_chosen = bool(line.verdicts) and line.verdict(word) in line.verdicts
        kind = " unknown" if not word.known else " doubted" * (word.start in doubted)
        parts.append(
            f'<span><button type="button" class="word{kind}{" chosen" * is_chosen}" data-word="{number}"'
            f' tabindex="{-1 if number else 0}" aria-expanded="false">{escape(to_script(word.form, script))}'
            f"{_CHOSEN * is_chosen}{_UNKNOWN * (not word.known)}</button>"
            f"{_joint(word, number, word is line.words[-1])}</span>"
        )
    return SafeString("".join(parts))


def _joint(word: Word, number: int, is_last: bool) -> str:
    sign, classes = ("-", "joint hyphen") if word.compound else ("·", "joint")
    if is_last and not word.compound:
        return ""
    if not word.junction:
        return f'<span class="{classes}">{sign}</span>'
    return (
        f'<button type="button" class="{classes}" data-junction="{number}" tabindex="-1" aria-expanded="false"'
        f' lang="en" aria-label="Sandhi" title="The sandhi here">{sign}</button>'
    )
