"""Inflected forms with their grammar and their corpus counts. Sanskrit is in SLP1.

>>> reading = load().analyses("rAmeRa")[0]
>>> reading.lemma, reading.tag.short
('rAma', 'instr. sg. m.')
"""

from phonology.lexicon.analogy import SUFFIXES as SUFFIXES
from phonology.lexicon.analogy import Models as Models
from phonology.lexicon.analysis import Analysis
from phonology.lexicon.cache import compile_into as compile_into
from phonology.lexicon.cache import compiled_folder as compiled_folder
from phonology.lexicon.cache import ensure_compiled, is_compiled, load, plausibility
from phonology.lexicon.cache import without_collection as without_collection
from phonology.lexicon.counts import AS_FOUND as AS_FOUND
from phonology.lexicon.counts import CLASS_PAIRS as CLASS_PAIRS
from phonology.lexicon.counts import EDGE as EDGE
from phonology.lexicon.counts import FORMS as FORMS
from phonology.lexicon.counts import LEMMA_PAIRS as LEMMA_PAIRS
from phonology.lexicon.counts import lemma_key as lemma_key
from phonology.lexicon.counts import read_rows as read_rows
from phonology.lexicon.counts import tag_class as tag_class
from phonology.lexicon.counts import word_class as word_class
from phonology.lexicon.counts import write_rows as write_rows
from phonology.lexicon.entries import Source
from phonology.lexicon.entries import StemEntry as StemEntry
from phonology.lexicon.heritage import Heritage as Heritage
from phonology.lexicon.heritage import read_heritage as read_heritage
from phonology.lexicon.letter_model import BOUNDARY as BOUNDARY
from phonology.lexicon.lookup import Lexicon
from phonology.lexicon.lookup import Use as Use
from phonology.lexicon.lookup import spellings as spellings
from phonology.lexicon.pairs import UNSEEN as UNSEEN
from phonology.lexicon.paradigms import Cell, Paradigm, Row
from phonology.lexicon.preverbs import PREFIX_AS_JOINED as PREFIX_AS_JOINED
from phonology.lexicon.preverbs import PREVERBS as PREVERBS
from phonology.lexicon.preverbs import RETROFLEXIONS as RETROFLEXIONS
from phonology.lexicon.preverbs import attach as attach
from phonology.lexicon.preverbs import hides_a as hides_a
from phonology.lexicon.preverbs import spell_preverbs as spell_preverbs
from phonology.lexicon.preverbs import takes as takes
from phonology.lexicon.preverbs import with_preverbs as with_preverbs
from phonology.lexicon.spelling import in_pausa as in_pausa
from phonology.lexicon.spelling import retroflex_n as retroflex_n
from phonology.lexicon.spelling import retroflexes_next_n as retroflexes_next_n
from phonology.lexicon.spelling import shared_start as shared_start
from phonology.lexicon.spelling import split_final as split_final
from phonology.lexicon.spelling import standardise as standardise
from phonology.lexicon.spelling import stored_form as stored_form
from phonology.lexicon.tags import CASES as CASES
from phonology.lexicon.tags import COMPOUND_STEM as COMPOUND_STEM
from phonology.lexicon.tags import DATA as DATA
from phonology.lexicon.tags import GENDERS as GENDERS
from phonology.lexicon.tags import NUMBERS as NUMBERS
from phonology.lexicon.tags import PERSONS as PERSONS
from phonology.lexicon.tags import Tag, Term
from phonology.lexicon.tags import is_participle as is_participle
from phonology.lexicon.tags import is_verbal as is_verbal
from phonology.lexicon.tags import tag as tag

# The public names. Those imported with `as` are for the project's own packages, and may change.
__all__ = [
    "Analysis",
    "Cell",
    "Lexicon",
    "Paradigm",
    "Row",
    "Source",
    "Tag",
    "Term",
    "ensure_compiled",
    "is_compiled",
    "load",
    "plausibility",
]
