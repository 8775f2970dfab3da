"""The routes of this feature."""

from phonology.web.handouts import arranging, builder, cuts, output, recordings, shelf

urlpatterns = [
    route for module in (shelf, builder, arranging, recordings, cuts, output) for route in module.urlpatterns
]
