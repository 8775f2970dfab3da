"""Cuts a typed line into words and what editions put around them: daṇḍas, numbers, references and lacunae."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple, cast

Kind = Literal["markup", "reference", "double", "danda", "lacuna", "gap", "skipped", "word"]
SKIPPED = "\ufdd0"  # a noncharacter, written over what the reader has taken out of a row

_BAR = "[।|/¦\u09f7\u0b64\u0ce4\U000111c5\U00011047\U0001144b]"
_DOUBLE_BAR = "[॥‖\U000111c6\U00011048\U0001144c]"
_NUMBER = r"\*?\d(?:[\d.,:_*@\-–]{0,20}\d)?(?:/\d\b|[a-f]{1,2}(?![^\W\d]))?"
_SIGLUM = r"(?<![^\W\d])(?:[A-Za-zĀ-ỿ]{1,12}_[A-Za-z]{0,6}|(?:[A-ZĀĪŚṚ][A-Za-zĀ-ỿ]{0,4}\.? ?){1,2}(?=\d+[.,:]\d))"
_REFRAIN = r"\((?:ध्रु|dhru)[०.]?\)|(?<![^\s।॥|])(?:ध्रु[०॰.]|dhru\.)"  # the abbreviation that marks a song's refrain
_LOST_MARK = "[-–—⏑⏓⏒=+×˘\u0306~]"
_SURE_MARK = "[⏑⏓⏒×˘]|(?<![^\\s\\-–])\u0306"
# Dashes with no space between them lead into a row or out of it, as after a speaker's name. A # opens a heading.
_DECORATION = r"^# |^\s*[-—=~]{2,}(?![-—=~]* ?[–⏑⏓⏒+×˘])|(?<![–⏑⏓⏒+×˘=~—-])(?<![–⏑⏓⏒+×˘] )[-—=~]{2,}\s*$"
_BREAK = rf"\s|{SKIPPED}|{_BAR}|{_DOUBLE_BAR}|\d|[!?…]|\.(?![^\W\d])"
_MARKUP = r"https?://\S+|www\.\S+|</?(?:br|p|div|span|b|i|em|strong)\b ?/?>|&(?:nbsp|zwj|zwnj);"
_INDIC = "[\u0900-\u0963\u0980-\u09e3]"
# A space before a visarga or a Vedic nasal sign, and digits that stand for an anusvāra, an avagraha or a Vedic accent.
_INSIDE_A_WORD = f"(?<={_INDIC})(?: (?=[:ः\ua8f2-\ua8f4\u1ce9-\u1cec\u1cee\u1cef])|[0०5५१२३](?={_INDIC}))"
_LACUNA = (
    rf"(?:{_SURE_MARK}|[-–=+~](?= ?{_LOST_MARK} ?{_LOST_MARK})|[-–=+~](?= {_LOST_MARK})|[-–](?= ?(?:{_SURE_MARK}))"
    rf"|\+(?=[-+])|-(?=\+))(?: {{0,2}}{_LOST_MARK})*"
)


def _pattern(indic: bool) -> re.Pattern[str]:
    # Where no roman letter belongs, l and I are daṇḍas, and so is a stroke that has no letter.
    single = r"|(?<![A-Za-z])[lI](?![A-Za-z])|(?<!\S)ा(?!\S)" if indic else r"|(?<!\S)[lI](?!\S)"
    double = r"|(?<![A-Za-z])(?:ll|II)(?![A-Za-z])|(?<!\S)ाा" if indic else r"|(?<!\S)(?:ll|II)(?!\S)"
    return re.compile(
        rf"(?P<skipped>{SKIPPED}+|{_DECORATION})"
        rf"|(?P<markup>{_MARKUP})"
        rf"|(?P<reference>(?!{_INSIDE_A_WORD})(?:[(\[][^()\[\]]{{0,40}}\d[^()\[\]]{{0,20}}[)\]]|(?:{_SIGLUM})?{_NUMBER}[.):]?)|{_REFRAIN})"
        rf"|(?P<gap>\.{{3,}}|…+|\. \.(?: \.)+)"
        rf"|(?P<double>(?:{_DOUBLE_BAR}|{_BAR} ?{_BAR}|\.\.{double}){_BAR}*)"
        rf"|(?P<danda>{_BAR}|[!?]|\.(?![^\W\d]){single})"
        rf"|(?P<lacuna>{_LACUNA})"
        rf"|(?P<word>(?:{_INSIDE_A_WORD}|(?!{_BREAK}|{_MARKUP}|{_LACUNA}{single}{double}).)+)",
        re.DOTALL,
    )


_TOKENS = {indic: _pattern(indic) for indic in (False, True)}


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    end: int


@lru_cache(maxsize=256)
def tokens(line: str, indic: bool) -> tuple[Token, ...]:
    found = [Token(cast(Kind, match.lastgroup), match[0], *match.span()) for match in _TOKENS[indic].finditer(line)]
    return tuple(_with_cited_works(line, found))


def _with_cited_works(line: str, found: list[Token]) -> Iterator[Token]:
    """A few words and a number after a closing daṇḍa, as in ॥ गीता २.४७ ॥, are one reference."""
    index = 0
    while index < len(found):
        yield found[index]
        index += 1
        if found[index - 1].kind != "double":
            continue
        for last in range(index + 1, min(index + 6, len(found))):
            if found[last].kind == "reference" and found[last].start - found[index].start <= 22:
                between = found[index:last]
                if all(token.kind == "word" or token.text == "." for token in between):
                    start, end = found[index].start, found[last].end
                    yield Token("reference", line[start:end], start, end)
                    index = last + 1
                break


def lost_marks(lacuna: Token) -> list[int]:
    """The position of each lost syllable."""
    return [lacuna.start + mark.start() for mark in re.finditer(_LOST_MARK, lacuna.text)]
