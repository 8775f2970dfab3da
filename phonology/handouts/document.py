"""A handout as its author wrote it: the verses, the words around them, and the chosen layers."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import NamedTuple

from phonology.errors import InputError, TooLarge
from phonology.handouts.recordings.recording import MAX_HANDOUT_SECONDS, Recording
from phonology.speech import STRESS_RULES
from phonology.text import EASY, SCRIPTS

MAX_VERSES = 1_000  # the Gītā has 700
MAX_CHARACTERS = 1_500_000  # in all the verses, splits, notes and meanings of one handout
MAX_SCRIPTS = 3
MAX_LENGTHS = {
    "title": 200,
    "instructions": 4_000,
    "text": 2_000,
    "scheme": 40,
    "metre": 80,
    "source": 200,
    "note": 4_000,
    "split": 3_000,
    "tune": 1_000,
    "meanings": 4_000,
}
PAPERS = {"a4": "A4", "letter": "US Letter"}
UNTITLED = "Untitled handout"

# Neither XML, PostgreSQL nor a font can hold these.
_UNSTORABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_LINE_BREAK = re.compile(r"\r\n?|[\x0b\x0c\x85\u2028\u2029]")


class Mode(StrEnum):
    """What a sheet does with a layer."""

    OFF = "off"
    SHOW = "show"
    BLANK = "blank"  # left for the student, and filled in on the answer key


class Layer(NamedTuple):
    label: str
    default: Mode
    task: str = ""  # what a worksheet asks; a layer without one cannot be left blank


LAYERS = {
    "padas": Layer("Large type, a pāda to a line", Mode.OFF),
    "cues": Layer("Chanting cues", Mode.OFF),
    "speakers": Layer("Speaker lines", Mode.OFF),
    "metre": Layer("Metre", Mode.SHOW, "Name the metre."),
    "syllables": Layer("Syllables", Mode.SHOW, "Divide each pāda into syllables."),
    "transliteration": Layer("Syllables in every script", Mode.OFF),
    "weights": Layer("Weights", Mode.SHOW, "Mark each syllable heavy (–) or light (˘)."),
    "ganas": Layer("Gaṇas", Mode.SHOW, "Name the gaṇas."),
    "caesuras": Layer("Caesuras", Mode.SHOW, "Draw a line at each caesura."),
    "ipa": Layer("IPA with stress", Mode.OFF, "Write each pāda in IPA."),
    "tune": Layer("Tune", Mode.OFF),
    "prose": Layer("Tables for prose too", Mode.SHOW),
    "words": Layer("Word split", Mode.OFF, "Split the sandhi."),
    "grammar": Layer("Grammar", Mode.OFF, "Parse each word."),
    "meanings": Layer("Meanings", Mode.OFF, "Give the meaning of each word."),
    "notes": Layer("Note or translation", Mode.SHOW, "Translate."),
    "vocabulary": Layer("Vocabulary list", Mode.OFF),
    "symbols": Layer("Key to the symbols", Mode.SHOW),
    "sounds": Layer("Key to the sounds", Mode.OFF),
}
# A release refuses a file whose "layers" names one that it lacks. So each release's new layers are written under a key
# of their own, which earlier releases pass by. A new layer's default must leave a stored handout as it was.
_LATER_LAYERS = {"more_layers": ("meanings", "vocabulary"), "chanting_layers": ("padas", "cues", "speakers", "prose")}


class Preset(NamedTuple):
    label: str
    purpose: str
    shown: tuple[str, ...]
    blank: tuple[str, ...] = ()

    @property
    def layers(self) -> dict[str, Mode]:
        chosen = dict.fromkeys(self.shown, Mode.SHOW) | dict.fromkeys(self.blank, Mode.BLANK)
        return dict.fromkeys(LAYERS, Mode.OFF) | chosen


PRESETS = {
    "chanting": Preset(
        "Chanting", "Large type, with cues for how to say it.", ("padas", "cues", "speakers", "notes", "symbols")
    ),
    "reader": Preset(
        "Reader",
        "Each verse with its words, their meanings and your notes.",
        ("speakers", "metre", "words", "meanings", "notes", "symbols"),
    ),
    "worksheet": Preset(
        "Worksheet",
        "Students mark the weights and name the metre. You get a key.",
        ("speakers", "syllables", "notes", "symbols"),
        blank=("metre", "weights"),
    ),
}


def clean(name: str, value: object) -> str:
    """A field's text, with one kind of line break and no control characters."""
    if not isinstance(value, str):
        raise InputError(f"“{name}” must be text.")
    text = _UNSTORABLE.sub("", _LINE_BREAK.sub("\n", value))
    if len(text) > MAX_LENGTHS[name]:
        label = "verse" if name == "text" else name
        raise TooLarge(f"The {label} has {len(text):,} characters; the limit is {MAX_LENGTHS[name]:,}.")
    return text


