"""/api/v1/practice. A recording lives only as long as its request."""

import base64

from django.http import HttpRequest
from django.urls import path

from phonology.errors import InputError
from phonology.practice import MOST_TIPS, Addition, Attempt, Check, Exercise, Point, compare, points, read_recording
from phonology.text import SCHEMES, to_iast
from phonology.web import jobs
from phonology.web.http import Body, Json, json_api, rate_limited
from phonology.web.practice.subject import analysed
from phonology.yati import with_rests


@jobs.view(jobs.SOON)
@json_api
@rate_limited("render")
def practice_api(request: HttpRequest, body: Body) -> Json:
    verses = analysed(body.text("text"), body.choice("scheme", SCHEMES, ""), body.text("metre", "")).verses
    Exercise.of(verses)  # refuses a long text before its words are split
    exercise = Exercise.of([with_rests(verse) for verse in verses], tune=body.text("tune", ""))
    feedback = compare(exercise, read_recording(_decoded(body.text("audio"))))
    return {
        "matched": feedback.matched,
        "message": feedback.refusal or None,
        "beat": round(feedback.beat, 3) or None,
        "pitch": round(feedback.pitch, 1) or None,
        "syllables": [_attempt_json(attempt) for attempt in feedback.attempts],
        "additions": [_addition_json(addition) for addition in feedback.additions],
        "checked": [_check_json(check) for check in feedback.checks],
        "advice": [_point_json(point) for point in points(feedback)[:MOST_TIPS]],
    }


def _decoded(audio: str) -> bytes:
    """Base64 as tools give it: in lines, or after the prefix of a data URL."""
    try:
        return base64.b64decode("".join(audio.rpartition("base64,")[2].split()), validate=True)
    except ValueError as error:
        raise InputError("The field “audio” must be a sound file in base64.") from error


def _attempt_json(attempt: Attempt) -> Json:
    return {
        "iast": to_iast(attempt.target.syllable.letters),
        "pada": 0 if attempt.target.frame else attempt.target.pada + 1,
        "start": round(attempt.start, 2),
        "end": round(attempt.end, 2),
        "beats": round(attempt.timing.beats, 2),
        "target": attempt.target.beats,
        "verdict": attempt.timing.verdict,
        "pause": round(attempt.timing.pause, 2),
        "caesura": attempt.timing.caesura,
        "semitones": None if attempt.note is None else round(attempt.note, 1),
        "heard": attempt.heard,
        "left_out": attempt.left_out,
        "accent": attempt.accent,
        "slips": [
            {"wanted": to_iast(slip.wanted), "heard": to_iast(slip.heard), "topic": slip.topic}
            for slip in attempt.slips
        ],
    }


def _check_json(check: Check) -> Json:
    return {
        "syllable": check.syllable,
        "wanted": to_iast(check.wanted),
        "topic": check.contrast.topic,
        "verdict": check.verdict,
    }


def _point_json(point: Point) -> Json:
    sounds = [to_iast(letter) for letter in point.sounds]
    return {"message": point.message, "syllables": point.syllables, "topic": point.topic, "sounds": sounds}


def _addition_json(addition: Addition) -> Json:
    return addition._asdict() | {"start": round(addition.start, 2), "end": round(addition.end, 2)}


urlpatterns = [path("api/v1/practice", practice_api, name="api-practice")]
