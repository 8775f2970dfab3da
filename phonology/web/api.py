"""POST /api/v1/analyse. The other endpoints live with their pages."""

from django.http import HttpRequest
from django.urls import path

from phonology.analysis import analyse
from phonology.report import Pronunciation, note_json, remark_json, verse_json
from phonology.speech import STRESS_RULES, STYLES
from phonology.web import jobs
from phonology.web.editor.guesses import may_be_plain
from phonology.web.http import Body, Json, json_api
from phonology.yati import broken_yatis, with_rests

_A_FEW_VERSES = 1_000  # characters; if their spelling must be guessed, they take about a second


def _urgency(request: HttpRequest) -> jobs.Urgency | None:
    """A few verses cost what a keystroke does, unless their spelling must be guessed or their words split."""
    text = jobs.sent_text(request)
    if len(text) > _A_FEW_VERSES:
        return jobs.BULK
    return jobs.SOON if may_be_plain(text) or b'"yati"' in request.body else None


@jobs.view(_urgency)
@json_api
def analyse_text(request: HttpRequest, body: Body) -> Json:
    pronunciation = Pronunciation(
        body.choice("stress", STRESS_RULES, "weight"), body.choice("style", STYLES, "written"), body.flag("echo")
    )
    analysis = analyse(body.text("text"), body.text("scheme", ""), body.text("metre", ""))
    verses = [verse_json(verse, pronunciation) for verse in analysis.verses]
    if body.flag("yati"):  # asked for apart, because it needs the much slower word splitter
        for fields, verse in zip(verses, analysis.verses, strict=True):
            fields["broken_yatis"] = [remark_json(finding) for finding in broken_yatis(verse)]
            for pada_fields, pada in zip(fields["padas"], with_rests(verse).padas, strict=True):
                pada_fields["unrested"] = list(pada.unrested)
    return {"scheme": analysis.scheme, "notes": [note_json(note) for note in analysis.notes], "verses": verses}


urlpatterns = [path("api/v1/analyse", analyse_text, name="api-analyse")]
