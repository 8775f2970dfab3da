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
from phonology.chant import VOICES, Samples
from phonology.devtools.acoustics import contrasts, fidelity
from phonology.devtools.acoustics.praat import Chant
from phonology.text import to_iast

BEATS = (0.14, 0.25, 0.6)
BEAT_OF_RECITERS = 0.16


def least_gain(voice: str, measure: Callable[..., float], pairs: Iterable[str]) -> str:
    """For each pair, the least by which the second letter exceeds the first, over all vowels and beats."""
    contexts = list(product(contrasts.VOWELS, BEATS, [voice]))
    gains = {pair: [measure(pair[1], *each) - measure(pair[0], *each) for each in contexts] for pair in pairs}
    return ", ".join(f"{to_iast(pair[1])} {min(values):.0f}" for pair, values in gains.items())


def negated(measure: Callable[..., float]) -> Callable[..., float]:
    return lambda *arguments: -measure(*arguments)


def report_contrasts(voice: str) -> None:
    print(f"The {voice} voice. Each figure is the worst over eight vowels and beats of 0.14, 0.25 and 0.6 s.")
    print("added release lag, ms (target 35):", least_gain(voice, contrasts.release_lag, contrasts.VOICELESS_PAIRS))
    print("rise of the first harmonic, dB:", least_gain(voice, contrasts.breathiness, contrasts.VOICED_PAIRS))
    print("fall of harmonicity, dB:", least_gain(voice, negated(contrasts.harmonicity), contrasts.VOICED_PAIRS))
    print(
        "fall of the upper formants, dB:",
        least_gain(voice, negated(contrasts.upper_formants), contrasts.RETROFLEX_PAIRS),
    )
    centres = ", ".join(
        f"{to_iast(letter)} {contrasts.spectral_centre(letter, 'a', voice=voice):.0f}" for letter in "zSs"
    )
    steps = least_gain(voice, contrasts.spectral_centre, ("zS", "Ss"))
    print(f"spectral centre, Hz: {centres}; above the one before (target 400): {steps}")
    ratios = {
        to_iast(pair[1]): min(contrasts.length_ratio(pair[0], pair[1], beat, voice) for beat in BEATS)
        for pair in contrasts.LENGTH_PAIRS
    }
    print(
        "briefest long vowel ÷ longest short (target 1.8):", ", ".join(f"{name} {ratios[name]:.2f}" for name in ratios)
    )
    distances = [contrasts.spectral_distance(*pair, voice) for pair in contrasts.DERIVED_PAIRS]
    print(
        f"derived sounds against their neighbours: {min(distances):.1f} to {max(distances):.1f} dB; "
        f"one sound in two words {contrasts.spectral_distance('AnA', 'AnAta', voice):.1f} dB; "
        f"change within a held vowel {max(contrasts.timbre_spread(vowel, voice) for vowel in 'AIUeo'):.1f} dB"
    )


def report_fidelity(voice: str, beat: float, pitch: float, stride: int) -> None:
    """On every `stride`th verse of the library."""
    cents: list[float] = []
    onsets: list[float] = []
    levels: list[float] = []
    clicks, peak = 0, 0.0
    for verse in library.verses()[::stride]:
        chant = Chant.of_text(verse.text, beat=beat, pitch=pitch, voice=voice)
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
    for name in ("recordings.jsonl", "reciters.jsonl"):
        if not data or not (data / name).is_file() or not importlib.util.find_spec("hama"):
            print(f"phone error: skipped; it needs hama, and --data with {name}")
            continue
        rows = [json.loads(line) for line in (data / name).read_text(encoding="utf-8").splitlines()]
        rows = [row for row in rows if not row.get("music")]
        human = [soundfile.read(data / row["file"], dtype="float32")[0] for row in rows]
        print(f"hama's phone error on the {len(rows)} texts of {name} (target: the people's + 0.03)")
        print(f"  people {error_on(rows, human):.3f}")
        for voice in VOICES:
            chants = (Chant.of_text(row["text"], voice=voice, beat=BEAT_OF_RECITERS).samples for row in rows)
            print(f"  {voice} voice at {BEAT_OF_RECITERS} s {error_on(rows, chants):.3f}")


def error_on(rows: list[dict[str, str]], recordings: Iterable[Samples]) -> float:
    expected = (expected_phones(analyse(row["text"]).verses) for row in rows)
    return phone_error(list(zip(expected, map(heard_phones, recordings), strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder of outside test sets")
    parser.add_argument("--spectrograms", type=Path, metavar="PNG", help="only draw the contrasts into this file")
    parser.add_argument("--voice", choices=list(VOICES), default="low", help="of the spectrograms")
    options = parser.parse_args()
    if options.spectrograms:
        from benchmarks.chant_measures.spectrograms import draw_contrasts

        draw_contrasts(options.spectrograms, options.voice)
        return
    for name, voice in VOICES.items():
        report_contrasts(name)
        report_fidelity(name, 0.25, voice.usual, 3)
        report_fidelity(name, 0.14, voice.highest, 9)
        report_fidelity(name, 0.14, voice.lowest, 9)
        report_fidelity(name, 0.6, voice.lowest, 19)
    report_recognition(options.data)


if __name__ == "__main__":
    main()
