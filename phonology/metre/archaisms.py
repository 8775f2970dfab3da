"""Tells from its language that a text with no accents may be Vedic.

The signs matter only for a text that is faulty or prose by the classical rules, and that fits a Vedic count.
"""

import re

from phonology.metre.profile import Profile

# Hints, which the epics and careless copies have too: ḷ for ḍ, a nasal vowel, a kept after e or o, and -ebhiḥ.
_HINT = re.compile(r"[aAiIuUeo]Lh?[aAiIuUeo]|[AIUF]~|AM [aAiIuUfeEoO]|[eo] a|\w\weBi[HrsSz]")
# Forms and words that later Sanskrit gave up, in SLP1.
_OLD_FORMS = (
    "kfR(?:o[tm]|u[tDz]|va[nt])",  # kṛṇoti for karoti
    "kfDi|SruD[iI]",  # root imperatives
    "(?:DA|Bava|yA|nu|Ro)tana(?= |$)",  # the plural imperative in -tana
    "(?:Ay|ay|v)Amasi(?= |$)",  # -masi for -maḥ
    "aDyE(?= |$)",  # the infinitive in -adhyai
    "gfB[RA]|gfBI",  # grabh for grah
    "(?:dev|jan|som|sut)Asa[HsSz]|devAso",  # the plural in -āsaḥ
    "(?:^| )viSvA ",  # the neuter plural in -ā
    "(?:^| )Im(?= |$)",  # a particle
    "svid(?= |$|D)",  # a particle
    "(?:^| )(?:(?:agne|jAtaved[ao])(?= |$)|pUzan)",  # gods as the hymns call on them
    "(?:^| )SaM n[oa]",
    "viDema|hvaye(?= |$)|havAmahe|juzatAm|juzasva",  # verbs of invoking
    "(?:^| )ray[iI][mM]|barhizi|indrAgnI|cakzase",
)
_OLD_FORM = re.compile("|".join(_OLD_FORMS))


def has_old_form(profile: Profile) -> bool:
    """Whether the text has a word or an ending that a later poet would hardly use."""
    return any(map(_OLD_FORM.search, profile.lines))


def looks_archaic(profile: Profile) -> bool:
    """The weaker test, which an old spelling or sandhi passes too."""
    return any(map(_HINT.search, profile.lines)) or has_old_form(profile)
