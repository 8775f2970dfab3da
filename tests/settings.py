"""The product's settings with a throwaway home. The compiled lexicon is kept between runs."""

import atexit
import os
import shutil
import tempfile

import platformdirs

if "PYTEST_CURRENT_TEST" not in os.environ:  # else this is a job process, which shares the home of its tests
    os.environ["UCCARA_HOME"] = tempfile.mkdtemp(prefix="uccara-tests-")
    atexit.register(shutil.rmtree, os.environ["UCCARA_HOME"], ignore_errors=True)
os.environ["UCCARA_JOB_PRIORITY"] = "normal"  # or other tests and their browsers would starve the jobs
os.environ.setdefault("UCCARA_CACHE", platformdirs.user_cache_dir("uccara-tests", appauthor=False))
for name in ("DATABASE_URL", "UCCARA_PUBLIC_URL"):
    os.environ.pop(name, None)

from sitecore.settings import *  # noqa: E402, F403
