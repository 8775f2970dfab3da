"""Rebuilds roots.tsv and sutras.tsv from the source distribution of vidyut."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from phonology import lexicon
from phonology.errors import InputError
from phonology.inflection.model import DATA
from phonology.inflection.panini import GANAS, Conjugation, Dhatu, Stem, forms, without_markers
from phonology.inflection.roots import class_exceptions, root_name
from phonology.tables import read_table

_TEXTS = {
    "Ashtadhyayi": "sutrapatha", "Varttika": "varttikas", "Dhatupatha": "dhatupatha-ganasutras", "Kashika": "kashika",
    "Kaumudi": "kaumudi",
}  # fmt: skip
# A class, the first and last numbers of its roots that form a group with rules of its own, and the group's name.
_SUBCLASSES = (
    (1, 867, 932, "Ghatadi"), (6, 93, 137, "Kutadi"), (10, 192, 236, "Akusmiya"), (10, 279, 337, "Asvadiya"),
    (10, 338, 388, "Adhrshiya"),
)  # fmt: skip
_OUTWEIGHS_PRESENT = 2  # other forms that must agree before a root is matched although its present does not
_CREDIT = "# Built by `manage.py rebuild_grammar` from the data of vidyut 0.4.0; see vidyut-licence.txt.\n"


def rebuild_data(source: Path, output: Path = DATA) -> int:
    """`source` is the unpacked distribution. Returns how many roots of the lexicon were found in the Dhātupāṭha."""
    folder = source / "vidyut-prakriya" / "data"
    if not (folder / "dhatupatha.tsv").is_file():
        raise InputError(f"{source} is not vidyut’s unpacked source: it has no vidyut-prakriya/data/dhatupatha.tsv.")
    texts = [
        (name, row["code"], row["text"].strip())
        for name, file in _TEXTS.items()
        for row in read_table(folder / f"{file}.tsv", dict)
    ]
    _write(output / "sutras.tsv", "The rules that derivations cite, in SLP1.", ("source", "number", "text"), texts)
    entries = [_Candidate(dhatu) for dhatu in _dhatupatha(folder)]
    rows = [
        (root_name(letters, homonym), str(dhatu.verb_class), dhatu.taught, dhatu.subclass)
        for letters, homonym in _roots()
        for dhatu in _matches(letters, homonym, entries)
    ]
    about = "Each root of the lexicon, and its entries in the Dhātupāṭha in SLP1, the best match first."
    _write(output / "roots.tsv", about, ("root", "class", "dhatu", "subclass"), rows)
    return len({row[0] for row in rows})


def _write(path: Path, about: str, header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> None:
    lines = "".join("\t".join(row).rstrip("\t") + "\n" for row in (header, *rows))
    path.write_text(f"# {about}\n{_CREDIT}{lines}", encoding="utf-8")


def _dhatupatha(folder: Path) -> Iterator[Dhatu]:
    for row in read_table(folder / "dhatupatha.tsv", dict):
        verb_class, number = map(int, row["code"].split("."))
        if row["dhatu"] != "-" and verb_class <= len(GANAS):
            groups = (name for of, first, last, name in _SUBCLASSES if of == verb_class and first <= number <= last)
            yield Dhatu(row["dhatu"], verb_class, next(groups, ""))


def _roots() -> list[tuple[str, int]]:
    spelled = (root.partition("#") for root in sorted(lexicon.read_heritage().verbs))
    return [(letters, int(homonym or 0)) for letters, _, homonym in spelled]


class _Candidate:
    """An entry of the Dhātupāṭha, with the forms by which it can be recognised."""

    def __init__(self, dhatu: Dhatu) -> None:
        self.dhatu = dhatu
        # A root in e, ai or o is listed by the lexicon under ā (6.1.45).
        bare = lexicon.standardise(without_markers(dhatu))
        self.names = {bare, bare[:-1] + "A"} if bare.endswith(("e", "E", "o")) else {bare}
        self.presents = {voice: set(forms(Conjugation(dhatu, "pres", voice), "3 sg")) for voice in ("act", "mid")}
        if dhatu.verb_class == len(GANAS):  # some may drop their -aya-, and would then pass for any root of class 1
            self.presents = {voice: {form for form in own if "ayat" in form} for voice, own in self.presents.items()}
        finite = [Conjugation(dhatu, tense, voice) for tense in ("perf", "fut", "aor") for voice in ("act", "mid")]
        finite += [Conjugation(dhatu, "pres", "pass"), Conjugation(dhatu._replace(derivation="caus"), "pres", "act")]
        self.others = {form for recipe in finite for form in forms(recipe, "3 sg")}
        self.others |= {form for suffix in ("kta", "ktvA", "tumun") for form in forms(Stem(dhatu, suffix))}


def _matches(letters: str, homonym: int, entries: list[_Candidate]) -> list[Dhatu]:
    """For each class and voice of the lexicon's present, the entry that gives it and most of the other forms."""
    known: set[str] = set()
    presents: set[str] = set()
    for table in lexicon.load().paradigms(letters, homonym):
        if table.source is lexicon.Source.HERITAGE:
            own = {form for row in table.rows for cell in row.cells for form in cell.forms}
            known |= own | {table.participle}
            if table.tag.code("tense") == "pres" and table.tag.code("class"):
                presents |= own
    name = root_name(letters, homonym)
    allowed = [entry for entry in entries if (name, entry.dhatu.verb_class) not in class_exceptions()]
    named = [entry for entry in allowed if letters in entry.names]

    def best_by_voice(candidates: list[_Candidate], wanted: set[str] | None) -> list[_Candidate]:
        groups = defaultdict(list)
        for entry in candidates:
            for voice, own in entry.presents.items():
                if own if wanted is None else own & wanted:
                    groups[entry.dhatu.verb_class, voice].append(entry)
        return sorted(dict.fromkeys(max(group, key=score) for group in groups.values()), key=score, reverse=True)

    def score(entry: _Candidate) -> int:
        return len(entry.others & known)

    # The two may spell a root differently (hū, hve), and the lexicon may keep its present elsewhere (dṛś, paś).
    found = best_by_voice(named, presents) or best_by_voice(allowed, presents)
    if not found:
        by_name = best_by_voice(named, None) or ([] if presents else best_by_voice(allowed, known))
        found = [entry for entry in by_name[:1] if score(entry) >= (_OUTWEIGHS_PRESENT if presents else 1)]
    return [entry.dhatu for entry in found]
