import errno
import io
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import soundfile

from phonology.chant import FORMATS, SAMPLE_RATE, write_audio
from phonology.chant.cache import AudioCache, _trimmer


def put(cache, name, size, age=0):
    cache.store(name, lambda file: file.write(bytes(size))).close()
    os.utime(cache.folder / name, (1e9 - age, 1e9 - age))


def names(cache):
    return {file.name for file in cache.folder.iterdir()}


def test_the_files_unused_for_longest_make_room(tmp_path):
    cache = AudioCache(tmp_path, limit=1000)
    for name, age in (("oldest", 30), ("old", 20), ("recent", 10)):
        put(cache, name, 300, age)
    cache.find("oldest").close()
    put(cache, "new", 300)
    assert names(cache) == {"oldest", "new"}


def test_room_can_be_made_after_the_file_is_served(tmp_path):
    cache = AudioCache(tmp_path, limit=1000, trims_later=True)
    put(AudioCache(tmp_path, limit=1000), "old", 600, age=50)
    put(cache, "new", 600)
    _trimmer.submit(int).result()  # its one thread works in order
    assert set(names(cache)) == {"new"}


def test_a_file_larger_than_the_limit_is_served_and_then_dropped(tmp_path):
    cache = AudioCache(tmp_path, limit=1000)
    put(cache, "huge", 5000)
    assert names(cache) == {"huge"}
    put(cache, "small", 10)
    assert names(cache) == {"small"}


def test_a_failed_render_leaves_nothing(tmp_path):
    def fail(file):
        file.write(b"half")
        raise RuntimeError

    cache = AudioCache(tmp_path, limit=1000)
    with pytest.raises(RuntimeError):
        cache.store("audio", fail)
    assert cache.find("audio") is None
    assert not names(cache)


def test_another_workers_unfinished_file_is_spared_unless_abandoned(tmp_path):
    cache = AudioCache(tmp_path, limit=1000)
    for name in ("busy.part", "dead.part"):
        (tmp_path / name).write_bytes(bytes(900))
    os.utime(tmp_path / "dead.part", (0, 0))
    put(cache, "new", 300)
    assert names(cache) == {"busy.part", "new"}


class SmallDisk(io.FileIO):
    def write(self, data):
        if self.tell() + len(data) > 6000:
            raise OSError(errno.ENOSPC, "No space left on device")
        return super().write(data)


NOISE = np.random.default_rng(0).uniform(-0.5, 0.5, 5 * SAMPLE_RATE).astype(np.float32)


@pytest.fixture
def full_disk(monkeypatch):
    monkeypatch.setattr("phonology.chant.cache.os.fdopen", lambda handle, mode, buffering: SmallDisk(handle, "r+"))


@pytest.mark.parametrize("name", FORMATS)
def test_on_a_full_disk_nothing_is_cached_and_the_audio_is_whole(tmp_path, full_disk, name):
    cache = AudioCache(tmp_path, limit=10**6)
    made = cache.store("chant", lambda file: write_audio([NOISE], file, name)).read()
    assert len(soundfile.read(io.BytesIO(made))[0]) >= len(NOISE)
    assert not names(cache)
    assert cache.find("chant").read() == made


def test_what_fits_neither_disk_nor_memory_raises_the_disks_error(tmp_path, full_disk, monkeypatch):
    monkeypatch.setattr("phonology.chant.cache.MEMORY_BYTES", 10_000)
    cache = AudioCache(tmp_path, limit=10**6)
    with pytest.raises(OSError, match="No space left"):
        cache.store("chant", lambda file: write_audio([NOISE], file, "ogg"))
    assert cache.find("chant") is None


def test_with_no_folder_to_write_in_the_newest_files_are_kept_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr("phonology.chant.cache.MEMORY_BYTES", 1000)
    (tmp_path / "file").touch()
    cache = AudioCache(tmp_path / "file" / "audio", limit=10**6)
    for name in "abc":
        with cache.making(name):
            cache.store(name, lambda file: file.write(bytes(400)))
    assert [name for name in "abc" if cache.find(name)] == ["b", "c"]


def test_many_who_ask_at_once_make_a_file_once(tmp_path):
    cache, made, all_missed = AudioCache(tmp_path, limit=1000), [], threading.Barrier(8)

    def ask(_):
        assert cache.find("chant") is None
        all_missed.wait()
        with cache.making("chant"):
            file = cache.find("chant") or cache.store("chant", lambda file: made.append(file.write(b"audio")))
        with file:
            return file.read()

    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(ask, range(8))) == [b"audio"] * 8
    assert len(made) == 1
    assert names(cache) == {"chant"}
