"""Which special rules a word falls under."""

from phonology.lexicon import Use, hides_a
from phonology.sandhi.rules import Mark

_WORDS = {"saH": Mark.SA, "ezaH": Mark.SA, "amI": Mark.PRAGRHYA, "mA": Mark.MA, "A": Mark.MA}
_WORDS |= dict.fromkeys(("BoH", "BagoH", "aGoH"), Mark.BHOS)
_WORDS |= dict.fromkeys(("namaH", "puraH"), Mark.NAMAS)
_WORDS |= dict.fromkeys(("aho", "Aho", "utAho", "aTo", "no", "o", "ho", "a", "i", "u"), Mark.PRAGRHYA)  # 1.1.14, 1.1.15
_PREFIXES = dict.fromkeys(("niH", "duH", "bahiH", "AviH", "prAduH", "catuH"), Mark.NIS)
_PREFIXES |= {"a": Mark.PRIVATIVE, "an": Mark.PRIVATIVE, "namaH": Mark.NAMAS, "puraH": Mark.NAMAS}
# 8.3.45 and 8.3.46 leave out indeclinables, and stems whose ḥ is not that of a suffix.
_PREFIXES |= dict.fromkeys(
    ("aDaH", "SvaH", "hyaH", "sadyaH", "miTaH", "muhuH", "svataH", "itaH", "sarvataH"), Mark.PLAIN
)

# The finals that each mark can go with, beside PLAIN, which goes with all.
MARKED_FINALS = {
    Mark.PRAGRHYA: ("I", "U", "e", "o", "a", "i", "u"),
    Mark.SA: ("aH",),
    Mark.BHOS: ("oH",),
    Mark.MA: ("A",),
    Mark.NIS: ("iH", "uH"),
    Mark.NAMAS: ("aH",),
    Mark.PRIVATIVE: ("a", "an"),
    Mark.STEM: ("aH", "iH", "uH"),
}
_NEGLIGIBLE = 0.05


def fixed_mark(form: str, compound: bool) -> Mark | None:
    """The mark of a word whose spelling settles it."""
    if compound:
        return _PREFIXES.get(form, Mark.STEM if form.endswith(MARKED_FINALS[Mark.STEM]) else Mark.PLAIN)
    return _WORDS.get(form)


def left_marks(form: str, compound: bool, uses: list[Use]) -> tuple[Mark, ...]:
    """The ways in which the word may join the next, likeliest first. phale has two: it may be a dual or not."""
    if (mark := fixed_mark(form, compound)) is not None:
        return (mark, Mark.PLAIN) if form == "u" else (mark,)  # 8.3.33: kim v etat
    if not form.endswith(("I", "U", "e")) or not any("du" in use.cell for use in uses):
        return (Mark.PLAIN,)
    if all("du" in use.cell for use in uses):
        return (Mark.PRAGRHYA,)
    return (Mark.PRAGRHYA, Mark.PLAIN) if dual_share(uses) > 0.5 else (Mark.PLAIN, Mark.PRAGRHYA)  # 1.1.11


def dual_share(uses: list[Use]) -> float:
    """How often the form is a dual, as a word on its own."""
    weights = [(use.seen[0] + min(use.expected[0], 0.5), "du" in use.cell) for use in uses]
    total = sum(weight for weight, _ in weights)
    return sum(weight for weight, dual in weights if dual) / total if total else 0.0


def hidden_a(form: str, uses: list[Use]) -> tuple[bool, ...]:
    """Whether the word's first vowel holds the preverb ā (6.1.95): yes, no, or either, likeliest first."""
    if form == "om":
        return (True,)
    hiding = sum(use.likelihood() for use in uses if hides_a(use.entry.preverbs, form))
    if not hiding:
        return (False,)
    share = hiding / sum(use.likelihood() for use in uses)
    return (True,) if share > 1 - _NEGLIGIBLE else (True, False) if share > 0.5 else (False, True)
