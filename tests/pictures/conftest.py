import pytest

from tests.pictures.samples import need_model


@pytest.fixture
def model():
    return need_model()
