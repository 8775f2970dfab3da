"""The words under a verse in the editor, and the panel that a word or a junction opens."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from phonology import words
from phonology.analysis import Analysis, analyse
from phonology.errors import InputError, TooLarge
from phonology.sandhi import Word
from phonology.web import jobs
from phonology.web.http import current_script
from phonology.web.verses.cards import address_of
from phonology.web.words.buttons import word_buttons
from phonology.web.words.forms import PanelForm, VerseForm
from phonology.words import LineWords, Variant, check_length

_ORDINALS = ("", "the first", "the second", "a later")  # for a word that its line has more than once


def _read(form: dict[str, Any]) -> tuple[Analysis, list[LineWords]]:
    analysis = analyse(form["text"], form["scheme"] or None, form["metre"] or None)
    check_length([line for passage in analysis.passages for line in passage.lines])
    return analysis, words.annotated_lines(analysis, words.read_verdicts(form["choices"]), form["guess"])


def _tokens(line: LineWords, chosen: tuple[Word, ...], accepted: bool = True) -> str:
    return " ".join(str(line.verdict(word, accepted)) for word in chosen)


def _variant(line: LineWords, variant: Variant) -> dict[str, Any]:
    first = variant.replaced[0]
    alike = [word.start for word in line.words if word.form == first.form]
    occurrence = alike.index(first.start) + 1 if len(alike) > 1 else 0
    return variant._asdict() | {"choose": _tokens(line, variant.words), "ordinal": _ORDINALS[min(occurrence, 3)]}


def _is_our_whole_verse(lines: list[LineWords]) -> bool:
    """Only then is our translation true of the text."""
    found = list(dict.fromkeys(line.recognised for line in lines if line.recognised))
    if not found or not all(each.is_complete and each.verse == found[0].verse for each in found):
        return False
    annotation = found[0].verse.annotation
    typed = {word.form for each in found for word in each.words}
    return bool(annotation and annotation.translation and {word.form for word in annotation.words} <= {*typed, "om"})


def _row(line: LineWords, first: int, script: str) -> dict[str, Any]:
    return {
        "key": line.key,
        "buttons": word_buttons(line, first, script),
        "variants": [_variant(line, variant) for variant in line.variants],
        "undo": " ".join(map(str, line.verdicts)),
        "written": words.spell_split(line.words),
    }


@jobs.view(jobs.SOON)
@csrf_exempt
@require_POST
def verse_words(request: HttpRequest) -> HttpResponse:
    form = VerseForm(request.POST).or_defaults()
    try:
        analysis, lines = _read(form)
    except TooLarge as error:
        return render(request, "words/verse.html", {"refusal": error})
    rows, first, script = [], 0, current_script(request)
    for line in lines:
        rows.append(_row(line, first, script))
        first += len(line.words)
    # A fault in a guessed spelling would be the guess's, not the student's.
    is_guess = form["guess"] or any(verse.guessed for verse in analysis.verses)
    yatis = [] if is_guess else words.yatis_inside_words(analysis, lines)
    recognised = [line.recognised for line in lines if line.recognised]
    context = {
        "rows": rows,
        "known": list({found.verse: address_of(found.verse) for found in recognised}.items()),
        "differences": list(dict.fromkeys(each for found in recognised for each in found.differences)),
        "is_translated": _is_our_whole_verse(lines),
        "has_general_meanings": not all(word.sense for line in lines for word in line.words),
        "is_plain": not all(passage.shows_lengths for passage in analysis.passages),
        "has_unknown": not all(word.known for line in lines for word in line.words),
        "has_doubt": any(word.split_doubtful and word.known for line in lines for word in line.words),
        "is_guess": is_guess,
        "word_starts": words.word_starts(analysis, lines),
        "yatis": yatis,
        "unrested": () if is_guess else words.unrested_yatis(analysis, yatis),
        "mends": None if is_guess else words.find_mends(analysis, lines, form["metre"] or None),
    }
    return render(request, "words/verse.html", context)


@jobs.view(jobs.NOW)
@csrf_exempt
@require_POST
def details(request: HttpRequest) -> HttpResponse:
    analysis, lines = _read(VerseForm(request.POST).or_defaults())
    placed = [(line, word) for line in lines for word in line.words]
    panel = PanelForm(request.POST).or_defaults()
    number = panel["number"]
    if number is None or number >= len(placed):
        raise InputError("That word is no longer in the verse.")
    line, word = placed[number]
    after_each = words.meetings([word for _, word in placed])
    if panel["part"] == "junction":
        return render(request, "words/details.html", {"meetings": [after_each[number]]})
    context = {
        "word": word,
        "meetings": [meeting for meeting in after_each[max(number - 1, 0) : number + 1] if meeting],
        "syllables": words.word_syllables(analysis, lines)[number],
        "choose": _tokens(line, (word,)),
        "reject": _tokens(line, (word,), accepted=False),
        "is_chosen": line.verdict(word) in line.verdicts,
        "variants": [_variant(line, variant) for variant in line.variants if word in variant.replaced],
    }
    return render(request, "words/details.html", context)


urlpatterns = [path("words/", verse_words, name="words"), path("words/details/", details, name="word-details")]
