"""Optional doubling. Older editions double a consonant after r: dharmma, kāryya (8.4.46). The lexicon does not."""

import re
from bisect import bisect_right

from phonology.sandhi.rules import SUTRAS, Derivation, Step

# The tt of kārttika and vārttā is the word's own.
_DOUBLED = re.compile("(?<=r)(?:([ymvbgjRdkp])(?=\\1)|d(?=D)|b(?=B)|g(?=G)|(?<!Ar)t(?=[tT]))|^c(?=C)")
# The c that 6.1.73 adds ends the first word, but editions often print it with the second: na cchidyate.
_C_AFTER_GAP = re.compile("(?<=[aAiIuUfeEoO])([ -])c(?=C)")
_BEFORE_SEMIVOWEL = re.compile("[aAiIuUfeEoO]([kKgGcCjJwWqQtTdDpPbBrh])([yvr])$")
_UNASPIRATED = str.maketrans("KGCJWQTDPB", "kgcjwqtdpb")  # 8.4.53, 8.4.55
_LAST_OF_ALL = 3  # added to the rarity, to list these after every other option


def doubled(derivation: Derivation) -> Derivation | None:
    """The spelling with a doubled consonant that grammars give where a vowel became a semivowel: suddhy upāsyaḥ."""
    left, right, _, steps, rarity = derivation
    match = _BEFORE_SEMIVOWEL.search(left)
    if not match or not steps or steps[-1].sutra is not SUTRAS["6.1.77"] or match[0].endswith(("rr", "hr")):
        return None
    consonant, semivowel = match.groups()
    if consonant in "rh":
        sutra, longer = "8.4.46", left + semivowel
    else:
        sutra, longer = "8.4.47", left[:-2] + consonant.translate(_UNASPIRATED) + left[-2:]
    step = Step(SUTRAS[sutra], (left, right), (longer, right), True)
    return Derivation(longer, right, False, (*steps, step), rarity + _LAST_OF_ALL)


class Undoubled:
    """Letters with those doublings taken out, and the way back to places in the letters as written."""

    def __init__(self, written: str) -> None:
        self.written = written
        self.text = _C_AFTER_GAP.sub(r"c\1", _DOUBLED.sub("", written))
        self._dropped = [match.start() - earlier for earlier, match in enumerate(_DOUBLED.finditer(written))]

    def place(self, at: int) -> int:
        """The place in `written` of a place in `text`. A dropped letter goes with its twin."""
        return at + bisect_right(self._dropped, at - 1)
