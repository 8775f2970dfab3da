"""The command that installs the model."""

import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest
from django.core.management import CommandError, call_command

from phonology.pictures import find_model


@pytest.fixture
def home(model, monkeypatch, tmp_path):
    for variable in ("TESSDATA_PREFIX", "UCCARA_HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    return tmp_path


@pytest.fixture
def mirror(model):
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=model.parent)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("is_fetched", [False, True])
def test_the_model_is_installed_from_a_file_or_an_address(model, home, mirror, is_fetched):
    assert find_model() is None
    call_command("fetch_ocr_model", "--from", f"{mirror}/{model.name}" if is_fetched else str(model))
    assert find_model().read_bytes() == model.read_bytes()


def test_anything_else_is_refused_and_leaves_nothing(home, mirror):
    with pytest.raises(CommandError, match="SHA-256"):
        call_command("fetch_ocr_model", "--from", __file__)
    with pytest.raises(CommandError, match="could not be fetched"):
        call_command("fetch_ocr_model", "--from", f"{mirror}/absent")
    assert list(home.iterdir()) == []
