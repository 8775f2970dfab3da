import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from phonology.jobs import Store


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("UCCARA_CACHE", str(tmp_path))


def put(store, key, size=10, age=0):
    with store.writing(key) as target:
        target.write(bytes(size))
    os.utime(store.path(key), (time.time() - age,) * 2)


def kept(store, keys):
    return [key for key in keys if store.path(key).exists()]


def test_no_reader_sees_part_of_a_file_and_a_failure_leaves_nothing():
    store = Store("files", 100)
    with pytest.raises(KeyError), store.writing("a") as target:  # noqa: PT012
        target.write(b"half")
        target.flush()
        assert store.find("a") is None
        raise KeyError
    assert not list(store.folder.iterdir())


def test_the_file_unused_for_longest_goes_first_and_the_newest_always_stays():
    store = Store("files", 25)
    put(store, "a", age=30)
    put(store, "b", age=20)
    store.find("a").close()
    put(store, "c")
    assert kept(store, "abc") == ["a", "c"]
    for key in "ac":
        os.utime(store.path(key), (time.time() - 10,) * 2)
    put(store, "d", size=99)
    assert kept(store, "abcd") == ["d"]


def test_a_file_expires_however_often_it_is_read_and_so_does_what_a_killed_job_left():
    store = Store("files", 100, seconds=60)
    put(store, "a", age=50)
    store.find("a").close()
    assert time.time() - store.path("a").stat().st_mtime >= 50
    put(store, "b", age=61)
    assert store.find("b") is None
    for name, age in (("left.part", 700), ("growing.part", 0)):
        (store.folder / name).touch()
        os.utime(store.folder / name, (time.time() - age,) * 2)
    store.tidy()
    assert {path.name for path in store.folder.iterdir()} == {store.path("a").name, "growing.part"}


def test_a_value_is_computed_once_and_again_if_its_file_is_damaged():
    store, calls = Store("files", 1000), []

    def value(_=None):
        return store.value("key", lambda: calls.append(1) or ("rāma", len(calls)))

    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(value, range(4))) == {("rāma", 1)}
    store.path("key").write_bytes(store.path("key").read_bytes()[:9])
    assert value() == ("rāma", 2)


def test_a_value_needs_no_disk(tmp_path):
    (tmp_path / "files").touch()  # a file where the folder should be
    assert Store("files", 1000).value("key", lambda: 7) == 7
