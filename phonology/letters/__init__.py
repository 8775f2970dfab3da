"""The one kind of letter model: how likely each letter is after those before it.

It is fitted to running Sanskrit to restore plain roman, to rare forms to price a word that the lexicon lacks, and to
several languages' words to tell Sanskrit from a translation. Fitting is here since the lexicon does it at first start.
"""

from phonology.letters.fitting import fit as fit
from phonology.letters.fitting import fit_to_words as fit_to_words
from phonology.letters.model import WORD_END as WORD_END
from phonology.letters.model import WORD_START as WORD_START
from phonology.letters.model import LetterModel as LetterModel
