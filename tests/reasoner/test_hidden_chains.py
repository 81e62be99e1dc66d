"""Over all data, a chain of hidden properties that only one side has."""

import random
from collections import Counter

from support.audit import Audit, checked
from support.notation import case

CHAIN = "SubObjectPropertyOf(ObjectPropertyChain(:g :h) :r)"


def test_its_edges_are_matched_by_plain_ones():
    pair = case("Sub(:A Some(:r :B))", f"{CHAIN}; Sub(:A Some(:g Some(:h :B)))", "ABr")
    assert checked(pair, "tbox").verdict == "inseparable"


def test_two_edges_with_one_end_are_not_matched_by_two_ends():
    second = "SubObjectPropertyOf(ObjectPropertyChain(:g :h) :s)"
    pair = case(
        "Sub(:A Some(:r :B)); Sub(:A Some(:s :B))",
        f"{CHAIN}; {second}; Sub(:A Some(:g Some(:h :B)))",
        "ABrs",
    )
    result = checked(pair, "tbox")
    assert result.left_entails_right.holds is False
    Audit(pair, "tbox", False).run(result)


def random_pair(rng):
    left, right = [], [CHAIN]
    for _ in range(3):
        sub, filler = sorted(rng.sample("ABCD", 2))
        path = rng.choice(["Some(:g Some(:h :{}))", "Some(:g :{})", "Some(:h :{})"])
        right.append(f"Sub(:{sub} {path.format(filler)})")
        left.append(f"Sub(:{sub} Some(:{rng.choice('rrrk')} :{filler}))")
    return case("; ".join(left), "; ".join(right), "ABCDr")


def test_random_pairs_against_the_chase():
    seen = Counter()
    for seed in range(60):
        pair = random_pair(random.Random(seed))
        result = checked(pair, "tbox")
        Audit(pair, "tbox", False).run(result)
        seen[result.left_entails_right.holds] += 1
    assert min(seen[True], seen[False]) >= 5 and not seen[None]
