"""Tells from the verses around it that a verse with no accents is Vedic, where its own words cannot show it."""

from collections.abc import Sequence

from phonology.metre.frames import divide
from phonology.metre.identify import Finding
from phonology.metre.model import Family
from phonology.text import Line

_REACH = 6  # verses on either side
_FEWEST = 2  # Vedic verses within reach; one may be a Gāyatrī quoted in a later hymn, or a slip misread


def _is_vedic_hymn(finding: Finding) -> bool:
    """Later hymns have gāyatrīs too, so those prove nothing."""
    return finding.is_vedic and finding.fit is not None and finding.fit.target.padas > 3


def vedic_by_neighbours(verses: Sequence[Sequence[Line]]) -> set[int]:
    """The indices of the verses to judge as Vedic.

    Accented neighbours do not count: beside them, a verse without accents is a later one, such as a dhyāna.
    """
    if len(verses) <= _FEWEST:
        return set()
    findings = [divide(lines).finding for lines in verses]
    vedic = [
        index for index, found in enumerate(findings) if _is_vedic_hymn(found) and not verses[index][-1].is_accented
    ]
    chosen = set()
    for index, finding in enumerate(findings) if len(vedic) >= _FEWEST else ():
        near = [other for other in vedic if abs(other - index) <= _REACH]
        if finding.is_vedic or len(near) < _FEWEST:
            continue
        if finding.fit and finding.fit.metre.family not in (Family.SHLOKA, Family.UPAJATI, Family.EPIC):
            continue
        # A faultless śloka is taken for Vedic only in the midst of the hymn.
        if finding.slips or not finding.fit or near[0] < index < near[-1]:
            chosen.add(index)
    return chosen
