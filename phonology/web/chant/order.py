"""An order for audio: all that decides a chant, packed small enough to be its URL.

Nothing is stored for a URL, so any server can answer it, also after a restart.
"""

import base64
import json
import zlib
from dataclasses import asdict, dataclass, field, replace

from django.utils.functional import cached_property  # the standard one has one lock for all instances, in Python 3.11

from phonology.analysis import analyse
from phonology.chant import (
    SVARITA_STYLES,
    VOICES,
    Excerpt,
    Score,
    Settings,
    Step,
    compose,
    compose_all,
    usual_pitch,
    verse_steps,
)
from phonology.errors import InputError, TooLarge
from phonology.metre import Verse
from phonology.text import SCHEMES
from phonology.web.http import Body, Json
from phonology.yati import with_rests

MAX_CHANT_TEXT = 30_000  # characters
MAX_CHANT_SECONDS = 3_600
MAX_TOKEN = 30_000  # characters of a URL
LONG_TEXT = 1_500  # characters: two or three minutes of chant, which take about a second to make
_MAX_UNPACKED = 8 * MAX_CHANT_TEXT
_DEFAULTS = Settings()
_TO_THE_END = -1
_USE_THE_COMMAND = "Take it in parts, or use the `chant` command, which takes longer texts."


@dataclass(frozen=True)
class Order:
    text: str
    scheme: str = ""
    metre: str = ""
    settings: Settings = field(default_factory=Settings)
    first: int = 0
    last: int | None = None
    as_word: bool = False

    def __post_init__(self) -> None:
        if len(self.text) > MAX_CHANT_TEXT:
            raise TooLarge(f"One chant may have up to {MAX_CHANT_TEXT:,} characters. {_USE_THE_COMMAND}")

    @classmethod
    def from_body(cls, body: Body) -> "Order":
        voice = body.choice("voice", VOICES, "")
        settings = Settings(
            beat=body.number("beat", _DEFAULTS.beat),
            pitch=body.number("pitch", usual_pitch(voice)),
            tune=body.text("tune", ""),
            echo=body.flag("echo"),
            drone=body.flag("drone"),
            repeat=body.flag("repeat"),
            voice=voice,
            svarita=body.choice("svarita", SVARITA_STYLES, ""),
        )
        last = body.integer("last", _TO_THE_END)
        return cls(
            text=body.text("text"),
            scheme=body.choice("scheme", SCHEMES, ""),
            metre=body.text("metre", ""),
            settings=settings,
            first=body.integer("first", 0),
            last=None if last == _TO_THE_END else last,
            as_word=body.flag("as_word"),
        )

    @classmethod
    def from_token(cls, token: str) -> "Order":
        try:
            packed = base64.urlsafe_b64decode(token + "==")
            fields = json.loads(zlib.decompressobj().decompress(packed, _MAX_UNPACKED))
        except (ValueError, zlib.error, RecursionError):
            fields = None
        if not isinstance(fields, dict):
            raise InputError("This audio link is damaged or cut short. Ask for the chant again.")
        return cls.from_body(Body(fields))

    @cached_property
    def token(self) -> str:
        fields: Json = {"text": self.text, "scheme": self.scheme or None, "metre": self.metre or None}
        fields |= {"first": self.first or None, "last": self.last, "as_word": self.as_word or None}
        fields |= {name: value for name, value in asdict(self.settings).items() if value}
        given = {name: value for name, value in fields.items() if value is not None}
        packed = zlib.compress(json.dumps(given, ensure_ascii=False, separators=(",", ":")).encode(), 9)
        token = base64.urlsafe_b64encode(packed).decode("ascii").rstrip("=")
        if len(token) > MAX_TOKEN:
            raise TooLarge(f"The text is too long for one audio link. {_USE_THE_COMMAND}")
        return token

    @property
    def is_long(self) -> bool:
        """Whether its audio is bulk work. It is judged without scanning the text."""
        slowness = max(self.settings.beat / _DEFAULTS.beat, 1) if self.last is None else 1
        return len(self.text) * slowness > LONG_TEXT

    @cached_property
    def verses(self) -> tuple[Verse, ...]:
        return tuple(map(with_rests, analyse(self.text, self.scheme or None, self.metre or None).verses))

    @cached_property
    def whole(self) -> "Order":
        """The same without an excerpt."""
        whole = replace(self, first=0, last=None, as_word=False)
        vars(whole)["verses"] = self.verses  # saves scanning the text again
        return whole

    def score(self) -> Score:
        if picked := self._picked():
            verse, excerpt = picked
            score = compose(verse, self.settings, *excerpt, frames=True)
        else:
            score = compose_all(self.verses, self.settings)
        if score.duration > MAX_CHANT_SECONDS:
            raise TooLarge(f"One chant may last up to {MAX_CHANT_SECONDS // 60} minutes. {_USE_THE_COMMAND}")
        return score

    def steps(self) -> list[Step]:
        """One for each syllable of the score, with neither echo nor time to repeat."""
        settings = Settings(tune=self.settings.tune, svarita=self.settings.svarita)
        if picked := self._picked():
            return verse_steps(picked[0], settings, excerpt=picked[1], frames=True)
        return [step for verse in self.verses if verse.syllables for step in verse_steps(verse, settings, frames=True)]

    def _picked(self) -> tuple[Verse, Excerpt] | None:
        """The verse that holds the syllables asked for, and their places in it. None if all are wanted."""
        verses = [verse for verse in self.verses if verse.syllables]
        if not verses or (not self.first and self.last is None):
            return None
        before = 0
        while len(verses) > 1 and self.first >= before + len(verses[0].chanted):
            before += len(verses.pop(0).chanted)
        last = None if self.last is None else self.last - before
        if len(verses) > 1 and (last is None or last >= len(verses[0].chanted)):
            raise InputError("The syllables picked must all lie in one verse.")
        return verses[0], Excerpt(self.first - before, last, self.as_word)
