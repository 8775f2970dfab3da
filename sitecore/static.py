"""Serves static files under their version, so that a page never meets the scripts of another release."""

import re
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from whitenoise.middleware import WhiteNoiseMiddleware

_VERSIONED = re.compile(r"/static/v[0-9a-f]{8}/")


class VersionedStaticFiles(WhiteNoiseMiddleware):  # type: ignore[misc]
    """Today's version may be cached for good. A URL with another version, or none, is checked at each use."""

    def __call__(self, request: HttpRequest) -> Any:
        path = request.path_info
        if found := _VERSIONED.match(path):
            request.path_info = "/static/" + path[found.end() :]
        response = super().__call__(request)
        if found and found[0] == settings.STATIC_URL and response.status_code < 400 and not settings.DEBUG:
            response["Cache-Control"] = "public, max-age=31536000, immutable"
        return response
