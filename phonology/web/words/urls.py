"""The routes of this feature."""

from phonology.web.words import sandhi, views, word_page

urlpatterns = [*views.urlpatterns, *word_page.urlpatterns, *sandhi.urlpatterns]
