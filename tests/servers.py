from phonology.devtools.servers import *  # noqa: F403
