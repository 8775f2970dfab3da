"""Turns the lexicon's paradigms of one lemma into checked tables, the commonest first."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from phonology import lexicon
from phonology.inflection.listed import listed_word
from phonology.inflection.model import GrammarTable, OtherForm, Sketch, Usage, grid_of, merged
from phonology.inflection.nouns import confirm_noun
from phonology.inflection.panini import DECLINED_PLACES, FINITE_PLACES
from phonology.inflection.verbs import PRESENT_SYSTEM, conjugate
from phonology.lexicon import COMPOUND_STEM, Cell, Paradigm, Row, Source, spellings, stored_form, tag

# Endings that only the Veda has (7.1.10, 7.1.50, 7.1.46, 7.1.45).
_VEDIC_ENDINGS = {"ins pl": ("eBiH",), "nom pl": ("AsaH",), "1 pl": ("masi",), "2 pl": ("tana", "Tana")}
_ROOT_S = re.compile("H(?=s(i|e|va)$)")
_ANY_GENDER = frozenset({"any"})
_TENSE_ORDER = (*PRESENT_SYSTEM, "perf", "pperf", "fut", "pfut", "cond", "aor", "inj", "ben", "subj")
_ACTIVE_FIRST = 4  # grammars begin with the active, so the middle must be this much commoner to come before it
_DERIVATION_ORDER = ("", "caus", "desid", "intens")


@lru_cache(maxsize=6)  # enough for the lemmas of one form; a common root takes about a megabyte
def tables_of(lemma: str, homonym: int = 0, preverbs: tuple[str, ...] = ()) -> tuple[GrammarTable, ...]:
    """Every table of a lemma. Those that could not be confirmed come last, and have empty cells."""
    paradigms = [each for each in lexicon.load().paradigms(lemma, homonym, preverbs) if not _is_stem_alone(each)]
    sketches = [_sketch(each) for each in paradigms if each.source is not Source.CORPUS]
    strays = [each for each in paradigms if each.source is Source.CORPUS]
    verbal = [sketch for sketch in sketches if _is_verbal(sketch)]
    nominal = [sketch for sketch in sketches if not _is_verbal(sketch)]
    sketches = [*conjugate(lemma, homonym, preverbs, verbal), *nominal] if verbal or strays else nominal
    sketches.sort(key=lambda sketch: not sketch.confirmed and _is_verbal(sketch))
    if listed_word(lemma, _ANY_GENDER):  # the lexicon guesses a gender for some numerals, which have none
        sketches = [sketch for sketch in sketches if not sketch.tag.code("gender") or sketch.codes == _ANY_GENDER]
        sketches += [] if any(sketch.codes == _ANY_GENDER for sketch in sketches) else [Sketch(_ANY_GENDER)]
    for paradigm in strays:
        _place_strays(paradigm, sketches)
    # The corpus's tagging sometimes takes a particle for a noun, and the lexicon then declines it.
    is_particle = any(sketch.codes == {"ind"} and sketch.known and not sketch.is_guessed for sketch in sketches)
    for sketch in sketches:
        if not _is_verbal(sketch) and not (is_particle and sketch.is_guessed and sketch.tag.code("gender")):
            confirm_noun(lemma, sketch)
    classical = {
        (_kind(sketch), at, form) for sketch in sketches for at, forms in sketch.confirmed.items() for form in forms
    }
    tables = [_table(sketch, classical) for sketch in sketches]
    return tuple(_in_order([table for table in tables if table.is_confirmed or table.other_forms]))


def _is_stem_alone(paradigm: Paradigm) -> bool:
    """The first member of a compound, or of the periphrastic perfect, which is no word."""
    return any(term.code in (COMPOUND_STEM, "peri") for term in paradigm.tag.terms)


def _sketch(paradigm: Paradigm) -> Sketch:
    codes = frozenset(term.code for term in paradigm.tag.terms)
    return Sketch(codes, paradigm.participle, paradigm.bound, paradigm.source is Source.ANALOGY, grid_of(paradigm))


def _is_verbal(sketch: Sketch) -> bool:
    return lexicon.is_verbal(" ".join(sketch.codes))


def _place_strays(paradigm: Paradigm, sketches: list[Sketch]) -> None:
    """Single forms from the corpus go beside the table that they depart from, if there is one."""
    stray = _sketch(paradigm)
    alike = [sketch for sketch in sketches if sketch.classless == stray.classless and not sketch.bound]
    if not alike and stray.codes <= {"m", "n", "f"}:
        alike = [sketch for sketch in sketches if sketch.codes == _ANY_GENDER]
    if not alike:
        alike = [Sketch(stray.codes)]
        sketches += alike
    for place, forms in stray.known.items():
        for form in forms:
            home = next((sketch for sketch in alike if form in sketch.confirmed.get(place, ())), alike[0])
            home.strays = merged(home.strays, {place: (form,)})


def _uses(form: str, place: str, sketch: Sketch) -> int:
    """How often the corpus has the form with this grammar.

    The lemma is not compared: the corpus counts paśyati under paś, and cannot tell homonyms apart.
    """
    codes = {*place.split(), *sketch.classless}
    return sum(
        sum(use.seen)
        for spelled in spellings(stored_form(form))
        for use in lexicon.load().uses(spelled)
        if codes <= {*use.entry.group.split(), *use.cell.split()}
    )


def _kind(sketch: Sketch) -> frozenset[str]:
    """A form that is classical in one table is not set apart in another of its kind: dadāmi, in classes 1 and 3."""
    return sketch.classless - {"caus"}


def _table(sketch: Sketch, classical: set[tuple[frozenset[str], str, str]]) -> GrammarTable:
    offered = merged(sketch.confirmed, sketch.known, sketch.strays)
    all_places = FINITE_PLACES if sketch.tag.code("tense") else DECLINED_PLACES
    places = [place for place in ("", *all_places) if place in offered]
    others = tuple(
        OtherForm(form, tag(place), _usage(form, place, sketch))
        for place in places
        for form in offered[place]
        if (_kind(sketch), place, form) not in classical
    )
    is_ranked = not sketch.participle and sketch.tag.code("tense") in ("", "pres")
    ranked = sketch.confirmed if is_ranked else {}
    uses = sum(_uses(form, place, sketch) for place, forms in ranked.items() for form in forms)
    columns = () if places == [""] else tag("sg du pl").terms
    source = (
        Source.ANALOGY if sketch.is_guessed else Source.HERITAGE if sketch.known or sketch.confirmed else Source.CORPUS
    )
    rows = tuple(_rows(sketch, places))
    return GrammarTable(
        tag=sketch.tag,
        participle=sketch.participle,
        columns=columns,
        rows=rows,
        source=source,
        bound=sketch.bound,
        basis=sketch.basis,
        other_forms=others,
        lexicon_class=""
        if sketch.lexicon_class in sketch.codes
        else tag(sketch.lexicon_class).features.get("VerbClass", ""),
        uses=uses,
        recipes=sketch.recipes,
    )


def _rows(sketch: Sketch, places: Sequence[str]) -> Iterator[Row]:
    codes = " ".join(sorted(sketch.codes))
    if places == [""]:
        yield Row(None, (Cell(sketch.tag, sketch.confirmed.get("", ())),))
        return
    shown = [place for place in places if place in sketch.confirmed or place in sketch.known or not sketch.confirmed]
    for heading in dict.fromkeys(place.split()[0] for place in shown):
        own = [f"{heading} {number}" for number in ("sg", "du", "pl")]
        cells = tuple(
            Cell(tag(f"{codes} {place}"), tuple(map(_printed, sketch.confirmed.get(place, ())))) for place in own
        )
        yield Row(tag(heading).terms[0], cells)


def _printed(form: str) -> str:
    """The lexicon writes every ss as ḥs, but a root's s is never a visarga: śāssi, āsse."""
    return _ROOT_S.sub("s", form)


