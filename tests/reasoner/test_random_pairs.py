"""Random pairs in every mode, each result held against the independent oracles."""

import random
from collections import Counter

import pytest

from support import families
from support.audit import Audit, checked
from support.families import beyond, hiding, repaired
from support.generators import EXTRAS

COMPLETE = {
    "kb, Horn-ALCHI": (families.horn, "kb", 200),
    "kb, blank nodes and chosen individuals": (families.restricted, "kb", 200),
    "kb, beyond both simulations": (families.tangled, "kb", 40),
    "kb, blank nodes on infinite structures": (families.tangled_with_blanks, "kb", 60),
    "tbox, QL": (repaired(families.full_ql), "tbox", 40),
    "tbox, ELH": (families.elh, "tbox", 80),
    "tbox, Horn-ALCHI in the signature": (families.horn_over_everything, "tbox", 60),
    "strong, QL": (repaired(families.full_ql), "strong", 25),
    "strong, QL with hidden clashes": (repaired(hiding("reflexive", "data")), "strong", 25),
}


def outcomes(result):
    return result.left_entails_right.holds, result.right_entails_left.holds


def audited(family, mode, seed, *, with_hermit=False):
    case = family(random.Random(seed), mode)
    result = checked(case, mode)
    try:
        Audit(case, mode, with_hermit, samples=3 if with_hermit else 6).run(result)
    except AssertionError as error:
        error.add_note(f"seed {seed}: {case}")
        raise
    return case, result


@pytest.mark.parametrize("name", COMPLETE)
def test_complete_fragments_get_right_and_definite_verdicts(name):
    family, mode, number = COMPLETE[name]
    seen = Counter()
    for seed in range(number):
        case, result = audited(family, mode, seed)
        assert None not in outcomes(result), case
        quick = outcomes(checked(case, mode, fast=True))
        assert all(q in (None, exact) for q, exact in zip(quick, outcomes(result), strict=True))
        seen.update(outcomes(result))
    assert min(seen[True], seen[False]) >= number / 10


def test_the_exact_game_is_both_won_and_lost_where_the_simulations_are_silent():
    cases = (families.tangled(random.Random(seed), "kb") for seed in range(40))
    seen = Counter(checked(case, "kb").left_entails_right.holds for case in cases)
    assert min(seen[True], seen[False]) >= 3


def test_the_random_pairs_include_inconsistent_sides():
    results = [checked(families.horn(random.Random(seed), "kb"), "kb") for seed in range(200)]
    kinds = {(bool(result.left.clash), bool(result.right.clash)) for result in results}
    assert len(kinds) == 4


@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_hermit_replays_horn_witnesses(mode):
    verdicts = [
        audited(families.horn, mode, seed, with_hermit=True)[1].verdict for seed in range(25)
    ]
    assert verdicts.count("separable") >= 8


@pytest.mark.parametrize("feature", EXTRAS)
def test_other_constructs_never_contradict_the_oracles(feature):
    seen = Counter()
    for mode, number in ("kb", 14), ("tbox", 4), ("strong", 2):
        for seed in range(number):
            seen.update(outcomes(audited(beyond(feature), mode, seed, with_hermit=True)[1]))
    assert seen[None] < min(seen[True], seen[False])
