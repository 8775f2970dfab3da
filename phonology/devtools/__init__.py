"""What the tests and the benchmarks both use. It needs the `dev` extra, and is left out of the wheel."""
