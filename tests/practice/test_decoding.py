"""A sound file is read whole, or refused."""

import io
import socket

import av
import numpy as np
import pytest
import soundfile

from phonology.errors import InputError
from phonology.handouts import compress
from phonology.practice import RATE, read_recording, track_pitch
from tests.students import sound_file


def tone(seconds, rate, hertz=220):
    return (0.3 * np.sin(2 * np.pi * hertz * np.arange(seconds * rate) / rate)).astype(np.float32)


def as_a_phone_saves(container, codec, seconds=3):
    file = io.BytesIO()
    with av.open(file, "w", format=container) as output:
        stream = output.add_stream(codec, rate=48_000, layout="mono")
        frame = av.AudioFrame.from_ndarray(tone(seconds, 48_000)[None], format="flt", layout="mono")
        frame.sample_rate, frame.pts = 48_000, 0
        output.mux([*stream.encode(frame), *stream.encode(None)])
    return file.getvalue()


def seconds_of(data):
    return len(read_recording(data)) / RATE


@pytest.mark.parametrize("kind", [("ipod", "aac"), ("adts", "aac"), ("webm", "libopus"), ("ogg", "libopus")])
def test_what_phones_send_is_read(kind):
    samples = read_recording(as_a_phone_saves(*kind))
    assert len(samples) / RATE == pytest.approx(3, abs=0.06)
    assert np.nanmedian(track_pitch(samples)) == pytest.approx(220, rel=0.01)


@pytest.mark.parametrize(
    "between", [b"", b"TAG" + bytes(125) + b"ID3\4\0\0\0\0\x08\0" + bytes(1024)], ids=["bare", "tags"]
)
def test_two_mp3_files_joined_are_both_read_without_a_word_in_the_log(between, capfd):
    first, second = sound_file(tone(3, 44_100), 44_100, "MP3"), sound_file(tone(2, 24_000, 330), 24_000, "MP3")
    pitches = track_pitch(read_recording(first + between + second))
    assert len(pitches) == pytest.approx(500, abs=20)
    assert [np.nanmedian(pitches[:290]), np.nanmedian(pitches[320:])] == pytest.approx([220, 330], rel=0.01)
    assert capfd.readouterr() == ("", "")


def test_two_stored_recordings_joined_are_stored_as_one():
    stored = compress(sound_file(tone(2, RATE))).audio
    assert compress(stored).audio == stored
    assert soundfile.info(io.BytesIO(compress(stored + stored).audio)).duration == pytest.approx(4, abs=0.2)


def test_a_variable_rate_mp3_with_no_header_is_read_to_its_end():
    file, loud_then_quiet = io.BytesIO(), np.r_[np.random.default_rng(0).normal(0, 0.2, 88_200), np.zeros(352_800)]
    soundfile.write(file, loud_then_quiet, 44_100, format="MP3", bitrate_mode="VARIABLE", compression_level=0.5)
    data = file.getvalue()
    headless = data[data.index(b"\xff\xfb", data.index(b"Xing")) :]
    assert seconds_of(headless) == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize(
    "kind",
    [
        *((name, "pcm_s16le") for name in ("wav", "w64", "caf")),
        ("ipod", "aac"),
        ("webm", "libopus"),
        ("ogg", "libopus"),
    ],
)
def test_other_files_joined_are_read_whole_or_refused(kind):
    try:
        outcome = round(seconds_of(as_a_phone_saves(*kind) * 2))
    except InputError as error:
        outcome = str(error).partition(".")[0]
    assert outcome in (6, "The file is several recordings joined end to end")


def test_a_tag_that_names_the_format_is_no_second_file():
    data = sound_file(tone(2, RATE), format="WAV") + b"LIST\x14\0\0\0INFOISFT\x08\0\0\0GOLDWAVE"
    assert seconds_of(data[:4] + (len(data) - 8).to_bytes(4, "little") + data[8:]) == 2


def test_a_wav_file_that_was_written_as_a_stream_is_read():
    data = sound_file(tone(2, RATE), format="WAV")
    assert seconds_of(data[:4] + b"\xff" * 4 + data[8:]) == 2


@pytest.mark.parametrize("kind", ["FLAC", "WAV"])
def test_a_file_that_was_cut_short_is_refused(kind):
    data = sound_file(tone(10, RATE), format=kind)
    with pytest.raises(InputError, match=r"cut short: it holds [45] of its 10 seconds"):
        read_recording(data[: len(data) // 2])


def test_a_playlist_opens_nothing():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/a.mp3"
        playlist = f"#EXTM3U\n#EXT-X-TARGETDURATION:9\n#EXTINF:9,\n{address}\n#EXT-X-ENDLIST\n"
        with pytest.raises(InputError, match="could not be read as sound"):
            read_recording(playlist.encode())
        with pytest.raises(BlockingIOError):
            listener.accept()
