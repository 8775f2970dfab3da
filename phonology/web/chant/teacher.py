"""A handout's recording in the player. Its audio never touches the disk cache, so deleting a handout deletes it."""

import hashlib
import io
from dataclasses import dataclass, replace
from functools import lru_cache

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import path, reverse
from django.utils.cache import get_conditional_response
from django.utils.functional import cached_property
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from phonology.chant import Cut, Performance, Settings, write_audio
from phonology.errors import InputError
from phonology.handouts import Recording
from phonology.web import jobs
from phonology.web.chant.audio import send_file
from phonology.web.chant.forms import PlayerForm
from phonology.web.chant.order import Order
from phonology.web.chant.version import engine_version
from phonology.web.handouts.access import recorded_verse
from phonology.web.http import charge

_RATE = 24_000  # as recordings are stored
_LONG_SECONDS = 90  # to decode more counts against the rate limit


@dataclass(frozen=True)
class Lesson:
    """The part of a teacher's recording that a student has asked for."""

    key: str
    recording: Recording
    order: Order

    @classmethod
    def of(cls, key: str, asked: Order) -> "Lesson":
        """Only the excerpt and `repeat` are taken from `asked`: the text is the handout's."""
        item, recording = recorded_verse(key)
        settings = Settings(repeat=asked.settings.repeat)
        return cls(
            key, recording, replace(asked, text=item.text, scheme=item.scheme, metre=item.metre, settings=settings)
        )

    @cached_property
    def cut(self) -> Cut:
        recording, order = self.recording, self.order
        performance = Performance(order.whole.steps(), recording.onsets, recording.ends, recording.seconds)
        return performance.cut(order.first, order.steps(), order.settings.repeat)

    @property
    def url(self) -> str:
        order = self.order
        fields = {"first": order.first or None, "last": order.last}
        fields |= {"as_word": order.as_word or None, "repeat": order.settings.repeat or None}
        query = urlencode({name: int(value) for name, value in fields.items() if value is not None})
        return reverse("teacher-audio", args=[self.key]) + (f"?{query}" if query else "")

    @property
    def notes(self) -> tuple[int, ...]:
        """Those that the teacher sings, one for each syllable chanted; none if the recording has no clear pitch."""
        return _sung_notes(self.key, self.recording.aligned_with)


@lru_cache(maxsize=256)
def _sung_notes(key: str, signature: str) -> tuple[int, ...]:
    """`signature` is there so that a verse whose text has changed is listened to again."""
    from phonology.transcription import sung_notes  # it loads the pitch tracker

    lesson = Lesson.of(key, Order(""))
    recording = lesson.recording
    try:
        return sung_notes(lesson.order.verses, recording.samples(_RATE), _RATE, recording.onsets, recording.ends)
    except InputError:
        return ()


def lesson_for(request: HttpRequest, key: str, form: PlayerForm) -> Lesson:
    """The form's tune is dropped: its field is hidden while the teacher sings, so a bad one could not be mended."""
    return Lesson.of(key, form.order(text="", tune=""))


@jobs.view(jobs.NOW)
@require_safe
def teacher_audio(request: HttpRequest, key: str) -> HttpResponseBase:
    """WAV even for the whole verse, because browsers seek only roughly in an MP3, and the lights would be out."""
    lesson = lesson_for(request, key, PlayerForm(request.GET))
    content = f"{engine_version()} {lesson.recording.digest} {lesson.cut}"
    headers = {
        "ETag": f'"{hashlib.sha256(content.encode()).hexdigest()[:16]}"',
        "Cache-Control": "private, no-cache",
        "Accept-Ranges": "bytes",
        "X-Robots-Tag": "noindex",
    }
    if unchanged := get_conditional_response(request, etag=headers["ETag"]):
        return HttpResponse(status=unchanged.status_code, headers=headers)
    if lesson.recording.seconds > _LONG_SECONDS:
        charge(request, "render")
    file = io.BytesIO()
    write_audio(lesson.cut.blocks(lesson.recording.samples(_RATE), _RATE), file, "wav", _RATE)
    return send_file(request, file, headers | {"Content-Type": "audio/wav"})


urlpatterns = [path("player/teacher/<slug:key>.wav", teacher_audio, name="teacher-audio")]
