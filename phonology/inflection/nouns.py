"""Confirms declensions.

vidyut and the lexicon both err on nouns, but seldom alike, so a form is confirmed only when both give it.
"""

from collections.abc import Iterator, Sequence

from phonology.inflection.listed import listed_by_ending, listed_word
from phonology.inflection.model import Basis, Grid, Sketch, agreement, merged
from phonology.inflection.panini import Declension, Stem, forms
from phonology.text import VOWELS

# Below this share of agreeing cells the two are declining different words, and what they share is chance.
_SAME_WORD = 0.75
# A stem that only the corpus has, and that ends in another consonant, is mostly a slip of its tagging (ubh for ubha).
_USUAL_ENDS = (*VOWELS, "in", "an", "as", "is", "us", "at", "ft", "it", "id", "ad", "Buj", "fS", "Aj", "Ac")
_VATUP = {"yAvat": "yad", "tAvat": "tad", "etAvat": "etad", "iyat": "idam", "kiyat": "kim"}  # 5.2.39 to 41


def confirm_noun(lemma: str, sketch: Sketch) -> None:
    if sketch.codes & {"ind", "tasil"}:
        if sketch.known or "ind" in sketch.codes:
            sketch.confirm(sketch.known or sketch.strays, Basis.INVARIABLE)
    elif not sketch.is_guessed or lemma.endswith(_USUAL_ENDS) or listed_word(lemma, sketch.codes):
        confirm_declension(lemma, sketch, list(_stems(lemma)))


def confirm_declension(letters: str, sketch: Sketch, stems: Sequence[Stem]) -> None:
    """`stems` are the ways in which the grammar may form the word, the most telling first."""
    gender = sketch.tag.code("gender")
    if gender == "f":
        stems = [*stems, *_feminine_stems(letters, sketch.known)]
    recipes = [Declension(stem, gender) for stem in stems]
    both = _derived(recipes, _offered(sketch))
    listed = {} if sketch.bound else listed_word(letters, frozenset([gender]))
    if not listed and both.keys() != sketch.known.keys():
        listed = listed_by_ending(letters, frozenset([gender]), sketch.known, both)
    if listed:
        sketch.confirm(listed, Basis.AGREED if _derived(recipes, listed) == listed else Basis.LISTED, recipes)
    elif agreement(both, sketch.known) >= _SAME_WORD:
        sketch.confirm(both, Basis.AGREED, recipes)


def _offered(sketch: Sketch) -> Grid:
    """The lexicon's forms. It errs on some vocatives, but in the plural that is always the nominative."""
    has_vocative = "voc pl" in sketch.known
    return merged(sketch.known, {"voc pl": sketch.known.get("nom pl", ())}) if has_vocative else sketch.known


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
