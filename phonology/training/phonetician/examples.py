"""Training examples: close-ups of speech whose text is known, as other throats and rooms would change it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.practice.alignment import align
from phonology.practice.edges import AFTER, BEFORE, NOTHING, Ending, Release, endings, releases
from phonology.practice.hearing.closeups import STEPS, cut_closeups
from phonology.practice.hearing.features import encoded_part, features
from phonology.practice.hearing.listener import hear
from phonology.practice.hearing.phonetician import CONSONANTS, ENDINGS, FOLLOWERS, answer_for
from phonology.practice.phones import phones_of
from phonology.practice.recording import RATE, Floats, resample
from phonology.speech import Syllable
from phonology.text import VISARGA, VOWELS
from phonology.training.listener.rooms import recorded

MARGIN = 4  # steps on each side of a close-up, within which training shifts it
UNASKED = -1

_MOST_EVIDENCE = 2.5  # against a syllable; with more, the aligner may have put it in the wrong place
_CLOSED_BY = {VISARGA: VISARGA} | dict.fromkeys("mnN", "m") | dict.fromkeys("ktwp", "t")
_LEAST_BREATH, _LEAST_HELD = 0.035, 0.15  # seconds
_EXCERPTS = (2, 2, 1)  # of each kind, in each hearing


class Excerpt(NamedTuple):
    """A syllable or two that can be cut out to stand alone. Times are seconds."""

    start: float
    end: float
    endings: list[tuple[Ending, str]]
    is_whole: bool  # a pause follows, so its sound need not be cut off


class Labelled(NamedTuple):
    """Speech, with the places to look at and the right answers there."""

    samples: Floats
    releases: list[Release]
    endings: list[tuple[Ending, str]]
    pauses: list[tuple[float, float]]
    excerpts: list[list[Excerpt]]  # the first syllables of phrases; vowels that h and a vowel follow; held vowels


class Examples(NamedTuple):
    spectra: NDArray[np.float16]
    backgrounds: NDArray[np.float16]
    views: NDArray[np.float16]
    labels: NDArray[np.int8]  # example × answer: a place among its letters, or UNASKED


def label(samples: Floats, phrases: Sequence[Sequence[Syllable]], keeps_visargas: bool = True) -> Labelled:
    """The product's own aligner finds the places, so that training sees them as Practice will.

    Unless the voice `keeps_visargas`, one is learnt from only where the aligner finds its breath.
    """
    syllables = [syllable for phrase in phrases for syllable in phrase]
    lasts = {count - 1 for count in accumulate(map(len, phrases))}
    # A dropped visarga is heard against a text that has one, so every open ending is aligned as if it had.
    phones = phones_of([[*phrase[:-1], _with_visarga(phrase[-1])] for phrase in phrases])
    found = align(hear(samples), phones)
    is_sure = ~found.left_out & (found.evidence < _MOST_EVIDENCE)
    lengths = found.phone_ends - found.phone_starts
    breathed = {
        phone.syllable
        for (before, phone), length in zip(pairwise(phones), lengths[1:], strict=True)
        if before.is_nucleus and phone.classes == "h" and length > _LEAST_BREATH
    }
    closed = [(each, _ending(syllables[each.syllable])) for each in endings(found) if each.syllable in lasts]
    closed = [
        (each, letter)
        for each, letter in closed
        if letter and is_sure[each.syllable] and (letter != VISARGA or keeps_visargas or each.syllable in breathed)
    ]
    opened = [release for release in releases(phones, found) if is_sure[release.syllable]]
    stops = [at for at in range(len(syllables) - 1) if found.breaks[at] > 0.2 and not found.left_out[at + 1]]
    pauses = [(0.0, float(found.starts[0])), *((float(found.ends[at]), float(found.starts[at + 1])) for at in stops)]

    def excerpt(first: int, last: int, ending: str) -> Excerpt:
        is_whole = not ending and last in lasts
        end = float(found.ends[last] if is_whole else found.vowel_ends[last])
        made_up = [(Ending(last, float(found.onsets[first]), end), ending)] if ending else []
        own = [(each, letter) for each, letter in closed if each.syllable == last] if is_whole else made_up
        return Excerpt(float(found.starts[first]), end, own, is_whole)

    # Cut off after its vowel, "maha" is "maḥ" with an echo, and "mā" a syllable that has none.
    echoes = [each.syllable for each in opened if each.consonant == "h" and syllables[each.syllable].recited[0] == "h"]
    echoes = [at for at in echoes if at and syllables[at - 1].recited[-1] in VOWELS and at - 1 not in stops]
    held = np.flatnonzero(is_sure & (found.vowel_ends - found.onsets > _LEAST_HELD)).tolist()
    excerpts = [
        [excerpt(at, at, "") for at in (0, *(stop + 1 for stop in stops)) if is_sure[at]],
        [excerpt(at - 1, at, VISARGA) for at in echoes if is_sure[at - 1]],
        [excerpt(at, at, NOTHING) for at in held if syllables[at].recited[-1] in VOWELS and at not in lasts],
    ]
    return Labelled(samples, opened, closed, pauses, excerpts)


def _with_visarga(syllable: Syllable) -> Syllable:
    if syllable.recited[-1] not in VOWELS:
        return syllable
    return syllable._replace(letters=syllable.letters + VISARGA, recited=syllable.recited + VISARGA, ends_word=True)


def _ending(syllable: Syllable) -> str:
    """Empty where it cannot be known: inside a breath, a reciter who stops may undo the sandhi."""
    last = syllable.recited[-1]
    if not syllable.ends_breath:
        return ""
    return NOTHING if last in VOWELS else _CLOSED_BY.get(last, "")


def hearing_of(speech: Labelled, random: np.random.Generator, roughness: float) -> Iterator[Examples]:
    """The whole, and then some excerpts. `roughness` is the chance that each is put into another room."""
    yield from _examples(speech, random, roughness)
    for excerpts, count in zip(speech.excerpts, _EXCERPTS, strict=True):
        for at in random.permutation(len(excerpts))[:count]:
            yield from _examples(_cut_out(speech, excerpts[at], random), random, roughness)


def _cut_out(speech: Labelled, excerpt: Excerpt, random: np.random.Generator) -> Labelled:
    first, last = max(excerpt.start - random.uniform(0.05, 0.2), 0), excerpt.end + (0.2 if excerpt.is_whole else 0)
    cut = speech.samples[round(first * RATE) : round(last * RATE)]
    cut = cut * np.minimum(1, np.arange(len(cut))[::-1] / (random.uniform(0.02, 0.08) * RATE)).astype(np.float32)
    before, after = (round(random.choice([0.02, 0.2, 0.6]) * RATE) for _ in range(2))
    shift = before / RATE - first
    inside = [each for each in speech.releases if excerpt.start <= each.time < excerpt.end - 0.03]
    return Labelled(
        np.pad(cut, (before, after)),
        [each._replace(time=each.time + shift) for each in inside],
        [(each._replace(onset=each.onset + shift, end=each.end + shift), letter) for each, letter in excerpt.endings],
        pauses=[],
        excerpts=[],
    )


def _examples(speech: Labelled, random: np.random.Generator, roughness: float) -> Iterator[Examples]:
    if not (speech.releases or speech.endings):
        return
    # Playing it faster raises its pitch and formants, as a smaller throat does.
    speed = round(np.exp(random.uniform(np.log(0.88), np.log(1.3))) * 20) / 20
    samples = resample(speech.samples, round(RATE * speed), RATE)
    if random.random() < roughness:
        samples = recorded(samples, [(start / speed, end / speed) for start, end in speech.pauses], random)
    else:
        hiss = random.normal(0, samples.std() * 10 ** random.uniform(-3.5, -2), len(samples))
        samples = (samples + hiss).astype(np.float32)
    spans, labels = [], []
    for release in speech.releases:
        # The text decides whether the aligner looks for breath, and so where it puts the edge. That must not show.
        time = (release.time + random.uniform(-1, 1) * release.breath) / speed + random.normal(0, 0.008)
        pace = np.exp(random.uniform(-0.25, 0.25)) / speed**0.5
        spans.append((time - BEFORE * pace, time + AFTER * pace))
        consonant, following = answer_for(release.consonant), answer_for(release.following)
        labels.append((CONSONANTS.index(consonant), FOLLOWERS.index(following), UNASKED))
    for ending, letter in speech.endings * 2:  # they are few
        spans.append((ending.span[0] / speed + random.normal(0, 0.02), ending.span[1] / speed + random.normal(0, 0.04)))
        labels.append((UNASKED, UNASKED, ENDINGS.index(letter)))
    bounds = np.array(spans, np.float32)
    bounds += np.diff(bounds) * [-MARGIN / STEPS, MARGIN / STEPS]
    encoded = np.concatenate([encoded_part(piece) for piece in features(samples)])
    spectra, backgrounds, views = cut_closeups(samples, encoded, bounds, STEPS + 2 * MARGIN)
    yield Examples(
        spectra.astype(np.float16), backgrounds.astype(np.float16), views.astype(np.float16), np.array(labels, np.int8)
    )
