"""Recognises what is pasted with verse but is not verse: translations, speaker lines and headings."""

import re
from collections.abc import Sequence
from functools import lru_cache

from phonology.tables import read_table
from phonology.text.alphabet import DATA, NUCLEI
from phonology.text.folding import is_in_another_alphabet

# Each foreign word counts as evidence that its row is a translation. One that is also a Sanskrit word (the, me, sa)
# counts for less, and never decides alone.
_EVIDENCE = {"yes": 1.0, "no": 0.4}
# The share of a row's words that the evidence must reach. One foreign word may be a slip or a rare Sanskrit word, so it
# must be a third of the row. Once a second word backs it, an eighth will do: translations are full of Sanskrit names.
_SHARE_FOR_ONE_WORD = 0.34
_SHARE_FOR_SEVERAL = 0.12
_SEVERAL = 1.4  # a sure word and an unsure one
_ROUNDING = 0.03  # lets one word in three pass as a third

_LONGEST_SPEAKER = 9  # syllables; śrī-vaiśampāyana uvāca has nine
_LONGEST_HEADING = 20
_LONGEST_COLOPHON = 150  # the Gītā's have about 60; the limit keeps the pattern from crawling over long prose
_SLOKA_PADA = 8


def _foreign_words(row: dict[str, str]) -> dict[str, float]:
    return dict.fromkeys(row["words"].split(), _EVIDENCE[row["sure"]])


_FOREIGN = {word: weight for row in read_table(DATA / "foreign.tsv", _foreign_words) for word, weight in row.items()}
_ENGLISH_SPELLING = re.compile("[a-z]{2,}(?:ings?|[st]ions?|ments?|ness|less|ous|ful|ght|ers|ies|ity|[ae]lly|ck)")
_ROMAN_WORD = re.compile("(?![Ss]+\\b)[A-Za-zĀ-ɏḀ-ỿ]{2}|^[aAO]$")
_INDIC_LETTER = re.compile("[\u0900-\u0dff\U00011000-\U000119ff]")
_NUCLEI = "".join(NUCLEI).encode()
_PUNCTUATION = "\"'“”‘’()[],;:-–—*#_"

_GLOSS_SIGN = re.compile("[=—–]| - ")
_GLOSS = re.compile(r"[\s*•-]*[^\s=—–⏑+]+(?: [^\s=—–⏑+]+){0,2}(?: ?—| ?= | [-–] )\s*[^\s=—–⏑+×-]")

_SAID = "(?:uvAca|ovAca|UcuH|UcatuH)"
# The speaker stands in the nominative, so a word in m or ṃ before "said" belongs to a sentence of the verse.
_SPEAKER = re.compile(rf"(?:SrI[ -]?)?(?:\S*[^mM\s] ?){{0,2}}?(?<![mM]){_SAID}H?")
_KNOWN_SPEAKER = re.compile(
    rf"(?:SrI[ -]?)?(?:arjuna|sa[MY]jaya|DftarAzwra|BagavAn|vESa[Mm]pAyana|yuDizWira|sUta|BIzma|Suka|nArada|vyAsa"
    rf"|azwAvakra|janaka|ISvara|fzir|devy|pArvaty|brahm|rAj|fzaya)[ -]?{_SAID}H?"
)
_DIVISION = "(?:DyAyaH|sargaH|pawalaH|paricCedaH|ucCvAsaH|aNkaH|kARq(?:aH|a[mM])|prakaraRa[mM]|vallI)"
_ANY_DIVISION = re.compile(_DIVISION)  # a quick test before the slow one
_DIVISION_HEADING = re.compile(rf"(?:aT[aA] ?)?(?:\S+ ){{0,2}}\S*{_DIVISION}(?: \S+yogaH)?")
_ORDINAL = "(?:praTam|dvitIy|tftIy|caturT|pa[YM]cam|zazW|saptam|azwam|navam|daSa?m?|zoqaS|[iA]M?S|tam|Adi)"
_COUNTED_DIVISION = re.compile(rf"(?:{_ORDINAL}(?:a[HsMm]?|[oA]) ?'?a?|^(?:aTa )?a?){_DIVISION}")
# Plain roman shows no lengths or retroflexes.
_COLOPHON = re.compile(
    rf"(?:o[Mm] ?tat ?sad ?)?iti ?[Ss]r[iI].*(?:{_DIVISION}|[dD]h?y[aA]yaH?)|it[iy].* (?:sa[Mm]p[uU]r[Rn]|sam[aA]pt)\w+"
    r"|iti ?SrI.*(?:sa[Mm]pUrR|samApt)\w+"
)
_FRAME = re.compile(r"(?:hari[Hr]? ?)?o[Mm~](?: ?tat ?sa[td]| .*namaH)?|(?:o[Mm~] ?)?(?:S?SA[nM]ti[HS]? ?)+")
_SONG_LABEL = re.compile(r"Dru(?:M|va[mM]|vapada[mM])?|(?:anu)?pallav[iI]|caraRa[mM]|.*rAg(?:e|eRa).*gIyate")
_INVOCATION = re.compile(r"SrI\S* ?\S* ?namaH|SrIH")


