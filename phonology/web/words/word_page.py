"""A word's page: its readings, meanings, tables and derivations; and the search by English."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from phonology import inflection, lexicon, meanings, plain, words
from phonology.analysis import read_text, read_verses
from phonology.errors import InputError
from phonology.inflection import GrammarTable, OtherForm, Usage, place_of
from phonology.lexicon import Term, in_pausa, standardise, stored_form
from phonology.text import SCHEMES, to_iast
from phonology.web import jobs
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import Body, Json, htmx, json_api
from phonology.web.scripts import script_for
from phonology.words import Entry, lemma_of, table_key

_LONGEST_QUERY = 100  # characters of English
_COMMON_FORM = 50  # uses in the corpus


class WordQuery(Parameters):
    form = VerbatimField()
    scheme = VerbatimField()
    english = forms.BooleanField(required=False)
    lemma = VerbatimField()
    table = VerbatimField()
    derive = VerbatimField()  # a `ShownForm.key`


@dataclass(frozen=True)
class ShownForm:
    letters: str
    is_typed: bool
    key: str  # names it within its table, in an address


@dataclass(frozen=True)
class ShownTable:
    table: GrammarTable
    key: str
    rows: list[tuple[Term | None, list[list[ShownForm]]]]
    others: list[tuple[Usage, list[OtherForm]]]
    is_typed_apart: bool  # the typed form is among the others only

    @property
    def has_typed(self) -> bool:
        return any(form.is_typed for _, cells in self.rows for forms in cells for form in forms)

    @property
    def has_gaps(self) -> bool:
        return not all(forms for _, cells in self.rows for forms in cells)


@jobs.view(jobs.NOW)
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    query = WordQuery(request.GET).or_defaults()
    typed = query["form"].strip()
    context: dict[str, Any] = {"typed": typed, "caveat": meanings.CAVEAT, "is_english": query["english"]}
    is_first_look = not (query["lemma"] or query["scheme"])
    if typed and (query["english"] or (is_first_look and typed.isascii())):
        found = meanings.search(typed[:_LONGEST_QUERY])
        context["matches"] = [(lemma_of(sense.as_analysis), sense) for sense in found]
    if not typed or query["english"]:
        return render(request, "words/page.html", context)
    if not query["scheme"]:  # our own links name one, and nobody typed their word
        context["script"] = script_for(request, typed)
    try:
        form = _one_word(typed, query["scheme"])
    except InputError as error:
        if context.get("matches"):
            return render(request, "words/page.html", context | {"is_english": True})
        return render(request, "words/page.html", context | {"error": error}, status=error.status)
    entry = words.look_up(form, query["lemma"], query["table"])
    if entry and _is_english(typed, entry, [sense for _, sense in context.get("matches", ())]):
        return render(request, "words/page.html", context | {"is_english": True})
    may_be_plain = typed.isascii() and not (
        query["scheme"] or context.get("matches") or (entry and entry.lemma.meaning)
    )
    if may_be_plain and (restored := _without_diacritics(typed, query, is_unknown=not entry)):
        entry, form, context = restored, restored.form, context | {"is_restored": restored.form != form}
    if not entry:
        context |= {"is_english": True} if context.get("matches") else {"guesses": lexicon.load().guesses(form)}
        return render(request, "words/page.html", context | {"form": form})
    context |= {"form": form, "entry": entry, "derived": _derived(entry, query["derive"])}
    if query["derive"] and htmx(request):
        return render(request, "words/derivation.html", context)
    tables = [_shown(entry, table) for table in entry.shown]
    context |= {
        "readings": [(lemma, lemma.by_meaning(analyses)) for lemma, analyses in entry.readings.items()],
        "tables": tables,
        "is_typed_apart": any(shown.is_typed_apart for shown in tables)
        and not any(shown.has_typed for shown in tables),
        "index": list(_index(entry).items()) if len(entry.tables) > len(entry.shown) else [],
    }
    return render(request, "words/page.html", context)


@jobs.view(jobs.NOW)
@json_api
def api(request: HttpRequest, body: Body) -> Json:
    form = _one_word(body.text("form").strip(), body.choice("scheme", SCHEMES, ""))
    entry = words.look_up(form)
    return {"tables": [_table_json(entry, table) for table in _shown_first(entry)] if entry else []}


def _is_english(typed: str, entry: Entry, matches: list[meanings.Sense]) -> bool:
    """ "Water" can be read as vateḥ, but the corpus hardly has that form. "Man" and "go" are headwords, and stay so."""
    is_headword = entry.form == entry.lemma.letters and bool(entry.lemma.meaning)
    is_rare = lexicon.load().form_total(stored_form(entry.form)) < _COMMON_FORM
    return is_rare and not is_headword and any(meanings.is_a_meaning(typed, sense) for sense in matches)


def _without_diacritics(typed: str, query: dict[str, Any], is_unknown: bool) -> Entry | None:
    """A headword if one fits, as for krishna; else whatever form the editor would guess, as for shivaya."""
    guesses = [sense.lemma for sense in meanings.spelled_like(typed)[:1]]
    if not guesses and is_unknown:
        guesses = [_one_word(typed, plain.SCHEME)]
    return next((words.look_up(form, query["lemma"], query["table"]) for form in guesses), None)


def _one_word(typed: str, scheme: str) -> str:
    lines = (read_verses if scheme == plain.SCHEME else read_text)(typed, scheme or None).lines
    if not lines:
        raise InputError(f"“{typed[:40]}” could not be read as a Sanskrit word.")
    if len(lines) > 1 or " " in lines[0].letters:
        raise InputError("Look up one word at a time. The Sandhi page splits longer text.")
    return lines[0].letters.replace("-", "").replace("'", "a")


def _shown(entry: Entry, table: GrammarTable) -> ShownTable:
    typed = in_pausa(stored_form(entry.form))
    rows = [
        (
            row.heading,
            [
                [ShownForm(form, standardise(form) == typed, _key(cell, form)) for form in cell.forms]
                for cell in row.cells
            ],
        )
        for row in table.rows
    ]
    others = [(usage, [other for other in table.other_forms if other.usage is usage]) for usage in Usage]
    is_apart = not table.has_form(typed) and any(other.form == typed for other in table.other_forms)
    return ShownTable(table, table_key(table), rows, [group for group in others if group[1]], is_apart)


def _key(cell: lexicon.Cell, form: str) -> str:
    return "-".join([*place_of(cell.tag).split(), to_iast(form)])


def _derived(entry: Entry, key: str) -> dict[str, Any] | None:
    """The derivation that was asked for, of a form in the first table on show."""
    for table in entry.shown[:1] if key else ():
        for cell in (cell for row in table.rows for cell in row.cells):
            for form in cell.forms:
                if _key(cell, form) == key:
                    return {
                        "form": form,
                        "tag": cell.tag,
                        "steps": inflection.derivation(table, place_of(cell.tag), form),
                    }
    return None


def _index(entry: Entry) -> dict[str, list[tuple[str, GrammarTable, bool]]]:
    """The lemma's tables, in groups small enough to look through."""
    groups: dict[str, list[tuple[str, GrammarTable, bool]]] = {}
    for table in entry.tables:
        groups.setdefault(_group(table), []).append((table_key(table), table, table in entry.shown))
    return groups


