"""Joins words by the rule table, step by step."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from phonology import lexicon
from phonology.errors import InputError, TooLarge
from phonology.lexicon import Use, spellings, stored_form
from phonology.sandhi.doubling import doubled
from phonology.sandhi.marks import dual_share, hidden_a, left_marks
from phonology.sandhi.model import Joined, Joint
from phonology.sandhi.prefixing import PrefixedVerb, as_prefixed_verb, inside_verb, is_prefix_of
from phonology.sandhi.retroflexion import retroflexion_marks
from phonology.sandhi.rules import Derivation, Mark
from phonology.sandhi.word_rules import derive_words, rules_for
from phonology.text import LETTERS, NASALS, STOPS, VOWELS, to_iast

MAX_JOINED_WORDS = 200
MAX_JOINED_FORMS = 32  # options multiply along a line; past this many, the least usual are left out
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

    >>> join(["pra", "fcCati"])[0].text
    'prArcCati'
    """
    if len(words) > MAX_JOINED_WORDS:
        raise TooLarge(f"At most {MAX_JOINED_WORDS} words can be joined at once.")
    if not words:
        raise InputError("There are no words to join.")
    known = [_look_up(word) for word in words]
    partials = [_Partial(0, "", known[0].letters, ())]
    for left, right in pairwise(known):
        longer = sorted(
            (more for one in partials for more in _extend(one, left, right, len(known) == 2)),
            key=lambda one: one.rarity,
        )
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
    letters = "zaw" if letters == "zaz" else letters
    form = stored_form(letters)
    forms = spellings(form) if letters.endswith("H") else [form]
    found = {one: lexicon.load().uses(one) for one in forms}
    in_role = {one: [use for use in uses if use.compound == compound] for one, uses in found.items()}
    found = in_role if any(in_role.values()) else found
    weight = {one: sum(use.likelihood() for use in uses) for one, uses in found.items()}
    likely = [one for one in found if weight[one] > _UNLIKELY * sum(weight.values())] or [form]
    uses = {one: found[one] for one in sorted(likely, key=lambda one: -weight[one])}
    return _Word(letters[:-1] + form[-1], compound, uses)


def _extend(partial: _Partial, left: _Word, right: _Word, is_pair: bool) -> Iterator[_Partial]:
    """`is_pair` says that these are the only two words, as in a grammar's example."""
    verb = as_prefixed_verb(left.letters, right.uses)
    is_bound = left.compound or bool(verb) or is_prefix_of(left.letters, right.letters)
    shared = _shared_marks(partial, left, right, is_bound, is_verb=bool(verb))
    if is_pair and not is_bound:
        shared.add(Mark.SCHOOL)
    situations = list(_situations(left, right, verb, is_bound))
    may_be_either = right.letters[0] in VOWELS and len({Mark.PRAGRHYA in marks for _, marks in situations}) > 1
    for doubt, (form, own_marks) in enumerate(situations):
        as_dual = Mark.PRAGRHYA in own_marks if may_be_either else None
        marks = frozenset(own_marks | shared)
        # A word of one vowel may have merged into the word before, and then joins on as that vowel.
        first = partial.last[:-1] + form[-1] if form[-1] in "Hr" else partial.last
        is_one_word = is_bound or form.endswith(("S", "z"))  # no word ends so
        is_one_word |= any(rule.makes_one_word for rule in rules_for(form, right.letters, marks))
        derivations = derive_words(form, right.letters, marks, first)
        if verb:
            derivations = [inside_verb(one, verb, right.letters) for one in derivations if _closes(one)]
        if is_pair:
            derivations += filter(None, map(doubled, derivations))
        for new_left, new_right, merged, steps, rarity in derivations:
            is_hiatus = new_left[-1:] in VOWELS and new_right[0] in VOWELS
            between = " " if not merged and (is_hiatus or not is_one_word) else ""
            joints = (*partial.joints, Joint(first, right.letters, new_left + between + new_right, steps, as_dual))
            done, last = (
                (partial.done + new_left + between, new_right) if between else (partial.done, new_left + new_right)
            )
            yield _Partial(partial.rarity + rarity + doubt, done, last, joints)


def _shared_marks(partial: _Partial, left: _Word, right: _Word, is_bound: bool, is_verb: bool) -> set[Mark]:
    """What is true of the two words however they are understood."""
    marks = set()
    if is_bound:
        marks.add(Mark.COMPOUND)
    if is_bound and not is_verb:
        marks |= retroflexion_marks(stored_form(left.letters), right.letters)
    if left.compound and left.letters != "an" and sum(letter in VOWELS for letter in left.letters) > 1:
        marks.add(Mark.STEM_IN_N)
    if any(use.cell == "voc sg" for uses in left.uses.values() for use in uses):
        marks.add(Mark.VOCATIVE)
    if partial.done.rstrip()[-1:] in STOPS | NASALS:
        marks.add(Mark.AFTER_CONSONANT)
    return marks


def _situations(
    left: _Word, right: _Word, verb: PrefixedVerb | None, is_bound: bool
) -> Iterator[tuple[str, set[Mark]]]:
    """The first word's stored form with the marks in force, for each way to understand the two words."""
    right_form, right_uses = next(iter(right.uses.items()))
    for form, uses in left.uses.items():
        if verb and form != stored_form(verb.preverb):
            continue  # antaḥ before a verb is antar
        marks = _likely_marks(form, is_bound, uses, right_uses)
        for mark in marks:
            for hidden in (False,) if verb else hidden_a(right_form, right_uses):
                extra = {Mark.HIDDEN_A} if hidden else set()
                if verb and verb.root not in ("i", "eD"):  # 6.1.89
                    extra.add(Mark.PREVERB)
                yield form, {mark, *extra, *([Mark.MA] if form == "A" else [])}


def _likely_marks(form: str, is_bound: bool, uses: list[Use], right_uses: list[Use]) -> tuple[Mark, ...]:
    marks = left_marks(form, is_bound, uses)
    # A verb in -taḥ is spelled like its participle's genitive, which the corpus has more often.
    is_beside_dual = dual_share(right_uses) > 0.5 or any(use.cell == "3 du" for use in right_uses)
    if len(marks) > 1 and form != "u" and is_beside_dual:
        # Beside a dual it is one too, unless it may say where or to whom: vane āgacchataḥ.
        is_oblique = any(use.seen[0] and use.cell.startswith(("loc", "dat")) for use in uses)
        if not is_oblique and dual_share(uses) > _UNLIKELY:
            return (Mark.PRAGRHYA,)
        if is_oblique and dual_share(right_uses) > 0.5:
            return (Mark.PRAGRHYA, Mark.PLAIN)
    return marks if _UNLIKELY < dual_share(uses) < 1 - _UNLIKELY else marks[:1]


def _closes(derivation: Derivation) -> bool:
    """A preverb and its verb are one word, in which vowels cannot stay apart."""
    return all(step.sutra.number != "6.1.128" for step in derivation.steps)
