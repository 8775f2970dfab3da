"""NumPy reads its number of threads once, when it is imported, so every entry point calls this first."""

import os


def use_one_thread_for_matrices() -> None:
    """The matrices here are small. More threads would only spin, on the cores that other processes need."""
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "OMP_THREAD_LIMIT"):
        os.environ.setdefault(name, "1")
