"""What only the benchmarks take from the chant: a recogniser's phone error, and spectrograms."""
