"""Builds the works that come from registry packages. Only `manage.py rebuild_works` uses it."""

from phonology.training.works.from_corpus import CORPUS_WORKS as CORPUS_WORKS
from phonology.training.works.from_corpus import rebuild_from_corpus as rebuild_from_corpus
from phonology.training.works.gita import rebuild_gita as rebuild_gita
