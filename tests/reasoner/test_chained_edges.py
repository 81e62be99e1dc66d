"""The search for all derived edges at once, against the evaluator's search for one."""

import random
from itertools import product

from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from support.differential.ontologies import chained
from support.generators import ontology, random_data


def test_both_searches_find_the_same_edges():
    derived = loops = 0
    for seed in range(300):
        rng = random.Random(seed)
        lines = [*chained()(rng, "kb").left, *random_data(rng, list("ABCDErst"))]
        lines += ["SubClassOf(:B ObjectHasSelf(:t))"] * (seed % 3 == 0)
        lower = Bounds.of(Normaliser(), ontology(lines).axioms, Budget()).lower
        roles, saturator = lower.theory.roles.complex, lower.saturator
        for source, role in product(lower.individuals, roles_in(roles)):
            labels = saturator.chained.leaving(source, roles)
            ends = {end for end, label in labels.items() if label >> role & 1}
            assert ends == set(saturator.walker.individuals(source, role)), seed
            derived += sum(not source.neighbours.get(end, 0) >> role & 1 for end in ends)
            loops += source in ends and not source.node.loop
    assert derived > 100
    assert loops > 20
