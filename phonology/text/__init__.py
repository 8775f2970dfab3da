"""Typed text into sounds that keep their source spans, and sounds into any script."""

from typing import TYPE_CHECKING

from phonology.moved import moved
from phonology.text.alphabet import AFTER_SOUNDS as AFTER_SOUNDS
from phonology.text.alphabet import ANUSVARA as ANUSVARA
from phonology.text.alphabet import ASPIRATES as ASPIRATES
from phonology.text.alphabet import AVAGRAHA as AVAGRAHA
from phonology.text.alphabet import CANDRABINDU as CANDRABINDU
from phonology.text.alphabet import CLASS_NASAL as CLASS_NASAL
from phonology.text.alphabet import CONSONANTS as CONSONANTS
from phonology.text.alphabet import DENTALS as DENTALS
from phonology.text.alphabet import JIHVAMULIYA as JIHVAMULIYA
from phonology.text.alphabet import LABIALS as LABIALS
from phonology.text.alphabet import LETTERS as LETTERS
from phonology.text.alphabet import LONG_VOWELS as LONG_VOWELS
from phonology.text.alphabet import LOST as LOST
from phonology.text.alphabet import NASAL_SIGNS as NASAL_SIGNS
from phonology.text.alphabet import NASALS as NASALS
from phonology.text.alphabet import NUCLEI as NUCLEI
from phonology.text.alphabet import PALATALS as PALATALS
from phonology.text.alphabet import RETROFLEXES as RETROFLEXES
from phonology.text.alphabet import SEMIVOWELS as SEMIVOWELS
from phonology.text.alphabet import SHORT_VOWELS as SHORT_VOWELS
from phonology.text.alphabet import SIBILANTS as SIBILANTS
from phonology.text.alphabet import STOPS as STOPS
from phonology.text.alphabet import UPADHMANIYA as UPADHMANIYA
from phonology.text.alphabet import VELARS as VELARS
from phonology.text.alphabet import VISARGA as VISARGA
from phonology.text.alphabet import VISARGAS as VISARGAS
from phonology.text.alphabet import VOICED as VOICED
from phonology.text.alphabet import VOICELESS as VOICELESS
from phonology.text.alphabet import VOWELS as VOWELS
from phonology.text.asides import is_speaker as is_speaker
from phonology.text.damage import DRAFT_ROW as DRAFT_ROW
from phonology.text.damage import looks_damaged as looks_damaged
from phonology.text.easy import EASY as EASY
from phonology.text.evidence import modelled as modelled
from phonology.text.languages import LANGUAGE_MODELS as LANGUAGE_MODELS
from phonology.text.languages import foreignness as foreignness
from phonology.text.languages import sanskrit_cost as sanskrit_cost
from phonology.text.reader import forget_rows as forget_rows
from phonology.text.reader import likeness_to_verse as likeness_to_verse
from phonology.text.reader import read
from phonology.text.reader import read_word as read_word
from phonology.text.sanskrit_model import ALPHABET as ALPHABET
from phonology.text.sanskrit_model import PAUSE as PAUSE
from phonology.text.sanskrit_model import SPACE as SPACE
from phonology.text.sanskrit_model import as_modelled as as_modelled
from phonology.text.sanskrit_model import letter_model as letter_model
from phonology.text.schemes import INDIC_SCHEMES, ROMAN_SCHEMES, SCHEMES
from phonology.text.scripts import DEFAULT_SCRIPT, SCRIPTS, Script, from_iast, to_iast, to_script, with_accent
from phonology.text.scripts import ROMAN_SCRIPTS as ROMAN_SCRIPTS
from phonology.text.scripts import in_pieces as in_pieces
from phonology.text.sounds import ACCENT_SIGNS as ACCENT_SIGNS
from phonology.text.sounds import Accent, Ending, Gap, Line, Note, Reading, Sound, Swap, Topic, spell
from phonology.text.styles import Way as Way
from phonology.text.vedic_signs import Sign as Sign
from phonology.text.vedic_signs import may_have_signs as may_have_signs
from phonology.text.vedic_signs import signs_in as signs_in
from phonology.text.words import spell_word as spell_word

__all__ = [
    "DEFAULT_SCRIPT",
    "INDIC_SCHEMES",
    "ROMAN_SCHEMES",
    "SCHEMES",
    "SCRIPTS",
    "Accent",
    "Ending",
    "Gap",
    "Line",
    "Note",
    "Reading",
    "Script",
    "Sound",
    "Swap",
    "Topic",
    "from_iast",
    "read",
    "spell",
    "to_iast",
    "to_script",
    "with_accent",
]

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(__name__, build_language_models="training.languages")
