"""Learns the counts and weights that rank splits. Only `manage.py rebuild_counts` and the benchmarks use it."""

from phonology.sandhi.corpus.dcs import sentences as sentences
from phonology.sandhi.corpus.rebuild import rebuild_counts as rebuild_counts
