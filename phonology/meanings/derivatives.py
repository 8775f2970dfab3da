"""Builds a meaning for a regular derivative that the tables lack, from that of the word it is made from."""

import re
from collections.abc import Callable, Iterator

from phonology import lexicon
from phonology.lexicon import Analysis
from phonology.meanings.table import Gloss, Glosses

GlossesOf = Callable[[Analysis], Glosses]

# Each pattern finds the base. Its wordings are for a base that is an adjective and for one that is a noun; with none,
# that derivative is not made.
_DERIVATIVES = [
    (re.compile(pattern), of_adjective, of_noun)
    for pattern, of_adjective, of_noun in (
        ("(.{3,})tara", "more {}", ""),
        ("(.{3,})tama", "most {}", ""),
        ("(.{3,})tva", "being {}", "being {}"),
        ("(.{4,})tA", "being {}", "being {}"),
        ("(.{3,})[vm]at", "", "having {}"),
        ("(.{3,})maya", "", "made of {}"),
        ("an([aAiIuUfeEoO].{3,})", "not {}", "without {}"),
        ("a([^aAiIuUfeEoO].{2,})", "not {}", "without {}"),
        ("ati(.{4,})", "very {}", ""),
    )
]
_AGENT = re.compile("(.{2,}[twDQ])f")
_ARTICLE = re.compile("^(?:an?|the) ")
_FEWEST_USES = 5  # a rarer base is as likely to stand in the word by chance
_MOST_SENSES = 2


def built(analysis: Analysis, listed: GlossesOf) -> Glosses:
    """`listed` gives the glosses that the tables have for a reading."""
    if analysis.is_verbal:
        return ()
    if analysis.tag.is_indeclinable:
        base = _base(analysis.lemma.removesuffix("vat"), listed) if analysis.lemma.endswith("vat") else ()
        return _worded(base, "", "like the {}")
    return next(filter(None, _possible(analysis.lemma, listed)), ())


def _possible(lemma: str, listed: GlossesOf) -> Iterator[Glosses]:
    yield _agent(lemma, listed, "one who {}")
    for pattern, of_adjective, of_noun in _DERIVATIVES:
        if match := pattern.fullmatch(lemma):
            if of_adjective == "not {}":
                yield _agent(match[1], listed, "one who never {}")
            yield _worded(_base(match[1], listed), of_adjective, of_noun)


def _base(stem: str, listed: GlossesOf) -> Glosses:
    """The glosses of a word that has this stem, which may be a participle or have dropped its n."""
    words = lexicon.load()
    if sum(words.form_total(stem + ending) for ending in ("", "m", "H")) < _FEWEST_USES:
        return ()
    for reading in sorted(words.analyses(stem, compound=True), key=lambda reading: reading.lemma != stem):
        if (glosses := listed(reading)) and not reading.is_verbal:
            return glosses
        if glosses and not glosses[0].text.startswith(("to ", "causative")):  # a participle with a row of its own
            return tuple(Gloss(gloss.text, frozenset({"adj"})) for gloss in glosses)
    return ()


def _agent(stem: str, listed: GlossesOf, wording: str) -> Glosses:
    """An agent noun has its root in the same shape as the infinitive: dveṣṭṛ, dveṣṭum."""
    match = _AGENT.fullmatch(stem)
    for reading in lexicon.load().analyses(match[1] + "um") if match else ():
        verbs = [gloss.words[0].removeprefix("to ") for gloss in listed(reading) if gloss.text.startswith("to ")]
        if reading.tag.code("invariable") == "inf" and verbs:
            return tuple(Gloss(wording.format(_third_person(verb))) for verb in verbs[:_MOST_SENSES])
    return ()


def _third_person(phrase: str) -> str:
    """
    >>> [_third_person(verb) for verb in ("hate", "go out", "carry", "be born")]
    ['hates', 'goes out', 'carries', 'is born']
    """
    verb, space, rest = phrase.partition(" ")
    regular = re.sub("(?<=[^aeou])y$", "ie", re.sub("(s|sh|ch|x|o)$", r"\1e", verb)) + "s"
    return {"be": "is", "have": "has"}.get(verb, regular) + space + rest


def _worded(base: Glosses, of_adjective: str, of_noun: str) -> Glosses:
    found = []
    for gloss in base:
        word = gloss.words[0]
        wording = of_adjective if "adj" in gloss.marks else of_noun
        if wording == "without {}" and " " in word:  # a phrase is seldom a noun: "fit for work"
            wording = of_adjective
        if wording and gloss.marks.isdisjoint(("name", "end")):
            found.append(Gloss(wording.format(_ARTICLE.sub("", word) if "the {}" in wording else word)))
    return tuple(found[:_MOST_SENSES])
