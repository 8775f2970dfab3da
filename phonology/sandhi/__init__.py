"""External sandhi in both directions, from one table of rules. Sanskrit is in SLP1.

>>> join(["tat", "SrutvA"])[0].text
'tac CrutvA'
>>> [word.form for word in split("tacCrutvA")[0].words]
['tat', 'SrutvA']
"""

from phonology.sandhi.doubt import sense_of as sense_of
from phonology.sandhi.joining import MAX_JOINED_FORMS, MAX_JOINED_WORDS, join
from phonology.sandhi.model import Choice, Joined, Joint, Junction, Spelling, Split, Word
from phonology.sandhi.placing import MisfitError as MisfitError
from phonology.sandhi.placing import place_words as place_words
from phonology.sandhi.rules import DATA as DATA
from phonology.sandhi.rules import Step, Sutra
from phonology.sandhi.splitting import split
from phonology.sandhi.splitting import tag_words as tag_words

# The public names. Those imported with `as` are for the project's own packages, and may change.
__all__ = [
    "MAX_JOINED_FORMS",
    "MAX_JOINED_WORDS",
    "Choice",
    "Joined",
    "Joint",
    "Junction",
    "Spelling",
    "Split",
    "Step",
    "Sutra",
    "Word",
    "join",
    "split",
]
