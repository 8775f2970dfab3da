"""Learns the counts, the weights and the tagger. Only `manage.py rebuild_counts` and `train_tagger` use it."""

from phonology.sandhi.tagger import TAGGER_DATA as TAGGER_DATA
from phonology.training.corpus.dcs import rows as rows
from phonology.training.corpus.dcs import sentences as sentences
from phonology.training.corpus.rebuild import rebuild_counts as rebuild_counts
from phonology.training.corpus.rebuild import train_tagger as train_tagger
