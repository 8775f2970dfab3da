"""The one door to `vidyut.prakriya`: what to derive, in this project's terms."""

from functools import cache
from typing import Any, NamedTuple

from vidyut import prakriya

from phonology.lexicon import in_pausa, standardise

LAKARAS = {
    "pres": "Lat", "impf": "Lan", "impv": "Lot", "opt": "VidhiLin", "perf": "Lit", "fut": "Lrt", "pfut": "Lut",
    "cond": "Lrn", "aor": "Lun", "inj": "Lun", "ben": "AshirLin",
}  # fmt: skip
GANAS = ("Bhvadi", "Adadi", "Juhotyadi", "Divadi", "Svadi", "Tudadi", "Rudhadi", "Tanadi", "Kryadi", "Curadi")
_SANADIS = {"caus": "Ric", "desid": "san", "intens": "yaN", "intens act": "yaNluk"}
_PADAS = {"act": "Parasmaipada", "mid": "Atmanepada"}
_PERSONS = {"1": "Uttama", "2": "Madhyama", "3": "Prathama"}
_NUMBERS = {"sg": "Eka", "du": "Dvi", "pl": "Bahu"}
_GENDERS = {"m": "Pum", "n": "Napumsaka", "f": "Stri", "any": "Pum"}
_CASES = {
    "nom": "Prathama", "acc": "Dvitiya", "ins": "Trtiya", "dat": "Caturthi", "abl": "Panchami", "gen": "Sasthi",
    "loc": "Saptami", "voc": "Sambodhana",
}  # fmt: skip
# The lexicon writes the s of saṃ-s-kṛ into the preverb; the grammar adds it by 6.1.137.
_PREFIXES = {"A": "AN", "saMs": "sam", "pariz": "pari", "upas": "upa"}
_VOICELESS = dict(zip("gqdb", "kwtp", strict=True))  # 8.4.56 allows both in pausa; tables print the voiceless

FINITE_PLACES = tuple(f"{person} {number}" for person in _PERSONS for number in _NUMBERS)
DECLINED_PLACES = tuple(f"{case} {number}" for case in _CASES for number in _NUMBERS)


class Dhatu(NamedTuple):
    """A root as the Dhātupāṭha teaches it, with what is added before any ending."""

    taught: str  # with its markers and accents: "qukf\\Y"
    verb_class: int
    subclass: str = ""  # vidyut's name for an antargaṇa
    preverbs: tuple[str, ...] = ()
    derivation: str = ""  # a key of _SANADIS

    def request(self, place: str = "") -> Any:
        return prakriya.Dhatu.mula(
            self.taught,
            getattr(prakriya.Gana, GANAS[self.verb_class - 1]),
            antargana=getattr(prakriya.Antargana, self.subclass) if self.subclass else None,
            prefixes=[_PREFIXES.get(preverb, preverb) for preverb in self.preverbs],
            sanadi=[getattr(prakriya.Sanadi, _SANADIS[self.derivation])] if self.derivation else [],
        )


class Stem(NamedTuple):
    """A noun's stem: letters as they stand, or letters or a root with a suffix."""

    base: str | Dhatu
    suffix: str = ""  # vidyut's name for a kṛt after a root or a taddhita after letters; "nyap" marks a feminine stem

    def request(self, place: str = "") -> Any:
        stems = prakriya.Pratipadika
        if isinstance(self.base, Dhatu):
            return stems.krdanta(self.base.request(), getattr(prakriya.Krt, self.suffix))
        if self.suffix == "nyap":
            return stems.nyap(self.base)
        plain = stems.basic(self.base)
        return stems.taddhitanta(plain, getattr(prakriya.Taddhita, self.suffix)) if self.suffix else plain


class Declension(NamedTuple):
    stem: Stem
    gender: str

    def request(self, place: str) -> Any:
        case, number = place.split()
        return prakriya.Pada.Subanta(
            self.stem.request(),
            getattr(prakriya.Linga, _GENDERS[self.gender]),
            getattr(prakriya.Vibhakti, _CASES[case]),
            getattr(prakriya.Vacana, _NUMBERS[number]),
        )


class Conjugation(NamedTuple):
    dhatu: Dhatu
    tense: str
    voice: str

    def request(self, place: str) -> Any:
        person, number = place.split()
        return prakriya.Pada.Tinanta(
            self.dhatu.request(),
            prakriya.Prayoga.Karmani if self.voice == "pass" else prakriya.Prayoga.Kartari,
            getattr(prakriya.Lakara, LAKARAS[self.tense]),
            getattr(prakriya.Purusha, _PERSONS[person]),
            getattr(prakriya.Vacana, _NUMBERS[number]),
            dhatu_pada=getattr(prakriya.DhatuPada, _PADAS[self.voice]) if self.voice in _PADAS else None,
            skip_at_agama=self.tense == "inj",
        )


Recipe = Dhatu | Stem | Declension | Conjugation


class RuleApplied(NamedTuple):
    source: str  # "Ashtadhyayi", "Varttika" and so on
    number: str
    terms: tuple[str, ...]


def forms(recipe: Recipe, place: str = "") -> tuple[str, ...]:
    """In pausa, and spelled as the lexicon spells them."""
    return tuple(dict.fromkeys(_spelled(result) for result in _derive(recipe, place, with_steps=False)))


def without_markers(dhatu: Dhatu) -> str:
    """The root as dictionaries list it, without the suffix that class 10 would add."""
    return next((str(result.text) for result in _derive(Dhatu(dhatu.taught, 1), "", with_steps=False)), "")


def rules_applied(recipe: Recipe, place: str, form: str) -> list[RuleApplied]:
    """Empty if the recipe does not give this form."""
    results = [result for result in _derive(recipe, place, with_steps=True) if _spelled(result) == standardise(form)]
    # rāmāt and rāmād are one form in pausa; show the derivation that ends in the table's spelling.
    results.sort(key=lambda result: result.text != form)
    return [
        RuleApplied(step.source.name, step.code.partition(":")[0], tuple(filter(None, step.result)))
        for result in results[:1]
        for step in result.history
    ]


def _spelled(result: Any) -> str:
    form = in_pausa(standardise(result.text))
    return form[:-1] + _VOICELESS.get(form[-1], form[-1])


def _derive(recipe: Recipe, place: str, with_steps: bool) -> list[Any]:
    return [result for result in _grammar(with_steps).derive(recipe.request(place)) if result.text]


@cache
def _grammar(with_steps: bool) -> Any:
    return prakriya.Vyakarana(log_steps=with_steps)
