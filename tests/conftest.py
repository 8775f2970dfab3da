import uuid

import pytest
from hypothesis import settings

from phonology.devtools.servers import running_server
from tests.jobs.stand_in import queues_of_threads

SERVERS = {"server", "release"}

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Marks what `make check` leaves out. A test that is slow for another reason carries the mark itself."""
    for item in items:
        if item.nodeid.startswith(("tests/browser/", "tests/system/")) or SERVERS & {
            *getattr(item, "fixturenames", ())
        }:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def _no_kept_downloads(monkeypatch):
    """The cache folder outlasts a run, and a file that another test has left there must not answer for this one."""
    version = uuid.uuid4().hex
    monkeypatch.setattr("phonology.web.handouts.downloads.code_version", lambda: version)


@pytest.fixture(autouse=True)
def _jobs_see_the_test(monkeypatch):
    """Another process would see neither the test's database nor its settings and patches."""
    queues = queues_of_threads()
    monkeypatch.setattr("phonology.web.jobs.queues", lambda: queues)


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """Each process has its database in memory. pytest-django does not know our engine, and would name a file."""


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The real `manage.py serve`, with a database of its own."""
    with running_server(tmp_path_factory.mktemp("server")) as started:
        yield started
