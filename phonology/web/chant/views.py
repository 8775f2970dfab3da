"""The player's partial, and /api/v1/chant."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.views.decorators.csrf import csrf_exempt

from phonology.chant import FORMATS, GUESS_REMARK, REPEAT_LEAD, TURN_LEAD, Melody, TimedSyllable, melody, svara
from phonology.metre import Verse
from phonology.web import jobs
from phonology.web.chant.audio import order_url
from phonology.web.chant.cues import cue_sheet, heard_in
from phonology.web.chant.forms import PlayerForm
from phonology.web.chant.order import LONG_TEXT, Order
from phonology.web.chant.teacher import Lesson, lesson_for
from phonology.web.chant.tune_picture import draw_tune, with_notes
from phonology.web.http import Body, Json, htmx, json_api

_NAME_SYLLABLES = 8
# On a worksheet, the picture would give these layers away, and the tune's name those.
_IN_THE_PICTURE = frozenset({"syllables", "weights", "caesuras"})
_IN_THE_NAME = frozenset({"syllables", "metre"})

Context = dict[str, Any]


@jobs.view(jobs.by_length(jobs.NOW, LONG_TEXT))
@json_api
def chant_api(request: HttpRequest, body: Body) -> Json:
    order = Order.from_body(body)
    format_name = body.choice("format", FORMATS, "wav")
    score = order.score()
    tunes = _tunes(order)
    return {
        "audio_url": order_url(order, format_name),
        "duration": round(score.duration, 3),
        "tunes": [{"name": tune.name, "origin": tune.origin} for tune in tunes],
        "timeline": [_timed(syllable) for syllable in score.timeline],
        "voice": score.voice,
        "remarks": _remarks(tunes),
    }


def _timed(syllable: TimedSyllable) -> Json:
    return {
        "verse": syllable.verse + 1,
        "pada": syllable.pada,
        "iast": syllable.iast,
        "start": round(syllable.start, 3),
        "end": round(syllable.end, 3),
        "beats": syllable.beats,
        "semitones": syllable.semitones,
        "svara": svara(syllable.semitones),
        "rises_from": syllable.rises_from,
    }


@jobs.view(jobs.by_length(jobs.NOW, LONG_TEXT))
@csrf_exempt
def player(request: HttpRequest) -> HttpResponse:
    """What the dock needs to play one verse. Without JavaScript, a page with the browser's own controls."""
    form = PlayerForm(request.POST if request.method == "POST" else request.GET)
    if key := form.recording_key():
        context = _in_the_teachers_voice(lesson_for(request, key, form))
    else:
        order = form.order()
        context = _in_the_synthetic_voice(order, is_guess=form.is_guess())
    if form.blank_layers() & _IN_THE_PICTURE:
        context |= {"picture": None, "file_name": ""}
    if form.blank_layers() & _IN_THE_NAME:
        context |= {"origin": "", "remarks": []}
    return render(request, "player/track.html" if htmx(request) else "player/page.html", context)


def _in_the_synthetic_voice(order: Order, is_guess: bool) -> Context:
    score = order.score()
    tunes = _tunes(order)
    origin = f"{tunes[0].name}: {tunes[0].origin}."
    lead = REPEAT_LEAD * order.settings.beat if order.settings.repeat else 0
    return {
        "source": order_url(order, "wav"),
        "downloads": [(name, chosen.label, order_url(order.whole, name)) for name, chosen in FORMATS.items()],
        "file_name": _file_name(order.verses),
        "origin": origin,
        "remarks": ([origin] if tunes[0].is_one_style else []) + _remarks(tunes, is_guess),
        "picture": draw_tune(order.verses, order.whole.steps(), order.first, len(score.timeline)),
        "cues": cue_sheet(order.verses, order.first, order.steps(), heard_in(score), lead),
    }


def _in_the_teachers_voice(lesson: Lesson) -> Context:
    order, heard, notes = lesson.order, lesson.cut.heard, lesson.notes
    steps = with_notes(order.whole.steps(), notes)
    return {
        "is_teacher": True,
        "source": lesson.url,
        "downloads": [("mp3", "MP3", reverse("handout-recording", args=[lesson.key]))],
        "file_name": _file_name(order.verses),
        "origin": "The teacher’s recording." + (" The picture has the nearest notes to those sung." if notes else ""),
        "picture": draw_tune(order.verses, steps, order.first, len(heard), names_notes=bool(notes)),
        "cues": cue_sheet(order.verses, order.first, order.steps(), heard, TURN_LEAD if order.settings.repeat else 0),
    }


def _tunes(order: Order) -> list[Melody]:
    return [melody(verse, order.settings.tune, order.settings.svarita) for verse in order.verses]


def _remarks(tunes: Sequence[Melody], is_guess: bool = False) -> list[str]:
    """Each once. `is_guess` is for restored text that has been written out, and so no longer looks like a guess."""
    remarks = [remark for tune in tunes for remark in tune.remarks]
    return list(dict.fromkeys([GUESS_REMARK, *remarks] if is_guess else remarks))


def _file_name(verses: Sequence[Verse]) -> str:
    """The opening syllables, which are only ever Sanskrit letters."""
    opening = next(verse for verse in verses if verse.syllables).syllables[:_NAME_SYLLABLES]
    letters = "".join(syllable.letters + (" " if syllable.ends_word else "") for syllable in opening)
    return "-".join(letters.replace("?", "").split())


urlpatterns = [
    path("player/", player, name="player"),
    path("api/v1/chant", chant_api, name="api-chant"),
]
