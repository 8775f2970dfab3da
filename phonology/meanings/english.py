"""Finds Sanskrit words by their English meanings, or by their everyday English spelling."""

import re
import unicodedata

from phonology import lexicon
from phonology.meanings.table import Key, Sense, senses
from phonology.text import to_iast

_ASIDE = re.compile(r" ?\(.*?\)")
_LEADING = re.compile(r"^(to|an?|the) ")
_SHORTEST_STEM = 3  # of what is left of a word without its -s, -ed or -ing
# Spellings that people use for IAST's letters, and what is left of those without their diacritics.
_AS_IAST = {"aa": "a", "ee": "i", "oo": "u", "ri": "r", "sh": "s", "chh": "c", "ch": "c", "w": "v"}
_EVERYDAY = re.compile("|".join(_AS_IAST))


def search(english: str, limit: int = 40) -> list[Sense]:
    """One sense for each lemma that has these words: first those that mean just this, and among equals the commonest.

    >>> search("elephant")[0].lemma
    'gaja'
    """
    phrase = _bare(" ".join(re.findall(r"[a-z'-]+", _folded(english))))
    for wanted in _uninflected(phrase) if phrase else ():
        whole_words = re.compile(rf"\b{re.escape(wanted)}\b")
        found = [sense for group in senses().values() for sense in group if whole_words.search(_folded(sense.meaning))]
        if found:
            found.sort(key=lambda sense: (_closeness(sense, wanted), -_uses(sense), len(sense.when)))
            best: dict[Key, Sense] = {}
            for sense in found:
                best.setdefault(sense[:4], sense)
            return list(best.values())[:limit]
    return []


def is_a_meaning(english: str, sense: Sense) -> bool:
    """Whether this is a whole meaning of the sense, and in plain English: "water" is, but "Rama" is a name."""
    meanings = (_bare(word) for gloss in sense.glosses for word in gloss.words if word.isascii() and word.islower())
    return not set(_uninflected(_bare(english.lower()))).isdisjoint(meanings)


def spelled_like(roman: str) -> list[Sense]:
    """The headwords that could be spelled so without diacritics, the commonest first.

    >>> spelled_like("Krishna")[0].lemma
    'kfzRa'
    """
    wanted = _skeleton(roman)
    plain = (group[-1] for group in senses().values() if not group[-1].is_verb)
    return sorted((sense for sense in plain if _skeleton(to_iast(sense.lemma)) == wanted), key=_uses, reverse=True)


def _skeleton(roman: str) -> str:
    return _EVERYDAY.sub(lambda found: _AS_IAST[found[0]], _folded(roman))


def _folded(text: str) -> str:
    """In lower case and without diacritics, so that "siva" finds Śiva."""
    text = text.replace("’", "'")
    return (text if text.isascii() else unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()).lower()


def _bare(phrase: str) -> str:
    return _LEADING.sub("", phrase.strip())


def _uninflected(phrase: str) -> list[str]:
    endings = (("ies", "y"), ("s", ""), ("es", ""), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", ""))
    stems = (phrase.removesuffix(ending) + added for ending, added in endings if phrase.endswith(ending))
    return [phrase, *(stem for stem in stems if len(stem) >= _SHORTEST_STEM)]


def _closeness(sense: Sense, wanted: str) -> int:
    """0 for the first meaning, 1 for a later one, and 2 for a word inside a phrase."""
    parts = [_bare(part) for part in re.split("[;,]", _ASIDE.sub("", _folded(sense.meaning)))]
    return min(parts.index(wanted), 1) if wanted in parts else 2


def _uses(sense: Sense) -> int:
    lemma = sense.lemma + (f"#{sense.homonym}" if sense.homonym else "")
    keys = (lexicon.lemma_key(lemma, "+".join(sense.preverbs), "m", compound) for compound in (False, True))
    return sum(map(lexicon.load().lemma_total, keys))
