"""Holds the referee's answers against the chase and its guessed models, without HermiT's help."""

import random

from insep.io.hermit import Hermit
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.budget import Budget
from insep_reasoner.referee.questions import answers_any, consistent
from support.audit import Oracle
from support.bounded_game import query_of
from support.differential.punning import Punning
from support.generators import ontology, random_data


class Unhurried(Hermit):
    """Waiting for Java must not use up a budget that counts steps."""

    def __init__(self):
        super().__init__(steps=300_000)

    def is_consistent(self, ontology, budget):
        return super().is_consistent(ontology, Budget())


def refereed(budget):
    budget.referee = Unhurried()
    return budget


def expected():
    yield from (("referee, consistency", claim) for claim in ("True", "False"))
    yield from (("referee, query", claim) for claim in ("True", "False"))


def run(trial, counts):
    rng, case = random.Random(repr(trial.case)), trial.case
    lines = (*case.left, *case.right, *random_data(rng, case.names))
    whole, budget = ontology(lines), refereed(Budget())
    oracle = Oracle(whole.axioms)

    def compare(row, found, truth, about=""):
        assert None in (found, truth) or found == truth, f"the referee says {found} {about}"
        counts[
            f"referee, {row}",
            "open" if found is None else "unchecked" if truth is None else str(found),
        ] += 1

    found = consistent(Punning(trial.puns).ontology(lines).axioms, budget)
    compare("consistency", found, oracle.consistent(expected=found is not False))
    for _ in range(3 if found and whole.signature.classes and whole.signature.properties else 0):
        atoms = _random_query(rng, whole.signature)
        found = answers_any(whole.axioms, [(atoms, {})], budget)
        truth = oracle.gives(*query_of(atoms), expected=bool(found))
        compare("query", found, truth, f"to {atoms}")


def _random_query(rng, signature):
    classes, properties = sorted(signature.classes), sorted(signature.properties)
    names = sorted(name for name in signature.individuals if not is_blank(name))
    terms = [*map(Variable, "xyz"[: rng.randint(1, 3)]), *rng.sample(names, min(len(names), 1))]
    return [
        ClassAtom(rng.choice(classes), rng.choice(terms))
        if rng.random() < 0.45
        else ObjectPropertyAtom(rng.choice(properties), rng.choice(terms), rng.choice(terms))
        for _ in range(rng.randint(1, 3))
    ]
