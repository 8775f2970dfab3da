from phonology.devtools.visitor import *  # noqa: F403
