"""The direct semantics of OWL on one finite interpretation.

This is what confirms a counter-model, so it shares no code with the search or the proofs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import TypeAlias

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ClosureAtom, Term, Variable, terms
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes.ranges import DatatypeMap, Datum, fewest
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.finite.interpretation import Interpretation
from insep_reasoner.finite.problem import Problem

Relation: TypeAlias = Mapping[str, set[str]]
"""The successors of every element."""


class Checker:
    def __init__(self, problem: Problem, interpretation: Interpretation, budget: Budget) -> None:
        self._problem = problem
        self._interpretation = interpretation
        self._budget = budget
        self._domain = frozenset(interpretation.elements)
        self._relations: dict[ex.PropertyExpression, Relation] = {}
        self._data: dict[str, set[tuple[str, Datum]]] = defaultdict(set)
        self._datatypes = DatatypeMap(
            (axiom.datatype, axiom.range)
            for axiom in problem.ontology.tbox
            if isinstance(axiom, model.DatatypeDefinition)
        )
        for axiom in problem.ontology.abox:
            if isinstance(axiom, model.DataPropertyAssertion):
                value = self._datatypes.value_of(axiom.value)
                self._data[axiom.property].add((self._element(axiom.source), value))

    def unconfirmed(self) -> list[model.Axiom]:
        """The axioms that are false, or whose truth depends on unknown values or rules."""
        found = []
        for axiom in self._problem.ontology.axioms:
            try:
                if not self._holds(axiom):
                    found.append(axiom)
            except UnsupportedError:
                found.append(axiom)
        return found

    def matches(self) -> bool:
        return any(map(self._matches, self._problem.query.branches))

    def _element(self, individual: str) -> str:
        return self._interpretation.blanks.get(individual, individual)

    def _relation(self, role: ex.PropertyExpression) -> Relation:
        if role not in self._relations:
            self._relations[role] = self._evaluate(role)
        return self._relations[role]

    def _evaluate(self, role: ex.PropertyExpression) -> Relation:
        if not isinstance(role, str):
            return self._from_pairs((y, x) for x, y in self._pairs(role.property))
        if role == ex.TOP_PROPERTY:
            return {element: set(self._domain) for element in self._domain}
        if role in self._problem.closures:
            return self._closure(self._problem.closures[role], reflexive=True)
        return self._from_pairs(self._interpretation.properties.get(role, ()))

    def _from_pairs(self, pairs: Iterable[tuple[str, str]]) -> Relation:
        relation: Relation = {element: set() for element in self._domain}
        for source, target in pairs:
            relation[source].add(target)
        return relation

    def _pairs(self, role: ex.PropertyExpression) -> set[tuple[str, str]]:
        return {(x, y) for x, successors in self._relation(role).items() for y in successors}

    def _closure(self, role: str, *, reflexive: bool) -> Relation:
        step, closure = self._relation(role), {}
        for start in self._domain:
            reached = frontier = {start} if reflexive else set(step[start])
            while frontier:
                self._budget.tick()
                frontier = {y for x in frontier for y in step[x]} - reached
                reached = reached | frontier
            closure[start] = reached
        return closure

    def _counting(
        self, role: ex.PropertyExpression, filler: ex.ClassExpression, test: Callable[[int], bool]
    ) -> frozenset[str]:
        members, relation = self._extension(filler), self._relation(role)
        return frozenset(x for x in self._domain if test(len(relation[x] & members)))

    def _extension(self, expression: ex.ClassExpression) -> frozenset[str]:
        self._budget.tick()
        match expression:
            case ex.THING:
                return self._domain
            case str():
                return self._interpretation.classes.get(expression, frozenset())
            case ex.ObjectIntersectionOf(operands):
                return self._domain.intersection(*map(self._extension, operands))
            case ex.ObjectUnionOf(operands):
                return frozenset().union(*map(self._extension, operands))
            case ex.ObjectComplementOf(operand):
                return self._domain - self._extension(operand)
            case ex.ObjectOneOf(individuals):
                return frozenset(map(self._element, individuals))
            case ex.ObjectSomeValuesFrom(role, filler):
                return self._counting(role, filler, lambda found: found > 0)
            case ex.ObjectAllValuesFrom(role, filler):
                return self._counting(role, ex.ObjectComplementOf(filler), lambda found: found == 0)
            case ex.ObjectHasValue(role, individual):
                return self._counting(role, ex.ObjectOneOf((individual,)), lambda found: found > 0)
            case ex.ObjectHasSelf(role):
                return frozenset(x for x in self._domain if x in self._relation(role)[x])
            case ex.ObjectMinCardinality(number, role, filler):
                return self._counting(role, filler, lambda found: found >= number)
            case ex.ObjectMaxCardinality(number, role, filler):
                return self._counting(role, filler, lambda found: found <= number)
            case ex.ObjectExactCardinality(number, role, filler):
                return self._counting(role, filler, lambda found: found == number)
            case ex.DataSomeValuesFrom(attribute, values):
                return frozenset(
                    x for x, value in self._values(attribute) if self._is_in(value, values)
                )
            case ex.DataHasValue(attribute, value):
                return self._extension(ex.DataSomeValuesFrom(attribute, ex.DataOneOf((value,))))
            case ex.DataAllValuesFrom(attribute, values):
                pairs = self._values(attribute)
                return self._domain - {x for x, value in pairs if not self._is_in(value, values)}
            case ex.DataMinCardinality(number, attribute, values):
                return self._counting_values(attribute, values, lambda found: found >= number)
            case ex.DataMaxCardinality(number, attribute, values):
                return self._counting_values(attribute, values, lambda found: found <= number)
            case ex.DataExactCardinality(number, attribute, values):
                return self._counting_values(attribute, values, lambda found: found == number)

    def _values(self, attribute: str) -> set[tuple[str, Datum]]:
        if attribute == ex.TOP_DATA_PROPERTY:
            raise UnsupportedError("owl:topDataProperty is infinite")
        return self._data[attribute]

    def _counting_values(
        self, attribute: str, values: ex.DataRange, test: Callable[[int], bool]
    ) -> frozenset[str]:
        owned: dict[str, list[Datum]] = defaultdict(list)
        for owner, value in self._values(attribute):
            if self._is_in(value, values):
                owned[owner].append(value)
        if any(fewest(data) < len(data) for data in owned.values()):
            raise UnsupportedError("two literals may denote one value")
        return frozenset(x for x in self._domain if test(len(owned[x])))

    def _is_in(self, value: Datum, values: ex.DataRange) -> bool:
        inside = self._datatypes.contains(values, value)
        if inside is None:
            raise UnsupportedError("the data range may or may not hold the value")
        return inside

    def _holds(self, axiom: model.Axiom) -> bool:
        self._budget.tick()
        extension, pairs, element = self._extension, self._pairs, self._element
        match axiom:
            case model.SubClassOf(sub, sup):
                return extension(sub) <= extension(sup)
            case model.EquivalentClasses(classes):
                return len(set(map(extension, classes))) == 1
            case model.DisjointClasses(classes):
                return all(a.isdisjoint(b) for a, b in combinations(map(extension, classes), 2))
            case model.DisjointUnion(whole, classes):
                covers = extension(whole) == extension(ex.ObjectUnionOf(classes))
                return covers and self._holds(model.DisjointClasses(classes))
            case model.SubObjectPropertyOf(narrow, wide):
                return pairs(narrow) <= pairs(wide)
            case model.SubPropertyChainOf(chain, wide):
                return all(self._follow(x, chain) <= self._relation(wide)[x] for x in self._domain)
            case model.EquivalentObjectProperties(roles):
                return all(pairs(role) == pairs(roles[0]) for role in roles)
            case model.DisjointObjectProperties(roles):
                return all(a.isdisjoint(b) for a, b in combinations(map(pairs, roles), 2))
            case model.InverseObjectProperties(first, second):
                return pairs(first) == pairs(ex.inverse(second))
            case model.ObjectPropertyDomain(role, domain):
                return {x for x, _ in pairs(role)} <= extension(domain)
            case model.ObjectPropertyRange(role, range_):
                return {y for _, y in pairs(role)} <= extension(range_)
            case model.FunctionalObjectProperty(role):
                return all(len(successors) <= 1 for successors in self._relation(role).values())
            case model.InverseFunctionalObjectProperty(role):
                return self._holds(model.FunctionalObjectProperty(ex.inverse(role)))
            case model.ReflexiveObjectProperty(role):
                return extension(ex.ObjectHasSelf(role)) == self._domain
            case model.IrreflexiveObjectProperty(role):
                return not extension(ex.ObjectHasSelf(role))
            case model.SymmetricObjectProperty(role):
                return pairs(role) == pairs(ex.inverse(role))
            case model.AsymmetricObjectProperty(role):
                return pairs(role).isdisjoint(pairs(ex.inverse(role)))
            case model.TransitiveObjectProperty(role):
                return self._holds(model.SubPropertyChainOf((role, role), role))
            case model.ClassAssertion(expression, individual):
                return element(individual) in extension(expression)
            case model.ObjectPropertyAssertion(role, source, target):
                return element(target) in self._relation(role)[element(source)]
            case model.NegativeObjectPropertyAssertion(role, source, target):
                return element(target) not in self._relation(role)[element(source)]
            case model.SameIndividual(individuals):
                return len(set(map(element, individuals))) == 1
            case model.DifferentIndividuals(individuals):
                return len(set(map(element, individuals))) == len(set(individuals))
        return self._holds_of_data(axiom)

    def _holds_of_data(self, axiom: model.Axiom) -> bool:
        values = self._values
        match axiom:
            case model.DataPropertyAssertion(attribute, _, _):
                return attribute != ex.BOTTOM_DATA_PROPERTY
            case model.NegativeDataPropertyAssertion(attribute, source, value):
                return self._element(source) not in self._extension(
                    ex.DataHasValue(attribute, value)
                )
            case model.DataPropertyDomain(attribute, domain):
                return {x for x, _ in values(attribute)} <= self._extension(domain)
            case model.DataPropertyRange(attribute, allowed):
                return all(self._is_in(value, allowed) for _, value in values(attribute))
            case model.FunctionalDataProperty(attribute):
                return len({x for x, _ in values(attribute)}) == len(values(attribute))
            case model.SubDataPropertyOf(narrow, wide):
                return wide == ex.TOP_DATA_PROPERTY or values(narrow) <= values(wide)
            case model.EquivalentDataProperties(attributes):
                return all(values(attribute) == values(attributes[0]) for attribute in attributes)
            case model.DisjointDataProperties(attributes):
                owners = [{x for x, _ in values(attribute)} for attribute in attributes]
                return all(a.isdisjoint(b) for a, b in combinations(owners, 2))
            case model.HasKey(keyed, _, attributes):
                named = self._extension(keyed).intersection(self._problem.names)
                return len(named) < 2 or not all(map(values, attributes))
            case model.DatatypeDefinition():
                return True
        raise UnsupportedError("rules are not evaluated")

    def _follow(self, start: str, chain: Sequence[ex.PropertyExpression]) -> set[str]:
        reached = {start}
        for role in chain:
            self._budget.tick()
            reached = {y for x in reached for y in self._relation(role)[x]}
        return reached

    def _matches(self, atoms: Sequence[Atom | ClosureAtom]) -> bool:
        """Backtracking that keeps the candidates arc consistent."""
        start: dict[Term, frozenset[str]] = {
            term: self._domain if isinstance(term, Variable) else frozenset({self._element(term)})
            for atom in atoms
            for term in terms(atom)
        }
        binary = []
        for atom in atoms:
            if isinstance(atom, ClassAtom):
                start[atom.argument] &= self._extension(atom.predicate)
            elif isinstance(atom, ClosureAtom):
                closure = self._closure(atom.predicate, reflexive=atom.reflexive)
                binary.append((atom.source, closure, atom.target))
            else:
                binary.append((atom.source, self._relation(atom.predicate), terms(atom)[1]))
        pending = [start]
        while pending:
            candidates = self._narrowed(pending.pop(), binary)
            if all(candidates.values()):
                term = next((term for term, left in candidates.items() if len(left) > 1), None)
                if term is None:
                    return True
                pending += [{**candidates, term: frozenset({x})} for x in sorted(candidates[term])]
        return False

    def _narrowed(
        self, candidates: dict[Term, frozenset[str]], binary: list[tuple[Term, Relation, Term]]
    ) -> dict[Term, frozenset[str]]:
        before = None
        while before != candidates:
            before = dict(candidates)
            for source, relation, target in binary:
                self._budget.tick()
                sources, targets = candidates[source], candidates[target]
                candidates[source] = frozenset(x for x in sources if relation[x] & targets)
                candidates[target] &= {y for x in sources for y in relation[x]}
        return candidates
