"""Sets aside the rows that say the verse over again: in another script or language, or word by word."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from rapidfuzz.fuzz import partial_ratio, partial_ratio_alignment

from phonology.text.glance import TypedRow
from phonology.text.languages import foreignness
from phonology.text.rows import set_aside, spelled
from phonology.text.sounds import Topic
from phonology.text.styles import PLAIN_TAMIL

_SHORTEST_REPEAT = 7  # letters
_ALIKE = 82  # of 100: two printings of a verse differ in sandhi and in slips
_REACH = 600  # letters, or about four long verses
_ONE_GLOSS = re.compile(
    r"\W*(?P<word>[^\s\d—–=:(]+(?: [^\s\d—–=:(]+)?)"
    r"(?: \(\w+\):?|\W*?(?:\s[-–:]\s|\s?—|\s?=))\s*[^\s\-–—=⏑।॥|]"
)
_ONLY_IN_TAMIL = re.compile("[ழறஎஒ\u0bc6\u0bca]")
_BESIDE_A_TRANSLATION = 0.4  # the foreignness that is enough next to a row that is surely foreign
_OPENS_WITH_A_LABEL = re.compile(r"\S+ ?(?::|[-–—] )")
_MEANING = re.compile(r"(?:(?:BAv|Sabd|Slok)ArTa|arTa|anuvAda|tAtparya|BAva)(?:H|M|mu?)?\b")  # a label, in SLP1
# The models do not see e and o as short or long. Sanskrit has only the long ones, so both together are a sign.
_SHORT_E_OR_O = re.compile("[ఎఒెొಎಒೆೊഎഒെൊ]")
_LONG_E_OR_O = re.compile("[ఏఓేోಏಓೇೋഏഓേോ]")
_SANSKRIT_ENDING = re.compile("[Hmtn](?![^ ])|'")
_LONG_WORD = 10  # letters
_A_SHORT_E = 0.3
_PADAS, _SHORTEST_PADA = 4, 8
_DROPPED = str.maketrans("", "", " 'MNYRnm-")


def _skeleton(row: TypedRow) -> str:
    """The letters without spaces and nasals, in which printings differ."""
    return "".join([run.letters for run in row.row.runs]).translate(_DROPPED)


def set_aside_repeats(typed: list[TypedRow]) -> None:
    """Sites print a verse in one script and then in another: line by line, verse by verse, or as a whole."""
    if len({row.scheme for row in typed if row.row.runs}) < 2:
        return
    said: dict[str, str] = defaultdict(str)  # by scheme
    reached: dict[str, int] = defaultdict(int)  # how far each has been repeated
    for row in typed:
        skeleton = _skeleton(row)
        others = [scheme for scheme in said if scheme != row.scheme] if len(skeleton) >= _SHORTEST_REPEAT else []
        for scheme in others:
            if (end := _repeated_up_to(skeleton, said[scheme], reached[scheme])) is not None:
                row.row, reached[scheme] = set_aside(row.text, Topic.REPEAT), end
                break
        else:
            said[row.scheme] += skeleton


def _repeated_up_to(skeleton: str, earlier: str, reached: int) -> int | None:
    """Looks where the last repeat ended, and at what was said last."""
    for start in dict.fromkeys((max(reached - _REACH // 2, 0), max(len(earlier) - _REACH, 0))):
        window = earlier[start : start + _REACH + len(skeleton)]
        found = len(window) * 1.2 > len(skeleton) and partial_ratio_alignment(skeleton, window, score_cutoff=_ALIKE)
        if found:
            return start + found.dest_end
    return None


def set_aside_translations(typed: list[TypedRow]) -> None:
    """The rows in an Indic script that are likelier to be another language than Sanskrit."""
    scores = [_foreignness(row) for row in typed]
    if max(scores, default=0.0) <= 1:
        return
    # With no Sanskrit beside it, a row is what the user came to see, and takes twice the evidence to refuse.
    bar = 1 if sum(bool(row.row.runs) for row in typed) > 1 else 2
    foreign = []
    for at, (row, score) in enumerate(zip(typed, scores, strict=True)):
        if score > _BESIDE_A_TRANSLATION and max(scores[max(at - 1, 0) : at + 2]) > bar:
            verse = list(_in_step(typed, at))
            if sum(scores[other] for other in verse) > _BESIDE_A_TRANSLATION * len(verse):
                foreign.append(row)
    for row in foreign:
        row.row = set_aside(row.text, Topic.TRANSLATION)


def _in_step(typed: list[TypedRow], at: int) -> Iterator[int]:
    """The row, and those adjoining it that are as long. They are most likely one verse, and so in one language."""
    yield at
    for step in (-1, 1):
        for other in range(at + step, at + step * _PADAS, step):
            if not 0 <= other < len(typed) or typed[other].scheme != typed[at].scheme:
                break
            if abs(typed[other].syllables - typed[at].syllables) > 1 or typed[at].syllables < _SHORTEST_PADA:
                break
            yield other


def _is_surely_sanskrit(letters: str) -> bool:
    """By word endings that its neighbours all but lack, and by long words. This spares most verse the letter models."""
    has_long_words = len(letters) > _LONG_WORD * (letters.count(" ") + 1)
    return len(_SANSKRIT_ENDING.findall(letters)) >= (1 if has_long_words else 2)


def _foreignness(row: TypedRow) -> float:
    if not row.glance.script or not row.row.runs or row.row.accent_marks:
        return 0.0
    letters = " ".join([run.letters for run in row.row.runs])
    if row.glance.is_clean and _is_surely_sanskrit(letters):
        return -1.0
    if PLAIN_TAMIL in row.way.styles:  # its letters were chosen for looking like Sanskrit, so they prove nothing
        letters = spelled(" ".join(row.glance.words), row.scheme)
    score = foreignness(letters, row.scheme)
    if not row.glance.is_clean and _OPENS_WITH_A_LABEL.match(row.text) and (label := _MEANING.match(letters)):
        score = foreignness(letters[label.end() :], row.scheme) + 1.4  # only what is clearly Sanskrit outweighs it
    if row.scheme in ("telugu", "kannada", "malayalam"):
        text = unicodedata.normalize("NFC", row.text)
        if _LONG_E_OR_O.search(text):
            score += _A_SHORT_E * min(len(_SHORT_E_OR_O.findall(text)), 2)
    # Tamil letters do not show voice or aspiration, which makes any Sanskrit look more like Tamil.
    return score / 1.7 if row.scheme == "tamil" and not _ONLY_IN_TAMIL.search(row.text) else score


def set_aside_glosses(typed: list[TypedRow]) -> None:
    """A row that quotes a word of the verse above it, and goes on after a dash with words that the verse lacks."""
    if all(row.glance.is_clean or not _ONE_GLOSS.match(row.text) for row in typed):
        return
    verse = ""
    for row in typed:
        if not row.row.runs:
            continue
        if verse and (found := _ONE_GLOSS.match(row.text)):
            sounds = [sound for run in row.row.runs for sound in run.sounds]
            word, meaning = (
                "".join(sound[0] for sound in sounds if (sound[1] < found.end("word")) is is_word).translate(_DROPPED)
                for is_word in (True, False)
            )
            is_open = not re.search("[।॥|]", row.text.rstrip(" ।."))
            if is_open and len(meaning) < 30 and _is_quoted(word, verse) and (not meaning or meaning[:-1] not in verse):
                row.row = set_aside(row.text, Topic.GLOSS)
                continue
        verse = verse[-_REACH:] + _skeleton(row)


def _is_quoted(word: str, verse: str) -> bool:
    """Sandhi may have changed its first and last letters."""
    return bool(word) and partial_ratio(word[1:-1] if len(word) > 4 else word, verse) >= _ALIKE
