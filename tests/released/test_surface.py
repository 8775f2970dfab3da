"""A program written against a release keeps working."""

from pathlib import Path

import pytest

from tests.released.surface import surface

LISTS = sorted(Path(__file__).parent.glob("*/surface.txt"))


@pytest.mark.parametrize("released", LISTS, ids=lambda path: path.parent.name)
def test_all_that_a_release_offered_is_still_offered(released):
    assert sorted(set(released.read_text(encoding="utf-8").splitlines()) - surface()) == []


def test_each_release_is_among_the_lists():
    assert {"f11b611", "d5695ed"} <= {path.parent.name for path in LISTS}
