"""GET /api/v1/works, and a chapter of one."""

from django.http import HttpRequest
from django.urls import path, re_path

from phonology import works
from phonology.errors import InputError
from phonology.text import to_iast
from phonology.web import jobs
from phonology.web.http import Json, json_get


class NoSuchChapterError(InputError):
    status = 404


@json_get
def listing(request: HttpRequest) -> Json:
    return {"works": [_work_json(work) for work in works.catalogue().values()]}


def _work_json(work: works.Work) -> Json:
    chapters = [{"number": its.number, "title": its.title, "verses": len(its.verses)} for its in work.chapters]
    return {"id": work.id, "title": work.title, "author": work.author, "credit": work.credit, "chapters": chapters}


@jobs.view(jobs.NOW)
@json_get
def chapter(request: HttpRequest, work_id: str, number: str) -> Json:
    if work_id not in works.catalogue():
        raise NoSuchChapterError("There is no such work. /api/v1/works lists them.")
    is_number = number.isascii() and number.isdigit() and len(number) < 4
    if not is_number or not (found := works.Selection.of(work_id, int(number))):
        raise NoSuchChapterError(f"The chapters of this work run from 1 to {works.chapter_numbers(work_id)[-1]}.")
    return {
        "title": found.chapter.title,
        "opening": _iast(found.opening),
        "closing": _iast(found.closing),
        "verses": [_verse_json(verse, found.annotations.get(verse.number)) for verse in found.verses],
    }


def _iast(devanagari: str) -> str:
    return to_iast(works.quick_letters(devanagari))


def _verse_json(verse: works.WorkVerse, annotation: works.Annotation | None) -> Json:
    return {
        "number": verse.number,
        "speaker": _iast(verse.speaker),
        "text": " | ".join(filter(None, map(_iast, verse.text.split("।")))),
        "devanagari": verse.text,
        "translation": annotation.translation if annotation else "",
        "words": [_word_json(word) for word in annotation.words] if annotation else [],
    }


def _word_json(word: works.AnnotatedWord) -> Json:
    analysis = {
        "lemma": to_iast(word.lemma),
        "preverbs": [to_iast(preverb) for preverb in word.preverbs],
        "features": word.tag.features,
        "english": word.tag.english,
        "sense": word.sense,
        "meaning": word.sense,
    }
    fields = {"form": to_iast(word.form), "compound": word.compound, "known": True, "analyses": [analysis]}
    return fields | {"name": word.name} if word.name else fields


urlpatterns = [
    path("api/v1/works", listing),
    re_path(r"^api/v1/works/(?P<work_id>[^/]+)/(?P<number>[^/]+)$", chapter),
]
