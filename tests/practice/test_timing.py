import pytest

from phonology.analysis import analyse
from phonology.practice import Exercise
from phonology.practice.timing import Measure, judge

# – – – – | ˘ ˘ ˘ ˘ ˘ – | – ˘ – – ˘ – –
TARGETS = Exercise.of(analyse("kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ").verses).targets
HEAVY, LONG_VOWEL, CAESURA, LIGHT, BEFORE_A_TAP, LAST = 1, 12, 3, 6, 4, 16
BEAT = 0.2


def timing(at, beats, silence=0.0, heard=True):
    """Of one syllable, when all the others are exact."""
    measures = [Measure(target.beats * BEAT, silence=0) for target in TARGETS]
    measures[at] = Measure(beats * BEAT, silence * BEAT, heard)
    beat, timings = judge(TARGETS, measures)
    assert beat == pytest.approx(BEAT)
    return timings[at]


@pytest.mark.parametrize(
    ("at", "beats", "verdict"),
    [
        (LIGHT, 0.7, "ok"),
        (LIGHT, 1.3, "ok"),
        (BEFORE_A_TAP, 1.36, "long"),
        (LIGHT, 1.47, "unsure"),
        (LIGHT, 1.7, "long"),
        (LIGHT, 0.3, "unsure"),
        (HEAVY, 1.1, "short"),
        (HEAVY, 1.38, "unsure"),
        (HEAVY, 1.6, "ok"),
        (HEAVY, 2.9, "ok"),
        (HEAVY, 4, "ok"),
        (HEAVY, 5.5, "long"),
        (CAESURA, 6, "ok"),
        (CAESURA, 1, "short"),
        (LAST, 9, "ok"),
        (LAST, 1, "ok"),
    ],
)
def test_verdicts(at, beats, verdict):
    assert timing(at, beats).verdict == verdict


def test_no_fault_is_named_on_a_syllable_that_was_not_heard():
    assert timing(LIGHT, 1.8, heard=False).verdict == "unsure"


@pytest.mark.parametrize("neighbour", [Measure(BEAT, 0, heard=False), Measure(0.2 * BEAT, 0)])
def test_no_fault_is_named_beside_a_syllable_that_was_missed_or_swallowed(neighbour):
    measures = [Measure(target.beats * BEAT, 0) for target in TARGETS]
    measures[LIGHT : LIGHT + 2] = Measure(2 * BEAT, 0), neighbour
    assert judge(TARGETS, measures)[1][LIGHT].verdict == "unsure"


@pytest.mark.parametrize("ratio", [1.6, 2.8])
def test_a_narrow_or_a_wide_contrast_is_a_style(ratio):
    wobble = [0.87, 1, 1.15] * 6
    measures = [Measure(BEAT * ratio ** (each.beats - 1) * by, 0) for each, by in zip(TARGETS, wobble, strict=False)]
    assert {each.verdict for each in judge(TARGETS, measures)[1]} == {"ok"}


def test_a_hesitation_is_not_a_dragged_syllable():
    found = timing(LIGHT, 5, silence=4)
    assert (found.verdict, found.beats, found.pause) == ("ok", pytest.approx(1), pytest.approx(4))


def test_silence_fills_out_a_closed_syllable_but_not_a_long_vowel():
    assert timing(HEAVY, 3, silence=2.3).verdict == "ok"
    assert timing(LONG_VOWEL, 3, silence=2.3).verdict == "short"


@pytest.mark.parametrize(
    ("beats", "silence", "outcome"), [(2, 0, "missed"), (2.45, 0, "unsure"), (3, 0, "kept"), (5, 3, "kept")]
)
def test_a_caesura_is_kept_by_a_rest_or_a_hold(beats, silence, outcome):
    assert timing(CAESURA, beats, silence).caesura == outcome
