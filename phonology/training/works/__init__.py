"""Builds the works that come from registry packages. Only `manage.py rebuild_works` uses it."""

from phonology.training.works.gita import rebuild_gita as rebuild_gita
