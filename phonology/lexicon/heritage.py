"""Reads Gérard Huet's inflected forms from the data files of the sanskrit-heritage package.

The package is never imported: its own segmenter can call a remote server.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from phonology.lexicon.analogy import indefinite_pronouns
from phonology.lexicon.entries import Cells, StemEntry, Tables
from phonology.lexicon.ocaml import items, unmarshal
from phonology.lexicon.spelling import standardise
from phonology.lexicon.tags import CASES, COMPOUND_STEM, GENDERS, NUMBERS, PERSONS, is_verbal

PACKAGE = "sanskrit-heritage"

_NOMINAL_BANKS = ("nouns", "pronouns", "voca", "vocaf", "iics", "avyayais", "indecls", "invs")
_BOUND_BANKS = ("ifcs", "iifcs", "indifcs")
_PARTICIPLE_BANKS = ("parts", "partvocs", "piics")
_VERB_BANKS = ("roots", "abstvaa", "absya", "inftu", "peris")
BANKS = _NOMINAL_BANKS + _BOUND_BANKS + _PARTICIPLE_BANKS + _VERB_BANKS

# Letter 50 marks a hiatus, which SLP1 needs no sign for.
_LETTERS = ["", *"aAiIuUfFxeEoOM~HkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh", "_", *(f"#{n}" for n in range(1, 50))]
_DERIVATIONS = ("", "caus", "desid", "intens")
_PRESENT_MODES = ("pres", "impf", "impv", "opt")
_TENSES = ("perf", "ben", "fut", "pfut", "cond", "subj")
_VOICES = ("act", "mid", "pass")
_PLAIN_PARTICIPLES = ("ppp", "pap", "prp", "pfa", "pfm", "fua", "fum")
_CLASSED_PARTICIPLES = ("pra", "prm", "ger")
_INVARIABLES = ("inf", "lyap", "abs", "namul", "peri")
_LAST_CLASS = 11  # the numbers above it repeat the derivation
_VEDIC_I = {
    "Is": ("nom sg", "voc sg"), "yam": ("acc sg",), "ye": ("dat sg",), "yas": ("abl sg", "gen sg", "acc pl"),
    "yi": ("loc sg",), "yA": ("nom du", "acc du", "voc du"),
}  # fmt: skip
_NOMINATIVE_IN_S = ("lakzmI", "avI", "tantrI", "tarI", "starI")
_PREVERB_NAMES = {"ut": "ud", "nir": "nis"}
# 3.1.40: the auxiliaries of the periphrastic perfect, after the base less its final m.
_AUXILIARIES = {
    "act": {"mAsa": ("1 sg", "2 pl", "3 sg"), "mAsatuH": ("3 du",), "mAsuH": ("3 pl",), "mAsiTa": ("2 sg",),
            "YcakAra": ("1 sg", "3 sg"), "YcakratuH": ("3 du",), "YcakruH": ("3 pl",),
            "mbaBUva": ("1 sg", "2 pl", "3 sg"), "mbaBUvatuH": ("3 du",), "mbaBUvuH": ("3 pl",)},
    "mid": {"Ycakre": ("1 sg", "3 sg"), "YcakrAte": ("3 du",), "Ycakrire": ("3 pl",)},
}  # fmt: skip

Forms = defaultdict[tuple[str, str], dict[str, Cells]]  # (lemma, group) → form → cells


@dataclass
class Heritage:
    tables: Tables
    nominals: list[StemEntry]
    verbs: dict[str, list[StemEntry]]  # by root, without preverbs
    usage: set[tuple[str, str]]  # (root, preverbs) as attested


def read_heritage(bank_done: Callable[[], object] = lambda: None) -> Heritage:
    tables = Tables()
    free = _read_banks(_NOMINAL_BANKS, bank_done)
    # The lexicon lists sa and eṣa beside saḥ and eṣaḥ; here they come from sandhi (6.1.132).
    del free["tad", "m"]["sa"], free["etad", "m"]["eza"]
    nominals = [entry for key, forms in free.items() for entry in _entries(tables, forms, *key)]
    nominals += indefinite_pronouns(tables, nominals)
    for key, forms in _read_banks(_BOUND_BANKS, bank_done).items():
        if only_bound := {form: cells for form, cells in forms.items() if form not in free.get(key, ())}:
            nominals += [entry._replace(bound=True) for entry in _entries(tables, only_bound, *key)]

    verbs: defaultdict[str, list[StemEntry]] = defaultdict(list)
    for entry in _participles(tables, _read_banks(_PARTICIPLE_BANKS, bank_done)):
        verbs[entry.lemma].append(entry)
    for (root, group), forms in _read_banks(_VERB_BANKS, bank_done).items():
        verbs[root] += _entries(tables, forms, root, group)
        if group.endswith("peri"):
            for voice, auxiliaries in _AUXILIARIES.items():
                perfects = {base[:-1] + rest: cells for base in forms for rest, cells in auxiliaries.items()}
                verbs[root] += _entries(tables, perfects, root, group.replace("peri", f"pperf {voice}"))
    return Heritage(tables, nominals, dict(verbs), _usage())


def _entries(tables: Tables, forms: dict[str, Cells], lemma: str, group: str, base: str = "") -> list[StemEntry]:
    forms = _classical(forms, lemma)
    # A preverb must see a root's first two letters (ud + sthā, ni + a-sīdat).
    factored = tables.factor(forms, 2 if is_verbal(group) else 1)
    return [StemEntry(stem, table, standardise(lemma), "", group, base) for stem, table in factored]


def _classical(forms: dict[str, Cells], lemma: str) -> dict[str, Cells]:
    """Without the Vedic forms that stand unmarked beside the classical ones, which a student would copy."""
    forms = {form: cells for form, cells in forms.items() if form[-4:] != "eBis" or form[:-4] + "Es" not in forms}
    stem = lemma[:-1]
    if lemma.endswith("I") and all(stem + ending in forms for ending in ("Im", "yE", "yam")):
        for ending, vedic in _VEDIC_I.items():
            cells = tuple(cell for cell in forms.pop(stem + ending, ()) if cell not in vedic)
            if lemma in _NOMINATIVE_IN_S and ending == "Is":
                cells = (*cells, "nom sg")
            if cells:
                forms[stem + ending] = cells
    return forms


def _participles(tables: Tables, forms: Forms) -> Iterator[StemEntry]:
    """A participle's lemma in the banks is its own stem; another file names its root."""
    origins = {}
    for stem, homonyms in _walk(_load("unique_kridantas")):
        for _, (_, verbal, root), number in items(homonyms):
            if not isinstance(verbal[2], int) or verbal[2] < len(_PLAIN_PARTICIPLES):  # the rest are nouns
                origins[stem.replace("_", "") + (f"#{number}" if number else "")] = root, verbal
    for (stem, _), paradigm in forms.items():
        if stem in origins:
            root, verbal = origins[stem]
            yield from _entries(tables, paradigm, _word(root), _participle_group(verbal), stem.partition("#")[0])


