"""Seeded random small inputs for finite entailment, in ALCOI⁺ and ALCOQ⁺."""

import random

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import ClassAtom, ClosureAtom, ObjectPropertyAtom, Query, Variable
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.finite.problem import Problem

NS = "http://example.org/"
LOGICS = ("ALCOI+", "ALCOQ+", "ALCOQ+ counting closures")


def random_problem(logic, seed):
    """2 to 6 inclusions over 3 classes and 1 or 2 roles and individuals; 1 to 3 query branches."""
    return _Generator(logic, seed).problem()


class _Generator:
    def __init__(self, logic, seed):
        self.logic = logic
        self.random = random.Random(f"{logic} {seed}")
        self.classes = [NS + name for name in "ABC"]
        self.roles = [NS + name for name in self.random.choice(["r", "r", "rs"])]
        self.names = [NS + name for name in self.random.choice(["a", "ab"])]

    def problem(self):
        pick, between = self.random.choice, self.random.randint
        start = self.classes[0]
        # Without an existential, nearly every input has a one-element counter-model.
        axioms = [
            model.ClassAssertion(start, self.names[0]),
            model.SubClassOf(start, ex.ObjectSomeValuesFrom(self.role(), pick(self.classes))),
        ]
        axioms += [self.inclusion() for _ in range(between(1, 5))]
        axioms += [self.assertion() for _ in range(between(0, 2))]
        query = Query((), tuple(self.branch() for _ in range(between(1, 3))))
        return Problem(Ontology(axioms), query, {role + "Star": role for role in self.roles})

    def chance(self, probability):
        return self.random.random() < probability

    def role(self, closure=0.0):
        role = self.random.choice(self.roles) + ("Star" if self.chance(closure) else "")
        return ex.inverse(role) if self.logic == "ALCOI+" and self.chance(0.35) else role

    def inclusion(self):
        sub = (
            self.concept(1) if self.chance(0.25) else self.random.choice([*self.classes, ex.THING])
        )
        return model.SubClassOf(sub, self.concept(self.random.randint(1, 2)))

    def assertion(self):
        pick = self.random.choice
        if self.chance(0.5):
            return model.ClassAssertion(self.concept(1), pick(self.names))
        return model.ObjectPropertyAssertion(self.role(0.3), pick(self.names), pick(self.names))

    def concept(self, depth):
        pick = self.random.choice
        if depth == 0:
            if self.chance(0.12):
                return ex.ObjectOneOf((pick(self.names),))
            name = pick([*self.classes, *self.classes, ex.THING])
            return ex.ObjectComplementOf(name) if name != ex.THING and self.chance(0.25) else name
        kinds = ["some", "some", "some", "all", "and", "or"]
        kind = pick(kinds if self.logic == "ALCOI+" else [*kinds, "min", "max", "max"])
        filler = self.concept(depth - 1)
        if kind in ("and", "or"):
            join = ex.ObjectIntersectionOf if kind == "and" else ex.ObjectUnionOf
            return join((filler, self.concept(self.random.randrange(depth))))
        if kind in ("some", "all"):
            restrict = ex.ObjectSomeValuesFrom if kind == "some" else ex.ObjectAllValuesFrom
            return restrict(self.role(0.25), filler)
        role = self.role(0.7 if self.logic == LOGICS[2] else 0.0)
        if kind == "min":
            return ex.ObjectMinCardinality(pick([2, 2, 3]), role, filler)
        return ex.ObjectMaxCardinality(pick([1, 1, 2]), role, filler)

    def branch(self):
        """A cycle in the undirected sense, more often than not, with up to two more atoms."""
        pick = self.random.choice
        terms = [Variable(name) for name in "xyz"[: pick([1, 2, 2, 3, 3])]]
        ends = list(zip(terms, terms[1:] + terms[:1], strict=True))
        ends = ends[1:] if len(ends) > 1 and self.chance(0.2) else ends
        role = pick(self.roles)
        atoms = [self.link(role, *(pair[::-1] if self.chance(0.2) else pair)) for pair in ends]
        for _ in range(self.random.randint(0, 2)):
            if self.chance(0.7):
                atoms.append(ClassAtom(pick(self.classes), pick(terms)))
            else:
                atoms.append(self.link(pick(self.roles), pick(terms), pick(terms + self.names)))
        return tuple(atoms)

    def link(self, role, source, target):
        if self.chance(0.45):
            return ObjectPropertyAtom(role, source, target)
        return ClosureAtom(role, source, target, reflexive=source != target and self.chance(0.45))
