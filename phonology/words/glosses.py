"""Splits and grammar in a few words, and a written split read back."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from phonology import lexicon, sandhi
from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.lexicon import Analysis, Tag
from phonology.sandhi import Step, Word
from phonology.text import to_script

_MOST_NAMED = 3
_WORTH_NAMING = 0.1  # the probability that a third reading needs
_SHORT_KINDS = ("case", "person", "number", "tense", "participle", "invariable")
_MEMBER = re.compile("[^ -]+-?")
_SOUND_ALIKE = str.maketrans("NYRnm~ZV", "MMMMMMHH", " -'")


def spell_split(words: Sequence[Word], script: str = "iast", between: str = " ") -> str:
    """kaścit kāntā-viraha-guruṇā: each word in pausa, with a hyphen after a member of a compound."""
    spelled = "".join(to_script(word.form, script) + ("-" if word.compound else between) for word in words)
    return spelled.removesuffix(between)


def spell_lemma(analysis: Analysis, script: str = "iast") -> str:
    """rāma, or sam-ā-√gam."""
    root = ("√" if analysis.is_verbal else "") + to_script(analysis.taught_lemma, script)
    return "-".join([*(to_script(preverb, script) for preverb in analysis.preverbs), root])


def spell_step(step: Step, script: str = "iast") -> str:
    before, after = (" + ".join(to_script(side, script) for side in pair if side) for pair in (step.before, step.after))
    return f"{before} → {after}  ({step.sutra.number}) {step.sutra.explanation}"


def gloss(word: Word, script: str = "iast") -> str:
    """Such as "nom. sg. m. of rāma". Where the line leaves the reading in doubt, it names up to three."""
    if not word.analyses:
        return "not in the lexicon"
    tags: dict[str, dict[str, Tag]] = {}
    for analysis in _named_readings(word):
        tags.setdefault(spell_lemma(analysis, script), {})[analysis.tag.short] = analysis.tag
    return "; or ".join(_named(list(its_tags.values()), lemma) for lemma, its_tags in tags.items())


def needs_gloss(word: Word) -> bool:
    """False for a compound's member that is its own lemma (rāma-), whose hyphen says all that `gloss` would."""
    return not word.analyses or not all(
        analysis.is_compound_stem and not analysis.is_verbal and analysis.lemma == word.form
        for analysis in _named_readings(word)
    )


def _named_readings(word: Word) -> list[Analysis]:
    """The first reading; and where that is in doubt, the best of each other sense that is worth naming."""
    senses: dict[tuple[str, ...], Analysis] = {}
    for analysis in word.analyses if word.grammar_doubtful else word.analyses[:1]:
        senses.setdefault(sandhi.sense_of(analysis), analysis)
    return [one for n, one in enumerate(senses.values()) if n < 2 or one.share >= _WORTH_NAMING][:_MOST_NAMED]


def short_grammar(word: Word) -> str:
    """Only the case and number, or the person and tense, to stand under a word: "nom. or acc. sg."."""
    labels = [
        [term.short for kind in _SHORT_KINDS for term in analysis.tag.terms if term.kind == kind]
        for analysis in _named_readings(word)[:2]
        if not analysis.is_compound_stem
    ]
    if len(labels) == 1 and word.analyses[0].tag.is_indeclinable:
        return ""
    if len(labels) == 2 and labels[0][1:] == labels[1][1:]:
        labels[0] = labels[0][:1]
    return " or ".join(dict.fromkeys(filter(None, map(" ".join, labels))))


def _named(tags: list[Tag], lemma: str) -> str:
    labels = " or ".join(tag.short for tag in tags)
    is_uninflected = all(tag.is_indeclinable or tag.is_compound_stem for tag in tags)
    return f"{lemma}, {labels}" if is_uninflected else f"{labels} of {lemma}"


def parse_split(written: str) -> tuple[Word, ...]:
    """The words of one line as `spell_split` or a teacher wrote it, in any script, each read in that line.

    >>> [gloss(word) for word in parse_split("rāmeṇa saha")]
    ['instr. sg. m. of rāma', 'saha, indecl.']
    """
    letters = " ".join(line.letters for line in read_text(written, "iast").lines).replace("'", "a")
    words: list[Word] = []
    for member in _MEMBER.finditer(letters):
        form, compound = member[0].rstrip("-"), member[0].endswith("-")
        bound = bool(words) and words[-1].compound
        analyses = lexicon.load().analyses(form, compound, bound) or lexicon.load().analyses(form)
        words.append(Word(form, compound, bool(analyses), analyses, member.start(), member.end(), None))
    return sandhi.tag_words(words)


def split_fits(words: Sequence[Word], letters: str) -> bool:
    """Whether these words could be a split of the letters: joined, they give them, but for a few letters."""
    allowed = 2 + len(words) // 4
    spellings = ["".join(word.form for word in words)]
    try:
        spellings.append(sandhi.join([f"{word.form}-" if word.compound else word.form for word in words])[0].text)
    except InputError:  # a lacuna cannot be joined, so any junction may differ
        allowed = 2 * len(words)
    wanted = letters.translate(_SOUND_ALIKE)
    return any(Levenshtein.distance(spelling.translate(_SOUND_ALIKE), wanted) <= allowed for spelling in spellings)
