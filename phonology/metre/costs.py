"""What each surprise costs, in bits. The reading of a text that costs least wins, and prose is one of the readings.

A bit is a factor of two in likelihood. Prose pays about a bit for each syllable's weight; a metre pays for being
chosen, for each choice that it leaves open, and for each fault.
"""

from phonology.metre.model import Family, Frequency, Metre

SLIP = 8.0  # a wrong weight, or a syllable missing or in excess
LONGER_GAP = 4.0  # each further syllable of one gap, since whole words go missing
UNATTESTED_SLIP = 6.0  # on top, in a metre that no poet is known to use
CLUSTER_LICENCE = 6.0
LIGHT_FINAL = 1.0  # at a pāda's end, where the metre has a heavy syllable
HEAVY_FINAL = 2.5

PROSE = 9.0  # for not being verse, and for its length
PROSE_SYLLABLE = 0.98
PROSE_LINE = 4.0

# Where the text is cut, by what is typed there: nothing, a word gap, a new line.
PADA_END = (2.0, 0.0, 0.0)
HALF_END = (7.0, 0.0, 0.0)
LINE_INSIDE_PADA = 6.0

HALF_VERSE = 3.0
SOME_PADAS = 4.0
NOT_FROM_THE_START = 1.0
STOPS_MID_PADA = 5.0
CLOSED_MID_PADA = 14.0  # a daṇḍa there; only a pinned metre is read so
CLOSED_EARLY = 3.0  # a double daṇḍa or a number after less than a verse
SIX_PADAS = 5.0

# Songs
SONG_LENGTH = 3.0  # for the length of the first line, which the others repeat
NEARLY_EQUAL_LINE = 3.5
UNEQUAL_LINE = 8.0
RHYME = 5.0  # saved where two lines end in the same two syllables; in prose about one pair in thirty does
WORD_WITH_FOOT, WORD_ACROSS_FOOT = -0.6, 0.4  # for a word that ends with a foot, and for one that does not
LAST_FOOT_SYLLABLE = 1.0
UPBEAT = 2.0

# Vedic verse. Its prior, for text with accents or a Vedic sign, with a hint such as an archaic form, and with neither:
VEDIC_MARKED, VEDIC_HINTED, VEDIC_UNMARKED = 2.0, 3.0, 6.5
RARE_VEDIC = 4.0
MISCOUNT = (0.0, 4.5, 9.0)  # by the syllables that a pāda is short or long after all restoring
GLIDE, GLIDE_AT_AN_EDGE, ELIDED_A, SHARED_VOWEL = 2.0, 1.0, 1.0, 2.5  # for restoring one; an edge is a word's
MONOSYLLABLE_AT_END = 4.0  # on top, where a hidden seam would leave one syllable as the pāda's last word
INNER_V = 4.0  # tvam was often tuvam, but aśva was never aśuva
USUAL_CADENCE = 2.0  # saved or paid by a miscounted pāda
IRREGULAR_CADENCE = 4.0
IRREGULAR_ODD_CADENCE = 1.5  # the first pāda of an anuṣṭubh's half was the last to settle
MISCOUNT_UNMARKED = 5.0  # on top: with no accents, a syllable lost in typing is the likelier cause
VEDIC_AGAINST_A_TYPO, VEDIC_AGAINST_PROSE = 4.0, 3.0  # what the signs in data/old_forms.tsv must add up to
VEDIC_BEFORE_A_FAULT = 6.0  # a text with a hint of the Veda is read as Vedic unless a faulty metre leads by this much
SEAM_IN_A_CONJUNCT, VEDIC_PADA_IN_A_WORD = 1.0, 8.0  # no space at a pāda's end: where the script hides it, or not
VEDIC_LAYOUT = 2.5  # for or against verse, by how the text is set out
VEDIC_LINE = 1.5  # a loose count is so easily met that a line's end at a pāda's end proves less

_FREQUENCY = {
    Frequency.VERY_COMMON: 4.0,
    Frequency.COMMON: 6.0,
    Frequency.OCCASIONAL: 8.5,
    Frequency.RARE: 13.0,
    Frequency.THEORETICAL: 17.0,
}
# The śloka outnumbers all other metres together, and the upajāti is next.
_FAMILY = {Family.SHLOKA: -2.5, Family.UPAJATI: -0.5, Family.EPIC: 1.0, Family.MATRA: 2.0, Family.SONG: 1.5}


def prior(metre: Metre) -> float:
    # A count of syllables is easily met by chance, and the rarer Vedic metres are seldom met at all.
    chance = 4.0 if metre.family is Family.VEDIC and metre.frequency is Frequency.RARE else 0.0
    return _FREQUENCY[metre.frequency] + _FAMILY.get(metre.family, 0.0) + chance


def gap(syllables: int) -> float:
    """For so many syllables missing or in excess."""
    return SLIP + LONGER_GAP * (syllables - 1) if syllables > 0 else 0.0
