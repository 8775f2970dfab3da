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
from phonology.words.entry import likely

_MOST_NAMED = 3
_MEMBER = re.compile("[^ -]+-?")
_SOUND_ALIKE = str.maketrans("NYRnm~ZV", "MMMMMMHH", " -'")


def spell_split(words: Sequence[Word], script: str = "iast", between: str = " ") -> str:
    """kaścit kāntā-viraha-guruṇā: each word in pausa, with a hyphen after a member of a compound."""
    spelled = "".join(to_script(word.form, script) + ("-" if word.compound else between) for word in words)
    return spelled.removesuffix(between)


def spell_lemma(analysis: Analysis, script: str = "iast") -> str:
    """rāma, or sam-ā-√gam."""
    root = "√" * analysis.is_verbal + to_script(analysis.lemma, script)
    return "-".join([*(to_script(preverb, script) for preverb in analysis.preverbs), root])


def spell_step(step: Step, script: str = "iast") -> str:
    before, after = (" + ".join(to_script(side, script) for side in pair if side) for pair in (step.before, step.after))
    return f"{before} → {after}  ({step.sutra.number}) {step.sutra.explanation}"


def gloss(word: Word, script: str = "iast") -> str:
    """Such as "nom. sg. m. of rāma". Where a form has several likely readings, it names up to three."""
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
    return likely(word.analyses)[:_MOST_NAMED]


def _named(tags: list[Tag], lemma: str) -> str:
    labels = " or ".join(tag.short for tag in tags)
    is_uninflected = all(tag.is_indeclinable or tag.is_compound_stem for tag in tags)
    return f"{lemma}, {labels}" if is_uninflected else f"{labels} of {lemma}"


def parse_split(written: str) -> tuple[Word, ...]:
    """The words of one line as `spell_split` or a teacher wrote it, in any script, each looked up as it stands.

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
    return tuple(words)


def split_fits(words: Sequence[Word], letters: str) -> bool:
    """Whether these words could be a split of the letters: joined, they give them, but for a few letters."""
    allowed = 2 + len(words) // 4
    spellings = ["".join(word.form for word in words)]
    try:
        spellings.append(sandhi.join([word.form + "-" * word.compound for word in words])[0].text)
    except InputError:  # a lacuna cannot be joined, so any junction may differ
        allowed = 2 * len(words)
    wanted = letters.translate(_SOUND_ALIKE)
    return any(Levenshtein.distance(spelling.translate(_SOUND_ALIKE), wanted) <= allowed for spelling in spellings)
