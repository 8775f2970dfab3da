"""The routes of this feature."""

from phonology.web.metres import views

urlpatterns = [*views.urlpatterns]
