"""A picture or a PDF, page by page. The file is never written anywhere."""

from collections.abc import Iterator

from phonology.errors import InputError
from phonology.pictures.kinds import MAX_PAGES, is_pdf
from phonology.pictures.pages import Page, Plan


def read_pages(data: bytes, name: str, first_page: int = 1) -> Iterator[Plan | Page]:
    """A plan, and then its pages."""
    from phonology.pictures.sources import pdf_pages, picture_pages  # their decoders are slow to import

    in_file, sources = (pdf_pages if is_pdf(data) else picture_pages)(data, name, first_page)
    if first_page > in_file:
        raise InputError(f"{name} has no page {first_page}: its last is page {in_file}.")
    chosen, pictured = [], 0
    for source in sources:
        pictured += not isinstance(source, str)
        if pictured > MAX_PAGES:
            break
        chosen.append(source)
    yield Plan(first_page, first_page + len(chosen) - 1, in_file)
    for number, source in enumerate(chosen, first_page):
        if isinstance(source, str):
            yield Page(number, source)
        else:
            from phonology.pictures.drafting import draft  # a PDF of roman text needs no recogniser

            yield draft(source(), number)
