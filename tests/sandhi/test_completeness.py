"""Huet's theorem, tested: the lattice holds every split that the lexicon and the rules allow, and nothing else.

The theorem needs words whose two junctions do not overlap, so words of one sound are left out of the comparison.
"""

import re
from functools import cache
from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from phonology import lexicon, sandhi
from phonology.lexicon.counts import read_forms
from phonology.lexicon.spelling import in_pausa, standardise
from phonology.lexicon.tags import DATA
from phonology.sandhi.inverse import FINALS
from phonology.sandhi.marks import hidden_a, left_marks
from phonology.sandhi.rules import Mark, derive
from phonology.sandhi.search import exhaustive_lattice
from phonology.sandhi.splitting import vocabulary
from phonology.text.alphabet import VOWELS

MOST_WORDS = 3
# Rules that make one word of a preverb and a verb, and options that grammars teach but texts do not use.
NOT_SPLIT = {"8.3.65", "8.4.14", "8.4.29", "8.4.61", "6.1.91", "6.1.94", "6.1.127", "8.3.26", "8.4.46", "8.4.47"}


def lattice_splits(text):
    lattice = exhaustive_lattice(text, vocabulary())

    def ending_in(arc, room):
        if arc.option is None:
            return {()}
        word = arc.visit.word
        if len(word.form) == 1:
            return set()
        ways = [way for way in lattice.ways_into(arc.visit) if word.costs[way.visit.word.compound] < float("inf")]
        return {(*start, word.form) for way in ways if room for start in ending_in(way, room - 1)}

    return {split for arc in lattice.last_arcs() for split in ending_in(arc, MOST_WORDS)}


@cache
def roles(form, after_stem):
    """For a valid form: is it a stem in a compound, and its analyses as such."""
    uses = lexicon.load().uses(form)
    both = [(compound, [use for use in uses if use.compound == compound]) for compound in (False, True)]
    return [(compound, found) for compound, found in both if any(use.expected[after_stem] for use in found)]


def oracle_splits(text):
    """Mittal's second method. Generate: each stretch, with any first sound and any final. Validate: join forwards."""

    @cache
    def words_near(at):
        """A word's own letters begin at its place in the text, or one letter later if its first sound is hidden."""
        stretches = {
            standardise(text[start:end]) for start in (at, at + 1, at + 2) for end in range(start, len(text) + 1)
        }
        guesses = {
            first + middle + final
            for first in ["", *VOWELS, "S", "h"]
            for middle in stretches | {""}
            for final in FINALS
        }
        return [guess for guess in guesses if len(guess) > 1 and lexicon.load().uses(guess)]

    @cache
    def meetings(end, head, marks):
        return [(one.left, one.right.lstrip("'")) for one in derive(end, head, marks)]

    @cache
    def hiding(word, after_stem):
        return {one for _, found in roles(word, after_stem) for one in hidden_a(word, found)}

    def continuations(done, last, form, after_stem, room):
        """`done` is the text so far, and `last` the last word as sandhi has left its beginning."""
        if not standardise(text)[len(done) :].startswith(last[:-2]):
            return
        for compound, uses in roles(form, after_stem):
            privative = compound and form == "an"
            if standardise(done + in_pausa(last)) == standardise(text) and not privative:
                yield (form,)
            if not room:
                continue
            done_now, marks = done + last[:-2], left_marks(form, compound, uses)
            for word in {*words_near(len(done + last) - 2), *words_near(len(done + last))}:
                if privative and word[0] not in VOWELS:
                    continue
                for mark, hidden in product(marks, hiding(word, compound)):
                    in_force = frozenset({mark, Mark.HIDDEN_A} if hidden else {mark})
                    for left, right in meetings(last[-2:], word[:3], in_force):
                        if text[len(done_now) :].startswith(left):
                            rests = continuations(done_now + left, right + word[3:], word, compound, room - 1)
                            yield from ((form, *rest) for rest in rests)

    firsts = [word for word in words_near(0) if word[0] == text[0]]
    return {split for word in firsts for split in continuations("", word, word, False, MOST_WORDS - 1)}


@pytest.mark.parametrize("text", ["tacCrutvA", "ihehi", "naSca", "yadyA", "SrIrapi", "tAMSca"])
def test_the_lattice_and_the_oracle_find_the_same_splits(text):
    assert lattice_splits(text) == oracle_splits(text) != set()


@cache
def whole_words():
    rows = read_forms(DATA)
    forms = {row.form for row in rows if row.free >= 3 and "iic" not in (row.group, row.cell)}
    return sorted(
        form for form in forms if len(form) > 1 and form.isalpha() and form.endswith(FINALS) and VOWELS & set(form)
    )


def in_lattice(text, forms):
    lattice = exhaustive_lattice(text, vocabulary())
    arcs = lattice.last_arcs()
    for form in reversed(forms):
        visits = {arc.visit for arc in arcs if in_pausa(arc.visit.word.form) == in_pausa(form)}
        arcs = [way for visit in visits for way in lattice.ways_into(visit)]
    return any(arc.option is None for arc in arcs)


@settings(max_examples=80)
@given(st.randoms(use_true_random=False), st.integers(2, 4))
def test_whatever_is_joined_splits_back(chance, length):
    forms = [chance.choice(whole_words()) for _ in range(length)]
    assume(all(any(not use.compound for use in lexicon.load().uses(form)) for form in forms))
    for joined in sandhi.join(forms):
        if NOT_SPLIT.isdisjoint(joined.rules) and not re.search("~[yvl] [yvl]", joined.text):
            assert in_lattice(joined.text, forms), joined.text
            assert in_lattice(joined.text.replace(" ", ""), forms), joined.text
