import os

from django.core.wsgi import get_wsgi_application

from sitecore.threads import use_one_thread_for_matrices

use_one_thread_for_matrices()
os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")  # huge pages refill the parts of the heap that were given back
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sitecore.settings")
application = get_wsgi_application()

from phonology.web.warm_up import warm_up  # noqa: E402 (it needs the apps loaded)

warm_up()
