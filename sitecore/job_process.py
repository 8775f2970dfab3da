"""A job process imports this before its first job."""

import django

django.setup()

from phonology.web.warm_up import warm_up_jobs  # noqa: E402 (it needs the apps loaded)

warm_up_jobs()
