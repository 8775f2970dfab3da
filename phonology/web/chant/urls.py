"""The routes of this feature."""

from phonology.web.chant import audio, views

urlpatterns = [*views.urlpatterns, *audio.urlpatterns]
