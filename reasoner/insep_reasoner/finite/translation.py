"""From OWL axioms and a query to the knowledge base that the counter-models satisfy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, count, permutations
from typing import NamedTuple

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ClosureAtom, Term, Variable, terms
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget
from insep_reasoner.finite import patterns
from insep_reasoner.finite.concepts import (
    BOTTOM,
    TOP,
    Concept,
    Concepts,
    Kind,
    Link,
    Node,
    Pattern,
    Role,
)
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.roles import RoleBox


class Edge(NamedTuple):
    role: str
    source: str
    target: str


class KnowledgeBase:
    """True in every counter-model. Data ranges, keys and rules are only approximated or left out.

    `merged` renames blank nodes to the individuals they are taken to denote.
    """

    def __init__(
        self, problem: Problem, budget: Budget, merged: Mapping[str, str] | None = None
    ) -> None:
        self.concepts = Concepts()
        self.roles = RoleBox(problem)
        self.tbox: list[Concept] = []
        self.facts: list[tuple[str, Concept]] = []
        self.edges: list[Edge] = []
        self.valued: set[str] = set()
        """The individuals with a data property assertion."""
        self._merged = merged or {}
        self._budget = budget
        self.tbox.append(-self.concepts.some(Role(ex.BOTTOM_PROPERTY), TOP))
        for axiom in problem.ontology.axioms:
            budget.tick()
            self._add(axiom)
        self.query = self.concepts.any_of(map(self._branch, problem.query.branches))
        """Holds everywhere if the query has a match, and nowhere otherwise."""

    def _add(self, axiom: model.Axiom) -> None:
        concepts, concept = self.concepts, self._concept
        match axiom:
            case model.SubClassOf(sub, sup):
                self._include(concept(sub), concept(sup))
            case model.EquivalentClasses(operands):
                for first, second in permutations(map(concept, operands), 2):
                    self._include(first, second)
            case model.DisjointClasses(operands):
                for first, second in combinations(map(concept, operands), 2):
                    self._include(first, -second)
            case model.DisjointUnion(whole, operands):
                self._add(model.EquivalentClasses((whole, ex.ObjectUnionOf(operands))))
                self._add(model.DisjointClasses(operands))
            case model.ObjectPropertyDomain(role, domain):
                self._include(self._at_least(1, role, TOP), concept(domain))
            case model.ObjectPropertyRange(role, range_):
                self.tbox.append(-self._at_least(1, role, -concept(range_)))
            case model.FunctionalObjectProperty(role):
                self.tbox.append(-self._at_least(2, role, TOP))
            case model.InverseFunctionalObjectProperty(role):
                self.tbox.append(-self._at_least(2, ex.inverse(role), TOP))
            case model.ReflexiveObjectProperty(role):
                self.tbox.append(concept(ex.ObjectHasSelf(role)))
            case model.IrreflexiveObjectProperty(role):
                self.tbox.append(-concept(ex.ObjectHasSelf(role)))
            case model.DataPropertyDomain(attribute, domain):
                self._include(self._has_value(attribute), concept(domain))
            case model.SubDataPropertyOf(narrow, wide):
                self._include(self._has_value(narrow), self._has_value(wide))
            case model.ClassAssertion(expression, individual):
                self._assert(individual, concept(expression))
            case model.ObjectPropertyAssertion(role, source, target):
                self._relate(role, source, target)
            case model.NegativeObjectPropertyAssertion(role, source, target):
                self._assert(source, -concept(ex.ObjectHasValue(role, target)))
            case model.DataPropertyAssertion(attribute, source, _):
                self.valued.add(source)
                self._assert(source, self._has_value(attribute))
            case model.SameIndividual(individuals):
                for individual in individuals[1:]:
                    self._assert(individuals[0], self._nominal(individual))
            case model.DifferentIndividuals(individuals):
                for blank in filter(ex.is_blank, individuals):
                    others = [self._nominal(other) for other in individuals if other != blank]
                    self._assert(blank, -concepts.any_of(others))

    def _include(self, sub: Concept, sup: Concept) -> None:
        self._budget.tick()
        self.tbox.append(self.concepts.any_of((-sub, sup)))

    def _assert(self, individual: str, concept: Concept) -> None:
        self.facts.append((self._individual(individual), concept))

    def _relate(self, expression: ex.PropertyExpression, source: str, target: str) -> None:
        role, closed = self.roles.path(expression)
        if closed:
            self._assert(source, self.concepts.reach(1, role, self._nominal(target)))
        else:
            ends = (target, source) if role.inverse else (source, target)
            self.edges.append(Edge(role.name, *map(self._individual, ends)))

    def _individual(self, individual: str) -> str:
        return self._merged.get(individual, individual)

    def _nominal(self, individual: str) -> Concept:
        return self.concepts.nominal(self._individual(individual))

    def _at_least(self, number: int, expression: ex.PropertyExpression, filler: Concept) -> Concept:
        role, closed = self.roles.path(expression)
        return (self.concepts.reach if closed else self.concepts.at_least)(number, role, filler)

    def _concept(self, expression: ex.ClassExpression) -> Concept:
        concepts, concept = self.concepts, self._concept
        match expression:
            case ex.THING | ex.NOTHING:
                return TOP if expression == ex.THING else BOTTOM
            case str():
                return concepts.intern(Node(Kind.CLASS, expression))
            case ex.ObjectIntersectionOf(operands):
                return concepts.all_of(map(concept, operands))
            case ex.ObjectUnionOf(operands):
                return concepts.any_of(map(concept, operands))
            case ex.ObjectComplementOf(operand):
                return -concept(operand)
            case ex.ObjectOneOf(individuals):
                return concepts.any_of(map(self._nominal, individuals))
            case ex.ObjectSomeValuesFrom(role, filler):
                return self._at_least(1, role, concept(filler))
            case ex.ObjectAllValuesFrom(role, filler):
                return -self._at_least(1, role, -concept(filler))
            case ex.ObjectHasValue(role, individual):
                return self._at_least(1, role, self._nominal(individual))
            case ex.ObjectHasSelf(role):
                base, closed = self.roles.path(role)
                return TOP if closed else concepts.intern(Node(Kind.SELF, role=Role(base.name)))
            case ex.ObjectMinCardinality(number, role, filler):
                return self._at_least(number, role, concept(filler))
            case ex.ObjectMaxCardinality(number, role, filler):
                return -self._at_least(number + 1, role, concept(filler))
            case ex.ObjectExactCardinality(number, role, filler):
                counted = concept(filler)
                above = self._at_least(number + 1, role, counted)
                return concepts.all_of((self._at_least(number, role, counted), -above))
            case ex.DataSomeValuesFrom(attribute, values):
                return self._values(1, attribute, values)
            case ex.DataAllValuesFrom(attribute, values):
                return -self._values(1, attribute, ex.DataComplementOf(values))
            case ex.DataHasValue(attribute, value):
                return self._values(1, attribute, ex.DataOneOf((value,)))
            case ex.DataMinCardinality(number, attribute, values):
                return self._values(number, attribute, values)
            case ex.DataMaxCardinality(number, attribute, values):
                return -self._values(number + 1, attribute, values)
            case ex.DataExactCardinality(number, attribute, values):
                above = self._values(number + 1, attribute, values)
                return concepts.all_of((self._values(number, attribute, values), -above))

    def _has_value(self, attribute: str) -> Concept:
        return self._values(1, attribute, ex.LITERAL)

    def _values(self, number: int, attribute: str, values: ex.DataRange) -> Concept:
        if number == 0:
            return TOP
        name = render(ex.DataMinCardinality(number, attribute, values))
        restriction = self.concepts.intern(Node(Kind.DATA, name))
        if (number, values) == (1, ex.LITERAL):
            return restriction
        return self.concepts.all_of((restriction, self._has_value(attribute)))

    def _branch(self, atoms: Sequence[Atom | ClosureAtom]) -> Concept:
        links, labels = [], []
        fresh = count(patterns.HERE + 1)
        numbers: dict[Variable, int] = {}

        def number(term: Term) -> int:
            if isinstance(term, Variable):
                return numbers.setdefault(term, next(fresh))
            # Each occurrence of a name gets its own variable, so no cycle runs through it.
            labels.append((next(fresh), self._nominal(term)))
            return labels[-1][0]

        for atom in atoms:
            self._budget.tick()
            if isinstance(atom, ClassAtom):
                labels.append((number(atom.argument), self._concept(atom.predicate)))
                continue
            role, closed = self.roles.path(atom.predicate)
            source, target = map(number, terms(atom))
            if role.inverse:
                source, target = target, source
            is_path = isinstance(atom, ClosureAtom)
            closed = closed or (isinstance(atom, ClosureAtom) and atom.reflexive)
            if not closed and (is_path or role.name in self.roles.transitive):
                middle = next(fresh)
                links.append(Link(source, middle, role.name, False))
                source, closed = middle, True
            links.append(Link(source, target, role.name, closed))
        return patterns.somewhere(
            self.concepts, Pattern(tuple(links), tuple(labels)), internal=False
        )
