"""Speed and accuracy, measured; run each as `python -m benchmarks.NAME`."""

from sitecore.threads import use_one_thread_for_matrices

use_one_thread_for_matrices()  # as the product does
