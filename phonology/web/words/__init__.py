"""Words on the page: under a verse, on a word's own page, and on the Sandhi page."""
