"""A file's text in one answer, and a picture's or a PDF's page by page. Nothing that is sent here is kept."""

from collections.abc import Iterator

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from phonology.errors import InputError
from phonology.files import check_size, read_document, text_of_pages, with_sanskrit
from phonology.pictures import MAX_PICTURE_FILE, Plan, is_pictured, read_pages
from phonology.text import DRAFT_ROW
from phonology.web import jobs
from phonology.web.forms import Parameters, WholeNumberField
from phonology.web.http import charge
from phonology.web.progress import Step, progress_response

_UNITS_A_PICTURE = 20  # against the visitor's rate limit, where a chant is one


class PagesForm(Parameters):
    first_page = WholeNumberField(min_value=1, max_value=100_000, required=False)


def _upload(request: HttpRequest) -> tuple[bytes, str]:
    """The file's bytes, and its name as messages quote it."""
    upload = request.FILES.get("file")
    if not upload:
        raise InputError("No file came with the request.")
    data, name = upload.read(MAX_PICTURE_FILE + 1), f"“{upload.name}”"
    check_size(data, name)
    charge(request, "render", _UNITS_A_PICTURE if is_pictured(data) else 1)
    return data, name


@jobs.view(jobs.BULK)
@csrf_exempt
@require_POST
def file_text(request: HttpRequest) -> HttpResponse:
    data, name = _upload(request)
    return HttpResponse(with_sanskrit(read_document(data, name), name), content_type="text/plain; charset=utf-8")


@csrf_exempt
@require_POST
def file_pages(request: HttpRequest) -> StreamingHttpResponse:
    data, name = _upload(request)
    first_page = PagesForm(request.POST).or_refusal("The first page must be a whole number from 1.")["first_page"]
    return progress_response(jobs.steps(request, jobs.BULK, _pages, data, name, first_page or 1))


def _pages(data: bytes, name: str, first_page: int) -> Iterator[Step]:
    pages = []
    for event in read_pages(data, name, first_page):
        if isinstance(event, Plan):
            yield {"plan": event._asdict(), "draft_row": DRAFT_ROW}
        else:
            pages.append(event._replace(words=()))
            yield {"page": event._asdict() | {"words": [word._asdict() for word in event.words]}}
    with_sanskrit(text_of_pages(pages), name)
