"""The routes of this feature."""

from phonology.web.practice import api, drills, learning, sounds, views

urlpatterns = [*views.urlpatterns, *api.urlpatterns, *learning.urlpatterns, *sounds.urlpatterns, *drills.urlpatterns]
