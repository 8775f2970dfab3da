"""The routes of this feature."""

from phonology.web.practice import api, drills, learning, quiz, sounds, views

urlpatterns = [pattern for part in (views, api, learning, quiz, sounds, drills) for pattern in part.urlpatterns]
