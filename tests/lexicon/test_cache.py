"""The compile is all or nothing, and happens once. A stand-in for the slow build keeps these quick."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from phonology.lexicon import cache
from phonology.lexicon.ocaml import items, unmarshal
from phonology.lexicon.shelf import Shelf, write_shelf


@pytest.fixture
def builds(tmp_path, monkeypatch):
    folders = []

    def build(folder, counts, advance):
        folders.append(folder)
        (folder / "stems").write_text("whole", encoding="utf-8")
        advance(cache.STEPS)

    monkeypatch.setenv("UCCARA_CACHE", str(tmp_path))
    monkeypatch.setattr(cache, "build", build)
    return folders


def test_many_starters_compile_once(builds):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(cache.ensure_compiled, [False] * 6))
    assert len(builds) == 1
    assert (cache.compiled_folder() / "stems").read_text(encoding="utf-8") == "whole"


def test_an_interrupted_compile_leaves_nothing(builds, tmp_path, monkeypatch):
    def interrupted(folder, counts, advance):
        (folder / "stems").write_text("half", encoding="utf-8")
        raise KeyboardInterrupt

    monkeypatch.setattr(cache, "build", interrupted)
    with pytest.raises(KeyboardInterrupt):
        cache.ensure_compiled()
    assert not cache.is_compiled()
    assert not list(tmp_path.glob("lexicon-*"))


def test_what_a_killed_compile_or_an_older_version_left_is_cleared(builds, tmp_path):
    for name in ("lexicon-unfinished", "lexicon-0-00000000"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "stray").touch()
    cache.ensure_compiled()
    assert sorted(path.name for path in tmp_path.glob("lexicon-*/*")) == ["checksums", "stems"]


@pytest.mark.parametrize("name", ["stems", "checksums"])
@pytest.mark.parametrize("damaged", [None, b"", b"who", b"whale"], ids=["lost", "emptied", "cut short", "changed"])
def test_a_damaged_lexicon_is_compiled_again(builds, name, damaged):
    cache.ensure_compiled()
    assert cache.is_compiled()
    file = cache.compiled_folder() / name
    if damaged is None:
        file.unlink()
    else:
        file.write_bytes(damaged)
        os.utime(file, (0, 0))  # or a coarse clock could give it the time that it had
    assert not cache.is_compiled()
    cache.ensure_compiled()
    assert len(builds) == 2
    assert (cache.compiled_folder() / "stems").read_bytes() == b"whole"


def test_progress_is_shown(builds, capsys):
    cache.ensure_compiled(progress=True)
    assert "Compiling the lexicon: 100%" in capsys.readouterr().err


def test_a_shelf_of_several_blocks_gives_each_key_its_own_rows(tmp_path):
    rows = {f"key{number}": [f"{number}\t{row}" for row in range(number % 3 + 1)] for number in range(43)}
    write_shelf(tmp_path / "shelf", rows)
    shelf = Shelf(tmp_path / "shelf")
    assert {key: ["\t".join(row) for row in shelf.rows(key)] for key in rows} == rows


def test_a_shelf_gives_back_its_rows(tmp_path):
    write_shelf(tmp_path / "shelf", {"": ["x"], "rAm": ["1\ta", "2\tb"], "rAmAyaR": ["3"]})
    shelf = Shelf(tmp_path / "shelf")
    assert (shelf.rows("rAm"), shelf.rows("rA")) == ([["1", "a"], ["2", "b"]], [])
    assert shelf.prefixes("rAmeRa") == ["", "rAm"]


def test_marshal_data_is_read_with_its_sharing():
    # let s = "ab" in ([1; 300], s, s)
    data = bytes.fromhex("8495a6be" + "00" * 16 + "b0 a0 41 a0 01012c 40 226162 0401")
    _, numbers, first, second = unmarshal(data)
    assert (list(items(numbers)), first, second) == ([1, 300], "ab", "ab")
