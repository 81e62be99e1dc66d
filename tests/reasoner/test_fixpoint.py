import random

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint, reach


def circuit(rng, size=12):
    """Monotone gates that may form cycles."""
    return [
        (rng.choice([all, any]), rng.sample(range(size), rng.randint(0, 3))) for _ in range(size)
    ]


def solver(gates, initial):
    def equation(key):
        gate, inputs = gates[key]
        values = []
        for other in inputs:
            values.append((yield other))
        return gate(values)

    return Fixpoint(equation, initial, Budget())


@pytest.mark.parametrize("initial", [False, True])
def test_it_agrees_with_plain_iteration_in_any_order(initial):
    for seed in range(300):
        rng = random.Random(seed)
        gates = circuit(rng)
        expected = [initial] * len(gates)
        for _ in gates:
            expected = [gate(expected[other] for other in inputs) for gate, inputs in gates]
        solved = solver(gates, initial)
        assert all(solved[key] == expected[key] for key in rng.sample(range(12), 12))


def test_depth_needs_no_recursion():
    gates = [(all, [key + 1]) for key in range(20_000)] + [(all, [])]
    assert solver(gates, False)[0] is True


def test_an_interrupted_run_leaves_no_provisional_value():
    interruptions = [KeyboardInterrupt]

    def equation(key):
        if key == 0:
            return (yield 1) and (yield 2)
        if key == 2 and interruptions:
            raise interruptions.pop()
        return key == 1 and (yield 0)

    solved = Fixpoint(equation, True, Budget())
    with pytest.raises(KeyboardInterrupt):
        solved[0]
    assert solved[1] is False


def test_reach_is_breadth_first():
    assert list(reach([1], lambda n: [2 * n % 7, 3 * n % 7])) == [1, 2, 3, 4, 6, 5]
