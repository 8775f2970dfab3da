import ast
from pathlib import Path

import phonology
from phonology.web.chant import version

ROOT = Path(phonology.__file__).parent


def imported_by(path):
    """Top-level names within phonology, lazy imports included."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module == "phonology":
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith("phonology."):
            yield node.module.split(".")[1]


def test_the_version_covers_all_that_an_order_for_audio_can_reach():
    covered = set(version.sources())
    reached, waiting = set(), set(imported_by(ROOT / "web/chant/order.py")) - {"web"}
    while waiting:
        name = waiting.pop()
        reached.add(name)
        files = list((ROOT / name).rglob("*.py")) or [ROOT / f"{name}.py"]
        assert covered >= set(files), name
        waiting |= {other for file in files for other in imported_by(file)} - reached
    assert {"analysis", "yati", "sandhi", "lexicon", "chant"} <= reached
    assert ROOT / "chant/data/voice-high.flac" in covered


def test_a_changed_byte_changes_the_version(tmp_path, monkeypatch):
    monkeypatch.setattr(version, "sources", lambda: [tmp_path / "rule.py"])
    versions = set()
    for content in ("a = 1", "a = 2"):
        (tmp_path / "rule.py").write_text(content)
        versions.add(version.engine_version.__wrapped__())
    assert len(versions) == 2
