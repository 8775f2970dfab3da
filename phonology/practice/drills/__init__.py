"""Drills made from the engines and the verse library."""

from phonology.practice.drills.listening import LISTENING
from phonology.practice.drills.model import AnyDrill, Item, Option, Question
from phonology.practice.drills.sandhi import SANDHI
from phonology.practice.drills.verses import METRES, WEIGHTS
from phonology.practice.drills.vocabulary import VOCABULARY

DRILLS: dict[str, AnyDrill] = {drill.id: drill for drill in (WEIGHTS, METRES, LISTENING, SANDHI, VOCABULARY)}

__all__ = ["DRILLS", "Item", "Option", "Question"]
