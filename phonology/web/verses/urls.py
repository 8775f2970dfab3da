"""The routes of this feature."""

from phonology.web.verses import api, chapters, finding

urlpatterns = [*finding.urlpatterns, *chapters.urlpatterns, *api.urlpatterns]
