"""The course's checked pairs, said by the two synthetic voices: rightly, and with one word in place of both.

No person is measured. It shows that a student who copies the model is not corrected.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from phonology.analysis import analyse
from phonology.chant import SAMPLE_RATE, VOICES, Settings, compose_all, render, usual_pitch
from phonology.course import Pair, check_pair, lessons
from phonology.practice import RATE, resample
from phonology.text import to_iast

_PAUSE = 0.5  # seconds between the two words


def verdicts(pair: Pair, words: Sequence[str], voice: str) -> list[str]:
    """A pair of lengths is said in one breath, as its lesson asks."""
    settings = Settings(tune="level", beat=0.3, echo=True, voice=voice, pitch=usual_pitch(voice))
    breaths = [" ".join([*words, *words])] if pair.differs_in_length else words
    pause = np.zeros(round(_PAUSE * SAMPLE_RATE), np.float32)
    sung = [render(compose_all(analyse(to_iast(each), "iast").verses, settings)) for each in breaths]
    samples = resample(np.concatenate([part for each in sung for part in (each, pause)]), SAMPLE_RATE, RATE)
    return [result.verdict for result in check_pair(pair, samples)] or ["refused"] * 2


def main() -> None:
    for lesson in lessons().values():
        right: Counter[str] = Counter()
        wrong: Counter[str] = Counter()
        for pair, voice in ((pair, voice) for pair in lesson.to_say if pair.topic for voice in VOICES):
            said_rightly = verdicts(pair, pair, voice)
            right.update(verdict for verdict in said_rightly if verdict != "unchecked")
            wrong[verdicts(pair, [pair.first] * 2, voice)[1]] += 1
            if {"slip", "refused"} & set(said_rightly):
                print(f"  {voice} voice, {to_iast(' '.join(pair))}: {said_rightly}")
        if right:
            print(f"{lesson.slug}: said rightly {dict(right)}; second word said as the first {dict(wrong)}")


if __name__ == "__main__":
    main()
