"""How far a string of SLP1 strays from the sound patterns of Sanskrit."""

import re

_VOWEL = "[aAiIuUfFxXeEoO]"
_ODD = re.compile(
    "|".join(
        (
            f"{_VOWEL}(?={_VOWEL})",  # hiatus inside a word
            "[kgcjwqtdpbSzs](?=h)",  # an aspirate or sh, misread as two letters
            "[KGCJWQTDPB](?=[kKgGcCjJwWqQtTdDpPbBSzsh]|$)",  # an aspirate before a stop or at the end
            "[kcwtp](?=[gGjJqQdDbB])|[gjqdb](?=[kKcCwWtTpPSzs])",  # stops that differ in voice
            "[Szs](?=[gGjJqQdDbB])|[Sz](?=[tT])|[sz](?=[cC])|[sS](?=[wW])|n(?=[cCwWqQ])",
            f"N(?={_VOWEL})|(?<![jcY])Y(?={_VOWEL})|Y(?=[kgtdpb])|R(?=[tdkg])",
            f"(?<![^ ])[wWqQRNYMHfF](?!zi|t)|[MH](?={_VOWEL})|H(?=[gGjJdDbBnmyrlvh])",
            r"[xXFJLZV~]|h$|(.)\1\1",
            "[^aAiIuUfFxXeEoOr -][^aAiIuUfFxXeEoO -]{4}",
            "[rl][kgcjwqtdpbSzsmn]$|[kptn]s$|[sn][kt]$",  # English word endings
        )
    ),
    re.MULTILINE,
)


def oddities(word: str) -> int:
    """The number of places in one word that Sanskrit would hardly allow."""
    return sum(1 for _ in _ODD.finditer(word.replace("'", "")))
