import pytest

from tests.visitor import Visitor


@pytest.fixture
def visit():
    return Visitor
