"""Tells when two words to be joined are a preverb and its verb, and what the preverb then does inside the verb."""

from typing import NamedTuple

from phonology import lexicon
from phonology.lexicon import PREVERBS, RETROFLEXIONS, Use, attach, is_verbal, standardise, stored_form
from phonology.sandhi.retroflexion import retroflexion_marks
from phonology.sandhi.rules import SUTRAS, Derivation, Mark, Step

_PREVERBS = {stored_form(preverb): preverb for preverb in PREVERBS if preverb != "api"} | {"antaH": "antar"}
# The other preverbs are also words: prati and anu are postpositions, parā an adjective, ava an imperative.
NEVER_WORDS = frozenset({"pra", "upa", "apa", "ni", "vi", "ut", "sam", "niH", "duH", "aBi", "pari", "aDi"})
_VERB_ENDINGS = ("ati", "ate", "anti", "ante", "oti", "atu")
_UNLIKELY = 0.02  # of a form's uses: a reading as a verb that is rarer than this is passed over


class PrefixedVerb(NamedTuple):
    preverb: str
    root: str  # "" for a verb that the lexicon lacks
    is_participle: bool = False


def is_prefix_of(first: str, second: str) -> bool:
    """Whether the two make one word even with no hyphen: the first cannot stand alone, or the lexicon has the whole."""
    form = stored_form(first)
    if form in NEVER_WORDS:
        return True
    return form in _PREVERBS and bool(retroflexion_marks(form, second) & {Mark.LISTED_WITH_S, Mark.LISTED_WITH_N})


def as_prefixed_verb(first: str, second: dict[str, list[Use]]) -> PrefixedVerb | None:
    """The preverb and root, if that is what the two words are. `second` holds the uses of each spelling."""
    preverb = _PREVERBS.get(stored_form(first))
    if not preverb:
        return None
    for form, uses in second.items():
        bare = sorted((use for use in uses if not use.entry.preverbs), key=Use.likelihood, reverse=True)
        for use in bare:
            entry = use.entry
            if use.likelihood() < _UNLIKELY * sum(map(Use.likelihood, bare)):
                break
            prefixed = lexicon.load().uses(attach(preverb, form, entry.lemma, bool(entry.base)))
            if any((other.entry.preverbs, other.entry.group) == (preverb, entry.group) for other in prefixed):
                return PrefixedVerb(preverb, entry.lemma, bool(entry.base))
        # The lexicon lists only the attested pairs, but a grammar's examples go beyond them.
        if stored_form(first) in NEVER_WORDS or preverb in ("ava", "parA"):
            if bare and is_verbal(bare[0].entry.group) and not bare[0].entry.base:
                return PrefixedVerb(preverb, bare[0].entry.lemma)
            if not uses and form.endswith(_VERB_ENDINGS):
                return PrefixedVerb(preverb, "")
    return None


def inside_verb(derivation: Derivation, verb: PrefixedVerb, form: str) -> Derivation:
    """Adds the ṇ or ṣ that a preverb causes inside the verb: pra-ṇamati, abhi-ṣiñcati."""
    left, stem = derivation.left, derivation.right
    whole = attach(verb.preverb, standardise(form), verb.root, verb.is_participle)
    tail = whole[-len(stem) :].rjust(len(stem))
    changed = "".join(
        new if old + new in ("nR", "sz", "tw", "TW") else old for old, new in zip(stem, tail, strict=True)
    )
    if changed == stem:
        return derivation
    rule = RETROFLEXIONS.get(verb.root.partition("#")[0])
    is_roots_own = rule and (rule.letter == "n" or changed.count("z") > stem.count("z"))
    sutra = SUTRAS[rule.sutra if rule and is_roots_own else "8.4.29"]
    after = (left + changed, "") if derivation.merged else (left, changed)
    return derivation._replace(right=changed, steps=(*derivation.steps, Step(sutra, (left, stem), after, False)))
