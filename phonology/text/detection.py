"""Which scheme a text is typed in."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache

from phonology.text.phonotactics import oddities, rarity
from phonology.text.schemes import ASCII_SCHEMES, script_of
from phonology.text.words import spell_word

# How much of a string of SLP1 is made of real words, from 0 to 1. The lexicon supplies it, from above this package.
Judge = Callable[[str], float]

_SAMPLE_WORDS = 40
_INDIC_LETTER = re.compile("[\u0904-\u0939\u0980-\u0dff\U00011000-\U000119ff]")
_IPA = re.compile("[əɐɑɹʋɕʑʂɦʈɖɳɲˈʰʱ]")
_IAST = re.compile("[āīūṛṝḷṃṁḥṅṭḍṇśṣēō\u0325\u0304\u0323\u0310]")
_BALARAM = re.compile("[äöëåùòì]|ï[cj]|[cj]ï|kñ|[^a\\W]ü")
_ISO = re.compile("[ēō\u0325]")
_POPULAR = re.compile("[śṣ]h")
_BARE_C = re.compile("c(?![ch])")
_CH_FOR_C = re.compile(r"chch|chh|\bcha\b")
_ACCENTED = re.compile("[À-ɏḀ-ỿ]")
_SCHEME_SIGNS = re.compile(r"[a-z][A-Z]|[A-Z]{2}[a-z]|aa|ii|uu|[.\"~^][a-zA-Z]|[fqxz]")
_ITRANS_ACCENT = re.compile(r"""\\[_`'"]""")
_PLAIN_SIGNS = re.compile(r"sh|chh|ee|oo|[aiu]h\b")
_KRUTI_SIGNS = re.compile(r"[{\[/?'\".HF]k|[a-zA-Z]%|;[a-zA-Z]|k[sS]|[dD]q|[a-z]Z|f[a-zA-Z]|[a-z]=|[a-z]~|`")
# Sanskrit of this many syllables all but always has a long vowel, a retroflex or a visarga.
_TOO_LONG_FOR_NO_MARKS = 14


def indic_script(line: str) -> str | None:
    """The Indic script of a line, unless it is a roman line that only quotes a few such letters."""
    letters = _INDIC_LETTER.findall(line)
    if len(letters) < 4 and len(letters) * 3 < len(re.findall("[A-Za-z]", line)):
        return None
    scripts = Counter(filter(None, map(script_of, letters[:12])))
    if not scripts and re.search("[\u0900-\u0963\u0966-\u097f]", line) and not re.search("[A-Za-z]", line):
        return "devanagari"
    return scripts.most_common(1)[0][0] if scripts else None


def is_kruti_dev(line: str) -> bool:
    """That legacy font puts ā on k and y on the semicolon, and has almost no use for a."""
    if _IPA.search(line) or _IAST.search(line) or _ITRANS_ACCENT.search(line):
        return False
    signs = len(_KRUTI_SIGNS.findall(line))
    return signs >= 3 and signs > line.count("a") + line.count("A") and line.count("k") > line.count("a")


def is_popular_iast(text: str) -> bool:
    """Whether ch stands for c: śh betrays that spelling, and so does cha or chh in a text that never has c alone."""
    text = unicodedata.normalize("NFC", text).lower()
    return bool(_POPULAR.search(text) or (not _BARE_C.search(text) and _CH_FOR_C.search(text)))


def roman_scheme(words: Sequence[str], judge: Judge | None) -> str:
    """The scheme of roman words from which English, numbers and daṇḍas have been taken out."""
    text = unicodedata.normalize("NFC", " ".join(words))
    if _ITRANS_ACCENT.search(text) and text.isascii():
        words = [_ITRANS_ACCENT.sub("", word) for word in words]
        return max(("itrans", "hk"), key=lambda scheme: _fit(words[:_SAMPLE_WORDS], scheme, judge))
    if not text.isascii():
        if _IPA.search(text):
            return "ipa"
        lower = text.lower()
        if len(_BALARAM.findall(lower)) > len(_IAST.findall(lower)):
            return "balaram"
        if _ACCENTED.search(text) or _IAST.search(lower):
            return "iso" if _ISO.search(lower) else "iast"
    return _ascii_scheme(tuple(words[:_SAMPLE_WORDS]), judge)


@lru_cache(maxsize=256)
def _ascii_scheme(words: tuple[str, ...], judge: Judge | None) -> str:
    text = " ".join(words)
    if text.isupper():
        text = text.lower()
    if _SCHEME_SIGNS.search(text) or (re.search("w", text) and not _PLAIN_SIGNS.search(text)):
        return max(ASCII_SCHEMES, key=lambda scheme: _fit(words, scheme, judge))
    if _PLAIN_SIGNS.search(text) or len(re.findall("[aeiou]+", text.lower())) >= _TOO_LONG_FOR_NO_MARKS:
        return "plain"
    # A capital that opens a word may be a capital or a letter of its own: Rama, but Atman.
    return max(("iast", *ASCII_SCHEMES), key=lambda scheme: _fit(words, scheme, judge))


def _fit(words: Sequence[str], scheme: str, judge: Judge | None) -> float:
    """Higher for a scheme that gives fewer impossible or rare letters for each character typed, and more real words."""
    spelled = [spell_word(word, scheme) for word in words]
    flaws = sum(oddities(word.spelled) + sum(1 + (note.kind == "unread") for note in word.notes) for word in spelled)
    letters = " ".join(word.spelled for word in spelled)
    flaws += letters.count(" ") - len(words) + 1  # a quotation mark that Velthuis alone reads as part of a letter
    fit = -(8 * flaws + rarity(letters)) / max(sum(map(len, words)), 8)
    return fit + judge(letters) if judge else fit
