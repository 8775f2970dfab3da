"""Finds the meaning of one reading of a form."""

from phonology.lexicon import Analysis
from phonology.meanings.derivatives import built
from phonology.meanings.table import Gloss, Glosses, Key, Sense, senses

CAVEAT = "The meanings are model-written and may be wrong; check them in a dictionary."
_HOMONYMS = range(6)  # the lexicon numbers lemmas of one spelling from 1 to 5; 0 is no number


def meaning_of(analysis: Analysis) -> str:
    """What a word means in running text, or "" if the tables do not say.

    The corpus does not tell homonyms apart, so neither can the ranking of readings. Where the homonym that is
    ranked first has a common twin, this gives both meanings.

    >>> meaning_of(Analysis("gam", 0, ("A",), "pres act c1", "3 sg"))
    'to come'
    >>> meaning_of(Analysis("kara", 1, (), "m", "ins sg"))
    'hand; ray; tax; elephant’s trunk; or making, causing'
    """
    if listed := _by_homonym(analysis):
        return "; or ".join(map(_spelled, listed))
    made = _spelled(built(analysis, _listed))
    return made and f"{made} (by its parts)"


def glosses_in_text(analysis: Analysis) -> Glosses:
    """The senses of `meaning_of`, one by one."""
    return _listed(analysis) or built(analysis, _listed)


def glosses_of_homonyms(analysis: Analysis) -> Glosses:
    """Those of every lemma that is spelled so."""
    codes = {term.code for term in analysis.tag.terms}
    found = (gloss for homonym in _HOMONYMS for gloss in _glosses(_key(analysis, homonym), analysis, codes))
    return tuple({gloss.text: gloss for gloss in found}.values())


def _listed(analysis: Analysis) -> Glosses:
    return tuple(gloss for glosses in _by_homonym(analysis) for gloss in glosses)


def _by_homonym(analysis: Analysis) -> list[Glosses]:
    codes = {term.code for term in analysis.tag.terms}
    found = (_glosses(_key(analysis, homonym), analysis, codes) for homonym in _in_text(_key(analysis)))
    return list(filter(None, found))


def _spelled(glosses: Glosses) -> str:
    return "; ".join(gloss.text for gloss in glosses)


def lemma_meaning(analysis: Analysis) -> str:
    """What exactly this lemma means, as a vocabulary lists it. A participle or a passive has its verb's meaning.

    >>> gone = Analysis("gam", 0, (), "ppp", "nom sg m", "gata")
    >>> meaning_of(gone), lemma_meaning(gone)
    ('gone, reached; being in', 'to go; to reach')
    """
    kinds = ("derivation",) if analysis.is_verbal else ("gender", "invariable")
    codes = {analysis.tag.code(kind) for kind in kinds}
    # A few verbs are used only as a participle, and have no other row.
    return _spelled(_glosses(_key(analysis), analysis, codes)) or meaning_of(analysis)


def likeliest_homonym(key: Key) -> int:
    """The homonym that a form counted under this one most often belongs to."""
    return _in_text(key)[0]


def _in_text(key: Key) -> tuple[int, ...]:
    return next((sense.in_text for sense in senses().get(key, ()) if sense.in_text), (key[1],))


def _key(analysis: Analysis, homonym: int | None = None) -> Key:
    return analysis.lemma, analysis.homonym if homonym is None else homonym, analysis.preverbs, analysis.is_verbal


def _glosses(key: Key, analysis: Analysis, codes: set[str]) -> Glosses:
    fitting = [sense for sense in senses().get(key, ()) if codes.issuperset(sense.when)]
    derivation = next((term for term in analysis.tag.terms if term.kind == "derivation"), None)
    if derivation is None:
        return _first(fitting)
    # A causative seldom means what its root does, so it never takes the root's meaning unmarked.
    own = _first([sense for sense in fitting if derivation.code in sense.when])
    plain = _first([sense for sense in fitting if not sense.when])
    return own or tuple(Gloss(f"{derivation.english} of “{gloss.text}”") for gloss in plain)


def _first(fitting: list[Sense]) -> Glosses:
    return fitting[0].glosses if fitting else ()
