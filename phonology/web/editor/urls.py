"""The routes of this feature."""

from phonology.web.editor import views

urlpatterns = [*views.urlpatterns]
