import pytest

from phonology.web.memory import is_collection_due

MB = 2**20


@pytest.mark.parametrize(
    ("size", "growth", "seconds_worked", "is_due"),
    [
        pytest.param(200, 10, 0.0, True, id="quiet, and grown"),
        pytest.param(200, 1, 0.0, False, id="quiet, and nothing to gain"),
        pytest.param(250, 100, 1.0, False, id="busy, and filling its caches"),
        pytest.param(320, 40, 1.0, True, id="busy, but full"),
        pytest.param(320, 5, 1.0, False, id="full, and just collected"),
    ],
)
def test_a_full_collection_waits_for_quiet_unless_the_worker_is_full(size, growth, seconds_worked, is_due):
    assert is_collection_due(size * MB, growth * MB, seconds_worked) == is_due
