"""The routes of this feature."""

from django.urls import path

from phonology.web.course import views

urlpatterns = [
    path("sounds/", views.index, name="course"),
    path("sounds/<slug:slug>/", views.lesson, name="course-lesson"),
]