def check_size(verses: int, characters: int) -> None:
    if verses > MAX_VERSES:
        raise TooLarge(f"A handout holds up to {MAX_VERSES:,} verses. Divide the text among several.")
    if characters > MAX_CHARACTERS:
        raise TooLarge(f"A handout holds up to {MAX_CHARACTERS:,} characters of verses and notes.")


def check_recorded(seconds: float) -> None:
    if seconds > MAX_HANDOUT_SECONDS:
        minutes = MAX_HANDOUT_SECONDS // 60
        raise TooLarge(f"A handout holds up to {minutes} minutes of recordings. Divide the verses among several.")


@dataclass(frozen=True)
class Item:
    """One verse of a handout. An empty scheme, metre, split or tune leaves the choice to Uccāra."""

    text: str
    scheme: str = ""
    metre: str = ""  # a metre's id
    source: str = ""
    note: str = ""
    split: str = ""  # IAST words, a line for each line of the verse; hyphens within compounds
    tune: str = ""
    meanings: str = ""  # the author's own, a line for each word: "dharma = duty"
    recording: Recording | None = None

    @classmethod
    def parse(cls, values: Mapping[str, object]) -> "Item":
        item = cls(**{name: clean(name, values.get(name, "")) for name in ITEM_FIELDS}, recording=None)
        if not item.text.strip():
            raise InputError("The verse is empty.")
        return item

    @property
    def characters(self) -> int:
        return len(self.text) + len(self.split) + len(self.note) + len(self.meanings)

    @property
    def texts(self) -> dict[str, str]:
        """All that the author typed, by the name of its field."""
        return {name: getattr(self, name) for name in ITEM_FIELDS}


ITEM_FIELDS = tuple(entry.name for entry in fields(Item) if entry.name != "recording")


@dataclass(frozen=True)
class Options:
    scripts: tuple[str, ...] = ("devanagari", "iast")
    layers: Mapping[str, Mode] = field(default_factory=lambda: {name: layer.default for name, layer in LAYERS.items()})
    paper: str = "a4"
    stress: str = "weight"

    @classmethod
    def parse(cls, values: object) -> "Options":
        """From JSON's types; what is left out keeps its default."""
        if not isinstance(values, dict):
            raise InputError("“options” must be an object.")
        default = cls()
        scripts, layers = values.get("scripts", default.scripts), values.get("layers", {})
        if not isinstance(scripts, list | tuple) or not 1 <= len(scripts) <= MAX_SCRIPTS:
            raise InputError(f"Choose from one to {MAX_SCRIPTS} scripts.")
        groups = [*(values.get(key, {}) for key in _LATER_LAYERS), layers]
        if not all(isinstance(group, dict) for group in groups):
            raise InputError("“layers” must be an object.")
        layers = {name: mode for group in groups for name, mode in group.items()}
        return cls(
            scripts=tuple(dict.fromkeys(_one_of("script", script, SCRIPTS) for script in scripts)),
            layers={**default.layers, **{name: _mode(name, mode) for name, mode in layers.items()}},
            paper=_one_of("paper", values.get("paper", default.paper), PAPERS),
            stress=_one_of("stress rule", values.get("stress", default.stress), STRESS_RULES),
        )

    def as_json(self) -> dict[str, object]:
        layers = {name: str(mode) for name, mode in self.layers.items()}
        values = {"scripts": list(self.scripts), "layers": layers, "paper": self.paper, "stress": self.stress}
        later = {}
        for key, names in _LATER_LAYERS.items():
            modes = {name: layers.pop(name) for name in names if name in layers}
            if changed := {name: mode for name, mode in modes.items() if mode != LAYERS[name].default}:
                later[key] = changed
        return {**values, **later}

    @property
    def preset(self) -> str:
        """The name of the preset that has just these layers, if one does."""
        return next((name for name, preset in PRESETS.items() if preset.layers == self.layers), "")

    @property
    def is_worksheet(self) -> bool:
        return Mode.BLANK in self.layers.values()


STARTING_OPTIONS = Options(("devanagari", EASY), PRESETS["chanting"].layers)  # of a handout begun in the builder


@dataclass(frozen=True)
class Document:
    title: str = ""
    instructions: str = ""
    options: Options = field(default_factory=Options)
    items: tuple[Item, ...] = ()

    @property
    def has_recordings(self) -> bool:
        return any(item.recording for item in self.items)

    @property
    def fingerprint(self) -> str:
        """Changes with anything in the handout that changes an output. It reads no audio."""
        return hashlib.sha256(ascii(self).encode()).hexdigest()


def _one_of(what: str, value: object, choices: Mapping[str, object]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"There is no {what} called {ascii(value)[:40]}. Choose from: {', '.join(choices)}.")
    return value


def _mode(name: str, value: object) -> Mode:
    layer = LAYERS[_one_of("layer", name, LAYERS)]
    mode = Mode(_one_of("mode", value, dict.fromkeys(Mode)))
    if mode is Mode.BLANK and not layer.task:
        raise InputError(f"The layer “{name}” cannot be left blank.")
    return mode
