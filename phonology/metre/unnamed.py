"""Four pādas that agree with each other are verse, even if the catalogue lacks their pattern."""

from phonology.metre.forms import targets
from phonology.metre.model import Family, Frequency, Metre
from phonology.metre.parts import LICENSED
from phonology.metre.profile import Profile
from phonology.metre.search import Fit, search
from phonology.speech import HEAVY

UNNAMED = ""  # the id of the metre that is made up for them; it never leaves this package
_SHORTEST_PADA = 7  # shorter ones agree by chance, and the catalogue has most of them


def unnamed_fit(profile: Profile) -> Fit | None:
    length, rest = divmod(profile.size, 4)
    if rest or length < _SHORTEST_PADA or profile.has_lacuna:
        return None
    columns = [set(profile.weights[place::length]) - {LICENSED} or {HEAVY} for place in range(length - 1)]
    letters = "".join(profile.lines).replace(" ", "")
    is_repetition = letters == letters[: len(letters) // 4] * 4  # the same words four times are no metre
    if is_repetition or any(len(column) > 1 for column in columns):
        return None
    finals = profile.plain_weights[length - 1 :: length]
    pattern = "".join(map(min, columns)) + max(sorted(finals), key=finals.count)
    whole = targets(Metre(UNNAMED, "", (), Family.SAMA, Frequency.RARE, (pattern,), ((),), ((),)))[0]
    fits = search(profile, [(whole.bits, whole)], profile.prose_bits, 0.0, exact=True)
    return fits[0]._replace(bits=fits[0].bits + length) if fits else None  # the pattern is paid for once
