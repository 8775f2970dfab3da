"""The verse that a page practises, and its model: a teacher's recording or the synthetic voice."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.utils.http import urlencode

from phonology import works
from phonology.analysis import Analysis, analyse
from phonology.chant import Settings, Span
from phonology.errors import InputError
from phonology.handouts import Layout
from phonology.metre import Verse
from phonology.models import Handout
from phonology.practice import MIN_SYLLABLES, RATE, Exercise, after_teacher, span_of
from phonology.web.chant.audio import order_url
from phonology.web.chant.cues import heard_in
from phonology.web.chant.order import Order
from phonology.web.chant.teacher import Lesson
from phonology.web.handouts.access import Missing, recorded_verse, to_hear
from phonology.web.http import chosen_script, current_script
from phonology.web.scripts import script_of
from phonology.yati import with_rests

_NO_LENGTHS = (
    "This spelling does not show which vowels are long, so lengths cannot be judged. "
    "Give the verse in an Indian script, in IAST or in a scheme such as Harvard-Kyoto."
)
_RECORDING_GONE = "The teacher’s recording has been removed or replaced, so the model is the synthetic voice."
_WORKSHEET = "This handout is a worksheet, and these pages would show its answers. Ask your teacher for the full sheet."


class Withheld(InputError):  # noqa: N818
    status = 403


class Track(NamedTuple):
    """The model's sound for some pādas, and when each of their syllables is heard in it."""

    url: str
    spans: list[Span]


@dataclass(frozen=True)
class Source:
    """A text as a link gives it."""

    text: str
    scheme: str = ""
    metre: str = ""
    tune: str = ""
    recording: str = ""  # the key of a teacher's recording of it
    title: str = ""
    library_id: str = ""
    notice: str = ""

    @classmethod
    def of(cls, fields: dict[str, Any]) -> "Source":
        if chosen := works.named(fields["verse"]):
            return cls(chosen.text, tune=fields["tune"], title=chosen.source, library_id=chosen.id)
        typed = cls(fields["text"], fields["scheme"], fields["metre"], fields["tune"])
        if not fields["recording"]:
            return typed
        try:
            refuse_a_worksheet(to_hear(fields["recording"]).entry.handout)
            item, _ = recorded_verse(fields["recording"])
        except Missing:
            if not typed.text:
                raise
            return replace(typed, notice=_RECORDING_GONE)
        return cls(item.text, item.scheme, item.metre, item.tune, fields["recording"])

    @property
    def query(self) -> str:
        """The text goes with a recording's key, so that a saved link outlives the recording."""
        fields = {"text": self.text, "scheme": self.scheme, "metre": self.metre, "recording": self.recording}
        fields = {"verse": self.library_id} if self.library_id else fields
        return urlencode({name: value for name, value in (fields | {"tune": self.tune}).items() if value})


@dataclass(frozen=True)
class Subject:
    source: Source
    verse: Verse
    number: int  # from 1, among the text's verses that are long enough
    count: int
    order: Order  # chants this verse; with a recording, the whole text
    scheme: str  # in which it was typed
    offset: int  # syllables of `order` that come before this verse

    @classmethod
    def of(cls, source: Source, number: int = 1) -> "Subject":
        analysis = analysed(source.text, source.scheme, source.metre)
        places = [at for at, verse in enumerate(analysis.verses) if len(verse.chanted) >= MIN_SYLLABLES]
        # A word or a syllable is practised only where there is no verse, beside which it would be an oṃ or a title.
        places = places or [at for at, verse in enumerate(analysis.verses) if verse.chanted]
        if not places:
            raise InputError("There is no Sanskrit here to practise. Type or paste a verse, a word or a syllable.")
        number = min(number, len(places))
        place = places[number - 1]
        verse, passage = analysis.verses[place], analysis.passages[place]
        Exercise.of([verse], tune=source.tune)  # refuses an unusable text now, not after it has been chanted
        settings = Settings(tune=source.tune)
        if source.recording:
            order = Order(source.text, source.scheme, source.metre, settings)
            offset = sum(len(earlier.chanted) for earlier in analysis.verses[:place])
        else:
            order = Order(analysis.source(verse), passage.scheme, source.metre or passage.implied_metre, settings)
            offset = 0
        return cls(source, with_rests(verse), number, len(places), order, passage.scheme, offset)

    @property
    def fields(self) -> dict[str, object]:
        """What a form must post to name this verse again."""
        order, key = self.order, self.source.recording
        if self.source.library_id:
            return {"verse": self.source.library_id, "tune": self.source.tune, "number": self.number}
        named: dict[str, object] = {"text": order.text, "scheme": order.scheme, "metre": order.metre}
        return named | {"tune": order.settings.tune} | ({"recording": key, "number": self.number} if key else {})

    def script(self, request: HttpRequest) -> str:
        """The visitor's choice. Until there is one, a text of their own is shown as it was typed."""
        if self.source.library_id:
            return current_script(request)
        return chosen_script(request) or script_of(self.scheme)

    def syllables(self, padas: range) -> range:
        """As the player counts them."""
        span = span_of(self.verse, padas)
        return range(self.offset + span.start, self.offset + span.stop)

    def exercise(self, padas: range) -> Exercise:
        exercise = Exercise.of([self.verse], padas, self.source.tune)
        if not self.source.recording:
            return exercise
        _, recording = recorded_verse(self.source.recording)
        if len(recording.onsets) != sum(len(verse.chanted) for verse in self.order.verses):
            return exercise  # an import that gives no times for an oṃ or a refrain
        span = self.syllables(padas)
        onsets, ends = (times[span.start : span.stop] for times in (recording.onsets, recording.ends))
        return after_teacher(exercise, recording.samples(RATE), onsets, ends)

    def track(self, padas: range, settings: Settings | None = None) -> Track:
        """In the teacher's voice if there is one, unless `settings` for the synthetic voice are given."""
        span = self.syllables(padas)
        order = replace(self.order, settings=settings or self.order.settings, first=span[0], last=span[-1])
        if self.source.recording and not settings:
            lesson = Lesson.of(self.source.recording, order)
            return Track(lesson.url, list(lesson.cut.heard))
        return Track(order_url(order, "wav"), heard_in(order.score()))


def refuse_a_worksheet(handout: Handout) -> None:
    if not Layout(handout.to_document(entries=[])).offers_practice:
        raise Withheld(_WORKSHEET)


def analysed(text: str, scheme: str, metre: str) -> Analysis:
    analysis = analyse(text, scheme or None, metre or None)
    if not all(passage.shows_lengths for passage in analysis.passages):
        raise InputError(_NO_LENGTHS)
    return analysis
