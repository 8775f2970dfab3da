"""A line's words as buttons.

They are redrawn as students type, and benchmarks/keystroke.py times that, so they are built without a template loop.
"""

from django.utils.html import format_html
from django.utils.safestring import SafeString

from phonology.sandhi import Word
from phonology.text import to_script
from phonology.words import LineWords, line_senses, short_grammar

_CHOSEN = SafeString('<span class="visually-hidden" lang="en">, your choice</span>')
_UNKNOWN = SafeString('<sup aria-hidden="true">?</sup><span class="visually-hidden" lang="en">, unknown</span>')
_WORD = (
    '<span><button type="button" class="word{kind}" data-word="{number}" tabindex="{tabindex}" aria-expanded="false"'
    "{doubt}>{form}{chosen}{unknown}</button>{joint}{gloss}</span>"
)
_DOUBTED = SafeString(' title="This word is uncertain"')
_GLOSS = '<span class="gloss" lang="en"><span>{}</span> <i>{}</i></span>'
_JUNCTION = (
    '<button type="button" class="{}" data-junction="{}" tabindex="-1" aria-expanded="false"'
    ' lang="en" aria-label="Sandhi" title="The sandhi here">{}</button>'
)


def word_buttons(line: LineWords, first: int, script: str) -> SafeString:
    """`first` is the number of the line's first word, counted through the verse."""
    parts = []
    for number, (word, sense) in enumerate(zip(line.words, line_senses(line.words), strict=True), first):
        is_chosen = bool(line.verdicts) and line.verdict(word) in line.verdicts
        kind = " unknown" if not word.known else " doubted" if word.split_doubtful else ""
        button = format_html(
            _WORD,
            kind=f"{kind} chosen" if is_chosen else kind,
            number=number,
            tabindex=-1 if number else 0,
            form=to_script(word.form, script),
            chosen=_CHOSEN if is_chosen else "",
            unknown="" if word.known else _UNKNOWN,
            doubt=_DOUBTED if word.split_doubtful and word.known else "",
            gloss=format_html(_GLOSS, sense, short_grammar(word)),
            joint=_joint(word, number, word is line.words[-1]),
        )
        parts.append(button)
    return SafeString("".join(parts))


def _joint(word: Word, number: int, is_last: bool) -> str:
    sign, classes = ("-", "joint hyphen") if word.compound else ("·", "joint")
    if is_last and not word.compound:
        return ""
    if not word.junction:
        return format_html('<span class="{}">{}</span>', classes, sign)
    return format_html(_JUNCTION, classes, number, sign)
