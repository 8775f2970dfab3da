from django.urls import path

from phonology.web.importing.views import file_pages, file_text

urlpatterns = [
    path("file-text/", file_text, name="file-text"),
    path("file-pages/", file_pages, name="file-pages"),
]
