"""The routes of this feature."""

from phonology.web.chant import audio, teacher, views

urlpatterns = [*views.urlpatterns, *audio.urlpatterns, *teacher.urlpatterns]
