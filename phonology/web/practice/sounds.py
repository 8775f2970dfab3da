"""The sounds chart: the alphabet by place and manner."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from phonology.speech import SOUNDS, SoundInfo
from phonology.text import AFTER_SOUNDS, CONSONANTS, VOWELS, to_script
from phonology.web.chant.audio import audio_url

_PLACES = {
    "throat": "kaṇṭhya",
    "palate": "tālavya",
    "roof": "mūrdhanya",
    "teeth": "dantya",
    "lips": "oṣṭhya",
    "nose": "nāsikya",
    "throat and palate": "kaṇṭhatālavya",
    "throat and lips": "kaṇṭhoṣṭhya",
}
_TWO_PLACES = frozenset(letter for letter in VOWELS if " and " in SOUNDS[letter].place)
_CHARTS = {
    "Vowels": VOWELS - _TWO_PLACES,
    "Vowels of two places": _TWO_PLACES,
    "Consonants": CONSONANTS,
    "After a vowel": AFTER_SOUNDS,
}
# These two visargas exist only before their stops.
_IN_CONTEXT = {"Z": "aZka", "V": "aVpa"}
_SLOW_BEAT = 0.35


class Tile(NamedTuple):
    sound: SoundInfo
    letters: str  # as it is recited in the alphabet
    url: str

    @property
    def column(self) -> str:
        """The alphabet recites v with the sounds of the lips, though the teeth have a part in it."""
        return "lips" if self.sound.letter == "v" else self.sound.place


class Chart(NamedTuple):
    title: str
    places: list[tuple[str, str]]  # in English and in Sanskrit
    rows: list[tuple[str, list[list[Tile]]]]  # a manner, and its sounds at each place
    tiles: list[Tile]  # each sound once


def sound_url(letters: str, echo: bool = False) -> str:
    """A few sounds, slowly and on one note."""
    return audio_url(to_script(letters, "devanagari"), "devanagari", beat=_SLOW_BEAT, tune="level", echo=echo)


def _tile(sound: SoundInfo) -> Tile:
    letter = sound.letter
    letters = letter + "a" if letter in CONSONANTS else "a" + letter if letter in AFTER_SOUNDS else letter
    return Tile(sound, letters, sound_url(_IN_CONTEXT.get(letter, letters)))


def _chart(title: str, letters: frozenset[str]) -> Chart:
    tiles = [_tile(sound) for sound in SOUNDS.values() if sound.letter in letters]
    places = [place for place in _PLACES if any(place == tile.column for tile in tiles)]

    def at(place: str, manner: str) -> list[Tile]:
        return [tile for tile in tiles if place == tile.column and tile.sound.manner == manner]

    manners = dict.fromkeys(tile.sound.manner for tile in tiles)
    rows = [(manner, [at(place, manner) for place in places]) for manner in manners]
    return Chart(title, [(place, _PLACES[place]) for place in places], rows, tiles)


@require_safe
def sounds(request: HttpRequest) -> HttpResponse:
    return render(request, "practice/sounds.html", {"charts": [_chart(*chart) for chart in _CHARTS.items()]})


urlpatterns = [path("practice/sounds/", sounds, name="sounds")]
