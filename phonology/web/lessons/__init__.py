"""A handout as its students get it: the student link, and one HTML file with the same page and player."""
