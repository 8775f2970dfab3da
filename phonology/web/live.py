"""A page whose sections answer as they are typed in, and which is a plain form without JavaScript."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from phonology.web.http import htmx


def live_page(request: HttpRequest, folder: str, **sections: Callable[[QueryDict], dict[str, Any]]) -> HttpResponse:
    """Renders folder/NAME.html when htmx asks for #NAME-result, and otherwise folder/page.html with every section."""
    form = request.POST if request.method == "POST" else request.GET
    name = (htmx(request).target or "").removesuffix("-result")
    if name in sections:
        return render(request, f"{folder}/{name}.html", sections[name](form))
    context = {key: value for section in sections.values() for key, value in section(form).items()}
    return render(request, f"{folder}/page.html", context)
