"""The player's partial, and /api/v1/chant."""

import json
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from phonology.chant import FORMATS, REPEAT_LEAD, Score, melody, svara
from phonology.metre import Verse
from phonology.web.chant.audio import order_url
from phonology.web.chant.forms import PlayerForm
from phonology.web.chant.order import Order
from phonology.web.chant.tune_picture import draw_tune
from phonology.web.http import Body, Json, htmx, json_api

_NAME_SYLLABLES = 8


@json_api
def chant_api(request: HttpRequest, body: Body) -> Json:
    order = Order.from_body(body)
    format_name = body.choice("format", FORMATS, "wav")
    score = order.score()
    tunes = [melody(verse, order.settings.tune) for verse in order.verses]
    return {
        "audio_url": order_url(order, format_name),
        "duration": round(score.duration, 3),
        "tunes": [{"name": tune.name, "origin": tune.origin} for tune in tunes],
        "timeline": [
            {
                "verse": entry.verse + 1,
                "pada": entry.pada,
                "iast": entry.iast,
                "start": round(entry.start, 3),
                "end": round(entry.end, 3),
                "beats": entry.beats,
                "semitones": entry.semitones,
                "svara": svara(entry.semitones),
            }
            for entry in score.timeline
        ],
    }


@csrf_exempt
def player(request: HttpRequest) -> HttpResponse:
    """What the dock needs to play one verse. Without JavaScript, a page with the browser's own controls."""
    order = PlayerForm(request.POST if request.method == "POST" else request.GET).order()
    score = order.score()
    verses = [verse for verse in order.verses if verse.syllables]
    whole = replace(order, first=0, last=None, as_word=False)
    context = {
        "source": order_url(order, "wav"),
        "downloads": [(name, chosen.label, order_url(whole, name)) for name, chosen in FORMATS.items()],
        "file_name": _file_name(verses[0]),
        "melody": melody(verses[0], order.settings.tune),
        "picture": draw_tune(verses, order.settings.tune, order.first, len(score.timeline)),
        "cues": json.dumps({"syllables": _places(verses), "cues": _cues(score, order)}),
    }
    return render(request, "player/track.html" if htmx(request) else "player/page.html", context)


def _file_name(verse: Verse) -> str:
    """The opening syllables, which are only ever Sanskrit letters."""
    opening = verse.syllables[:_NAME_SYLLABLES]
    letters = "".join(syllable.letters + " " * syllable.ends_word for syllable in opening)
    return "-".join(letters.replace("?", "").split()) or "chant"


def _places(verses: list[Verse]) -> list[Json]:
    """The word and pāda of each syllable, by which the player steps through the verse."""
    places = []
    word = 0
    for number, pada in enumerate((pada for verse in verses for pada in verse.padas), 1):
        for syllable in pada.syllables:
            places.append({"word": word, "pada": number})
            word += syllable.ends_word
    return places


def _cues(score: Score, order: Order) -> list[Json]:
    """When each syllable is lit: from its first consonant, and again in the student's turn."""
    first_sounds: dict[int, float] = {}
    for segment in score.segments[1:]:
        first_sounds.setdefault(segment.syllable, segment.start)
    cues: list[Json] = []
    pada_start = 0
    for place, entry in enumerate(score.timeline):
        cues.append({"syllable": order.first + place, "start": first_sounds[place], "end": entry.end})
        following = score.timeline[place + 1] if place + 1 < len(score.timeline) else None
        if order.settings.repeat and (not following or following.pada != entry.pada):
            delay = entry.end - score.timeline[pada_start].start + REPEAT_LEAD * order.settings.beat
            heard = cues[pada_start - place - 1 :]
            cues += [cue | {"start": cue["start"] + delay, "end": cue["end"] + delay, "turn": True} for cue in heard]
            pada_start = place + 1
    return [cue | {"start": round(cue["start"], 3), "end": round(cue["end"], 3)} for cue in cues]


urlpatterns = [
    path("player/", player, name="player"),
    path("api/v1/chant", chant_api, name="api-chant"),
]