@lru_cache(maxsize=4096)
def _foreignness(typed: str) -> float:
    word = typed.strip(_PUNCTUATION).lower()
    return _FOREIGN.get(word) or float(word.isascii() and bool(_ENGLISH_SPELLING.fullmatch(word)))


def is_foreign_word(typed: str) -> bool:
    return _foreignness(typed) == 1


def is_foreign_to_a_script(typed: str) -> bool:
    """Whether a word in an Indic row is a roman word, and not a letter or two that stand in for a sign."""
    return (bool(_ROMAN_WORD.search(typed)) and not _INDIC_LETTER.search(typed)) or is_in_another_alphabet(typed)


def has_foreign_word(words: Sequence[str]) -> bool:
    return 1 in map(_foreignness, words)


def is_translation(words: Sequence[str]) -> bool:
    """Whether typed words are English, Hindi or Marathi, by their small words."""
    evidence = sum(map(_foreignness, words))
    if len(words) == 1 and not words[0].isascii():  # alone, a Hindi word may well be a rare Sanskrit one
        return False
    share = _SHARE_FOR_ONE_WORD if evidence < _SEVERAL else _SHARE_FOR_SEVERAL
    return has_foreign_word(words) and evidence >= share * len(words) - _ROUNDING


def is_gloss_list(row: str) -> bool:
    """Words with their meanings, as in *atha—now; cittam—thought* or *paśya = look*."""
    if not _GLOSS_SIGN.search(row):
        return False
    items = [item for item in re.split("[;,]", row) if _GLOSS.match(item)]
    return len(items) >= (2 if ";" in row else 3) or (
        bool(items) and " = " in items[0] and row.count("=") == len(items)
    )


def syllable_count(letters: str) -> int:
    encoded = letters.encode()  # bytes are translated several times faster
    return len(encoded) - len(encoded.translate(None, _NUCLEI))


def is_speaker(letters: str) -> bool:
    return (
        letters.endswith(("Aca", "AcaH", "uH"))
        and syllable_count(letters) <= _LONGEST_SPEAKER
        and bool(_SPEAKER.fullmatch(letters) or _KNOWN_SPEAKER.fullmatch(letters))
    )


def leading_speaker(letters: str) -> str:
    """The name and "said" at the head of a line of verse, for the speakers of the epics and Purāṇas."""
    found = _KNOWN_SPEAKER.match(letters)
    return found[0] if found and letters[found.end() : found.end() + 1] in (" ", "-") else ""


def is_frame(letters: str) -> bool:
    """Oṃ, hariḥ oṃ, oṃ … namaḥ and śāntiḥ are chanted with the verse, however much they look like its title."""
    return bool(_FRAME.fullmatch(letters))


def is_heading(letters: str, stands_apart: bool) -> bool:
    """Whether the words alone show it: a colophon, a song's label, a counted chapter or an invocation.

    `stands_apart` tells that it has a paragraph, or a pair of double daṇḍas, to itself.
    """
    count = syllable_count(letters)
    if letters.startswith(("it", "o")) and count < _LONGEST_COLOPHON and _COLOPHON.fullmatch(letters):
        return True
    if count < 2 * _LONGEST_HEADING and _SONG_LABEL.fullmatch(letters):
        return True
    if count > _LONGEST_HEADING:
        return False
    if _ANY_DIVISION.search(letters) and _DIVISION_HEADING.fullmatch(letters) and _COUNTED_DIVISION.search(letters):
        return stands_apart or count < _SLOKA_PADA or "DyAyaH" in letters
    return bool(_INVOCATION.fullmatch(letters)) and (stands_apart or count != _SLOKA_PADA)
