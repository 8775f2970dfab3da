"""Attaches preverbs to the stems of a root.

This is external sandhi with its options closed, plus the rules that hold only after a preverb. A test checks it
against the sandhi table, which this package lies below.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.lexicon.entries import StemEntry, Tables
from phonology.lexicon.spelling import retroflex_n, retroflexes_next_n, standardise
from phonology.lexicon.tags import DATA
from phonology.tables import read_table
from phonology.text import CLASS_NASAL, NASALS, SHORT_VOWELS, VOICED, VOWELS, from_iast

PREVERBS = (
    "ati", "aDi", "anu", "antar", "apa", "api", "aBi", "ava", "A", "ud", "upa", "ni", "nis", "parA", "pari", "pra",
    "prati", "vi", "sam",
)  # fmt: skip
# The preverbs, su and dus as sandhi leaves them at the head of a word. It lacks ā, with which many simple words begin.
PREFIX_AS_JOINED = re.compile(
    "prat[iIy]|par[AiIy]|pr[aAeo]|a[pv][aAeo]|up[aAeo]|sa[mMnNY]|an[uUv]|(?:ni|du)[rszSH]"
    "|(?:aD|aB|at|ap|v|n)[iIy]|s[uU]|u[dtncjl]"
)

# 6.1.101, 6.1.87, 6.1.88; 6.1.91 for ṛ; 6.1.94 for e and o.
_AFTER_A = {"a": "A", "A": "A", "i": "e", "I": "e", "u": "o", "U": "o", "f": "Ar", "F": "Ar", "x": "Al"}
_D_BEFORE = {"c": "c", "C": "c", "S": "c", "j": "j", "J": "j", "w": "w", "q": "q", "Q": "q", "l": "l"}
_S_BEFORE = {"c": "S", "C": "S", "w": "z", "t": "s", "T": "s"}
_RETROFLEX_S = (("sT", "zW"), ("st", "zw"), ("sn", "zR"), ("s", "z"))
_KEEP_VRDDHI = ("i", "eD")  # 6.1.89
_KEEP_N = ("BA", "BU", "pU", "kam", "gam", "pyA", "vip", "KyA")  # 8.4.34


class Retroflexion(NamedTuple):
    letter: str
    preverbs: tuple[str, ...]
    sutra: str


def _retroflexion(row: dict[str, str]) -> tuple[str, Retroflexion]:
    if row["letter"] not in ("s", "n"):
        raise ValueError("the letter must be s or n")
    preverbs = tuple(map(from_iast, row["preverbs"].split()))
    return from_iast(row["root"]), Retroflexion(row["letter"], preverbs, row["sutra"])


RETROFLEXIONS = dict(read_table(DATA / "retroflexion.tsv", _retroflexion))


def attach(preverbs: str, stem: str, root: str = "", participle: bool = False) -> str:
    """The stem, or a whole form, after preverbs such as "sam+A".

    >>> attach("sam+A", "gacCati"), attach("pra", "namati", root="nam")
    ('samAgacCati', 'praRamati')
    """
    if not preverbs:
        return stem
    root = root.partition("#")[0]
    last = preverbs.rpartition("+")[2]
    prefix = spell_preverbs(preverbs)
    rule = RETROFLEXIONS.get(root)
    if rule and rule.letter == "s" and last[-1] in "iu" and (not rule.preverbs or last in rule.preverbs):
        stem = _retroflex_s(stem)
    if last == "ud" and stem.startswith(("sT", "staB", "stamB")):
        stem = stem[1:]  # 8.4.61
    joined = _junction(prefix, stem[:1], root in _KEEP_VRDDHI) + stem[1:]
    if stem.startswith("kz") and prefix.endswith("s"):
        joined = prefix[:-1] + "H" + stem  # 8.3.35
    takes_n = rule and rule.letter == "n" and not stem.startswith(("naz", "naNk"))  # 8.4.36
    if takes_n:
        joined = _reach(joined)
    elif participle and root not in _KEEP_N and stem.rstrip("a").endswith(("An", "In", "Un", "anIy", "AnIy")):
        cut = len(joined) - len(stem) + stem.rindex("n")  # 8.4.29
        if retroflexes_next_n(joined[:cut]):
            joined = joined[:cut] + "R" + joined[cut + 1 :]
    return standardise(joined)


def _reach(joined: str) -> str:
    # A stem may stop at the n, with its vowel in the ending.
    return retroflex_n(joined + "a")[:-1]


def with_preverbs(entry: StemEntry, preverbs: str, tables: Tables) -> StemEntry:
    stem = attach(preverbs, entry.stem, entry.lemma, bool(entry.base))
    table = tables.retroflexed(entry.table) if retroflexes_next_n(stem) else entry.table
    return StemEntry(stem, table, entry.lemma, preverbs, entry.group, entry.base)


def takes(entry: StemEntry, preverbs: str) -> bool:
    """7.1.37: the absolutive is in -ya with a preverb and in -tvā without."""
    return not entry.group.endswith("abs") and bool(entry.stem) if preverbs else not entry.group.endswith("lyap")


def hides_a(preverbs: str, form: str) -> bool:
    """Whether the form's first vowel is ā merged with the root's (ehi): Huet's phantom phoneme."""
    return preverbs == "A" and form[0] in "eo"


@cache
def spell_preverbs(preverbs: str) -> str:
    spelled, *rest = preverbs.split("+")
    for preverb in rest:
        spelled = _junction(spelled, preverb[0], False) + preverb[1:]
    return spelled.replace("prani", "praRi")  # 8.4.17


def _retroflex_s(stem: str) -> str:
    augment = "a" if stem.startswith("as") else ""  # 8.3.63: the augment does not stop it
    for dental, retroflex in _RETROFLEX_S:
        if stem.startswith(augment + dental):
            return _reach(augment + retroflex + stem[len(augment + dental) :])
    return stem


@lru_cache(maxsize=8192)
def _junction(prefix: str, initial: str, vrddhi: bool) -> str:
    """The prefix and the next letter, joined."""
    rest, final = prefix[:-1], prefix[-1]
    if final in VOWELS:
        if initial not in VOWELS:
            return prefix + ("cC" if initial == "C" and (final in SHORT_VOWELS or final == "A") else initial)
        if final in "aA":
            return rest + _AFTER_A.get(initial, initial.upper() if vrddhi else initial)
        if final.lower() == initial.lower():
            return rest + final.upper()
        return rest + {"i": "y", "u": "v", "e": "ay"}.get(final.lower(), final) + initial
    if final == "m":
        return prefix + initial if initial in VOWELS else rest + CLASS_NASAL.get(initial, "M") + initial
    if final in "dt":
        plain = "n" if initial in NASALS else "d" if initial in VOICED else "t"
        return rest + _D_BEFORE.get(initial, plain) + {"S": "C", "h": "D"}.get(initial, initial)
    if final not in "sr":
        return prefix + initial
    if initial not in VOICED:
        before_k = "H" if final == "r" else "s" if rest.endswith("a") else "z"  # 8.3.40, 8.3.41
        return rest + _S_BEFORE.get(initial, before_k if initial in "kKpP" else "H") + initial
    if prefix.endswith("as"):
        return rest[:-1] + "o" + initial if initial not in VOWELS - {"a"} else rest + initial
    return rest[:-1] + rest[-1].upper() + "r" if initial == "r" else rest + "r" + initial
