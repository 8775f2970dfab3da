import os

from django.core.wsgi import get_wsgi_application

from sitecore.threads import use_one_thread_for_matrices

use_one_thread_for_matrices()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sitecore.settings")
application = get_wsgi_application()
