"""The search over sets of classes, by itself, against trying every set."""

import random
from itertools import combinations, pairwise

from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import LEFT, TBoxes
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.methods import class_sets
from support.generators import Case, ontology


def outcome(left, right, names):
    workspace = Workspace(Case((), (), tuple(names)).signature, Budget())
    pair = TBoxes(workspace, ontology(left), ontology(right), "tbox")
    return class_sets.over_class_sets(pair.direction(LEFT), {})


def subsets(names):
    return [frozenset(s) for size in range(len(names) + 1) for s in combinations(names, size)]


def written(body, head):
    def joined(keyword, names, empty):
        terms = " ".join(f":{name}" for name in names)
        return f"{keyword}({terms})" if names[1:] else terms or empty

    sub = joined("ObjectIntersectionOf", body, "owl:Thing")
    return f"SubClassOf({sub} {joined('ObjectUnionOf', head, 'owl:Nothing')})"


def test_it_agrees_with_truth_tables():
    verdicts = []
    for rng in map(random.Random, range(150)):
        shared = [
            (rng.sample("ABCDXY", rng.choice([1, 1, 2])), rng.sample("ABCDXY", size))
            for size in rng.choices([0, 1, 1, 1, 2, 2], k=6)
        ]
        sides = [rng.sample(shared, rng.choice([4, 5])), shared]

        def entailed(clauses, data):
            models = [
                s
                for s in subsets("ABCDXY")
                if data <= s and all(s & {*head} or not s >= {*body} for body, head in clauses)
            ]
            return frozenset("ABCD").intersection(*models), bool(models)

        same = all(entailed(sides[0], s) == entailed(sides[1], s) for s in subsets("ABCD"))
        holds = outcome(*([written(*clause) for clause in side] for side in sides), "ABCD").holds
        assert holds in (same, None), sides
        verdicts.append(holds)
    assert min(verdicts.count(True), verdicts.count(False)) > 30 > verdicts.count(None) * 3


def test_forty_classes_and_a_difference_that_takes_five():
    names = [f"C{n}" for n in range(40)]
    left = [written([a], [b]) for a, b in pairwise(names[10:])]
    right = [*left, *(written([name], "XY") for name in names)]
    assert outcome(left, right, names).holds
    right += [written([*names[:5], hidden], ["C9"]) for hidden in "XY"]
    assert len(outcome(left, right, names).witness.data) == 5


def test_a_boolean_query_that_holds_at_the_root_in_one_case_only():
    both = "ObjectIntersectionOf(:B :C)"
    right = [f"SubClassOf(:A ObjectUnionOf({both} ObjectSomeValuesFrom(:r {both})))"]
    assert not outcome([], right, "ABC").holds


def test_an_enumeration_that_both_sides_have():
    left = ["EquivalentClasses(:A ObjectOneOf(:o :p))", "SubClassOf(:A :B)"]
    assert outcome(left, [*left, written("B", "XY")], "ABC").holds
    more = "SubClassOf(ObjectIntersectionOf(ObjectOneOf(:o) :C) :D)"
    assert outcome(left, [*left, more], "ABCD").holds is False
