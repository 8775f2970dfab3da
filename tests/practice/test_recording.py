import contextlib
import io

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from phonology.errors import InputError, TooLarge
from phonology.practice import read_blocks, read_recording
from phonology.practice.pitch import track_pitch
from phonology.practice.recording import MAX_BYTES, MAX_SECONDS, RATE, resample
from tests.students import noise, silence, sound_file


def tone(hertz, rate=RATE, harmonics=(1,)):
    times = np.arange(rate) / rate
    return sum(0.2 * np.sin(2 * np.pi * hertz * harmonic * times) for harmonic in harmonics).astype(np.float32)


@pytest.mark.parametrize(
    ("format", "subtype", "rate", "channels"),
    [
        ("WAV", "PCM_16", 44_100, 2),
        ("WAV", "PCM_U8", 8_000, 1),
        ("WAV", "FLOAT", 11_025, 1),
        ("FLAC", "PCM_24", 96_000, 2),
        ("OGG", "VORBIS", 22_050, 1),
        ("OGG", "OPUS", 48_000, 1),
        ("MP3", None, 44_100, 2),
    ],
)
def test_every_format_keeps_its_length_and_pitch(format, subtype, rate, channels):
    samples = read_recording(sound_file(np.tile(tone(220, rate)[:, None], channels), rate, format, subtype))
    assert len(samples) / RATE == pytest.approx(1, abs=0.06)
    assert np.nanmedian(track_pitch(samples)) == pytest.approx(220, rel=0.01)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (sound_file(silence(0)), "empty"),
        (b"a verse, not a sound", "could not be read as sound"),
        (b"\x1a\x45\xdf\xa3" + bytes(100), "could not be read as sound"),
        (b"\0\0\0\x20ftypM4A " + bytes(100), "could not be read as sound"),
        (sound_file(silence(0.1), 100), "sample rate is 100 Hz"),
        (sound_file(np.zeros((10, 12))), "12 channels"),
    ],
    ids=["nothing", "no samples", "text", "webm", "m4a", "rate", "channels"],
)
def test_an_unusable_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_recording(data)


def test_the_limits_hold_however_well_the_file_packs():
    assert len(read_recording(sound_file(silence(MAX_SECONDS), format="FLAC"))) == MAX_SECONDS * RATE
    with pytest.raises(TooLarge, match="longer than 120 seconds"):
        read_recording(sound_file(silence(MAX_SECONDS + 1), format="FLAC"))
    with pytest.raises(TooLarge, match="MB"):
        read_recording(bytes(MAX_BYTES + 1))


@given(st.sampled_from(["FLOAT", "PCM_16"]), st.dictionaries(st.integers(0, 120), st.integers(0, 255), max_size=6))
def test_a_damaged_file_gives_finite_samples_or_a_message(subtype, damage):
    data = bytearray(sound_file(tone(220)[:800], subtype=subtype))
    for place, byte in damage.items():
        data[place] = byte
    with contextlib.suppress(InputError):
        assert np.isfinite(read_recording(bytes(data))).all()


@pytest.mark.parametrize("hertz", [70, 110, 196, 330, 523, 800])
def test_pitch_is_found_in_every_voice_even_without_its_fundamental(hertz):
    for harmonics in ((1, 2, 3), (2, 3)):
        assert np.nanmedian(track_pitch(tone(hertz, harmonics=harmonics))) == pytest.approx(hertz, rel=0.01)


def test_noise_and_silence_have_no_pitch():
    assert np.isnan(track_pitch(np.r_[noise(1, 0.1), silence(1)])).all()


def test_variable_bitrate_mp3_is_read_without_a_flaw():
    times = np.arange(12 * 44_100) / 44_100
    sound = 0.3 * np.sin(2 * np.pi * 330 * times) + np.random.default_rng(0).normal(0, 0.03, len(times)) * (
        times % 2 > 1
    )
    file = io.BytesIO()
    soundfile.write(file, sound, 44_100, format="MP3", bitrate_mode="VARIABLE", compression_level=0.5)
    whole, _ = soundfile.read(io.BytesIO(file.getvalue()), dtype="float32")
    assert np.abs(read_recording(file.getvalue()) - resample(whole, 44_100, RATE))[100:-100].max() < 0.001


def test_a_long_file_comes_in_blocks_up_to_its_own_limit():
    data = sound_file(silence(200), format="FLAC")
    lengths = [len(block) for block in read_blocks(io.BytesIO(data), 300, 8_000)]
    assert (sum(lengths), max(lengths) < 10 * 8_000) == (200 * 8_000, True)
    with pytest.raises(TooLarge, match="longer than 3 minutes"):
        list(read_blocks(io.BytesIO(data), 180))
