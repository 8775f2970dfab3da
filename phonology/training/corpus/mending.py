"""Corrects the readings that one sentence alone cannot settle, once the whole corpus is aligned."""

from collections import Counter
from collections.abc import Mapping

from phonology.lexicon import AS_FOUND, is_verbal, split_final
from phonology.training.corpus.candidates import Candidates, Reading
from phonology.training.corpus.dcs import Token

Word = tuple[Reading, Token]
_MIDDLE_THIRD_SINGULAR = {"pres": "te", "fut": "te", "impf": "ta", "opt": "eta", "impv": "tAm"}


def mended_readings(counts: Mapping[Word, int], candidates: Candidates) -> dict[Word, Reading]:
    """The better reading of each word that has one."""
    mended = _commoner_roots(counts, candidates)
    for word in counts:
        if missing := _missing_reading(mended.get(word, word[0]), word[1]):
            mended[word] = missing
    return mended


def _commoner_roots(counts: Mapping[Word, int], candidates: Candidates) -> dict[Word, Reading]:
    """The corpus has one lemma for kṛ and kṝ, and cakāra is a form of both. The forms that they do not share decide."""
    rivals: dict[Word, dict[tuple[str, str], Reading]] = {}
    unshared: Counter[tuple[str, str, str]] = Counter()
    for (reading, token), count in counts.items():
        if not is_verbal(reading.group) or reading.base:
            continue
        alike = {
            (other.lemma, other.preverbs): other
            for _, other in candidates.as_tagged(token).get(split_final(reading.form)[0], ())
            if (other.form, other.cell) == (reading.form, reading.cell) and is_verbal(other.group)
            if _derivation(other) == _derivation(reading)
        } | {(reading.lemma, reading.preverbs): reading}
        if len(alike) > 1:
            rivals[reading, token] = alike
        else:
            unshared[token.lemma, reading.lemma, reading.preverbs] += count
    mended = {}
    for (reading, token), alike in rivals.items():
        best = max(alike.values(), key=lambda one: (unshared[token.lemma, one.lemma, one.preverbs], one == reading))
        if best != reading:
            mended[reading, token] = best
    return mended


def _derivation(reading: Reading) -> str:
    return next((code for code in ("caus", "desid", "intens") if code in reading.group), "")


def _missing_reading(reading: Reading, token: Token) -> Reading | None:
    """The corpus's own tag, where the lexicon has the form only as something else and the ending bears the tag out."""
    hint = token.hint
    if reading.cell == hint.cell:
        return None
    if hint.kind == "finite" and hint.cell == "3 sg" and reading.cell[:1].isdigit() and not hint.passive:
        # Poets conjugate active roots in the middle: vrajeta is "one should go", not "you should go".
        ending = _MIDDLE_THIRD_SINGULAR.get(hint.codes[0])
        if ending and reading.form.endswith(ending) and hint.codes[0] in reading.group:
            group = f"{_derivation(reading)} {hint.codes[0]} mid".strip()
            return reading._replace(group=group, cell=hint.cell, base=AS_FOUND)
    if (hint.cell, hint.codes) == ("nom pl", ("m",)) and reading.form == reading.lemma[:-1] + "e":
        return reading._replace(group="m", cell=hint.cell, base=AS_FOUND)  # like a pronoun: eke, katipaye
    return None
