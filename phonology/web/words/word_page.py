"""A word's page: its readings and its declension or conjugation."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from phonology import lexicon, words
from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.lexicon import Paradigm, in_pausa, stored_form
from phonology.web.forms import Parameters, VerbatimField
from phonology.words import Entry, table_key


class WordQuery(Parameters):
    form = VerbatimField()
    scheme = VerbatimField()
    lemma = VerbatimField()
    table = VerbatimField()


def page(request: HttpRequest) -> HttpResponse:
    query = WordQuery(request.GET).or_defaults()
    typed = query["form"].strip()
    context: dict[str, Any] = {"typed": typed}
    try:
        form = _one_word(typed, query["scheme"]) if typed else ""
    except InputError as error:
        return render(request, "words/page.html", context | {"error": error}, status=error.status)
    entry = words.look_up(form, query["lemma"], query["table"]) if form else None
    if entry:
        context |= {
            "entry": entry,
            "tables": [_table(entry, table) for table in entry.shown],
            "index": list(_index(entry).items()) if len(entry.tables) > len(entry.shown) else [],
        }
    elif form:
        context["guesses"] = lexicon.load().guesses(form)
    return render(request, "words/page.html", context | {"form": form})


def _one_word(typed: str, scheme: str | None) -> str:
    lines = read_text(typed, scheme or None).lines
    if not lines:
        raise InputError(f"“{typed[:40]}” could not be read as a Sanskrit word.")
    if len(lines) > 1 or " " in lines[0].letters:
        raise InputError("Look up one word at a time. The Sandhi page splits longer text.")
    return lines[0].letters.replace("-", "").replace("'", "a")


def _table(entry: Entry, table: Paradigm) -> dict[str, Any]:
    present = in_pausa(stored_form(entry.form))
    rows = [
        (row.heading, [[(form, form == present) for form in cell.forms] for cell in row.cells]) for row in table.rows
    ]
    return {"paradigm": table, "rows": rows}


def _index(entry: Entry) -> dict[str, list[tuple[str, Paradigm, bool]]]:
    """The lemma's tables, in groups small enough to look through."""
    groups: dict[str, list[tuple[str, Paradigm, bool]]] = {}
    for table in entry.tables:
        groups.setdefault(_group(table), []).append((table_key(table), table, table in entry.shown))
    return groups


def _group(table: Paradigm) -> str:
    derivation = next((term.english for term in table.tag.terms if term.kind == "derivation"), "")
    if table.source is lexicon.Source.CORPUS:
        return "single forms from the corpus"
    if table.participle:
        return f"{derivation} participles".strip()
    if table.tag.code("gender"):
        return "declension"
    return derivation or ("tenses and moods" if table.tag.code("tense") else "other forms")


urlpatterns = [path("word/", page, name="word")]
