"""An order for audio: all that decides a chant, packed small enough to be its URL.

Nothing is stored for a URL, so any worker on any machine can answer it, also after a restart.
"""

import base64
import hashlib
import json
import zlib
from dataclasses import asdict, dataclass, field
from functools import cache, cached_property
from pathlib import Path

import phonology
from phonology.analysis import analyse
from phonology.chant import Score, Settings, compose, compose_all
from phonology.errors import InputError, TooLarge
from phonology.metre import Verse
from phonology.text import SCHEMES
from phonology.web.http import Body, Json

MAX_CHANT_TEXT = 30_000  # characters
MAX_CHANT_SECONDS = 3_600
MAX_TOKEN = 30_000  # characters of a URL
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
        settings = Settings(
            beat=body.number("beat", _DEFAULTS.beat),
            pitch=body.number("pitch", _DEFAULTS.pitch),
            tune=body.text("tune", ""),
            echo=body.flag("echo"),
            drone=body.flag("drone"),
            repeat=body.flag("repeat"),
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

    @cached_property
    def verses(self) -> tuple[Verse, ...]:
        return analyse(self.text, self.scheme or None, self.metre or None).verses

    def score(self) -> Score:
        if len(self.verses) == 1:
            score = compose(self.verses[0], self.settings, self.first, self.last, self.as_word)
        elif self.verses and (self.first or self.last is not None):
            raise InputError(f"Syllables can be picked from one verse only, and the text has {len(self.verses)}.")
        else:
            score = compose_all(self.verses, self.settings)
        if score.duration > MAX_CHANT_SECONDS:
            raise TooLarge(f"One chant may last up to {MAX_CHANT_SECONDS // 60} minutes. {_USE_THE_COMMAND}")
        return score


@cache
def engine_version() -> str:
    """Changes with anything that can change the audio, so that no cache outlives an upgrade."""
    digest = hashlib.sha256()
    for package in ("text", "speech", "metre", "chant"):
        folder = Path(phonology.__file__).parent / package
        for path in sorted([*folder.glob("*.py"), *folder.glob("data/*.*")]):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:8]
