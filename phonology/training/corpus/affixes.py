"""The corpus cuts some affixes off as if they were words. A student wants kavitā and svalpa whole, as a dictionary
lists them, so they are put back before anything is counted."""

from collections.abc import Container

from phonology.lexicon import AS_FOUND, SUFFIXES, standardise
from phonology.training.corpus.align import Aligned

_PREFIXES = frozenset({"a", "an", "su", "sa", "ku", "duH", "niH", "ati", "aDi", "anu", "upa", "prati", "A"})


def rejoin_affixes(chunk: tuple[Aligned, ...], in_lexicon: Container[tuple[str, str]]) -> tuple[Aligned, ...]:
    """A suffix always rejoins; a prefix does if the whole is `in_lexicon`, as (lemma, group)."""
    words = list(chunk[:1])
    for word in chunk[1:]:
        (first, junction, _), second = words[-1], word.reading
        name = second.lemma.partition("#")[0]
        is_suffix = name in SUFFIXES and (name != "vat" or second.group == "ind")
        if is_suffix or first.form in _PREFIXES:
            before, hidden = first.form.removesuffix(junction.final) + junction.written, len(junction.lead)
            lemma, form = standardise(before + name[hidden:]), standardise(before + second.form[hidden:])
            listed = (lemma, second.group) in in_lexicon
            if listed or is_suffix:
                base = AS_FOUND if second.base == AS_FOUND else "" if listed else lemma
                words[-1] = word._replace(reading=second._replace(lemma=lemma, form=form, base=base))
                continue
        words.append(word)
    return tuple(words)
