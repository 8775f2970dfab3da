"""A student who copies the model exactly must not be corrected."""

import pytest

from phonology import library
from phonology.analysis import analyse
from phonology.chant import SVARITA_STYLES, Settings, compose, render
from phonology.practice import Exercise, advise, compare

GUM = "पुरु॑ष ए॒वेदꣳ सर्व॑म् ।\nस्थि॒रैरङ्गै᳚स्तुष्टु॒वाꣳस॑स्त॒नूभिः॑ ।"
PLUTA = "अ॒धः स्वि॑दा॒सी३दु॒परि॑ स्विदासी३त् ।"
CASES = [(library.get("rigveda-1-1-1").text, style) for style in SVARITA_STYLES] + [(GUM, ""), (PLUTA, "lengthened")]


@pytest.mark.parametrize(("text", "style"), CASES, ids=["plain", "lengthened", "gum", "pluta"])
def test_the_chant_passes(text, style):
    verse = analyse(text).verses[0]
    feedback = compare(Exercise.of([verse]), render(compose(verse, Settings(svarita=style), frames=True)))
    assert feedback.matched
    assert all(attempt.heard and attempt.timing.verdict in ("ok", "unsure") for attempt in feedback.attempts)
    assert [tip.message for tip in advise(feedback) if tip.syllables] == []
