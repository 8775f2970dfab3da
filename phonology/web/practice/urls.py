"""The routes of this feature."""

from phonology.web.practice import drills, sounds, views

urlpatterns = [*views.urlpatterns, *sounds.urlpatterns, *drills.urlpatterns]
