"""A quiz on a passage, as recitation contests set it. Its address holds all its state."""

import random
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import Any, NamedTuple

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.views.decorators.http import require_safe

from phonology import works
from phonology.errors import InputError
from phonology.practice import MAX_SECONDS
from phonology.web import jobs
from phonology.web.forms import Parameters, VerbatimField, WholeNumberField
from phonology.web.handouts.access import Missing, private
from phonology.web.practice.passage import Place, handout_to_learn, places_in_handout, places_in_range
from phonology.web.practice.pieces import joined, lines_of
from phonology.web.practice.subject import Subject
from phonology.web.practice.views import Context

KINDS = {"first": "From the first words", "number": "From the number", "next": "The next verse"}
_MIXED = "mixed"
_MOST_QUESTIONS = 10
_FEWEST_GIVEN = 4  # syllables of a verse's first words
_MOST_GIVEN = 8  # unless another verse begins alike
_SEEDS = 1_000_000


class QuizForm(Parameters):
    verse = VerbatimField()  # a range of a work
    handout = VerbatimField()
    ask = forms.ChoiceField(choices=[(kind, kind) for kind in (*KINDS, _MIXED)], required=False)
    seed = WholeNumberField(required=False, initial=0, max_value=_SEEDS)
    turn = WholeNumberField(required=False, initial=0, max_value=_MOST_QUESTIONS)  # questions answered
    missed = WholeNumberField(required=False, initial=0, max_value=2**_MOST_QUESTIONS)  # a bit for each turn


class Question(NamedTuple):
    kind: str
    place: Place
    answer: Subject
    given: list[str]  # lines of SLP1


@jobs.view(jobs.NOW)
@private
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    fields = QuizForm(request.GET).or_defaults()
    named = {"handout": fields["handout"]} if fields["handout"] else {"verse": fields["verse"]}
    title, places = _passage(fields)
    context: Context = {"title": title, "named": named, "kinds": KINDS.items(), "seed": random.randrange(_SEEDS)}
    context["learn_address"] = reverse("learn", query=named)
    if fields["ask"]:
        questions = list(islice(questions_on(places, fields["ask"], fields["seed"]), _MOST_QUESTIONS))
        if questions:
            context |= _turn(request, questions, fields, named)
        else:
            context["error"] = "This passage has too few verses for that kind of question."
    return render(request, "practice/quiz.html", context)


def _passage(fields: dict[str, Any]) -> tuple[str, list[Place]]:
    if fields["handout"]:
        handout = handout_to_learn(fields["handout"])
        return str(handout), [place for place in places_in_handout(handout) if place.is_verse]
    if selection := works.selection(fields["verse"]):
        return selection.source, places_in_range(selection)
    raise Missing("A quiz needs a passage. Open a chapter in the Library, or a handout, and start it from there.")


def _turn(request: HttpRequest, questions: list[Question], fields: dict[str, Any], named: dict[str, str]) -> Context:
    turn, missed = fields["turn"], fields["missed"]
    if turn >= len(questions):
        misses = [each.place for at, each in enumerate(questions) if missed >> at & 1]
        return {"count": len(questions), "right": len(questions) - len(misses), "misses": misses}
    question = questions[turn]
    onward = named | {"ask": fields["ask"], "seed": fields["seed"], "turn": turn + 1}
    return {
        "count": len(questions),
        "turn": turn + 1,
        "question": question,
        "subject": question.answer,
        "lines": lines_of(question.answer),
        "script": question.answer.script(request),
        "max_seconds": MAX_SECONDS,
        "if_right": reverse("quiz", query=onward | {"missed": missed}),
        "if_missed": reverse("quiz", query=onward | {"missed": missed | 1 << turn}),
    }


def questions_on(places: Sequence[Place], ask: str, seed: int) -> Iterator[Question]:
    """Each verse at most once, in an order that the seed fixes. One that cannot be asked fairly is passed over."""
    chance = random.Random(seed)
    for at in chance.sample(range(len(places)), len(places)):
        kinds = chance.sample(list(KINDS), len(KINDS)) if ask == _MIXED else [ask]
        if question := next(filter(None, (_question(places, at, kind) for kind in kinds)), None):
            yield question


def _question(places: Sequence[Place], at: int, kind: str) -> Question | None:
    place, others = places[at], [*places[:at], *places[at + 1 :]]
    try:
        answer = Subject.of(place.source())
        if kind == "number":
            is_fair = all(other.name != place.name for other in others)
            return Question(kind, place, answer, []) if is_fair else None
        if kind == "first":
            words = _first_words(answer, max((_shared_words(place, other) for other in others), default=0))
            return Question(kind, place, answer, [words]) if words else None
        # The whole verse is given, since many hymns end every verse alike.
        if at == 0 or sum(other.text == places[at - 1].text for other in places) > 1:
            return None
        return Question(kind, place, answer, list(map(joined, lines_of(places[at - 1].last_subject()))))
    except InputError:
        return None


def _shared_words(place: Place, other: Place) -> int:
    pairs = zip(place.text[:200].split(), other.text[:200].split(), strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))


def _first_words(subject: Subject, shared: int) -> str:
    """Enough to tell the verse from the others, which share so many words with it. Empty if that takes over half."""
    pieces = [piece for line in lines_of(subject) for piece in line]
    starts = [at for at, piece in enumerate(pieces) if piece.opens_word] + [len(pieces)]
    if shared >= len(starts) - 1:
        return ""
    half = len(pieces) // 2
    end = next(at for at in starts[shared + 1 :] if at >= min(_FEWEST_GIVEN, half))
    end = min(end, starts[shared] + _MOST_GIVEN, half)
    return joined(pieces[:end]) if end > starts[shared] else ""


urlpatterns = [path("practice/quiz/", page, name="quiz")]
