"""Runs jobs in a thread of the test's process. The queues, the steps and the pickling are as in the server."""

import pickle
from functools import cache

from django.db import connections

from phonology.jobs import Queue, process
from phonology.web import jobs


def _sent(value):
    return pickle.loads(pickle.dumps(value))


class Thread(process.Process):
    def __init__(self, database):
        connections["default"] = database  # it lies in memory, and holds the test's transaction

    def is_fit(self):
        return True

    def end(self):
        pass

    def _call(self, check, function, *args):
        return _sent(function(*_sent(args)))


def queues_of_threads():
    """While Playwright's event loop runs, Django hands out another connection, which later tests must not get."""
    return _queues_sharing(connections["default"])


@cache
def _queues_sharing(database):
    database.inc_thread_sharing()
    database.close_if_unusable_or_obsolete = lambda: None  # as the test client has it, for its own requests
    return {urgency: Queue(lambda: Thread(database), size=1, seconds=3_600) for urgency in jobs.Urgency}
