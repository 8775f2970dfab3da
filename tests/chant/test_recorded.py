"""The synthetic chant stands in for a teacher, because the true edges of its sounds are known."""

from dataclasses import replace

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import Excerpt, Performance, Settings, compose, verse_steps
from phonology.errors import InputError

VERSE = analyse("māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya").verses[0]
SCORE = compose(VERSE, Settings(beat=0.2))
STEPS = verse_steps(VERSE, Settings())
ONSETS = [syllable.start for syllable in SCORE.timeline]
ENDS = [syllable.end for syllable in SCORE.timeline]
TEACHER = Performance(STEPS, ONSETS, ENDS, SCORE.duration)


def sounds_in(span):
    """Those of which more than half is played."""
    overlaps = ((one, min(one.end, span.end) - max(one.start, span.start)) for one in SCORE.segments)
    return "".join(one.letter for one, overlap in overlaps if overlap > (one.end - one.start) / 2).strip("_")


@pytest.mark.parametrize(
    ("excerpt", "heard"),
    [
        (Excerpt(8, 8, as_word=False), "ki"),
        (Excerpt(8, 8, as_word=True), "kim"),
        (Excerpt(9, 12, as_word=True), "akurvata"),
        (Excerpt(3, 5, as_word=True), "pARqavAS"),
        (Excerpt(8, 15, as_word=False), "kimakurvatasaYjaya"),
    ],
)
def test_an_excerpt_has_its_own_consonants_and_not_its_neighbours(excerpt, heard):
    (piece,) = TEACHER.cut(excerpt.first, verse_steps(VERSE, Settings(), excerpt=excerpt), repeat=False).pieces
    assert sounds_in(piece.span) == heard


def test_the_whole_verse_is_the_whole_recording_with_its_own_times():
    cut = TEACHER.cut(0, STEPS, repeat=False)
    assert [piece.span for piece in cut.pieces] == [(0, SCORE.duration)]
    assert all(0 <= onset - span.start < 0.15 for onset, span in zip(ONSETS, cut.heard, strict=True))


def test_each_pada_is_followed_by_time_to_chant_it_back():
    cut = TEACHER.cut(0, STEPS, repeat=True)
    first, second = cut.heard[:8], cut.heard[8:]
    assert second[0].start - first[-1].end > first[-1].end - first[0].start
    clock = np.arange(round(SCORE.duration * 1000), dtype=np.float32) / 1000  # each sample holds its own time
    played = np.concatenate(list(cut.blocks(clock, 1000)))
    assert played[round(second[3].end * 1000)] == pytest.approx(ENDS[11], abs=0.003)
    assert not played[round(first[-1].end * 1000) + 150 : round(second[0].start * 1000) - 150].any()


def test_a_frame_that_the_teacher_left_out_is_said_to_be_missing():
    frame = replace(STEPS[0], pada=0, ends_part=True)
    teacher = Performance([frame, *STEPS], ONSETS, ENDS, SCORE.duration)
    assert len(teacher.cut(0, [frame, *STEPS], repeat=False).heard) == 17
    with pytest.raises(InputError, match="does not have this part"):
        teacher.cut(0, [frame], repeat=False)
