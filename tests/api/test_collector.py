"""A task slows the cycle collector only while it runs."""

import gc
import weakref

import pytest

import insep
from insep.io.collector import ALLOCATIONS_PER_COLLECTION, SELDOM, patient_collector
from support.commands import ROOT


@pytest.fixture
def threshold():
    before = gc.get_threshold()
    gc.set_threshold(900, 7, 8)
    yield
    gc.set_threshold(*before)


@pytest.mark.usefixtures("threshold")
@pytest.mark.parametrize("task", [insep.check, insep.diff])
def test_the_setting_of_the_program_comes_back(task):
    seen = set()
    budget = insep.Budget(progress=lambda *_: seen.add(gc.get_threshold()[0]))
    task(ROOT / "examples/old.ofn", ROOT / "examples/new.ofn", budget=budget)
    assert seen == {ALLOCATIONS_PER_COLLECTION}
    assert gc.get_threshold() == (900, 7, 8)


@pytest.mark.usefixtures("threshold")
def test_it_comes_back_after_an_error(tmp_path):
    with pytest.raises(insep.InsepError):
        insep.check(tmp_path / "absent.ofn", tmp_path / "absent.ofn")
    assert gc.get_threshold() == (900, 7, 8)


@pytest.mark.usefixtures("threshold")
def test_it_comes_back_when_the_last_of_two_tasks_ends():
    first, second = patient_collector(), patient_collector(SELDOM)
    first.__enter__()
    with second:
        first.__exit__(None, None, None)
        assert gc.get_threshold() == (ALLOCATIONS_PER_COLLECTION, SELDOM, 8)
    assert gc.get_threshold() == (900, 7, 8)


@pytest.mark.usefixtures("threshold")
def test_the_garbage_of_a_large_task_goes_before_the_next():
    class Cycle:
        pass

    with patient_collector():
        cycle = Cycle()
        cycle.parts = [cycle, *([] for _ in range(15 * ALLOCATIONS_PER_COLLECTION))]
        left = weakref.ref(cycle)
    del cycle
    assert left() is not None
    with patient_collector():
        assert left() is None
