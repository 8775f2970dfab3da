"""How packages use each other. Their order is held by the import linter, in pyproject.toml."""

import re
import tomllib
from importlib import import_module
from pathlib import Path

import grimp
import pytest

# These have no facade: other code names their modules.
OPEN = {"devtools", "management", "migrations", "models", "serving", "templatetags", "training", "web"}
# These build or measure an engine's own files, and so may reach inside it.
INSIDERS = {"devtools", "training"}
# The drills alone need the library and the splitter. The function `catalogue` has the name of its module.
OTHER_FACADES = {"phonology.practice.drills", "phonology.metre.catalogue"}


def package_of(module):
    return [*module.split("."), ""][1]


def test_an_engine_is_imported_through_its_init():
    graph = grimp.build_graph("phonology", cache_dir=None)
    inner = {module for module in graph.modules if module.count(".") > 1 and package_of(module) not in OPEN}
    assert inner
    assert [
        (importer, module)
        for module in sorted(inner - OTHER_FACADES)
        for importer in graph.find_modules_that_directly_import(module)
        if package_of(importer) not in {package_of(module), *INSIDERS}
    ] == []


def test_the_architecture_draws_the_packages_in_the_linters_order():
    root = Path(__file__).parents[1]
    contracts = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"]
    depth = {name: at for at, layer in enumerate(contracts["contracts"][0]["layers"]) for name in layer.split(" | ")}
    diagram = (root / "docs/architecture.md").read_text(encoding="utf-8").split("```")[1]
    rows = [{depth[name] for name in row.split(", ")} for row in re.findall(r"^\w+(?:, \w+)*", diagram, re.MULTILINE)]
    assert rows
    assert rows == [{at} for at in sorted(set().union(*rows))]


@pytest.mark.parametrize(
    ("package", "name"),
    [
        ("chant", "rebuild_voice"),
        ("inflection", "rebuild_data"),
        ("metre", "rebuild_seams"),
        ("plain", "rebuild_model"),
        ("practice", "build_listener"),
        ("text", "build_language_models"),
    ],
)
def test_a_function_that_builds_a_model_is_still_found_in_its_engine(package, name):
    engine = import_module(f"phonology.{package}")
    assert getattr(engine, name).__module__.startswith("phonology.training.")
    assert not hasattr(engine, name + "_")
