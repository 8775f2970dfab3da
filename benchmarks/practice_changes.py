"""Faults and hardships that are put into a reciter's recording or text, for the practice benchmark."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from phonology.metre import Verse
from phonology.practice import Attempt, Feedback
from phonology.practice.recording import RATE, Floats

WORD = slice(2, 6)  # the syllables of a pāda that are changed
_OTHER_SOUNDS = str.maketrans("aāiīuūeoktpmnsry", "uīaūiāoepkmtsnlv")


def retimed(samples: Floats, attempts: Sequence[Attempt]) -> Floats:
    """Light syllables doubled, by tripling the half that holds the vowel; heavy ones halved."""
    from parselmouth import Sound
    from parselmouth.praat import call

    manipulation = call(Sound(samples.astype(float), RATE), "To Manipulation", 0.01, 75, 500)
    tier = call(manipulation, "Extract duration tier")
    for attempt in attempts:
        is_light = attempt.target.beats == 1
        start, end = attempt.start, (attempt.start + attempt.end) / 2 if is_light else attempt.end
        factor = 3 if is_light else 0.5
        for moment, rate in ((start, 1), (start + 0.001, factor), (end - 0.001, factor), (end, 1)):
            call(tier, "Add point", moment, rate)
    call([manipulation, tier], "Replace duration tier")
    return np.asarray(call(manipulation, "Get resynthesis (overlap-add)").values[0], np.float32)


def octave_up(samples: Floats, formants: float = 1.2) -> Floats:
    """Twice the pitch, with the formants of a woman or an older child if the reciter is a man."""
    from parselmouth import Sound
    from parselmouth.praat import call

    sound = Sound(samples.astype(float), RATE)
    pitch = call(sound.to_pitch(0.01, 75, 500), "Get quantile", 0, 0, 0.5, "Hertz")
    return np.asarray(call(sound, "Change gender", 75, 500, formants, 2 * pitch, 1, 1).values[0], np.float32)


def with_noise(samples: Floats, decibels: float = 20) -> Floats:
    noise = np.random.default_rng(0).normal(0, samples.std() * 10 ** (-decibels / 20), len(samples))
    return (samples + noise).astype(np.float32)


CONDITIONS: dict[str, Callable[[Floats], Floats]] = {"an octave up": octave_up, "noise at 20 dB": with_noise}


def with_other_sounds(text: str, verse: Verse) -> str:
    """A roman text whose word in the second pāda has other vowels and consonants."""
    word = verse.padas[1].syllables[WORD]
    start, end = word[0].start, word[-1].end
    return text[:start] + re.sub("ai|au", "e", text[start:end]).translate(_OTHER_SOUNDS) + text[end:]


def with_borrowed_word(text: str, verse: Verse, other_text: str, other: Verse) -> str:
    """The same syllables replaced by real ones from another verse, some of whose sounds will be the same."""
    word, borrowed = verse.padas[1].syllables[WORD], other.padas[2].syllables[WORD]
    return text[: word[0].start] + other_text[borrowed[0].start : borrowed[-1].end] + text[word[-1].end :]


def spliced(
    samples: Floats, attempts: Sequence[Attempt], other: Floats, others: Sequence[Attempt]
) -> dict[str, tuple[Floats, Callable[[Feedback], bool]]]:
    """Recordings with something left out, repeated or added, each with a test of the feedback on it."""

    def cuts(heard: Sequence[Attempt]) -> tuple[int, ...]:
        """The start of the second pāda, the edges of the word in it, and the start of the third."""
        second, third = (next(at for at, each in enumerate(heard) if each.target.pada == pada) for pada in (1, 2))
        return tuple(round(heard[at].lead_in * RATE) for at in (second, second + WORD.start, second + WORD.stop, third))

    def left_out(feedback: Feedback, least: int) -> bool:
        return sum(each.left_out and each.target.pada == 1 for each in feedback.attempts) >= least

    def added(feedback: Feedback, as_repeat: bool) -> bool:
        return any(bool(each.repeats) == as_repeat and each.before for each in feedback.additions)

    (pada, word, after, third), (its_pada, its_word, its_after, its_third) = cuts(attempts), cuts(others)
    return {
        "pāda left out": (np.r_[samples[:pada], samples[third:]], lambda found: left_out(found, 7)),
        "word left out": (np.r_[samples[:word], samples[after:]], lambda found: left_out(found, 3)),
        "pāda repeated": (np.r_[samples[:third], samples[pada:]], lambda found: added(found, True)),
        "word repeated": (np.r_[samples[:after], samples[word:]], lambda found: added(found, True)),
        "pāda added": (
            np.r_[samples[:third], other[its_pada:its_third], samples[third:]],
            lambda found: added(found, False),
        ),
        "word added": (
            np.r_[samples[:word], other[its_word:its_after], samples[word:]],
            lambda found: added(found, False),
        ),
    }
