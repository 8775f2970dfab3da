"""The routes of this feature."""

from phonology.web.handouts import builder, output, shelf

urlpatterns = [*shelf.urlpatterns, *builder.urlpatterns, *output.urlpatterns]
