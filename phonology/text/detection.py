"""Which scheme a text is typed in: the one under which its words are likeliest as Sanskrit (evidence.py)."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache

from phonology.text.easy import EASY
from phonology.text.evidence import ASSUMED, Judge, word_cost
from phonology.text.schemes import script_of
from phonology.text.styles import Way, optional_styles

# Whether some typed words are likelier to be plain roman than to be in this way. The guesser supplies it, from above.
Doubter = Callable[[tuple[str, ...], Way], bool]
PLAIN = Way("plain")

SAMPLE_WORDS = 40
# In nats: how much rarer each scheme is than the commonest.
_WITH_DIACRITICS = {"iast": 0.0, EASY: 3.0}
_ASCII = {"hk": 0.0, "itrans": 0.1, "slp1": 1.0, "velthuis": 1.0, "baraha": 2.0, "wx": 3.0}
_OTHER_SCHEME = 10.0  # for a part of a text that is not in the scheme of the most of it
_ONE_WORD = 8.0  # against a house style: one word is more often looked up than pasted
_HOPELESS = 60.0  # a way that is so far behind is tried on no more words

_INDIC_LETTER = re.compile("[\u0904-\u0939\u0980-\u0dff\U00011000-\U000119ff]")
_IPA = re.compile("[əɐɑɹʋɕʑʂɦʈɖɳɲˈʰʱ]")
_IAST = re.compile("[āīūṛṝḷṃṁḥṅṭḍṇśṣēō\u0325\u0304\u0323\u0310]")
_BALARAM = re.compile("[äöëåùòì]|ï[cj]|[cj]ï|kñ|[^a\\W]ü")
_ISO = re.compile("[ēō\u0325]")
_EASY_SIGN, _NEVER_EASY = re.compile("aa|ee|oo|ṛi"), re.compile("[āīūś]")
_DIACRITIC = re.compile("[À-ɏḀ-ỿɐ-ʱ\u0303\u0304\u0307\u0310\u0323\u0325]")
_ASCII_SIGN = re.compile(r"[a-z][A-Z]|[A-Z]{2}[a-z]|aa|ii|uu|[.\"~^][a-zA-Z]|[fqxz]|\\[_`'\"]")
_PLAIN_SIGN = re.compile(r"sh|chh|ee|oo|[aiu]h\b")
_ITRANS_ACCENT = re.compile(r"""\\[_`'"]""")
_KRUTI_SIGNS = re.compile(r"[{\[/?'\".HF]k|[a-zA-Z]%|;[a-zA-Z]|k[sS]|[dD]q|[a-z]Z|f[a-zA-Z]|[a-z]=|[a-z]~|`")
# Sanskrit of this many syllables all but always has a long vowel, a retroflex or a visarga.
_TOO_LONG_FOR_NO_MARKS = 14


class Marking(Enum):
    """How some roman text shows the sounds that the alphabet lacks."""

    DIACRITICS = auto()
    ASCII = auto()  # by capitals, doubled vowels or punctuation
    NONE = auto()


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


@lru_cache(maxsize=2048)
def marking_of(text: str) -> Marking:
    """By the signs that are in the majority, so that a stray one decides nothing."""
    diacritics = len(_DIACRITIC.findall(text))
    signs = len(_ASCII_SIGN.findall(text.lower() if text.isupper() else text))
    if diacritics and (diacritics >= 2 * signs or _IPA.search(text)):
        return Marking.DIACRITICS
    return Marking.ASCII if signs else Marking.NONE


def syllables_in(text: str) -> int:
    return len(re.findall("[aeiou]+", text.lower()))


@lru_cache(maxsize=256)
def roman_way(words: tuple[str, ...], judge: Judge | None, usual: str = "") -> Way:
    """For roman words from which English, numbers and daṇḍas have been taken out. `usual` is the scheme around them."""
    text = unicodedata.normalize("NFC", " ".join(words))
    marking, lower = marking_of(text), text.lower()
    if marking is Marking.DIACRITICS:
        # These two have alphabets of their own.
        if _IPA.search(text):
            return Way("ipa")
        if (signs := _BALARAM.findall(lower)) and len(signs) > len(_IAST.findall(lower)):
            return Way("balaram")
        may_be_easy = not _NEVER_EASY.search(lower) and _EASY_SIGN.search(lower)
        schemes = _WITH_DIACRITICS if may_be_easy else {"iast": 0.0}
    elif marking is Marking.NONE:
        if _PLAIN_SIGN.search(lower) or (syllables_in(text) >= _TOO_LONG_FOR_NO_MARKS and "w" not in lower):
            return PLAIN
        schemes = {"iast": -1.0} | _ASCII  # a capital that opens a word may be a letter of its own: Rama, but Atman
    else:
        schemes = _ASCII if text.isascii() else _ASCII | _WITH_DIACRITICS
    priors: dict[Way, float] = {}
    for scheme, prior in schemes.items():
        named = "iso" if scheme == "iast" and _ISO.search(lower) else scheme
        prior += _OTHER_SCHEME if usual and named != usual else 0.0
        priors |= {way: prior + more for way, more in _ways_in(named, text)}
    return _likeliest(priors, words, judge)


@lru_cache(maxsize=256)
def way_in(scheme: str, words: tuple[str, ...], judge: Judge | None) -> Way:
    """For a scheme that the user has chosen, only the house style is left to find."""
    return _likeliest(dict(_ways_in(scheme, unicodedata.normalize("NFC", " ".join(words)))), words, judge)


def _ways_in(scheme: str, text: str) -> Iterator[tuple[Way, float]]:
    """The bare scheme, and each style that the text shows more signs for than against, with its prior."""
    yield Way(scheme), 0.0
    for style in optional_styles(scheme):
        if style.shown_by and (signs := len(style.shown_by.findall(text))):
            against = len(style.unless.findall(text)) if style.unless else 0
            if signs > against:
                yield Way(scheme, (style.name,)), style.prior + ASSUMED * against + (0 if " " in text else _ONE_WORD)


def _likeliest(priors: dict[Way, float], words: Sequence[str], judge: Judge | None) -> Way:
    costs = priors
    if len(costs) > 1 and len(schemes := {way.scheme for way in costs}) == 1:  # only a style's own signs can tell
        signs = [style.shown_by for style in optional_styles(*schemes) if style.shown_by]
        words = [word for word in words if any(sign.search(unicodedata.normalize("NFC", word)) for sign in signs)]
    for word in dict.fromkeys(words):
        if len(costs) == 1:
            break
        costs = {way: cost + word_cost(word, way, judge) for way, cost in costs.items()}
        limit = min(costs.values()) + _HOPELESS
        costs = {way: cost for way, cost in costs.items() if cost < limit}
    return min(costs, key=costs.__getitem__)
