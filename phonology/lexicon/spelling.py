"""The one spelling under which forms are stored, and a form's division into body and final.

The final is the part of a word that sandhi can change or must see; the body is the rest.
"""

import re
from os.path import commonprefix

from phonology.text import CLASS_NASAL

_FINAL = "[aAiIuUfFeEoO]H|[aA]r|[aiuf][nNR]|."
_FINAL_OF_FORM = re.compile(f"(?:{_FINAL})$")
FINALS_OF_LINES = re.compile(f"(?:{_FINAL})$", re.MULTILINE)

_VARIANTS = re.compile("M(?=[kKgGNcCjJYwWqQRtTdDnpPbBm])|m(?=[kKgGcCjJwWqQtTdDSzshv])|S(?=S)|z(?=z)|s(?=s)")
_SIGNS = str.maketrans("~ZVL", "MHHq")
_VISARGA = re.compile("s$|(?<![aA])r$", re.MULTILINE)
_IN_PAUSA = {"M": "m", "d": "t", "D": "t", "g": "k", "c": "k", "j": "k", "q": "w", "b": "p", "B": "p"}

# 8.4.1 and 8.4.2: r, ṣ or ṛ reaches an n across vowels, velars, labials, y, v, h and ṃ.
_REACH = "[rzfF][aAiIuUeEoOkKgGNpPbBmyvhM]*"
_REACHES_END = re.compile(f"{_REACH}$")
_REACHED_N = re.compile(f"({_REACH})(n+)(?=[aAiIuUfFeEoOmyv])")


def standardise(letters: str) -> str:
    """One spelling for saṃga and saṅga, niḥśeṣa and niśśeṣa. The length is kept, so positions hold."""
    return _VARIANTS.sub(_standard_letter, letters.translate(_SIGNS))


def _standard_letter(match: re.Match[str]) -> str:
    if match[0] in "Szs":
        return "H"
    return CLASS_NASAL.get(match.string[match.end()], "M")


def with_visarga(forms: str) -> str:
    """Final s and r as ḥ, in each line. After a or ā an r stays, since punar joins unlike manas."""
    return _VISARGA.sub("H", forms)


def stored_form(word: str) -> str:
    """A word as the lexicon spells it, from any spelling of its end (rāmas, tad, vanaṃ)."""
    return with_visarga(standardise(word[:-1] + _IN_PAUSA.get(word[-1:], word[-1:])))


def in_pausa(form: str) -> str:
    """A stored form as it is said alone (8.3.15)."""
    return form[:-1] + "H" if form.endswith("r") else form


def split_final(form: str) -> tuple[str, str]:
    """(body, final): rāmaḥ is rām + aḥ."""
    match = _FINAL_OF_FORM.search(form)
    return (form[: match.start()], match[0]) if match else (form, "")


def shared_start(words: list[str]) -> str:
    return commonprefix(words)  # noqa: RUF071 (these are words, not paths)


def retroflexes_next_n(letters: str) -> bool:
    """Whether an n straight after these letters would become ṇ."""
    return _REACHES_END.search(letters) is not None


def retroflex_n(letters: str) -> str:
    """ṇ for each n that 8.4.1 and 8.4.2 reach."""
    return _REACHED_N.sub(lambda match: match[1] + "R" * len(match[2]), letters)
