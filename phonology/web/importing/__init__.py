"""Bringing text in from a file, a picture or a PDF."""
