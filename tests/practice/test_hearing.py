import sys
from itertools import islice

import numpy as np
import pytest

from phonology.analysis import analyse
from phonology.chant import SILENCE
from phonology.practice import CONTRASTS
from phonology.practice.hearing import encoder
from phonology.practice.hearing.classes import COLUMN_COUNT, COLUMNS, SILENT
from phonology.practice.hearing.listener import activations, hear
from phonology.practice.hearing.phonetician import stored_weights
from phonology.training.listener.babble import babble
from phonology.training.listener.examples import round_of_examples
from phonology.training.listener.fitting import fit
from phonology.training.listener.voices import own_take
from phonology.training.phonetician.calibration import answers_to, calibrate
from phonology.training.phonetician.examples import Examples, hearing_of, label
from tests.students import HALF_VERSE, chanted


@pytest.mark.skipif(sys.platform == "win32", reason="hama's own engine has no build for Windows")
def test_the_encoder_agrees_with_hamas_own_engine():
    import hama

    samples, weights = chanted(HALF_VERSE), encoder._tensors()
    last = encoder.encode(np.log(encoder.mel_power(samples).clip(1e-10)))[:, -encoder.WIDTH :]
    ours = last @ weights["acoustic_model.model.proj.weight"][:, :, 0].T + weights["acoustic_model.model.proj.bias"]
    feeds = {"waveform": samples[None], "waveform_lengths": np.array([len(samples)])}
    (theirs,), _ = hama.ASRModel().session.run(["log_probs", "out_lengths"], feeds)
    assert (ours.argmax(axis=1) == theirs.argmax(axis=1)).mean() > 0.98


def test_the_listener_still_knows_our_voice():
    """If this fails after a change to the voice or the features, run build_listener."""
    random = np.random.default_rng(1000)
    take = own_take(babble(random), random)
    heard, ends = hear(take.samples).argmax(axis=1), np.cumsum([sung.seconds for sung in take.sounds])
    right = [
        heard[round(100 * (end - sung.seconds / 2))] in ([SILENT] if sung.letter == SILENCE else COLUMNS[sung.letter])
        for sung, end in zip(take.sounds, ends, strict=True)
    ]
    assert np.mean(right) > 0.85


def test_fitting_learns_from_the_examples():
    inputs, labels = (np.concatenate(part) for part in zip(*islice(round_of_examples(0), 2), strict=True))
    layers = fit(np.tile(inputs, (6, 1)).astype(np.float16), np.tile(labels, 6))
    scores = activations(layers, inputs)[-1]
    assert scores.shape == (len(labels), COLUMN_COUNT)
    assert (scores.argmax(axis=1) == labels).mean() > 0.7


def test_a_phoneticians_examples_are_labelled_by_the_text_and_calibrate_it():
    """The build's steps that need no PyTorch, on a voice that the real build leaves out."""
    speech = label(chanted("sāśā kusī māśaḥ"), [analyse("sāśā kusī māśaḥ").verses[0].syllables])
    assert [each.consonant + each.following for each in speech.releases] == ["sA", "SA", "ku", "sI", "mA", "Sa"]
    assert [letter for _, letter in speech.endings] == ["H"]
    pieces = hearing_of(speech, np.random.default_rng(0), roughness=0)
    examples = Examples(*map(np.concatenate, zip(*pieces, strict=True)))
    hiss = next(contrast for contrast in CONTRASTS if contrast.name == "s as ś")
    found = calibrate(hiss, examples, answers_to(examples, stored_weights()))
    assert found.scale > 0
    assert found.accused < 0.5 < found.caught
