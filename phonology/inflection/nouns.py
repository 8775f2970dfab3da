"""Confirms declensions.

vidyut and the lexicon both err on nouns, but seldom alike, so a form is confirmed only when both give it.
"""

from collections.abc import Iterator, Sequence

from phonology.inflection.listed import listed_by_ending, listed_word
from phonology.inflection.model import Basis, Draft, Grid, agreement, merged
from phonology.inflection.panini import Declension, Stem, forms
from phonology.text import VOWELS

# Below this share of agreeing cells the two are declining different words, and what they share is chance.
_SAME_WORD = 0.75
# A stem that only the corpus has, and that ends in another consonant, is mostly a slip of its tagging (ubh for ubha).
_USUAL_ENDS = (*VOWELS, "in", "an", "as", "is", "us", "at", "ft", "it", "id", "ad", "Buj", "fS", "Aj", "Ac")
_VATUP = {"yAvat": "yad", "tAvat": "tad", "etAvat": "etad", "iyat": "idam", "kiyat": "kim"}  # 5.2.39 to 41


def confirm_noun(lemma: str, draft: Draft) -> None:
    if draft.codes & {"ind", "tasil"}:
        if draft.known or "ind" in draft.codes:
            draft.confirm(draft.known or draft.strays, Basis.INVARIABLE)
    elif not draft.is_guessed or lemma.endswith(_USUAL_ENDS) or listed_word(lemma, draft.codes):
        confirm_declension(lemma, draft, list(_stems(lemma)))


def confirm_declension(letters: str, draft: Draft, stems: Sequence[Stem]) -> None:
    """`stems` are the ways in which the grammar may form the word, the most telling first."""
    gender = draft.tag.code("gender")
    if gender == "f":
        stems = [*stems, *_feminine_stems(letters, draft.known)]
    recipes = [Declension(stem, gender) for stem in stems]
    both = _derived(recipes, _offered(draft))
    listed = {} if draft.bound else listed_word(letters, frozenset([gender]))
    if not listed and both.keys() != draft.known.keys():
        listed = listed_by_ending(letters, frozenset([gender]), draft.known, both)
    if listed:
        draft.confirm(listed, Basis.AGREED if _derived(recipes, listed) == listed else Basis.LISTED, recipes)
    elif agreement(both, draft.known) >= _SAME_WORD:
        draft.confirm(both, Basis.AGREED, recipes)


def _offered(draft: Draft) -> Grid:
    """The lexicon's forms. It errs on some vocatives, but in the plural that is always the nominative."""
    has_vocative = "voc pl" in draft.known
    return merged(draft.known, {"voc pl": draft.known.get("nom pl", ())}) if has_vocative else draft.known


def _stems(lemma: str) -> Iterator[Stem]:
    if lemma in _VATUP:
        yield Stem(_VATUP[lemma], "vatup")
    elif lemma.endswith(("mat", "vat")) and len(lemma) > 5:  # a shorter one, as bhavat, has another suffix
        yield Stem(lemma[:-3], "matup")
    if not lemma.endswith("A"):  # vidyut would decline senā like the root noun viśvapā
        yield Stem(lemma)


def _feminine_stems(letters: str, known: Grid) -> list[Stem]:
    """The grammar leaves the choice of ā or ī to long lists of words, so the lexicon's choice is taken."""
    nominatives = known.get("nom sg", ()) or (letters,)
    return [Stem(form, "nyap") for form in nominatives if form.endswith(("A", "I"))]


def _derived(recipes: Sequence[Declension], grid: Grid) -> Grid:
    """Those of the grid's forms that some recipe gives."""
    found = {}
    for place, wanted in grid.items():
        missing = set(wanted)
        for recipe in recipes:
            if missing:
                missing -= set(forms(recipe, place))
        if kept := tuple(form for form in wanted if form not in missing):
            found[place] = kept
    return found
