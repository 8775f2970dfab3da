"""What all views share: the JSON envelope, rate limits, uploads and the visitor's script."""

import json
import math
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django_htmx.middleware import HtmxDetails

from phonology.errors import InputError
from phonology.files import read_document, with_sanskrit
from phonology.pictures import MAX_PICTURE_FILE
from phonology.text import DEFAULT_SCRIPT, SCRIPTS
from phonology.web.rates import charge as charge
from phonology.web.rates import rate_limited as rate_limited

Json = dict[str, Any]

BROWSER_COOKIE = "handouts"  # names this browser's list of handouts
SCRIPT_COOKIE = "script"
TYPED_SCRIPT_COOKIE = "typed-script"  # set by the editor, so that other pages follow it


class Body:
    """A JSON object whose getters name the field that is wrong. A missing or null field takes its default."""

    def __init__(self, data: Json) -> None:
        self.data = data

    def _get(self, name: str, default: Any, kinds: tuple[type, ...], kind_name: str) -> Any:
        value = self.data.get(name)
        if value is None:
            if default is None:
                raise InputError(f"The field “{name}” is missing.")
            return default
        if type(value) not in kinds:
            raise InputError(f"The field “{name}” must be {kind_name}.")
        return value

    def text(self, name: str, default: str | None = None) -> str:
        return _whole_characters(self._get(name, default, (str,), "a string"))

    def texts(self, name: str, default: list[str] | None = None) -> list[str]:
        values = self._get(name, default, (list,), "a list of strings")
        if not all(isinstance(value, str) for value in values):
            raise InputError(f"The field “{name}” must be a list of strings.")
        return [_whole_characters(value) for value in values]

    def choice(self, name: str, choices: Collection[str], default: str | None = None) -> str:
        value = self.text(name, default)
        if value not in choices and value != default:
            raise InputError(f"The field “{name}” must be one of: {', '.join(choices)}.")
        return value

    def flag(self, name: str, default: bool = False) -> bool:
        return bool(self._get(name, default, (bool,), "true or false"))

    def integer(self, name: str, default: int | None = None, low: float = -math.inf, high: float = math.inf) -> int:
        return int(_within(name, self._get(name, default, (int,), "a whole number"), low, high))

    def number(self, name: str, default: float | None = None, low: float = -1e300, high: float = 1e300) -> float:
        return float(_within(name, self._get(name, default, (int, float), "a number"), low, high))


def _within(name: str, value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise InputError(f"The field “{name}” must lie between {low:g} and {high:g}.")
    return value


def _whole_characters(value: str) -> str:
    """JSON can hold half of a surrogate pair, which no encoder accepts. Its replacement keeps every offset."""
    return value.encode("utf-8", "replace").decode("utf-8")


def htmx(request: HttpRequest) -> HtmxDetails:
    """`request.htmx`, with its type. An error page may be asked for before the middleware has set it."""
    return getattr(request, "htmx", None) or HtmxDetails(request)


def json_response(data: Json, status: int = 200) -> JsonResponse:
    return JsonResponse(data, status=status, json_dumps_params={"ensure_ascii": False})


def _parse(request: HttpRequest) -> Body:
    try:
        data = json.loads(request.body.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError(f"The request is not UTF-8: byte {error.start} cannot be read.") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"The request is not valid JSON: {str(error)[:120]}.") from error
    if not isinstance(data, dict):
        raise InputError("The request must be a JSON object.")
    return Body(data)


def _answer(request: HttpRequest, method: str, view: Callable[[], Json]) -> HttpResponse:
    response: HttpResponse
    if request.method == "OPTIONS":
        response = HttpResponse(status=204, headers={"Access-Control-Allow-Headers": "Content-Type"})
    elif request.method != method:
        response = json_response({"error": f"This endpoint takes {method} requests."}, 405)
        response["Allow"] = f"{method}, OPTIONS"
    else:
        try:
            response = json_response(view())
        except InputError as error:
            response = json_response({"error": str(error)}, error.status)
    # The API holds nothing private and reads no cookie, so other sites' pages may call it.
    response["Access-Control-Allow-Origin"] = "*"
    return response


def json_api(view: Callable[[HttpRequest, Body], Json]) -> Callable[[HttpRequest], HttpResponse]:
    """Makes a POST endpoint of a function from a JSON body to a JSON reply."""

    @wraps(view)
    def endpoint(request: HttpRequest) -> HttpResponse:
        return _answer(request, "POST", lambda: view(request, _parse(request)))

    return csrf_exempt(endpoint)


def json_get(view: Callable[..., Json]) -> Callable[..., HttpResponse]:
    """Makes a GET endpoint of a function from URL parameters to a JSON reply."""

    @wraps(view)
    def endpoint(request: HttpRequest, **parameters: Any) -> HttpResponse:
        return _answer(request, "GET", lambda: view(request, **parameters))

    return csrf_exempt(endpoint)


def uploaded_text(upload: "UploadedFile[bytes]") -> str:
    name = f"“{upload.name}”"
    return with_sanskrit(read_document(upload.read(MAX_PICTURE_FILE + 1), name), name)


def chosen_script(request: HttpRequest) -> str:
    """The request's own `script` field, else the visitor's standing choice. It is empty until they choose one."""
    posted = request.POST.get("script") if request.content_type == "application/x-www-form-urlencoded" else None
    named = (posted, request.GET.get("script"), request.COOKIES.get(SCRIPT_COOKIE))
    return next((name for name in named if name in SCRIPTS and name), "")


def current_script(request: HttpRequest) -> str:
    """The output script: the chosen one, else the one that the visitor last typed in."""
    typed = request.COOKIES.get(TYPED_SCRIPT_COOKIE, "")
    return chosen_script(request) or (typed if typed in SCRIPTS else DEFAULT_SCRIPT)