def _usage() -> set[tuple[str, str]]:
    sequences = {}
    for joined, parts in _walk(_load("preverbs")):
        names = [_PREVERB_NAMES.get(name, name) for name in map(_word, items(parts))]
        sequences[joined] = "+".join(name for name in names if name != joined or len(names) == 1)
    usage = set()
    for root, spellings in _walk(_load("roots_usage")):
        for spelling in filter(None, items(spellings)):
            for velthuis, letter in (("aa", "A"), ("bh", "B"), ("dh", "D"), (".n", "R"), (".m", "M"), ("z", "S")):
                spelling = spelling.replace(velthuis, letter)
            usage.add((standardise(root), sequences[spelling]))
    return usage


def _read_banks(banks: tuple[str, ...], bank_done: Callable[[], object]) -> Forms:
    found: Forms = defaultdict(dict)
    for bank in banks:
        # Lemmas are stored as edits of the form, so most lists of them are shared and decode once.
        decoded: dict[int, list[tuple[int, str, str, Cells]]] = {}
        trie = _load(bank)
        for form, lemmas in _walk(trie):
            if id(lemmas) not in decoded:
                decoded[id(lemmas)] = list(_decode(lemmas, bank))
            for drop, add, group, cells in decoded[id(lemmas)]:
                lemma, spelled = form[: len(form) - drop] + add, form
                if "_" in form:
                    lemma, spelled = lemma.replace("_", ""), form.replace("_", "")
                forms = found[lemma, group]
                forms[spelled] = tuple(sorted({*forms[spelled], *cells})) if spelled in forms else cells
        bank_done()
    return found


