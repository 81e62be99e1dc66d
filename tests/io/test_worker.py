"""`diff` with a real second process."""

import os
import subprocess
import sys
from select import select

import pytest

import insep
from insep.io import worker
from insep_reasoner.budget import Budget
from insep_reasoner.difference import apart
from insep_reasoner.errors import CancelledError, LimitError
from support.commands import NEW, OLD, ROOT
from support.working import time_left


@pytest.fixture
def processes(monkeypatch):
    """Those that were started. Any pair of versions gets one."""
    monkeypatch.setattr(apart, "MIN_AXIOMS", 0)
    monkeypatch.setattr(apart, "MIN_EDITS", 0)
    started, real = [], subprocess.Popen

    def noted(*arguments, **keywords):
        started.append(real(*arguments, **keywords))
        return started[-1]

    monkeypatch.setattr(worker.subprocess, "Popen", noted)
    return started


@pytest.fixture
def alone(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("INSEP_PROCESSES", "1")
        return insep.diff(OLD, NEW).differences


def test_the_losses_come_from_the_second_process(processes, alone, monkeypatch):
    assert processes == []
    sides, run = [], apart.Listing.run
    monkeypatch.setattr(apart.Listing, "run", lambda each: (sides.append(each.lacking), run(each)))
    assert alone[0].lost
    assert insep.diff(OLD, NEW, mode="tbox").differences[0] == alone[0]
    assert sides == [0]
    assert [process.poll() is not None for process in processes] == [True]


@pytest.mark.parametrize("main", ["raise SystemExit", "print('no pickle')"])
def test_the_first_process_takes_over_if_the_second_fails(processes, alone, monkeypatch, main):
    monkeypatch.setattr(worker, "_MAIN", main)
    assert insep.diff(OLD, NEW).differences == alone
    assert len(processes) == 1


def test_the_first_process_takes_over_if_none_starts(processes, alone, monkeypatch):
    monkeypatch.setattr(worker, "interpreter", lambda: "/no/such/python")
    assert insep.diff(OLD, NEW).differences == alone


def test_cancelling_ends_the_second_process(processes, monkeypatch):
    monkeypatch.setattr(worker, "_MAIN", "import time; time.sleep(600)")
    stages = []
    budget = Budget(
        cancelled=lambda: any("waiting" in stage for stage in stages),
        progress=lambda stage, *_: stages.append(stage),
    )
    with pytest.raises(CancelledError):
        insep.diff(OLD, NEW, budget=budget)
    assert processes[0].poll() is not None


def test_a_second_process_that_is_late_leaves_its_terms_undecided(processes, monkeypatch):
    def late(self, budget):
        budget.end_in(0)
        raise LimitError("the time limit was reached")

    monkeypatch.setattr(worker.Process, "receive", late)
    result = insep.diff(OLD, NEW, mode="tbox", timeout=600)
    assert result.verdict == "separable"
    assert result.differences[0].undecided


def test_its_time_ends_before_that_of_the_first():
    with worker.second_process() as process:
        process.start(time_left)
        process.send(None, Budget(600))
        seconds, timeout = process.receive(Budget())
    assert 0 < seconds < timeout - 1 == 599


ORPHANED = """
import functools, os, subprocess, sys
from insep.io import worker
from insep_reasoner.budget import Budget
from support.working import endless

subprocess.Popen = functools.partial(subprocess.Popen, pass_fds=[int(sys.argv[1])])
with worker.second_process() as process:
    process.start(endless)
    process.send(None, Budget())
    process.receive(Budget(progress=lambda *_: os._exit(0)))
"""


def test_it_ends_with_its_parent():
    """It holds the end of a pipe, which closes only as it does."""
    reader, writer = os.pipe()
    command = [sys.executable, "-c", ORPHANED, str(writer)]
    subprocess.run(command, cwd=ROOT / "tests", pass_fds=[writer], check=True)
    os.close(writer)
    assert select([reader], [], [], 120)[0] and os.read(reader, 1) == b""
    os.close(reader)
