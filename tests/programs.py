"""The outside programs that tests drive."""

import os

import pytest


def missing(message):
    """Skips the test, except in CI, which installs every program."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
