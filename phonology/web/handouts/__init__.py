"""Handouts on the web: the list, the builder, the student's page and the downloads."""
