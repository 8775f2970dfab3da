"""Reading pictures on systems other than this one, with stand-ins for what differs there."""

import io
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from PIL import Image

from phonology.devtools.wheels import PLATFORMS, required_on
from phonology.errors import InputError
from phonology.pictures import recognising
from phonology.pictures.model import FILE_NAME
from phonology.pictures.sources import LONGEST_SIDE, picture_pages


def test_the_recogniser_is_left_out_only_where_it_has_no_wheel():
    lacking = [each for each in PLATFORMS if not any("tesserocr" in line for line in required_on(each, "3.12"))]
    assert sorted(each.macos for each in lacking) == [13, 13, 14, 14]


def test_without_the_recogniser_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "tesserocr", None)
    with pytest.raises(InputError, match="pip install tesserocr"):
        recognising.read_once(Image.new("L", (50, 50)))


def test_the_model_is_opened_by_an_ascii_path_under_any_home(monkeypatch, tmp_path):
    def as_on_windows(path, lang, psm):
        if not (path.isascii() and Path(path, f"{lang}.traineddata").is_file()):
            raise RuntimeError("Failed to init API")
        return engine

    engine, home, before = Mock(), tmp_path / "शारदा", Path.cwd()
    home.mkdir()
    (home / FILE_NAME).touch()
    monkeypatch.setenv("UCCARA_HOME", str(home))
    monkeypatch.setitem(sys.modules, "tesserocr", SimpleNamespace(PyTessBaseAPI=as_on_windows, PSM=Mock()))
    assert (recognising._tesseract.__wrapped__(), Path.cwd()) == (engine, before)


def test_a_64_megapixel_phones_photograph_is_read():
    file = io.BytesIO()
    Image.new("L", (9_248, 6_936), 200).save(file, "JPEG")
    _, (draw,) = picture_pages(file.getvalue(), "It", 1)
    assert LONGEST_SIDE // 2 <= draw().width <= LONGEST_SIDE
