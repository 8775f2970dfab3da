import pytest

from phonology.devtools.visitor import Visitor


@pytest.fixture
def visit():
    return Visitor
