"""Where a word's edge changes how consonants are divided or sounded."""

import pytest

from phonology.speech import divide_at, syllabify
from phonology.text import read


def syllables(text):
    return syllabify(read(text).lines[0].sounds)


@pytest.mark.parametrize("text", ["ॐ नमः", "ॐनमः", "oṃ tat sat", "oṃ śāntiḥ", "oṃ agnim", "hrīṃ namaḥ"])
@pytest.mark.parametrize("style", ["written", "recited"])
def test_a_seed_syllable_keeps_its_m(text, style):
    assert syllables(text)[0].ipa(style).endswith("ːm")


@pytest.mark.parametrize(("text", "phones"), [("ॐकारः", "oN"), ("oṃkāraḥ", "oN"), ("taṃ namāmi", "tan")])
def test_any_other_anusvara_takes_after_the_next_consonant(text, phones):
    assert syllables(text)[0].phones == phones


@pytest.mark.parametrize(("kept", "parts"), [(0, ["ta", "tsvA"]), (1, ["tat", "svA"]), (9, ["tatsv", "A"])])
def test_every_cut_follows_a_seam(kept, parts):
    divided = divide_at(*syllables("tatsvā"), kept)
    for cut in ("letters", "phones", "recited", "unit", "akshara"):
        assert [getattr(syllable, cut) for syllable in divided] == parts
    assert ["".join(sound.letter for sound in syllable.sounds) for syllable in divided] == parts
    assert divided[0].weight == "G"


def test_a_visarga_stays_with_its_vowel():
    assert [syllable.letters for syllable in divide_at(*syllables("taḥpra"), 0)] == ["taH", "pra"]
