"""Joins words by the rule table, step by step."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from phonology import lexicon
from phonology.errors import InputError, TooLarge
from phonology.lexicon import PREVERBS, Use, attach, spellings, standardise, stored_form
from phonology.sandhi.marks import dual_share, hidden_a, left_marks
from phonology.sandhi.model import Joined, Joint
from phonology.sandhi.rules import SUTRAS, Derivation, Mark, Step, derive
from phonology.text import LETTERS, VOWELS, to_iast

MAX_JOINED_WORDS = 200
MAX_JOINED_FORMS = 32  # options multiply along a line; past this many, the least usual are left out
_PREVERBS = {stored_form(preverb): preverb for preverb in PREVERBS if preverb != "api"} | {"antaH": "antar"}
_UNLIKELY = 0.02  # the share below which a rival reading of a word (phale as a dual) is not offered


class _Word(NamedTuple):
    letters: str  # as typed, with its end as the rules expect it
    compound: bool
    uses: dict[str, list[Use]]  # by stored form, likeliest first: antaḥ is antar or antas


class _Partial(NamedTuple):
    rarity: int
    done: str  # the text before the last word
    last: str  # the last word, as sandhi has left its beginning
    joints: tuple[Joint, ...]


def join(words: Sequence[str]) -> list[Joined]:
    """Every correct way to write these SLP1 words together, the usual one first.

    A word that ends in a hyphen is a member of a compound. The lexicon says which words are duals or end in r.
    """
    if len(words) > MAX_JOINED_WORDS:
        raise TooLarge(f"At most {MAX_JOINED_WORDS} words can be joined at once.")
    if not words:
        raise InputError("There are no words to join.")
    known = [_look_up(word) for word in words]
    partials = [_Partial(0, "", known[0].letters, ())]
    for left, right in pairwise(known):
        longer = sorted((more for one in partials for more in _extend(one, left, right)), key=lambda one: one.rarity)
        distinct: dict[str, _Partial] = {}
        for partial in longer:
            distinct.setdefault(partial.done + partial.last, partial)
        partials = list(distinct.values())[:MAX_JOINED_FORMS]
    return [
        Joined(done + (last[:-1] + "H" if last.endswith("r") else last), joints) for _, done, last, joints in partials
    ]


def _look_up(word: str) -> _Word:
    letters, compound = word.strip(" -"), word.rstrip().endswith("-")
    if letters.startswith("'"):
        letters = "a" + letters[1:]
    if not letters or not set(letters) <= LETTERS.keys():
        raise InputError(f"“{to_iast(word)}” is not one Sanskrit word, so it cannot be joined.")
    if letters in ("sa", "eza") and not compound:
        letters += "H"
    form = stored_form(letters)
    forms = spellings(form) if letters.endswith("H") else [form]
    found = {one: lexicon.load().uses(one) for one in forms}
    in_role = {one: [use for use in uses if use.compound == compound] for one, uses in found.items()}
    found = in_role if any(in_role.values()) else found
    weight = {one: sum(use.likelihood() for use in uses) for one, uses in found.items()}
    likely = [one for one in found if weight[one] > _UNLIKELY * sum(weight.values())] or [form]
    uses = {one: found[one] for one in sorted(likely, key=lambda one: -weight[one])}
    return _Word(letters[:-1] + form[-1], compound, uses)


def _extend(partial: _Partial, left: _Word, right: _Word) -> Iterator[_Partial]:
    preverb = _as_preverb(left, right)
    gap = "" if left.compound or preverb else " "
    for doubt, (final_letter, marks) in enumerate(_situations(left, right, preverb)):
        # A word of one vowel may have merged into the word before, and then joins on as that vowel.
        first = partial.last[:-1] + final_letter if final_letter in "Hr" else partial.last
        derivations = derive(first, right.letters, marks)
        if preverb:
            derivations = [_after_preverb(one, preverb, right) for one in derivations if _closes(one)]
        for new_left, new_right, merged, steps, rarity in derivations:
            between = "" if merged else gap or " " * (new_left[-1] in VOWELS and new_right[0] in VOWELS)
            joints = (*partial.joints, Joint(first, right.letters, new_left + between + new_right, steps))
            done, last = (
                (partial.done + new_left + between, new_right) if between else (partial.done, new_left + new_right)
            )
            yield _Partial(partial.rarity + rarity + doubt, done, last, joints)


def _situations(left: _Word, right: _Word, preverb: Use | None) -> Iterator[tuple[str, frozenset[Mark]]]:
    """The first word's last letter with the marks in force, for each way to understand the two words."""
    right_form, right_uses = next(iter(right.uses.items()))
    for form, uses in left.uses.items():
        if preverb and form != stored_form(preverb.entry.preverbs):
            continue  # antaḥ before a verb is antar
        marks = left_marks(form, left.compound or bool(preverb), uses)
        if len(marks) > 1 and not _UNLIKELY < dual_share(uses) < 1 - _UNLIKELY:
            marks = marks[:1]
        for mark in marks:
            for hidden in (False,) if preverb else hidden_a(right_form, right_uses):
                extra = {Mark.HIDDEN_A} if hidden else set()
                if preverb and preverb.entry.lemma not in ("i", "eD"):  # 6.1.89
                    extra.add(Mark.PREVERB)
                yield form[-1], frozenset({mark, *extra, *([Mark.MA] if form == "A" else [])})


def _as_preverb(left: _Word, right: _Word) -> Use | None:
    """The verb, with its preverb, that the two words make; None unless the lexicon has it."""
    preverb = _PREVERBS.get(stored_form(left.letters))
    if not preverb:
        return None
    for form, uses in right.uses.items():
        bare = [use for use in uses if not use.entry.preverbs]
        for use in sorted(bare, key=Use.likelihood, reverse=True):
            entry = use.entry
            if use.likelihood() < _UNLIKELY * sum(map(Use.likelihood, bare)):
                continue
            for prefixed in lexicon.load().uses(attach(preverb, form, entry.lemma, bool(entry.base))):
                if prefixed.entry.preverbs == preverb and prefixed.entry.group == entry.group:
                    return prefixed
    return None


def _closes(derivation: Derivation) -> bool:
    """A preverb and its verb are one word, in which vowels cannot stay apart."""
    return all(step.sutra.number != "6.1.128" for step in derivation.steps)


def _after_preverb(derivation: Derivation, verb: Use, right: _Word) -> Derivation:
    """Adds what a preverb does inside the verb: pra-ṇamati, abhi-ṣiñcati, ut-thāya."""
    entry, left, stem = verb.entry, derivation.left, derivation.right
    whole = attach(entry.preverbs, standardise(right.letters), entry.lemma, bool(entry.base))
    if entry.preverbs == "ud" and stem.startswith("s") and not whole.startswith("uts"):
        sutra, changed = "8.4.61", stem[1:]
    else:
        tail = whole[-len(stem) :].rjust(len(stem))
        changed = "".join(
            new if old + new in ("nR", "sz", "tw", "TW") else old for old, new in zip(stem, tail, strict=True)
        )
        sutra = "8.3.65" if changed.count("z") > stem.count("z") else "8.4.14"
    if changed == stem:
        return derivation
    step = Step(SUTRAS[sutra], (left, stem), (left, changed), False)
    return derivation._replace(right=changed, steps=(*derivation.steps, step))
