"""The sounds that the voice can make, and what timing and synthesis need to know of each."""

from dataclasses import dataclass
from enum import StrEnum

from phonology.chant.bank import DATA
from phonology.tables import read_table

NASAL_SIGN = "~"
GLOTTAL_BREAK = "'"  # keeps two vowels in hiatus apart

GUM = ("g", "u", "m")  # what the Yajurveda says for an anusvāra

ASPIRATION_MS = 70
MURMUR_MS = 40  # of a voiced aspirate before a consonant, or after a pause. A vowel after it also starts breathy.
# Frames of voice on each side of r. Beside a consonant, a tap is not heard without them.
TAP_MARGIN = 4

# A vowel's quality as it leaves the consonant before it, and as it meets the one after.
VOWEL_EDGES = {
    **{vowel: (vowel, vowel) for vowel in "aAiIuUeo"},
    "E": ("a", "i"),
    "O": ("a", "u"),
    "f": ("f", "f"),
    "F": ("f", "f"),
    "x": ("a", "a"),
    "X": ("a", "a"),
}
# These change as they go, so their middle is stretched where the others' is held.
MOVING_VOWELS = frozenset("EOfFxX")


class Manner(StrEnum):
    STOP = "stop"
    ASPIRATE = "aspirate"
    NASAL = "nasal"
    GLIDE = "glide"
    TAP = "tap"
    FRICATIVE = "fricative"
    BREATH = "breath"
    HUM = "hum"


@dataclass(frozen=True, slots=True)
class Consonant:
    """One row of consonants.tsv, which explains the fields."""

    letter: str
    manner: Manner
    place: str
    voiced: bool
    usual_ms: int
    shortest_ms: int
    closes: str
    opens: str
    burst_ms: int
    level: float

    @property
    def is_stop(self) -> bool:
        return self.manner in (Manner.STOP, Manner.ASPIRATE)

    @property
    def is_murmured(self) -> bool:
        """It is released into breathy voice: gh, jh, ḍh, dh and bh."""
        return self.manner is Manner.ASPIRATE and self.voiced

    @property
    def release_ms(self) -> int:
        """From a voiceless stop's burst to the vowel."""
        return self.burst_ms + ASPIRATION_MS if self.manner is Manner.ASPIRATE else self.burst_ms

    @property
    def takes_vowel_colour(self) -> bool:
        return self.manner in (Manner.BREATH, Manner.HUM)

    def is_unreleased_before(self, letter: str) -> bool:
        """The two stops of tt or ddh share one closure and one burst."""
        following = CONSONANTS.get(letter)
        return (
            self.manner is Manner.STOP and following is not None and following.is_stop and following.place == self.place
        )


def _parse(row: dict[str, str]) -> Consonant:
    consonant = Consonant(
        letter=row["letter"],
        manner=Manner(row["manner"]),
        place=row["place"],
        voiced={"yes": True, "no": False}[row["voiced"]],
        usual_ms=int(row["usual"]),
        shortest_ms=int(row["shortest"]),
        closes=row["closes"],
        opens=row["opens"],
        burst_ms=int(row["burst"] or 0),
        level=float(row["level"] or 0),
    )
    if not consonant.burst_ms < consonant.shortest_ms <= consonant.usual_ms:
        raise ValueError("burst, shortest and usual must rise in that order")
    return consonant


CONSONANTS = {row.letter: row for row in read_table(DATA / "consonants.tsv", _parse)}


def is_vowel(letter: str) -> bool:
    """True for a vowel, nasalised or not."""
    return letter[:1] in VOWEL_EDGES
