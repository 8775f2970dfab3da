"""The chant measured from its audio: each contrast, the notes, the timing, and a recogniser's phone error."""

import argparse
import importlib.util
import json
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.chant_measures.recognition import expected_phones, heard_phones, phone_error
from phonology import library
from phonology.analysis import analyse
from phonology.devtools.acoustics import contrasts, fidelity
from phonology.devtools.acoustics.praat import Chant
from phonology.text import to_iast

BEATS = (0.14, 0.25, 0.6)
SETTINGS = ((0.25, 165, 3), (0.14, 260, 9), (0.14, 110, 9), (0.6, 110, 19))  # beat, pitch, every nth library verse


def least_gain(measure: Callable[..., float], pairs: Iterable[str]) -> str:
    """For each pair, the least by which the second letter exceeds the first, over all vowels and beats."""
    contexts = list(product(contrasts.VOWELS, BEATS))
    gains = {pair: [measure(pair[1], *each) - measure(pair[0], *each) for each in contexts] for pair in pairs}
    return ", ".join(f"{to_iast(pair[1])} {min(values):.0f}" for pair, values in gains.items())


def negated(measure: Callable[..., float]) -> Callable[..., float]:
    return lambda *arguments: -measure(*arguments)


def report_contrasts() -> None:
    print("Each figure is the worst over eight vowels and beats of 0.14, 0.25 and 0.6 s.")
    print("added release lag, ms (target 35):", least_gain(contrasts.release_lag, contrasts.VOICELESS_PAIRS))
    print("rise of the first harmonic, dB:", least_gain(contrasts.breathiness, contrasts.VOICED_PAIRS))
    print("fall of harmonicity, dB:", least_gain(negated(contrasts.harmonicity), contrasts.VOICED_PAIRS))
    print("fall of the upper formants, dB:", least_gain(negated(contrasts.upper_formants), contrasts.RETROFLEX_PAIRS))
    centres = ", ".join(f"{to_iast(letter)} {contrasts.spectral_centre(letter, 'a'):.0f}" for letter in "zSs")
    steps = least_gain(contrasts.spectral_centre, ("zS", "Ss"))
    print(f"spectral centre, Hz: {centres}; above the one before (target 400): {steps}")
    ratios = {
        to_iast(pair[1]): min(contrasts.length_ratio(pair[0], pair[1], beat) for beat in BEATS)
        for pair in contrasts.LENGTH_PAIRS
    }
    print(
        "briefest long vowel ÷ longest short (target 1.8):", ", ".join(f"{name} {ratios[name]:.2f}" for name in ratios)
    )
    distances = [contrasts.spectral_distance(*pair) for pair in contrasts.DERIVED_PAIRS]
    print(
        f"derived sounds against their neighbours: {min(distances):.1f} to {max(distances):.1f} dB; "
        f"one sound in two words {contrasts.spectral_distance('AnA', 'AnAta'):.1f} dB; "
        f"change within a held vowel {max(map(contrasts.timbre_spread, 'AIUeo')):.1f} dB"
    )


def report_fidelity(beat: float, pitch: float, stride: int) -> None:
    cents: list[float] = []
    onsets: list[float] = []
    levels: list[float] = []
    clicks, peak = 0, 0.0
    for verse in library.verses()[::stride]:
        chant = Chant.of_text(verse.text, beat=beat, pitch=pitch)
        cents += fidelity.pitch_errors(chant)
        onsets += [error for _, error in fidelity.onset_errors(chant)]
        levels += fidelity.vowel_levels(chant)
        clicks += len(fidelity.clicks(chant))
        peak = max(peak, float(np.abs(chant.samples).max()))
    print(
        f"beat {beat} s, {pitch} Hz, {len(cents)} syllables: within 20 cents {np.mean(np.array(cents) <= 20):.1%}, "
        f"onset within 20 ms {np.mean(np.array(onsets) <= 20):.1%} (median {np.median(onsets):.0f} ms), "
        f"loudness SD {np.std(levels):.1f} dB, {clicks} clicks, peak {peak:.2f}"
    )


def report_recognition(data: Path | None) -> None:
    if not data or not (data / "recordings.jsonl").is_file() or not importlib.util.find_spec("hama"):
        print("phone error: skipped; it needs hama, and --data with recordings.jsonl")
        return
    human, chanted = [], []
    for line in (data / "recordings.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        expected = expected_phones(analyse(row["text"]).verses)
        human.append((expected, heard_phones(soundfile.read(data / row["file"], dtype="float32")[0])))
        chanted.append((expected, heard_phones(Chant.of_text(row["text"]).samples)))
    print(
        f"hama's phone error on {len(human)} half-verses: chant {phone_error(chanted):.3f}, "
        f"human {phone_error(human):.3f} (target: the human's + 0.03)"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder of outside test sets")
    parser.add_argument("--spectrograms", type=Path, metavar="PNG", help="only draw the contrasts into this file")
    options = parser.parse_args()
    if options.spectrograms:
        from benchmarks.chant_measures.spectrograms import draw_contrasts

        draw_contrasts(options.spectrograms)
        return
    report_contrasts()
    for settings in SETTINGS:
        report_fidelity(*settings)
    report_recognition(options.data)


if __name__ == "__main__":
    main()
