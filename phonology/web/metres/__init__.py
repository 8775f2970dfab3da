"""The Metres page and its search."""
