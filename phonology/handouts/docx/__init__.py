"""A handout as a Microsoft Word file."""
