"""Queues of real processes."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil
import pytest

from phonology.errors import Busy, InputError, TooLarge
from phonology.jobs import WAITING, Abandoned, JobFailed, Process, Queue, Task, process, queue
from phonology.web.jobs import result
from tests.jobs import work
from tests.waiting import eventually, has_ended

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="it uses POSIX signals and niceness"),
]


@pytest.fixture
def new_queue(monkeypatch):
    monkeypatch.setattr(queue, "_GRACE_SECONDS", 0.3)
    started = []

    def new_queue(size=1, seconds=600, niceness=0, **options):
        def start():
            started.append(Process("tests.jobs.work", niceness))
            return started[-1]

        return Queue(start, size, seconds, **options)

    yield new_queue
    for each in started:
        each.end()


def run(jobs, function, *args, **options):
    return result(jobs.steps(Task(function, args, **options)))


def first_step(steps):
    return next(step for step in steps if step is not WAITING)


def queued(jobs, function, *args, **options):
    """The steps of a job that has to wait."""
    steps = jobs.steps(Task(function, args, **options))
    assert next(steps) is WAITING
    return steps


def begun(jobs, gate, **options):
    steps = jobs.steps(Task(work.held, (gate,), **options))
    assert first_step(steps) == "begun"
    return steps


def test_a_job_runs_in_another_process_at_a_lower_priority(new_queue):
    pid, niceness = run(new_queue(niceness=1), work.pid_and_niceness)
    assert pid != os.getpid()
    assert niceness == min(os.nice(0) + 1, 19)


@pytest.mark.parametrize(
    ("function", "kind", "cause"),
    [
        (work.refusing, InputError, "No such verse"),
        (work.faulty, JobFailed, "fault of its own"),
        (work.crashing, JobFailed, "crashed"),
        (work.killed_by_the_system, TooLarge, "lack of memory"),
        (work.asking_too_much, TooLarge, "more memory"),
    ],
)
def test_a_failure_costs_one_request_which_is_told_the_cause(new_queue, tmp_path, function, kind, cause):
    jobs = new_queue()
    first = begun(jobs, tmp_path / "gate")
    failing, behind = queued(jobs, function), queued(jobs, work.stamp)
    (tmp_path / "gate").touch()
    with pytest.raises(kind, match=cause):
        result(failing)
    assert result(first) < result(behind)


def test_a_job_past_its_memory_or_its_time_is_ended(new_queue, monkeypatch):
    with pytest.raises(TooLarge, match=r"limit of 0\.1 seconds"):
        run(new_queue(seconds=0.1), work.hoarding, 0)
    monkeypatch.setattr(process, "MAX_MEMORY", 100 * 2**20)
    with pytest.raises(TooLarge, match="limit of 100 MB"):
        run(new_queue(), work.hoarding, 120 * 2**20)


def test_a_process_that_keeps_too_much_or_is_killed_while_idle_is_replaced(new_queue, monkeypatch):
    jobs = new_queue()
    pid = run(jobs, work.remembering, 0)
    monkeypatch.setattr(process, "_MAX_KEPT", psutil.Process(pid).memory_info().rss + 30 * 2**20)
    assert run(jobs, work.remembering, 60 * 2**20) == pid
    second = psutil.Process(run(jobs, work.remembering, 0))
    assert second.pid != pid
    second.kill()
    eventually(lambda: has_ended(second))
    assert run(jobs, work.remembering, 0) != second.pid


def test_an_abandoned_job_stops_at_its_next_step_and_its_process_stays_warm(new_queue, tmp_path, monkeypatch):
    monkeypatch.setattr(queue, "_GRACE_SECONDS", 600)
    jobs = new_queue()
    with closing(jobs.steps(Task(work.counting, (tmp_path / "stopped",)))) as steps:
        pid = first_step(steps)
    assert run(jobs, work.pid_and_niceness)[0] == pid
    assert (tmp_path / "stopped").exists()


def test_an_abandoned_job_that_does_not_stop_is_killed_with_its_programs(new_queue):
    jobs, gone = new_queue(), []
    steps = jobs.steps(Task(work.stuck_with_a_child), has_left=lambda: bool(gone))
    family = [psutil.Process(pid) for pid in first_step(steps)]
    with ThreadPoolExecutor(1) as thread:
        waiting = thread.submit(result, steps)
        next_in_line = queued(jobs, work.stamp)  # by now the job is in its long step
        gone.append(True)
    assert isinstance(waiting.exception(), Abandoned)
    eventually(lambda: all(map(has_ended, family)))
    assert result(next_in_line)


def test_users_take_turns(new_queue, tmp_path):
    jobs = new_queue()
    first = begun(jobs, tmp_path / "gate", user="greedy")
    waiting = [queued(jobs, work.stamp, user=user) for user in ("greedy", "greedy", "modest")]
    (tmp_path / "gate").touch()
    greedy, greedier, modest = map(result, waiting)
    assert result(first) < modest < greedy < greedier


def test_one_user_fills_neither_the_processes_nor_the_queue(new_queue, tmp_path, monkeypatch):
    monkeypatch.setattr(queue, "_MAY_WAIT_FOR_ONE_USER", 2)
    jobs = new_queue(size=2, for_one_user=1)
    first = begun(jobs, tmp_path / "gate", user="greedy")
    second = queued(jobs, work.stamp, user="greedy")
    with pytest.raises(Busy):
        run(jobs, work.stamp, user="greedy")
    modest = run(jobs, work.stamp, user="modest")
    (tmp_path / "gate").touch()
    assert modest < result(first) < result(second)


def test_a_shared_job_runs_once_and_outlasts_whoever_asked_first(new_queue, tmp_path):
    jobs = new_queue(size=2)
    first, second, third = (begun(jobs, tmp_path / "gate", key="the PDF") for _ in range(3))
    first.close()
    (tmp_path / "gate").touch()
    assert result(second) == result(third)


def test_a_page_that_must_be_fresh_shares_only_a_job_that_has_not_begun(new_queue, tmp_path):
    jobs, page = new_queue(size=2), {"key": "the page", "must_be_fresh": True}
    early = begun(jobs, tmp_path / "gate", **page)
    late, later = (queued(jobs, work.held, tmp_path / "gate", **page) for _ in range(2))
    (tmp_path / "gate").touch()
    assert result(early) < result(late) == result(later)


def test_a_process_that_cannot_start_leaves_nobody_waiting():
    def start():
        raise OSError("no more processes")

    jobs = Queue(start, 1, 600)
    for _ in range(2):
        with pytest.raises(OSError, match="no more processes"):
            run(jobs, work.stamp)


@pytest.mark.parametrize(("niceness", "classes"), [(2, []), (8, ["below normal"])])
def test_on_windows_only_the_less_urgent_jobs_take_a_lower_class(monkeypatch, niceness, classes):
    taken = []
    with monkeypatch.context() as patch:
        patch.setattr(process, "end_with_parent", lambda: None)
        patch.setattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", "below normal", raising=False)
        patch.setattr(psutil.Process, "nice", lambda self, value: taken.append(value))
        patch.setattr(sys, "platform", "win32")
        process._settle("tests.jobs.work", niceness)
    assert taken == classes
