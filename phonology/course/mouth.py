"""The mouth in section while it makes a sound, from that sound's place and manner in the sounds table.

The face looks to the right, so the places run as in the chart. The shapes are schematic, and are SVG paths in a
square of 300 units with y downwards. The parts that never move are in templates/course/mouth.html.
"""

import math
from typing import NamedTuple

from phonology.speech import SoundInfo

Point = tuple[float, float]


class Tongue(NamedTuple):
    contact: Point  # where it meets the top of the mouth
    outline: str  # x,y from the root, over the top and round the tip


_RESTING = Tongue((150, 148), "88,210 91,180 114,156 150,148 190,158 217,172 219,182 206,193")
_TONGUES = {
    "throat": Tongue((116, 117), "88,205 87,164 99,130 122,115 150,128 184,158 212,175 215,184 204,194"),
    "palate": Tongue((172, 110), "97,205 104,165 127,129 160,109 190,113 210,138 222,168 218,182 206,194"),
    "roof": Tongue((188, 112), "88,208 94,178 120,161 152,160 174,151 181,131 180,113 192,113 204,134 206,165 198,192"),
    "teeth": Tongue((229, 145), "88,210 94,180 120,160 156,154 192,149 215,138 228,142 233,155 216,172 202,192"),
}
_LIPS = (254, 152)
_REACH = 60  # how far from the place of contact the tongue still follows it down

# How far the tongue stays from the top of the mouth. Any other manner touches it.
_GAPS = {"sibilant": 12, "visarga": 11, "semivowel": 14, "short vowel": 21, "long vowel": 17, "diphthong": 21}
# What place and manner do not say, by SLP1 letter.
_OWN_GAPS = {"l": 0, "L": 0, "x": 0, "X": 0, "f": 14, "F": 14, "e": 29, "o": 29, "a": 0, "A": 14}
_AT_REST = frozenset("aAhHv")
_VOICELESS = frozenset({"voiceless stop", "voiceless aspirate", "sibilant", "visarga"})

# From the gum, over the lip, to the hollow above the chin.
_LOWER_LIPS = {
    "apart": "C240 183 242 173 250 171C260 169 267 175 264 184C261 192 250 196 250 206",
    "shut": "C243 178 243 156 250 152C262 150 269 158 266 168C262 182 250 192 250 206",
    "narrow": "C243 180 246 162 256 160C268 158 274 166 269 175C262 186 250 193 250 206",
    "at the teeth": "C239 184 235 170 242 167C252 163 260 170 259 180C257 190 250 196 250 206",
}
# From the end of the hard palate, round the uvula, to the floor of the nose.
_RAISED_VELUM = "C100 124 88 130 79 145C73 152 67 145 67 137C62 131 58 127 58 116C64 102 100 94 130 92"
_LOWERED_VELUM = "C100 126 89 138 85 154C81 162 74 157 75 147C77 120 100 96 130 92"


class Drawing(NamedTuple):
    tongue: str
    lower_lip: str
    velum: str
    spot: Point | None  # where the sound is made
    is_voiced: bool
    is_nasal: bool
    has_breath: bool
    description: str


def draw(sound: SoundInfo) -> Drawing:
    is_vowel = "vowel" in sound.manner.split() or sound.manner == "diphthong"
    place = sound.place.split(" and ")[-1]  # of two, the one in front is the one to be seen
    tongue = _TONGUES.get("throat" if is_vowel and place == "lips" else place, _RESTING)
    if sound.letter in _AT_REST:
        tongue = _RESTING
    gap = _OWN_GAPS.get(sound.letter, _GAPS.get(sound.manner, 0))
    is_nasal = sound.manner == "nasal" or place == "nose"
    is_voiced, has_breath = sound.manner not in _VOICELESS, sound.manner.endswith(("aspirate", "visarga"))
    lips = "at the teeth" if sound.letter == "v" else "apart" if place != "lips" else "narrow" if gap else "shut"

    spot = None if tongue is _RESTING else (tongue.contact[0], tongue.contact[1] + gap / 2)
    if place == "lips":
        spot = (242, 164) if lips == "at the teeth" else _LIPS
    facts = [_tongue_in_words(tongue, gap), f"the lips are {lips.replace('at the teeth', 'close to the upper teeth')}"]
    facts.append("the voice is on" if is_voiced else "the voice is off")
    if is_nasal:
        facts.append("air leaves by the nose")
    if has_breath:
        facts.append("a puff of breath leaves the mouth")
    velum = _LOWERED_VELUM if is_nasal else _RAISED_VELUM
    outline = _smooth([(94, 244), *_lowered(tongue, gap), (202, 212)])
    return Drawing(outline, _LOWER_LIPS[lips], velum, spot, is_voiced, is_nasal, has_breath, "; ".join(facts) + ".")


def _tongue_in_words(tongue: Tongue, gap: int) -> str:
    verb = "comes near" if gap else "touches"
    return {
        _RESTING: "The tongue lies low",
        _TONGUES["throat"]: f"The back of the tongue {verb} the soft palate",
        _TONGUES["palate"]: f"The flat of the tongue {verb} the hard palate",
        _TONGUES["roof"]: f"The tip of the tongue curls back and {verb} the roof of the mouth",
        _TONGUES["teeth"]: f"The tip of the tongue {verb} the upper teeth",
    }[tongue]


def _lowered(tongue: Tongue, gap: int) -> list[Point]:
    points = [(float(x), float(y)) for x, y in (point.split(",") for point in tongue.outline.split())]
    return [(x, y + gap * math.exp(-((math.dist((x, y), tongue.contact) / _REACH) ** 2))) for x, y in points]


def _smooth(points: list[Point]) -> str:
    """A Catmull–Rom curve through the points."""
    padded = [complex(*point) for point in (points[0], *points, points[-1])]
    path = f"M{points[0][0]} {points[0][1]}"
    for before, start, end, after in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        controls = (start + (end - before) / 6, end - (after - start) / 6, end)
        path += "C" + " ".join(f"{point.real:.0f} {point.imag:.0f}" for point in controls)
    return path
