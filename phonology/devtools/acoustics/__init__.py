"""Measures taken from the chant's audio with Praat, for the tests and the benchmarks."""
