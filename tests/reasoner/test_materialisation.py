"""The lower bound of one knowledge base and its chase must map into each other, level by level."""

import random
from itertools import count

import pytest

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from support import hermit
from support.audit import Oracle
from support.bounded_game import as_query
from support.generators import Generator, ontology, signature

NAMES = signature("ABCrs")
MERGING = (
    "FunctionalObjectProperty(:r)",
    "FunctionalObjectProperty(ObjectInverseOf(:r))",
    "SymmetricObjectProperty(:r)",
    "SubObjectPropertyOf(:s :r)",
    "SubObjectPropertyOf(:s ObjectInverseOf(:r))",
)


def merging(rng, features):
    """Existentials on few roles, most of them functional one way or the other."""
    logic = {"inverse", "qualified", "conjunction", "universal", "functional", *features}
    generator = Generator(rng, logic, "ABC", rng.choice(["r", "rrs"]), (":a", ":b"))
    return [
        "ClassAssertion(:A :a)",
        f"SubClassOf(:A ObjectSomeValuesFrom({generator.role()} {generator.conclusion()}))",
        *(f"SubClassOf({generator.premise()} {generator.conclusion()})" for _ in range(5)),
        *(generator.assertion() for _ in range(rng.randrange(3))),
        *rng.sample(MERGING, rng.randint(0, 3)),
    ]


def unfolded(lower, depth):
    """The anonymous trees of a materialisation, as a query for the bounded game."""
    vocabulary, numbers, facts = lower.theory.vocabulary, count(), []
    classes = {vocabulary.concept(name): name for name in sorted(NAMES.classes)}

    def connect(source, label, target):
        for role in roles_in(label):
            facts.append((vocabulary.property_iri(role), *(source, target)[:: (-1) ** role]))

    queue = [(name, one.node, 0) for name, one in lower.by_name.items() if name[0] != "_"]
    names = {name: name for name, _, _ in queue}
    for element, node, level in queue:
        facts += [(name, element) for concept, name in classes.items() if concept in node.type]
        connect(element, node.loop, element)
        for place in node.successors if level < depth else ():
            queue.append((child := next(numbers), place.node, level + 1))
            connect(element, place.label, child)
    return facts, names


def gives(lower, facts, names):
    atoms = [
        (ClassAtom if len(ends) == 1 else ObjectPropertyAtom)(
            predicate, *(names.get(end) or Variable(str(end)) for end in ends)
        )
        for predicate, *ends in facts
    ]
    return Answerer(Evaluator(lower.theory, Budget()), lower).holds(atoms, {})


def compared(lines):
    """Whether the lower bound is consistent and a model, so that both directions were compared."""
    axioms = ontology(lines).axioms
    bounds, oracle = Bounds.of(Normaliser(), axioms, Budget()), Oracle(axioms)
    if not bounds.best_lower.consistent:
        assert not oracle.chase.grow().consistent or not hermit.consistent(axioms), lines
        return False
    if bounds.exact:
        assert oracle.chase.grow(20, 4).consistent, lines
        assert gives(bounds.lower, *as_query(oracle.chase, NAMES)), lines
    query = unfolded(bounds.best_lower, 2)
    # With merges, a fact near the top can take more levels than the chase has.
    assert oracle.gives(*query, expected=True) or hermit.entails(axioms, *query) is not False, lines
    return bounds.exact


@pytest.mark.parametrize(
    "features", [(), ("self",), ("nominals",), ("counting", "bottom"), ("union", "bottom")]
)
def test_merged_successors(features):
    assert sum(compared(merging(random.Random(seed), features)) for seed in range(120)) > 30
