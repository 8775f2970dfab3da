"""Constructions that students meet often, but that the corpus has too seldom for the network to learn them.

Each rule names the readings that it favours. Its weight, in nats, is set by hand: docs/methods/tagger.md says how.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from phonology.sandhi.tagger.clauses import Member

Line = Sequence[Member]
Favoured = Iterator[tuple[Member, list[bool]]]  # a word, and for each of its readings whether it is favoured

_VYAHRTIS = frozenset({"om", "oM", "BU", "BUr", "Buvar", "Buvas", "svar", "suvar"})
_FORBIDDING = ("inj", "impv", "opt")
_GUARDING = frozenset({"av", "pA", "rakz", "trA", "trE", "pU"})
_JOINING = frozenset({"ca", "vA", "iva"})  # with one of these, a verb may have two objects
_PRONOUNS = frozenset({"tad", "yad", "etad", "kim", "idam", "adas", "asmad", "yuzmad"})
_CLAUSE = 4  # words on each side, within which an object is taken for the same verb's
_POSSIBLE = 0.01  # a reading's share by the counts


def _prohibition(line: Line) -> Favoured:
    """mā bhūḥ. By 3.3.175 mā takes the aorist with no augment; the epics give it the imperative and optative too."""
    mas = [at for at, word in enumerate(line) if word.lemma == "mA" and not word.best.number]
    for start, end in pairwise([*mas, len(line)]):
        clause = line[max(start - 1, 0) : end]  # its verb may also stand just before it
        if not any(word.best.tense in _FORBIDDING for word in clause):
            yield from ((word, [its.tense in _FORBIDDING for its in word.grammars]) for word in clause)


def _vyahrtis(line: Line) -> Favoured:
    """oṃ bhūr bhuvaḥ svaḥ are not declined."""
    calls = [[one.group == "ind" and one.lemma in _VYAHRTIS for one in word.analyses] for word in line]
    for at, word in enumerate(line):
        if any(calls[at]) and sum(map(any, calls[max(at - 1, 0) : at + 2])) > 1:
            yield word, calls[at]


def _series(line: Line) -> Favoured:
    """na jalaṃ na phalaṃ na vṛkṣāḥ: the nouns of a row of three or more share the case that one of them shows."""
    row = [word for before, word in pairwise(line) if before.lemma == "na" and word.best.case]
    cases = {word.best.case for word in row if word.is_settled_as(word.best.case)}
    if len(row) > 2 and len(cases) == 1:
        yield from ((word, [its.case in cases for its in word.grammars]) for word in row)


def _blessing(line: Line) -> Favoured:
    """avatu vaḥ, may he guard you: the enclitic beside a verb of guarding is its object, if it has no other."""
    for at, word in enumerate(line):
        if word.lemma not in ("asmad", "yuzmad"):
            continue
        beside = line[max(at - 1, 0) : at + 2]
        around = [other for other in line[max(at - _CLAUSE, 0) : at + _CLAUSE + 1] if other is not word]
        is_blessing = any(near.lemma in _GUARDING and near.best.tense in ("impv", "opt", "ben") for near in beside)
        if is_blessing and all(other.best.case != "acc" for other in around):
            yield word, [its.case == "acc" for its in word.grammars]


def _adverb(line: Line) -> Favoured:
    """dṛḍham anuraktā: a neuter that is known as an adverb, before a past participle that it cannot qualify."""
    words = [word for word in line if word.lemma not in ("api", "eva")]
    for word, following in pairwise(words):
        if following.best.participle != "ppp" or word.ends_compound or word.lemma in _PRONOUNS:
            continue
        is_adverb = any(one.group == "ind" and one.share > _POSSIBLE for one in word.analyses)
        if is_adverb and word.best.case == "nom" and not word.may_agree_with(following):
            yield word, [its[:3] == ("acc", "sg", "n") for its in word.grammars]


def _verb_with_its_object(words: Line) -> tuple[Member, list[Member]] | None:
    """The only verb that could take an object, if it is finite and has one that its form settles."""
    verbs = [word for word in words if word.best.is_active_verb]
    if len(verbs) != 1 or not verbs[0].best.person or any(word.lemma in _JOINING for word in words):
        return None
    objects = [word for word in words if word.is_settled_as("acc")]
    return (verbs[0], objects) if objects else None


def _is_a_spare_neuter(word: Member, objects: Line) -> bool:
    """Taken for an accusative, though it cannot agree with the object."""
    is_neuter_noun = (word.best.case, word.best.gender) == ("acc", "n") and word.lemma not in _PRONOUNS
    return is_neuter_noun and not any(map(word.may_agree_with, objects))


def _neuter_subject(line: Line) -> Favoured:
    """phalāni toṣayanti bālam: a plural or dual verb that has its object still needs a subject."""
    for in_second in (False, True):
        pada = [word for word in line if word.in_second_pada == in_second]
        if found := _verb_with_its_object(pada):
            verb, objects = found
            before = pada[: pada.index(verb)]
            if verb.best.person == "3" and verb.best.number != "sg" and all(w.best.case != "nom" for w in before):
                for word in before:
                    if _is_a_spare_neuter(word, objects):
                        yield word, [its[:2] == ("nom", verb.best.number) for its in word.grammars]


def _closing_maxim(line: Line) -> Favoured:
    """… | lobhaḥ pāpasya kāraṇam: after a whole sentence, a pāda with a subject and no verb ends in its predicate."""
    second = [word for word in line if word.in_second_pada]
    if len(second) < 2 or not second[0].is_settled_as("nom") or second[0].lemma in _PRONOUNS:
        return
    found = _verb_with_its_object(line)
    if not found or any(word.in_second_pada for word in (found[0], *found[1])):
        return
    if second[-2].best.case == "gen" and _is_a_spare_neuter(second[-1], found[1]):
        yield second[-1], [its.case == "nom" for its in second[-1].grammars]


def _relative_clause(line: Line) -> Favoured:
    """ye kuvalayāyamāne: a relative pronoun that has no verb agrees with its predicate, in the nominative."""
    if any(word.best.person for word in line):
        return
    for relative in (word for word in line if word.lemma == "yad" and word.best.case == "nom"):
        others = [word for word in line if word is not relative]
        if any(relative.best[:2] == its[:2] for word in others for its in word.grammars):
            continue
        nominatives = [its for its in relative.grammars if its.case == "nom"]
        for word in others:
            fits = [
                share > _POSSIBLE and any(map(its.agrees_with, nominatives))
                for its, share in zip(word.grammars, word.prior, strict=True)
            ]
            if any(fits) and word.best.participle:
                partners = [its for its, is_fit in zip(word.grammars, fits, strict=True) if is_fit]
                yield word, fits
                yield relative, [any(map(its.agrees_with, partners)) for its in relative.grammars]
                break


RULES: dict[Callable[[Line], Favoured], float] = {
    _prohibition: 4.0,
    _vyahrtis: 12.0,
    _series: 3.0,
    _blessing: 3.0,
    _adverb: 2.5,
    _neuter_subject: 2.0,
    _closing_maxim: 2.5,
    _relative_clause: 2.5,
}


def apply_rules(line: Line) -> None:
    """Adds to each word's `favour`."""
    for rule, weight in RULES.items():
        for word, favoured in rule(line):
            word.favour[:] = [
                had + weight * is_favoured for had, is_favoured in zip(word.favour, favoured, strict=True)
            ]
