"""Derives conjugations, and confirms participles and invariable forms.

vidyut is dependable on finite verbs. So once the lexicon has confirmed which root is meant, its forms stand even where
the lexicon lacks them, as it lacks paśyati under dṛś.
"""

import re
from collections.abc import Iterator, Sequence

from phonology.inflection.listed import listed_word
from phonology.inflection.model import Basis, Grid, Sketch, Usage, agreement, common, merged
from phonology.inflection.nouns import confirm_declension
from phonology.inflection.panini import FINITE_PLACES, LAKARAS, Conjugation, Dhatu, Stem, forms
from phonology.inflection.roots import class_exceptions, dhatus, root_name
from phonology.lexicon import attach

PRESENT_SYSTEM = ("pres", "impf", "impv", "opt")  # the tenses whose stem depends on the class
_TENSES = (*PRESENT_SYSTEM, "perf", "pperf", "fut", "pfut", "cond", "aor", "ben")
_SAME_STEM = 0.5  # of a lexicon table's cells must agree with a derived one for the two to be the same table
_ONLY_AFTER = {"i\\N": ("aDi",), "SAsu~\\": ("A",)}  # adhīte "studies" and āśāste "hopes" need their preverbs
_DENTALS = str.maketrans("RzwW", "nstT")
_PERIPHRASTIC = re.compile("A(Ycak|mAs|mbaB)")
_SUFFIXES = {
    "ppp": ("kta",), "pap": ("ktavatu",), "pra": ("Satf",), "prm": ("SAnac",), "pfa": ("kvasu",), "pfm": ("kAnac",),
    "ger": ("tavya", "anIyar", "yat", "Ryat", "kyap"), "inf": ("tumun",), "abs": ("ktvA",), "lyap": ("ktvA",),
    "namul": ("Ramul",),
}  # fmt: skip
# vidyut's Python interface cannot ask for these participles, but each has the stem of a finite form.
_FROM_FINITE = {"prp": ("pres", "pass"), "fum": ("fut", "mid"), "fua": ("fut", "act")}


def conjugate(letters: str, homonym: int, preverbs: tuple[str, ...], sketches: list[Sketch]) -> list[Sketch]:
    """The lexicon's tables of a root, checked, and those that the grammar adds."""
    name = root_name(letters, homonym)
    roots = [dhatu._replace(preverbs=preverbs) for dhatu in dhatus().get(name, ())]
    roots = [root for root in roots if root.taught not in _ONLY_AFTER or preverbs[-1:] == _ONLY_AFTER[root.taught]]
    added = [
        sketch for tense in _TENSES for voice in ("act", "mid") for sketch in _primary(roots, tense, voice, sketches)
    ]
    for sketch in sketches:
        _confirm(roots, sketch)
    sketches += _causative_aorists(roots, [*added, *sketches])
    for sketch in (*added, *sketches):
        if listed := listed_word(letters, sketch.codes):
            prefix = "+".join(preverbs)
            grid = {place: tuple(attach(prefix, form, letters) for form in listed[place]) for place in listed}
            sketch.confirm(grid, Basis.LISTED, sketch.recipes)
    # With some preverbs vidyut makes other forms than the lexicon does. Then neither vouches for the other.
    if not any(sketch.basis is Basis.AGREED for sketch in (*sketches, *added)):
        return sketches
    sketches = [*added, *sketches]
    for sketch in sketches:
        if sketch.basis is Basis.NONE:
            sketch.usage = _usage(name, sketch, sketches)
    return sketches


def _primary(roots: Sequence[Dhatu], tense: str, voice: str, sketches: list[Sketch]) -> Iterator[Sketch]:
    """The root's own tables of one tense and voice. The lexicon's tables that they replace leave `sketches`."""
    classes = dict.fromkeys(root.verb_class for root in roots) if tense in PRESENT_SYSTEM else [0]
    for verb_class in classes:
        recipes = [Conjugation(root, tense, voice) for root in roots if verb_class in (0, root.verb_class)]
        grids = [_grid(recipe) for recipe in recipes]
        derived = merged(*grids)
        alike = [sketch for sketch in sketches if sketch.known and sketch.classless == {tense, voice}]
        same = [sketch for sketch in alike if not verb_class or agreement(derived, sketch.known) >= _SAME_STEM]
        known = merged(*(sketch.known for sketch in same))
        # A rare class of the root must not bring in tenses that no one has seen.
        if not derived or not (verb_class or grids[0] or common(derived, known)):
            continue
        if roots[0].preverbs and not verb_class and agreement(derived, known) < _SAME_STEM:
            continue
        best = max(grids, key=lambda grid: (agreement(grid, known), bool(grid)))
        table = Sketch(frozenset({tense, voice} | ({f"c{verb_class}"} if verb_class else set())), known=known)
        table.lexicon_class = next((sketch.tag.code("class") for sketch in same), "")
        _confirm_finite(table, merged(best, common(derived, known)), recipes)
        sketches[:] = [sketch for sketch in sketches if all(sketch is not other for other in same)]
        yield table


