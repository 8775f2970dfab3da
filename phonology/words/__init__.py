"""The splitter and the lexicon, as a reader of a typed text meets them."""

from phonology.words.choices import Verdict, read_verdicts
from phonology.words.entry import Entry, by_lemma, dictionary_url, lemma_of, likely, look_up, table_key
from phonology.words.glosses import gloss, needs_gloss, parse_split, spell_lemma, spell_split, spell_step, split_fits
from phonology.words.joins import as_printed, join_typed, joined_json
from phonology.words.lines import MAX_LETTERS, LineWords, check_length, split_lines
from phonology.words.meetings import Meeting, meetings
from phonology.words.mends import Effect, Mend, Mends, find_mends
from phonology.words.ranking import MAX_SPLITS, ranked_splits, split_json
from phonology.words.runs import Run, runs
from phonology.words.syllables import word_syllables, yatis_inside_words
from phonology.words.variants import MARGIN, Variant

__all__ = [
    "MARGIN",
    "MAX_LETTERS",
    "MAX_SPLITS",
    "Effect",
    "Entry",
    "LineWords",
    "Meeting",
    "Mend",
    "Mends",
    "Run",
    "Variant",
    "Verdict",
    "as_printed",
    "by_lemma",
    "check_length",
    "dictionary_url",
    "find_mends",
    "gloss",
    "join_typed",
    "joined_json",
    "lemma_of",
    "likely",
    "look_up",
    "meetings",
    "needs_gloss",
    "parse_split",
    "ranked_splits",
    "read_verdicts",
    "runs",
    "spell_lemma",
    "spell_split",
    "spell_step",
    "split_fits",
    "split_json",
    "split_lines",
    "table_key",
    "word_syllables",
    "yatis_inside_words",
]
