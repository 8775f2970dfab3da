"""What a scansion is made of: metres, pādas, faults and the verse that holds them."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Literal

from phonology.metre.notation import Gana, summarise
from phonology.speech import Syllable
from phonology.text import Sign

VerseKind = Literal["verse", "unfinished", "prose", "fragment"]


class Family(StrEnum):
    """What a metre fixes."""

    SAMA = "sama"  # four like pādas
    DANDAKA = "daṇḍaka"  # four like pādas of more than 26 syllables
    ARDHASAMA = "ardhasama"  # two like halves
    VISHAMA = "viṣama"  # unlike pādas
    UPAJATI = "upajāti"  # pādas of two metres, mixed
    SHLOKA = "śloka"
    ARYA = "āryā"  # feet of four mātrās
    VAITALIYA = "vaitālīya"  # a count of mātrās, then a fixed close
    MATRA = "mātrāsamaka"  # a count of mātrās, mostly sixteen a pāda
    EPIC = "epic"  # a count of syllables and a cadence
    VEDIC = "Vedic"  # a count of syllables
    SONG = "song"  # lines of any length, in feet of equal mātrās


ANY_VEDIC = "chandas"  # the id to pin for a Vedic text whose metre is still to be found
MATRA_FAMILIES = (Family.ARYA, Family.VAITALIYA, Family.MATRA, Family.SONG)


class Frequency(StrEnum):
    """How often a reader meets a metre."""

    VERY_COMMON = "very common"
    COMMON = "common"
    OCCASIONAL = "occasional"
    RARE = "rare"
    THEORETICAL = "treatises only"


FAMILIAR = (Frequency.VERY_COMMON, Frequency.COMMON, Frequency.OCCASIONAL)


@dataclass(frozen=True)
class Metre:
    """One entry of the catalogue."""

    id: str
    name: str
    aliases: tuple[str, ...]
    family: Family
    frequency: Frequency
    patterns: tuple[str, ...] = ()  # G and L for each different pāda; empty if a rule defines it
    caesuras: tuple[tuple[int, ...], ...] = ()  # for each pattern: after these syllables
    optional_caesuras: tuple[tuple[int, ...], ...] = ()
    rule: str = ""  # in plain words, for a metre with no one pattern
    sources: tuple[str, ...] = ()
    outline: str = ""  # the summary of a metre with no one pattern
    parts: tuple[tuple[str, ...], ...] = ()  # for each pāda of such a metre, its parts in shapes.tsv
    mixture: str = ""  # for a named mixture, the id of the upajāti that it is a case of
    usual_lengths: tuple[int, ...] = ()  # in syllables, for each pāda of a metre that has `parts` and counts syllables

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def pada_lengths(self) -> tuple[int, ...]:
        """The syllables of each different pāda; none for a metre that counts mātrās."""
        return tuple(map(len, self.patterns)) or self.usual_lengths

    @property
    def native_name(self) -> str:
        """The name without the English word that tells Vedic anuṣṭubh from the śloka."""
        return next((alias for alias in self.aliases if self.name.endswith(f" {alias}")), self.name)

    @property
    def summary(self) -> str:
        """Such as "17 syllables · ma bha na ta ta ga ga · pauses after 4 and 10"."""
        return self.outline or summarise(self.patterns, self.caesuras[0])


@dataclass(frozen=True)
class Fault:
    """A remark tied to a stretch of the text: a fault, a licence used, or a broken yati."""

    message: str
    start: int  # code points of the text as typed
    end: int
    syllables: range  # indices into Verse.syllables


@dataclass(frozen=True)
class Pada:
    """A quarter of a verse; in prose, a line."""

    syllables: tuple[Syllable, ...]
    pattern: str  # the syllables' own weights
    variety: str | None = None
    caesuras: tuple[int, ...] = ()  # after these syllables, counted from 1
    optional_caesuras: tuple[int, ...] = ()
    ganas: tuple[Gana, ...] = ()  # their lengths add up to the pāda's, or there are none
    ends_breath: bool = True  # false if sandhi and weight run on into the next pāda
    unrested: tuple[int, ...] = ()  # yatis inside a simple word, the pāda's end included: see phonology.yati

    @property
    def rests(self) -> tuple[int, ...]:
        """The caesuras at which a reciter pauses."""
        return tuple(after for after in self.caesuras if after not in self.unrested)

    @property
    def rests_at_end(self) -> bool:
        return len(self.syllables) not in self.unrested


class Role(StrEnum):
    """What a frame is to its verse."""

    OPENING = "opening"  # oṃ, hariḥ oṃ, the vyāhṛtis
    REFRAIN = "refrain"
    CLOSING = "closing"  # śāntiḥ śāntiḥ śāntiḥ


@dataclass(frozen=True)
class Frame(Pada):
    """Words that are chanted with a verse but stand outside its metre. They are drawn and sung like a pāda."""

    role: Role = Role.OPENING
    before: int = 0  # the index of the pāda that follows it; the count of pādas if none does


@dataclass(frozen=True)
class Verse:
    """A scanned verse, or a stretch of text that is not one."""

    kind: VerseKind
    padas: tuple[Pada, ...]
    start: int
    end: int
    metre: Metre | None = None
    exact: bool = False  # the text keeps the metre's rules, licences allowed
    alternatives: tuple[Metre, ...] = ()  # guesses; for an unfinished verse, what is still possible
    faults: tuple[Fault, ...] = ()
    licences: tuple[Fault, ...] = ()
    next_weights: str = ""  # to the end of the pāda in hand: G, L, or x for either
    variety: str | None = None  # the name of an upajāti's mixture
    frames: tuple[Frame, ...] = ()  # in the order of the text
    foot_matras: int = 0  # 4 to 7 in a song, whose gaṇas are feet of so many mātrās; else 0
    is_vedic: bool = False  # judged by the Veda's rules, and so to be recited by its accents
    counted_light: frozenset[int] = frozenset()  # syllables that the metre leaves light before pr, br, kr or hr
    guessed: bool = False  # its spelling was restored from plain roman
    doubtful: frozenset[int] = frozenset()  # syllables whose restored spelling is unsure
    shared_pattern: str = ""  # of four pādas that agree with each other but with no metre of the catalogue
    has_liberties: bool = False  # some of `licences` would be faults in classical verse, and so are worth a look
    is_litany: bool = False  # prose that is a list of names, each of them a pāda
    queries: tuple[Fault, ...] = ()  # liberties that a slip in typing would explain as well
    signs: frozenset[tuple[int, Sign]] = frozenset()  # Vedic signs, each after its syllable's place in `chanted`
    is_rigvedic: bool = False  # accented, and the Ṛgveda's by its marks or by the library

    @cached_property
    def syllables(self) -> tuple[Syllable, ...]:
        """Those of the pādas, without the frames. Faults and all other indices count these."""
        return tuple(syllable for pada in self.padas for syllable in pada.syllables)

    @cached_property
    def in_order(self) -> tuple[Pada, ...]:
        """All that is chanted: the pādas, with each `Frame` in its place among them."""
        parts = list(self.padas)
        for frame in reversed(self.frames):
            parts.insert(frame.before, frame)
        return tuple(parts)

    @cached_property
    def chanted(self) -> tuple[Syllable, ...]:
        """The syllables of `in_order`."""
        return tuple(syllable for part in self.in_order for syllable in part.syllables)

    @property
    def is_accented(self) -> bool:
        return any(syllable.accent for syllable in self.chanted)

    @property
    def outline(self) -> str:
        """The metre's summary; or the pattern of a regular verse that the catalogue lacks."""
        if self.metre:
            return self.metre.summary
        return summarise([self.shared_pattern], ()) if self.shared_pattern else ""