def _causative_aorists(roots: Sequence[Dhatu], sketches: Sequence[Sketch]) -> Iterator[Sketch]:
    """The lexicon files acīkarat among the root's own aorists."""
    for sketch in sketches:
        if sketch.codes in ({"aor", "act"}, {"aor", "mid"}):
            recipes = [Conjugation(root._replace(derivation="caus"), "aor", sketch.tag.code("voice")) for root in roots]
            both = common(merged(*map(_grid, recipes)), sketch.known)
            if len(both) == len(FINITE_PLACES) and not common(both, sketch.confirmed):
                yield Sketch(
                    sketch.codes | {"caus"}, known=both, confirmed=both, basis=Basis.AGREED, recipes=(*recipes,)
                )


def _confirm_finite(sketch: Sketch, derived: Grid, recipes: Sequence[Conjugation]) -> None:
    is_agreed = agreement(derived, sketch.known) >= _SAME_STEM
    both = common(derived, sketch.known)
    # vidyut misses some changes after a preverb, so there its word alone is not enough.
    grid = merged(both, _retroflexed(derived, sketch.known) if is_agreed and recipes[0].dhatu.preverbs else derived)
    sketch.confirm(grid, Basis.AGREED if is_agreed else Basis.DERIVED, map(_as_asked, recipes))


def _retroflexed(derived: Grid, known: Grid) -> Grid:
    """The lexicon's forms that differ from the derived only by the ṇ or ṣ that a preverb causes: praṇanāma."""
    dental = {place: {form.translate(_DENTALS) for form in forms} for place, forms in derived.items()}
    gaps = {place: known[place] for place in known.keys() & derived.keys() - common(derived, known).keys()}
    found = {at: tuple(form for form in gaps[at] if form.translate(_DENTALS) in dental[at]) for at in gaps}
    return {place: kept for place, kept in found.items() if kept}


def _as_asked(recipe: Conjugation) -> Conjugation:
    """To the grammar, the periphrastic perfect is the perfect of certain roots."""
    return recipe._replace(tense="perf") if recipe.tense == "pperf" else recipe


def _grid(recipe: Conjugation) -> Grid:
    if not forms(_as_asked(recipe), "3 sg"):  # the root lacks this voice
        return {}
    grid = {}
    for place in FINITE_PLACES:
        derived = forms(_as_asked(recipe), place)
        if recipe.tense in ("perf", "pperf"):
            derived = tuple(form for form in derived if bool(_PERIPHRASTIC.search(form)) == (recipe.tense == "pperf"))
        if recipe.dhatu.verb_class == 10 and recipe.tense in PRESENT_SYSTEM and recipe.voice != "pass":
            # Some may drop their -aya- (cintati), but are then no longer of class 10.
            derived = tuple(form for form in derived if "ay" in form or recipe.dhatu.derivation)
        if derived:
            grid[place] = derived
    return grid


def _confirm(roots: Sequence[Dhatu], sketch: Sketch) -> None:
    """A passive, a derived conjugation or a participle is shown only if the lexicon has it too."""
    named = sketch.tag
    tense, voice, derivation = named.code("tense"), named.code("voice"), named.code("derivation")
    if derivation == "intens" and (voice == "act" or named.code("participle") == "pra"):
        derivation = "intens act"
    roots = [root._replace(derivation=derivation) for root in roots]
    if tense in (*LAKARAS, "pperf") and voice:
        recipes = [Conjugation(root, tense, voice) for root in roots]
        grids = [_grid(recipe) for recipe in recipes]
        best = max(grids, key=lambda grid: agreement(grid, sketch.known), default={})
        if agreement(best, sketch.known) >= _SAME_STEM:
            _confirm_finite(sketch, merged(best, common(merged(*grids), sketch.known)), recipes)
    elif sketch.participle:
        if stems := _participle_stems(roots, named.code("participle"), sketch.participle):
            confirm_declension(sketch.participle, sketch, stems)
    elif kind := named.code("invariable"):
        stems = [Stem(root, suffix) for root in roots for suffix in _SUFFIXES.get(kind, ())]
        if both := common(sketch.known, {"": tuple(form for stem in stems for form in forms(stem))}):
            sketch.confirm(both, Basis.AGREED, stems)


def _participle_stems(roots: Sequence[Dhatu], kind: str, letters: str) -> list[Stem]:
    """Empty if the grammar does not form this participle."""
    if kind in _FROM_FINITE:
        finite = (form for root in roots for form in forms(Conjugation(root, *_FROM_FINITE[kind]), "3 sg"))
        is_formed = any(letters in (form[:-2] + suffix for suffix in ("t", "mAna", "mARa")) for form in finite)
        return [Stem(letters)] if is_formed else []
    stems = [Stem(root, suffix) for root in roots for suffix in _SUFFIXES.get(kind, ())]
    formed = [stem for stem in stems if letters in forms(stem) or letters[:-1] + "H" in forms(stem)]
    return [*formed, Stem(letters)] if formed else []


def _usage(name: str, sketch: Sketch, sketches: Sequence[Sketch]) -> Usage | None:
    named = sketch.tag
    verb_class = int(named.code("class")[1:] or 0)
    if named.code("tense") == "subj" or class_exceptions().get((name, verb_class)) == "vedic":
        return Usage.VEDIC
    if named.code("voice") in ("act", "mid"):
        other_voice = sketch.codes ^ {"act", "mid"}
        if any(other.codes == other_voice and other.confirmed for other in sketches):
            return Usage.EPIC
    return None
