"""Rebuilds the listener from synthetic chants of made-up syllables. No recording of a person chanting is used."""