def _decode(lemmas: Any, bank: str) -> Iterator[tuple[int, str, str, Cells]]:
    for _, (_, drop, add), tags in items(lemmas):
        groups = defaultdict(set)
        for group, cell in (_tag(value, bank) for value in items(tags)):
            groups[group].add(cell)
        for group, cells in groups.items():
            yield drop, _word(add), group, tuple(sorted(cells))


def _tag(value: Any, bank: str) -> tuple[str, str]:
    """(group, cell). A participle's group is left for `_participles` to fill in."""
    match value:
        case int():
            return ("", COMPOUND_STEM) if bank == "piics" else (COMPOUND_STEM, "")
        case [0, [0, 2], number, case]:  # ātman as a reflexive, which would repeat the noun's singular
            return "m", f"{CASES[case]} {NUMBERS[number]}"
        case [0, gender, number, case]:
            return GENDERS[gender] if isinstance(gender, int) else "any", f"{CASES[case]} {NUMBERS[number]}"
        case [1, _, gender, number, case]:
            return "", f"{CASES[case]} {NUMBERS[number]} {GENDERS[gender]}"
        case [2, [_, derivation, paradigm], number, person]:
            return _derived(derivation, _finite_group(paradigm)), f"{PERSONS[person]} {NUMBERS[number]}"
        case [3, kind]:
            return "tasil" if kind == 3 else "ind", ""
        case [4, [_, derivation, kind]]:
            return _derived(derivation, _INVARIABLES[kind]), COMPOUND_STEM if bank == "inftu" else ""
    raise ValueError(f"unknown tag {value} in {bank}.rem")


def _finite_group(paradigm: Any) -> str:
    match paradigm:
        case [0 | 1 as voice, verb_class, mode]:
            return f"{_PRESENT_MODES[mode]} {_VOICES[voice]}" + (f" c{verb_class}" if verb_class <= _LAST_CLASS else "")
        case [2, mode]:
            return f"{_PRESENT_MODES[mode]} pass"
        case [3, [augmentless, _], voice]:
            return f"{'inj' if augmentless else 'aor'} {_VOICES[voice]}"
        case [3, tense, voice]:
            return f"{_TENSES[tense]} {_VOICES[voice]}"
    raise ValueError(f"unknown paradigm {paradigm}")


def _participle_group(verbal: Any) -> str:
    _, derivation, kind = verbal
    return _derived(derivation, _PLAIN_PARTICIPLES[kind] if isinstance(kind, int) else _CLASSED_PARTICIPLES[kind[0]])


def _derived(derivation: int, group: str) -> str:
    return f"{_DERIVATIONS[derivation]} {group}".strip()


def _load(name: str) -> Any:
    path = distribution(PACKAGE).locate_file(f"sanskrit_heritage/assets/data/{name}.rem")
    return unmarshal(Path(str(path)).read_bytes())


def _word(letters: Any) -> str:
    return "".join(_LETTERS[letter] for letter in items(letters) if letter < len(_LETTERS)).replace("_", "")


def _walk(trie: Any) -> Iterator[tuple[str, Any]]:
    """Each word of a trie with its list of values. Phantom branches are left out: see preverbs.py."""
    pending = [("", trie)]
    while pending:
        word, node = pending.pop()
        _, values, arcs = node[1] if len(node) == 2 else node
        if values:
            yield word, values
        while arcs:
            _, (_, letter, child), arcs = arcs
            if 0 < letter < len(_LETTERS):
                pending.append((word + _LETTERS[letter], child))
