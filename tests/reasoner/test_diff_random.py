"""`diff` on random pairs, each result held against the independent oracles."""

import random
from collections import Counter

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from support import families
from support.diff_audit import DiffAudit, diffed
from support.disjunctive import sharing
from support.families import beyond

HORN = {
    "tbox": (families.horn, "tbox", 80),
    "kb": (families.horn, "kb", 150),
    "kb, blank nodes and chosen individuals": (families.restricted, "kb", 150),
}

BEYOND = {
    "unions and negation": sharing("negation"),
    "counting": beyond("counting", "functional"),
    "nominals and equality": beyond("nominals", "equality"),
    "chains": beyond("chains", "transitive"),
    "loops and rules": beyond("self", "reflexive", "rules"),
}


def audited(case, mode, *, with_hermit=False, budget=None):
    result = diffed(case, mode, budget)
    try:
        DiffAudit(case, mode, with_hermit, samples=2, cut_off=budget is not None).run(result)
    except AssertionError as error:
        error.add_note(str(case))
        raise
    return result


@pytest.mark.parametrize("name", HORN)
def test_horn_differences_are_real_minimal_and_all_listed(name):
    family, mode, number = HORN[name]
    seen = Counter()
    for seed in range(number):
        result = audited(family(random.Random(seed), mode), mode)
        seen.update(change.kind for change in (*result.lost, *result.gained))
        seen["harmless"] += len(result.added_without_effect + result.removed_without_effect)
        seen["undecided"] += len(result.undecided)
    assert min(seen["class"], seen["property"], seen["harmless"]) >= number / 10
    assert seen["undecided"] <= seen["individual"] / 20


@pytest.mark.parametrize("mode", ["kb", "tbox"])
@pytest.mark.parametrize("name", BEYOND)
def test_other_constructs_never_contradict_the_oracles(name, mode):
    cases = (BEYOND[name](random.Random(seed), mode) for seed in range(12))
    results = [audited(case, mode, with_hermit=True) for case in cases]
    assert any(result.lost or result.gained for result in results)


class Steps(Budget):
    """A time limit that counts steps, so that it falls at the same place in every run."""

    def __init__(self, limit=None):
        super().__init__()
        self.limit, self.taken = limit, 0

    def check(self):
        self.taken += 1
        if self.limit is not None and self.taken > self.limit:
            raise LimitError("out of steps")

    tick = check


@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_a_limit_leaves_undecided_what_it_cuts_off(mode):
    partial = 0
    for seed in range(25):
        case, whole = families.horn(random.Random(seed), mode), Steps()
        diffed(case, mode, whole)
        for eighths in range(8):
            result = audited(case, mode, budget=Steps(whole.taken * eighths // 8))
            partial += bool(result.undecided and (result.lost or result.gained))
    assert partial >= 5
