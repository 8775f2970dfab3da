"""Installed from a wheel or from git, with only its declared dependencies, the product works outside the checkout."""

import os
import subprocess
import sys

import pytest

from phonology import library
from phonology.devtools.servers import ROOT, product_environment, running_server

VERSE = library.examples()[0].text


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, encoding="utf-8", check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


@pytest.fixture(params=["wheel", "git"])
def uccara(request, scripts, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    if request.param == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)  # through the sdist, so that it is checked too
        (source,) = tmp_path.glob("*.whl")
    else:
        source = f"git+{ROOT.as_uri()}"
    run(scripts / "python", "-m", "pip", "uninstall", "--yes", "uccara")
    run(scripts / "python", "-m", "pip", "install", "--no-compile", source)
    return str(scripts / "uccara")


def test_the_command_and_the_server_work(uccara, tmp_path, visit):
    home = tmp_path / "home"
    outside = {"cwd": tmp_path, "env": product_environment(home)}
    (tmp_path / "verse.txt").write_text(VERSE, encoding="utf-8")
    assert "Anuṣṭubh" in run(uccara, "analyse", "verse.txt", **outside)
    run(uccara, "handout", "verse.txt", "--title", "Gītā", "--output", "sheet.pdf", **outside)
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")

    with running_server(home, command=[uccara]) as server:
        visitor = visit(server)
        for page in ("/", "/verses/", "/metres/", "/sandhi/", "/practice/", "/handouts/", "/konkani/"):
            assert "Uccāra" in visitor.text(page)
        assert "@font-face" in visitor.text("/static/css/base.css")
        assert visitor.open("/static/fonts/serif/NotoSerif%5Bwdth,wght%5D.ttf").status == 200
        assert [word["form"] for word in visitor.api("split", text="dadhyatra")["splits"][0]["words"]] == [
            "dadhi",
            "atra",
        ]
        assert visitor.open(visitor.api("chant", text=VERSE, format="wav")["audio_url"]).content.startswith(b"RIFF")
