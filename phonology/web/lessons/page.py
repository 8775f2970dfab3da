"""The student link."""

from django import forms
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from phonology.handouts import Document, Options
from phonology.text import SCRIPTS
from phonology.web import jobs
from phonology.web.forms import Parameters
from phonology.web.handouts.access import private, to_read
from phonology.web.handouts.output import page_of, sheet_context
from phonology.web.http import rate_limited
from phonology.web.lessons.lesson import View, lesson_context

_DOWNLOADS = {"html": "lesson file", "mp4": "video", "mp3": "one MP3", "pdf": "PDF", "zip": "audio, verse by verse"}


class ViewForm(Parameters):
    script = forms.ChoiceField(choices=[(name, name) for name in SCRIPTS], initial="")
    meanings = forms.BooleanField(initial=False)


@jobs.view(lambda request: jobs.SOON if request.GET.get("meanings") else jobs.NOW, shared=True)
@private
@require_safe
@rate_limited("render")
def student_page(request: HttpRequest, token: str) -> HttpResponseBase:
    handout, view = to_read(token), View(**ViewForm(request.GET).or_defaults())
    context = sheet_context(handout, page_of(request, handout), adapt=view.of)
    context |= lesson_context(Document(options=Options.parse(handout.options)), view)
    layout = context["layout"]
    context |= {
        "csrf_token": "",  # a class shares one rendering
        "offers_practice": layout.offers_practice,
        "downloads": (_DOWNLOADS | ({"csv": "vocabulary"} if layout.offers_vocabulary else {})).items(),
    }
    return render(request, "lessons/page.html", context)


urlpatterns = [path("handouts/s/<slug:token>/", student_page, name="handout-student")]