def _group(table: GrammarTable) -> str:
    derivation = next((term.english for term in table.tag.terms if term.kind == "derivation"), "")
    if not table.is_confirmed:
        return "Vedic, epic or unconfirmed"
    if table.participle:
        return f"{derivation} participles".strip()
    if table.tag.code("gender"):
        return "declension"
    if table.tag.code("voice") == "pass" and not derivation:
        return "passive"
    return derivation or ("tenses and moods" if table.tag.code("tense") else "other forms")


def _shown_first(entry: Entry) -> list[GrammarTable]:
    return [*entry.shown, *(table for table in entry.tables if table not in entry.shown)]


def _table_json(entry: Entry, table: GrammarTable) -> Json:
    return {
        "lemma": to_iast(entry.lemma.letters),
        "preverbs": [to_iast(preverb) for preverb in entry.lemma.preverbs],
        "homonym": entry.lemma.homonym,
        "meaning": entry.lemma.meaning_as(" ".join(term.code for term in table.tag.terms)),
        "title": table.title,
        "participle": to_iast(table.participle),
        "basis": table.basis.name.lower(),
        "row_names": [row.heading.english for row in table.rows if row.heading],
        "rows": [[[to_iast(form) for form in cell.forms] for cell in row.cells] for row in table.rows],
        "other_forms": [
            {"form": to_iast(other.form), "features": other.tag.features, "usage": other.usage.name.lower()}
            for other in table.other_forms
        ],
    }


urlpatterns = [path("word/", page, name="word"), path("api/v1/word", api, name="api-word")]
