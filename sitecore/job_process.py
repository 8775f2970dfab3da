"""A job process imports this before its first job."""

import multiprocessing
import os

import django

os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")  # huge pages refill the parts of the heap that were given back
django.setup()

from phonology.web.warm_up import warm_up_jobs  # noqa: E402 (it needs the apps loaded)

warm_up_jobs(is_shared=multiprocessing.parent_process() is None)
