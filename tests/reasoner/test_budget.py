"""How jobs share a time limit, on a clock that the test moves."""

from types import SimpleNamespace

import pytest

from insep_reasoner import budget as module
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def spent(clock, timeout, needs):
    """The seconds that each job gets, if it needs so many and can go on where it stopped."""
    budget, got = Budget(timeout), [0] * len(needs)

    def job(at):
        try:
            while got[at] < needs[at]:
                budget.check()
                got[at] += 1
                clock.now += 1
        except LimitError:
            pass

    budget.take_turns([lambda at=at: job(at) for at in range(len(needs))])
    return got


@pytest.mark.parametrize(
    ("timeout", "needs", "expected"),
    [
        (240, [999, 2, 3], [235, 2, 3]),
        (240, [2, 999, 3], [2, 235, 3]),
        (240, [999, 999, 999], [80, 80, 80]),
        (240, [100, 120, 10], [100, 120, 10]),
        (None, [500, 500], [500, 500]),
    ],
)
def test_no_job_starves_and_no_time_is_left_over(clock, timeout, needs, expected):
    assert spent(clock, timeout, needs) == expected


def test_a_share_ends_no_later_than_the_whole(clock):
    budget = Budget(10)
    assert budget.share(0.3).remaining() == 3
    clock.now = 20
    assert budget.share(0.3).remaining() == -10