def _usage(form: str, place: str, sketch: Sketch) -> Usage:
    is_stray = form in sketch.strays.get(place, ())
    has_vedic_ending = bool(sketch.confirmed) and form.endswith(_VEDIC_ENDINGS.get(place, ()))
    if has_vedic_ending or (sketch.usage is Usage.VEDIC and not is_stray):
        return Usage.VEDIC
    if is_stray:
        return Usage.CORPUS
    return (sketch.usage or Usage.CORPUS) if _uses(form, place, sketch) else Usage.LEXICON


def _in_order(tables: Sequence[GrammarTable]) -> list[GrammarTable]:
    """A root's commonest class comes first, and in it the commoner voice; a noun's commonest gender."""
    presents = [table for table in tables if table.tag.code("tense") == "pres" and table.tag.code("class")]
    presents = [table for table in presents if table.tag.code("voice") in ("act", "mid")]
    weights = {"act": _ACTIVE_FIRST, "mid": 1}
    presents.sort(key=lambda table: (not table.is_confirmed, -(table.uses + 1) * weights[table.tag.code("voice")]))
    classes = [table.tag.code("class") for table in presents]
    voices = [*(table.tag.code("voice") for table in presents[:1]), "act", "mid", "pass", ""]

    def rank(table: GrammarTable) -> tuple[int, ...]:
        tense, verb_class, voice = (table.tag.code(kind) for kind in ("tense", "class", "voice"))
        return (
            not table.is_confirmed,
            table.bound,
            _DERIVATION_ORDER.index(table.tag.code("derivation")),
            not tense,
            voice == "pass",
            classes.index(verb_class) if verb_class in classes else 0,
            _TENSE_ORDER.index(tense) if tense else 0,
            voices.index(voice),
            0 if lexicon.is_verbal(" ".join(term.code for term in table.tag.terms)) else -table.uses,
        )

    return sorted(tables, key=rank)
