"""Short English meanings for the lexicon's commonest lemmas. They are model-written, and pages must say so."""

from phonology.meanings.choice import USAGE as USAGE
from phonology.meanings.choice import Setting as Setting
from phonology.meanings.choice import lemma_name as lemma_name
from phonology.meanings.choice import situations as situations
from phonology.meanings.choice import weighed as weighed
from phonology.meanings.english import is_a_meaning as is_a_meaning
from phonology.meanings.english import search as search
from phonology.meanings.english import spelled_like as spelled_like
from phonology.meanings.lookup import CAVEAT, lemma_meaning, meaning_of
from phonology.meanings.lookup import glosses_of_homonyms as glosses_of_homonyms
from phonology.meanings.lookup import likeliest_homonym as likeliest_homonym
from phonology.meanings.table import Gloss as Gloss
from phonology.meanings.table import Sense as Sense
from phonology.meanings.table import plain_sense as plain_sense
from phonology.meanings.table import senses as senses

__all__ = ["CAVEAT", "lemma_meaning", "meaning_of"]
