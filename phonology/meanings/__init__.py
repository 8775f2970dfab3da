"""Short English meanings for the lexicon's commonest lemmas. They are model-written, and pages must say so."""

from phonology.meanings.english import search as search
from phonology.meanings.lookup import CAVEAT, lemma_meaning, meaning_of
from phonology.meanings.table import Sense as Sense

__all__ = ["CAVEAT", "lemma_meaning", "meaning_of"]
