"""A handout as one file that plays with no server: a page, a video or an MP3."""
