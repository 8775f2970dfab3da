"""An annotated word as the lexicon reads it, allowing for mere conventions about lemmas."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from phonology import lexicon
from phonology.lexicon import Analysis, Source, Tag, attach, shared_start, standardise, stored_form
from phonology.sandhi import Word, place_words
from phonology.works.annotations import AnnotatedWord

# Lemmas that dictionaries file in more than one way.
_ONE_WORD = (
    "dfS paS", "vac brU ah", "idam enad ena etad", "kim ka kaScit kiYcit kaScana kiYcana kaScid kiYcid",
    "grah graB", "asmad mad", "yuzmad tvad", "hve hU hvA", "mahat mahA", "ahan ahar aha", "saYj sajj", "DmA Dam",
    "pracC praC praS",
)  # fmt: skip
_FAMILY = {lemma: family for family in _ONE_WORD for lemma in family.split()}
_TO_OUTLINE = str.maketrans("fFzRcjSqQ", "rrsnkkkhh")
_LEFT_OUT_OF_OUTLINE = re.compile("(?<=.)(?:[aAiIuUeEoO]|[tdsrHmn]$|[MNYn](?=[^aAiIuUeEoO]))")
_UNMERGED = {"A": "Aa", "I": "Ii", "U": "Uu", "e": "eiI", "o": "ouU", "E": "Ee", "O": "Oo"}
_PREFIX = re.compile("^(?:an(?=[aAiIuUfeEoO])|a|su)")  # ahatvā is filed under han
_DENTAL = str.maketrans("Rz", "ns")
_ALIKE = ({"aor", "inj"}, {"perf", "pperf"}, {"abs", "lyap"})
_CELL_KINDS = ("person", "case", "number")


def placed(words: Sequence[AnnotatedWord], letters: str) -> tuple[Word, ...]:
    """The words in their places among the letters. Raises MisfitError if they do not join to give them."""
    irregular = {number for number, word in enumerate(words) if word.exception}
    return place_words([as_word(word) for word in words], letters, irregular)


def as_word(word: AnnotatedWord) -> Word:
    """Its one reading is the annotation's, under the lexicon's name for the lemma."""
    analyses = (_analysis(word),) if word.codes else ()
    return Word(word.form, word.compound, True, analyses, 0, 0, None, sense=word.sense)


def _analysis(word: AnnotatedWord) -> Analysis:
    its = word.tag
    in_cell = (*_CELL_KINDS, "gender", "compound") if its.code("participle") else _CELL_KINDS
    cell = " ".join(term.code for term in its.terms if term.kind in in_cell)
    group = " ".join(term.code for term in its.terms if term.kind not in in_cell)
    own = Analysis(word.lemma, 0, word.preverbs, group, cell, source=Source.CORPUS, share=1.0)
    for found in lexicon.load().analyses(word.form):
        if (found.headword, found.is_verbal, found.tag.short) == (own.headword, own.is_verbal, its.short):
            return found.with_share(1.0)
    return own


def is_allowed(word: AnnotatedWord) -> bool:
    """Whether the lexicon or the corpus has this parse. A compound that is kept whole is judged by its last member."""
    if _is_listed(word.form, word.preverbs, word.lemma, word.codes):
        return True
    if (bare := _PREFIX.sub("", word.form)) != word.form and _is_listed(bare, word.preverbs, word.lemma, word.codes):
        return True
    if word.preverbs and not word.tag.code("case") and not word.compound:
        # The lexicon lists only the commoner preverbs of a root.
        simple = (word.form[cut:] for cut in range(1, len(word.form) - 1))
        codes = word.codes.replace("lyap", "ger iic")
        return any(_is_listed(form, (), word.lemma, codes) for tail in simple for form in _unmerged(tail))
    headword = attach("+".join(word.preverbs), word.lemma, word.lemma)
    members = _last_members(word, headword)
    return any(_is_listed(form, (), lemma, word.codes) and _is_lemma(form, lemma, word) for form, lemma in members)


def _is_lemma(form: str, lemma: str, word: AnnotatedWord) -> bool:
    """A few last letters are easily some other word: the tāḥ of paṇḍitāḥ is no singular of ta."""
    readings = [found for found in lexicon.load().analyses(form) if _same_grammar(word.tag, found.tag)]
    return not readings or any(len(found.lemma) == len(lemma) or found.is_verbal for found in readings)


def _last_members(word: AnnotatedWord, headword: str) -> Iterator[tuple[str, str]]:
    shared = len(shared_start([standardise(word.form), standardise(headword)]))
    for cut in range(1, len(word.form) - 1):
        if word.preverbs:
            yield from ((form, word.lemma) for form in _unmerged(word.form[cut:]))
        elif cut < shared:
            for form in _unmerged(word.form[cut:]):
                yield form, form[0] + headword[cut + 1 :]


def _unmerged(tail: str) -> list[str]:
    """What the end of a word may be on its own."""
    forms = [first + tail[1:] for first in _UNMERGED.get(tail[0], tail[0])]
    return list(dict.fromkeys([*forms, *(form.translate(_DENTAL) for form in forms)]))


@lru_cache(maxsize=4096)
def _is_listed(form: str, preverbs: tuple[str, ...], lemma: str, codes: str) -> bool:
    its, readings = lexicon.tag(codes), lexicon.load().analyses(form)
    names = {lemma, attach("+".join(preverbs), lemma, lemma)}
    if its.code("invariable") in ("ind", "tasil"):
        # An adverb is often a noun's case: nityam, balāt.
        return any(not found.tag.code("tense") and (lemma == form or _is_named(found, names)) for found in readings)
    # The lexicon has some participles only as adjectives, with no root.
    lacks_root = bool(its.code("participle")) and not any(found.tag.code("participle") for found in readings)
    for found in readings:
        is_adjective = lacks_root and _outline(lemma)[0] in _outline(found.lemma) + "a"
        if _same_grammar(its, found.tag) and (is_adjective or _is_named(found, names) or _is_stem(found, form, names)):
            return True
    return _is_regular(form, lemma, its)


def _is_stem(found: Analysis, form: str, names: set[str]) -> bool:
    return found.is_compound_stem and form in names


def _is_regular(form: str, lemma: str, its: Tag) -> bool:
    """At the end of a compound, a noun takes any gender, and with it the regular endings."""
    words = lexicon.load()
    if its.is_compound_stem:
        return form == lemma and bool(words.paradigms(lemma))
    guesses = [guess for guess in words.guesses(form) if guess.lemma[:-1] == lemma[:-1]]
    return any(_same_grammar(its, guess.tag) for guess in guesses) and any(
        words.analyses(stored_form(lemma[:-1] + vowel), compound=True) for vowel in {lemma[-1], lemma[-1].upper()}
    )


def _same_grammar(ours: Tag, theirs: Tag) -> bool:
    if ours.is_compound_stem or theirs.is_compound_stem:
        return ours.is_compound_stem and theirs.is_compound_stem
    if any(ours.code(kind) != theirs.code(kind) for kind in _CELL_KINDS) and ours.code("case") + ours.code("person"):
        return False
    for kind in ("gender", "tense", "voice", "participle", "invariable"):
        codes = {ours.code(kind), theirs.code(kind)}
        is_open = kind in ("gender", "voice", "participle") and not codes.isdisjoint(("", "any"))
        # Outside the present system, the middle serves as the passive too.
        is_one_voice = codes == {"mid", "pass"} and ours.code("tense") in ("fut", "perf", "aor")
        if len(codes) > 1 and not (is_open or is_one_voice or codes in _ALIKE):
            return False
    return True


def _is_named(found: Analysis, names: set[str]) -> bool:
    theirs = {found.lemma, found.headword, found.participle} - {""}
    return not set(map(_outline, theirs)).isdisjoint(map(_outline, names))


@lru_cache(maxsize=4096)
def _outline(lemma: str) -> str:
    """What the names of one lemma share: gai and gā, bhagavat and bhagavant, deva and devī."""
    if family := _FAMILY.get(lemma):
        return family
    outline = _LEFT_OUT_OF_OUTLINE.sub("", standardise(lemma)).translate(_TO_OUTLINE)
    return re.sub("^[aAiIuUeEoO]", "a", outline)
