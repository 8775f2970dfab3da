"""Inflected forms with their grammar and their corpus counts. Sanskrit is in SLP1.

>>> reading = load().analyses("rAmeRa")[0]
>>> reading.lemma, reading.tag.short
('rAma', 'instr. sg. m.')
"""

from phonology.lexicon.analogy import SUFFIXES, Models
from phonology.lexicon.analysis import Analysis
from phonology.lexicon.cache import (
    compile_into,
    compiled_folder,
    ensure_compiled,
    is_compiled,
    load,
    plausibility,
    without_collection,
)
from phonology.lexicon.counts import (
    AS_FOUND,
    CLASS_PAIRS,
    EDGE,
    FORMS,
    LEMMA_PAIRS,
    lemma_key,
    read_rows,
    tag_class,
    word_class,
    write_rows,
)
from phonology.lexicon.entries import Source, StemEntry
from phonology.lexicon.heritage import Heritage, read_heritage
from phonology.lexicon.letter_model import BOUNDARY
from phonology.lexicon.lookup import Lexicon, Use, spellings
from phonology.lexicon.paradigms import Cell, Paradigm, Row
from phonology.lexicon.preverbs import PREFIX_AS_JOINED, PREVERBS, attach, hides_a, spell_preverbs, takes, with_preverbs
from phonology.lexicon.spelling import (
    in_pausa,
    retroflex_n,
    retroflexes_next_n,
    shared_start,
    split_final,
    standardise,
    stored_form,
)
from phonology.lexicon.tags import COMPOUND_STEM, DATA, Tag, Term, is_participle, is_verbal, tag

__all__ = [
    "AS_FOUND",
    "BOUNDARY",
    "CLASS_PAIRS",
    "COMPOUND_STEM",
    "DATA",
    "EDGE",
    "FORMS",
    "LEMMA_PAIRS",
    "PREFIX_AS_JOINED",
    "PREVERBS",
    "SUFFIXES",
    "Analysis",
    "Cell",
    "Heritage",
    "Lexicon",
    "Models",
    "Paradigm",
    "Row",
    "Source",
    "StemEntry",
    "Tag",
    "Term",
    "Use",
    "attach",
    "compile_into",
    "compiled_folder",
    "ensure_compiled",
    "hides_a",
    "in_pausa",
    "is_compiled",
    "is_participle",
    "is_verbal",
    "lemma_key",
    "load",
    "plausibility",
    "read_heritage",
    "read_rows",
    "retroflex_n",
    "retroflexes_next_n",
    "shared_start",
    "spell_preverbs",
    "spellings",
    "split_final",
    "standardise",
    "stored_form",
    "tag",
    "tag_class",
    "takes",
    "with_preverbs",
    "without_collection",
    "word_class",
    "write_rows",
]  # fmt: skip
