from phonology.devtools.chromium import *  # noqa: F403
