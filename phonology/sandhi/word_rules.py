"""The rules for particular words (data/word_rules.tsv), which are tried before the general ones."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from phonology.lexicon import PREVERBS, retroflex_n, stored_form
from phonology.sandhi.rules import DATA, SUTRAS, Derivation, Mark, Step, Sutra, derive, slp1_of
from phonology.tables import read_table
from phonology.text import VOWELS

ANY = "*"
_CLASSES = {
    "$any": (ANY,),
    "$vowel": tuple(vowel + ANY for vowel in sorted(VOWELS)),
    "$preverb": (*map(stored_form, PREVERBS), "duH"),
}


class Patterns(NamedTuple):
    """Words in SLP1, in which * stands for any letters."""

    each: tuple[str, ...]
    regex: re.Pattern[str]

    def match(self, word: str) -> bool:
        return self.regex.fullmatch(word) is not None


class WordRule(NamedTuple):
    sutra: Sutra
    when: Mark
    firsts: Patterns
    seconds: Patterns
    first_to: dict[str, str]  # longest first
    second_to: dict[str, str]
    use: str
    then: str
    makes_one_word: bool


def _patterns(cell: str) -> Patterns:
    each = _CLASSES.get(cell) or tuple(ANY.join(map(slp1_of, word.split(ANY))) for word in cell.split())
    if not each:
        raise ValueError("a rule needs its first and second words")
    return Patterns(each, re.compile("|".join(word.replace(ANY, ".*") for word in each)))


def _edits(cell: str) -> dict[str, str]:
    pairs = [(slp1_of(old), slp1_of(new)) for old, new in (edit.split(">") for edit in cell.split())]
    return dict(sorted(pairs, key=lambda pair: -len(pair[0])))


def _word_rule(row: dict[str, str]) -> WordRule:
    if row["use"] not in ("always", "usual", "rare") or row["then"] not in ("", "stop", "merge"):
        raise ValueError("unknown value under use or then")
    return WordRule(
        sutra=SUTRAS[row["sutra"]],
        when=Mark(row["when"]),
        firsts=_patterns(row["first"]),
        seconds=_patterns(row["second"]),
        first_to=_edits(row["first_to"]),
        second_to=_edits(row["second_to"]),
        use=row["use"],
        then=row["then"],
        makes_one_word=row["one_word"] == "yes" or row["then"] == "merge",
    )


WORD_RULES = read_table(DATA / "word_rules.tsv", _word_rule)


def rules_for(first: str, second: str, marks: frozenset[Mark]) -> list[WordRule]:
    """The rules that name these two words."""
    return [rule for rule in _for_first(first, marks) if rule.seconds.match(second)]


@lru_cache(maxsize=1024)
def _for_first(first: str, marks: frozenset[Mark]) -> list[WordRule]:
    return [rule for rule in _for_final(first[-1:], marks) if rule.firsts.match(first)]


@lru_cache(maxsize=512)
def _for_final(letter: str, marks: frozenset[Mark]) -> list[WordRule]:
    return [
        rule
        for rule in WORD_RULES
        if (not rule.when or rule.when in marks) and any(word.endswith((letter, ANY)) for word in rule.firsts.each)
    ]


def derive_words(first: str, second: str, marks: frozenset[Mark], written: str = "") -> list[Derivation]:
    """Every way to join two whole words, by both tables. The usual way comes first.

    `written` is the first word as the text so far has it, if an earlier junction has changed its beginning.

    >>> [one.left + one.right for one in derive_words("go", "indraH", frozenset())]
    ['gavendraH']
    """
    start = Derivation(written or first, second, False, (), 0)
    found: dict[tuple[str, str], Derivation] = {}
    for derivation in sorted(_derive(start, _for_first(first, marks), marks), key=lambda one: one.rarity):
        found.setdefault((derivation.left, derivation.right), derivation)
    return list(found.values())


def _derive(state: Derivation, rules: list[WordRule], marks: frozenset[Mark]) -> Iterator[Derivation]:
    left, right, _, steps, rarity = state
    for place, rule in enumerate(rules):
        changed = _apply(rule, left, right)
        if not changed:
            continue
        merged = rule.then == "merge"
        step = Step(rule.sutra, (left, right), ("".join(changed), "") if merged else changed, rule.use != "always")
        applied = Derivation(*changed, merged, (*steps, step), rarity + (rule.use == "rare"))
        if rule.then:
            yield applied
        else:
            # One n becomes ṇ, under one sūtra: a later rule would go on to the word's next n.
            later = [other for other in rules[place + 1 :] if not ("n" in rule.second_to and "n" in other.second_to)]
            yield from _derive(applied, later, marks)
        if rule.use == "always":
            return
        rarity += rule.use == "usual"
    for general in derive(left, right, marks):
        yield general._replace(steps=steps + general.steps, rarity=rarity + general.rarity)


def _apply(rule: WordRule, left: str, right: str) -> tuple[str, str] | None:
    """The two words after the rule, or None if they lack the letters that it changes."""
    if not rule.seconds.match(right):
        return None
    if rule.first_to:
        old = next(filter(left.endswith, rule.first_to), None)
        if old is None:
            return None
        left = left.removesuffix(old) + rule.first_to[old]
    if rule.second_to:
        match = re.search("|".join(rule.second_to), right)
        if match is None:
            return None
        right = right[: match.start()] + rule.second_to[match[0]] + right[match.end() :]
        if right.startswith("z"):
            right = retroflex_n(right)  # 8.4.1: the new ṣ reaches an n, as in hari-ṣeṇa
    return left, right
