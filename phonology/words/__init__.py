"""The splitter and the lexicon, as a reader of a typed text meets them."""

from phonology.words.choices import Verdict, read_verdicts
from phonology.words.entry import Entry, dictionary_url, look_up
from phonology.words.entry import Lemma as Lemma
from phonology.words.entry import by_lemma as by_lemma
from phonology.words.entry import lemma_of as lemma_of
from phonology.words.entry import likely as likely
from phonology.words.entry import table_key as table_key
from phonology.words.glosses import gloss, parse_split, spell_lemma, spell_split, spell_step, split_fits
from phonology.words.glosses import needs_gloss as needs_gloss
from phonology.words.glosses import short_grammar as short_grammar
from phonology.words.joins import as_printed, join_typed, joined_json
from phonology.words.lines import MAX_LETTERS, LineWords, split_lines
from phonology.words.lines import annotated_lines as annotated_lines
from phonology.words.lines import annotated_words as annotated_words
from phonology.words.lines import check_length as check_length
from phonology.words.lines import recognised_runs as recognised_runs
from phonology.words.meetings import Meeting, meetings
from phonology.words.mends import Effect, Mend, Mends, find_mends
from phonology.words.pauses import Run as Run
from phonology.words.pauses import runs as runs
from phonology.words.ranking import MAX_SPLITS, ranked_splits, split_json
from phonology.words.senses import line_senses as line_senses
from phonology.words.senses import settings as settings
from phonology.words.syllables import unrested_yatis as unrested_yatis
from phonology.words.syllables import word_starts as word_starts
from phonology.words.syllables import word_syllables, yatis_inside_words
from phonology.words.variants import MARGIN as MARGIN
from phonology.words.variants import Variant as Variant

# The public names. Those imported with `as` are for the project's own packages, and may change.
__all__ = [
    "MAX_LETTERS",
    "MAX_SPLITS",
    "Effect",
    "Entry",
    "LineWords",
    "Meeting",
    "Mend",
    "Mends",
    "Verdict",
    "as_printed",
    "dictionary_url",
    "find_mends",
    "gloss",
    "join_typed",
    "joined_json",
    "look_up",
    "meetings",
    "parse_split",
    "ranked_splits",
    "read_verdicts",
    "spell_lemma",
    "spell_split",
    "spell_step",
    "split_fits",
    "split_json",
    "split_lines",
    "word_syllables",
    "yatis_inside_words",
]
