"""Weighs a word's senses by its form, by its place in the line, and by how the annotated verses use it."""

from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from phonology.lexicon import Analysis
from phonology.meanings.lookup import glosses_in_text
from phonology.meanings.table import DATA, Gloss
from phonology.tables import read_table
from phonology.text import to_iast

USAGE = DATA / "usage.tsv"
_NEXT_SENSE = 0.6  # each sense of a row is taken to be this much as common as the one before it
_TRUST_IN_ORDER = 6.0  # the row's order counts for this many annotated uses
# The odds that a mark gives its sense. They are set by hand.
_FITS, _RULED_OUT, _UNLIKELY = 3.0, 0.03, 0.4
_KINDS_OF_MARK = {"gender": {"m", "n", "f"}, "number": {"sg", "pl"}, "voice": {"act", "mid", "pass"}}


class Setting(NamedTuple):
    """What the line says of a word."""

    ends_compound: bool = False
    partner: str = ""  # the lemma that it is compounded with, or else that it agrees with
    agrees: bool = False  # with a noun or adjective close by
    has_object: bool | None = None  # None where the line leaves it open


def lemma_name(analysis: Analysis) -> str:
    """As usage.tsv names a lemma. Homonyms share a name, since the annotations do not number them."""
    name = to_iast("-".join((*analysis.preverbs, analysis.lemma)))
    return f"√{name}" if analysis.is_verbal else name


def situations(analysis: Analysis, setting: Setting) -> list[str]:
    """The headings under which a use is counted, from the widest to the narrowest."""
    its = analysis.tag
    form = "iic" if its.is_compound_stem else its.code("gender") or its.code("voice")
    form += " end" if setting.ends_compound else ""
    return ["any", *filter(None, [form.strip(), setting.partner and f"with {to_iast(setting.partner)}"])]


@cache
def _usage() -> dict[tuple[str, str], dict[str, float]]:
    found: defaultdict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for lemma, situation, sense, uses in read_table(USAGE, _usage_row):
        found[lemma, situation][sense] = uses
    return dict(found)


def _usage_row(row: dict[str, str]) -> tuple[str, str, str, float]:
    return row["lemma"], row["situation"], row["sense"], float(row["uses"])


def weighed(analysis: Analysis, setting: Setting) -> tuple[tuple[Gloss, float], ...]:
    """The reading's senses, likeliest first, each with its estimated probability.

    >>> weighed(Analysis("vah", 1, (), "pres act c1", "3 pl"), Setting(has_object=False))[0][0].text
    'to flow, blow'
    """
    return _weighed(analysis.with_share(0.0), setting)


@lru_cache(maxsize=2048)
def _weighed(analysis: Analysis, setting: Setting) -> tuple[tuple[Gloss, float], ...]:
    glosses = glosses_in_text(analysis)
    if len(glosses) < 2:
        return tuple((gloss, 1.0) for gloss in glosses)
    shares = _normalised([_NEXT_SENSE**place for place in range(len(glosses))])
    for situation in situations(analysis, setting):
        uses = _usage().get((lemma_name(analysis), situation), {})
        pairs = zip(glosses, shares, strict=True)
        shares = _normalised([_TRUST_IN_ORDER * share + uses.get(gloss.text, 0) for gloss, share in pairs])
    odds = [share * _odds(gloss, analysis, setting) for gloss, share in zip(glosses, shares, strict=True)]
    return tuple(sorted(zip(glosses, _normalised(odds), strict=True), key=lambda pair: -pair[1]))


def _normalised(weights: list[float]) -> list[float]:
    total = sum(weights)
    return [weight / total for weight in weights]


def _odds(gloss: Gloss, analysis: Analysis, setting: Setting) -> float:
    odds = _odds_by_form(gloss, analysis, setting.ends_compound)
    if "end" in gloss.marks:
        odds *= _FITS if setting.ends_compound else _RULED_OUT
    if "intr" in gloss.marks and setting.has_object is not None:
        odds *= _UNLIKELY if setting.has_object else 2 * _FITS
    if "adj" in gloss.marks and analysis.tag.code("case") and not setting.ends_compound:
        odds *= _FITS if setting.agrees else _UNLIKELY
    return odds


def _odds_by_form(gloss: Gloss, analysis: Analysis, ends_compound: bool) -> float:
    its, odds = analysis.tag, 1.0
    for kind, marks in _KINDS_OF_MARK.items():
        # A compound takes the gender and number of what it describes, whatever its last member's are.
        if (wanted := marks & gloss.marks) and its.code(kind) and not ends_compound:
            odds *= _FITS if its.code(kind) in wanted else _UNLIKELY**2
    if ends_compound or analysis.is_verbal:
        return odds
    if "name" in gloss.marks and (its.code("gender") == "n" or its.code("number") in ("du", "pl")):
        odds *= _UNLIKELY**2
    if its.code("gender") == "f" and analysis.lemma.endswith("a") and gloss.marks.isdisjoint(("adj", "f")):
        odds *= _UNLIKELY**2  # no noun in short a is feminine
    return odds
