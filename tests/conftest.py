import pytest
from hypothesis import settings

from phonology.devtools.servers import running_server

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The real `manage.py serve`, with a database of its own."""
    with running_server(tmp_path_factory.mktemp("server")) as started:
        yield started
