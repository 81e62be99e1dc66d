"""Axioms in the part of OWL 2 DL on which HermiT is sound and complete.

What lies beyond it is *approximated*. The lenient translation has a model if the axioms have one,
and the strict one has a model only if they do. Mostly the two are the same.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import count

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.nnf import at_least, complement, conjunction, disjunction
from insep_reasoner.referee.chains import Roles
from insep_reasoner.referee.statements import Statements
from insep_reasoner.referee.values import Values, literal, range_of

MAX_AXIOMS = 100_000


class Translation:
    def __init__(self, statements: Statements, budget: Budget) -> None:
        self._statements = statements
        self._budget = budget
        self._values = None
        if statements.ranges:
            ranges, datatypes = list(statements.ranges), statements.datatypes
            self._values = Values(ranges, datatypes, budget, are_compared=statements.compares)

    def document(self, *, strict: bool) -> str | None:
        """In functional syntax. None if it is too large, or if there is no strict one."""
        writer = _Writer(self._statements, self._values, strict)
        short = count()

        @cache
        def name(iri: str) -> str:
            return f"<{iri}>" if iri in _KEPT else f"<urn:n{next(short)}>"

        lines = []
        for axiom in writer.axioms():
            self._budget.tick()
            lines.append(render(axiom, name))
            if len(lines) > MAX_AXIOMS or (strict and writer.has_dropped):
                return None
        return None if strict and writer.has_dropped else "\n".join(["Ontology(", *lines, ")"])


_KEPT = {THING, NOTHING, ex.LITERAL} | {
    ex.XSD + name for name in ("integer", "minInclusive", "maxInclusive")
}


class _Writer:
    """Each name gets a prefix for its kind, as HermiT confuses two properties with one IRI."""

    def __init__(self, statements: Statements, values: Values | None, strict: bool) -> None:
        self._statements = statements
        self._values = values
        self._strict = strict
        self._numbers = count()
        self._roles = Roles(statements.role_inclusions, self._fresh)
        self._definitions: dict[ex.DataRange, str] = {}
        self.has_dropped = statements.has_dropped or not self._roles.is_regular

    def axioms(self) -> Iterator[owl.Axiom]:
        statements, roles = self._statements, self._roles
        yield from roles.hierarchy()
        for normal in statements.everywhere:
            if (concept := self._concept(normal)) != THING:
                yield owl.SubClassOf(THING, _or_empty(concept))
        for axiom in statements.others:
            yield from self._axiom(axiom)
        yield from roles.walks()
        yield from (owl.DatatypeDefinition(n, values) for values, n in self._definitions.items())
        yield owl.SubClassOf("empty", NOTHING)

    def _axiom(self, axiom: owl.Axiom) -> Iterator[owl.Axiom]:
        role = self._roles.named
        match axiom:
            case owl.ClassAssertion(normal, individual):
                concept = self._concept(normal)
                yield owl.ClassAssertion(_or_empty(concept), _individual(individual))
            case owl.ObjectPropertyAssertion(along, source, target):
                yield owl.ObjectPropertyAssertion(role(along), *map(_individual, (source, target)))
            case owl.SameIndividual(names) | owl.DifferentIndividuals(names):
                yield type(axiom)(tuple(map(_individual, names)))
            case owl.SubDataPropertyOf(sub, sup):
                yield owl.SubDataPropertyOf(_data(sub), _data(sup))
            case owl.DisjointDataProperties(names):
                yield owl.DisjointDataProperties(tuple(map(_data, names)))
            case owl.DisjointObjectProperties(pair) if self._are_simple(pair):
                first, second = map(role, pair)
                if first == second:
                    yield owl.SubClassOf(THING, ex.ObjectAllValuesFrom(first, "empty"))
                else:
                    yield owl.DisjointObjectProperties((first, second))
            case owl.HasKey(keyed, along, names) if self._are_simple(along):
                concept = self._concept(keyed)
                yield owl.HasKey(concept, tuple(map(role, along)), tuple(map(_data, names)))
            case owl.DLSafeRule(body, head) if self._are_simple(_roles_in(body)):
                yield owl.DLSafeRule(tuple(map(self._atom, body)), tuple(map(self._atom, head)))

    def _are_simple(self, roles: Iterable[ex.PropertyExpression]) -> bool:
        """HermiT sees no edge that a chain derives. What would look at one is left out."""
        simple = all(map(self._roles.is_simple, roles))
        self.has_dropped |= not simple
        return simple

    def _atom(self, atom: atoms.RuleAtom) -> atoms.RuleAtom:
        if isinstance(atom, atoms.ClassAtom):
            return atoms.ClassAtom(_or_empty(self._concept(atom.predicate)), atom.argument)
        if not isinstance(atom, atoms.ObjectPropertyAtom):
            return atom
        role, ends = self._roles.named(atom.predicate), (atom.source, atom.target)
        ends = ends if isinstance(role, str) else (ends[1], ends[0])
        return atoms.ObjectPropertyAtom(ex.property_name(role), *ends)

    def _concept(self, normal: ClassExpression) -> ClassExpression:
        """In negation normal form, any part may give way to a weaker one, or a stronger one."""
        roles = self._roles
        match normal:
            case str():
                return normal if normal in (THING, NOTHING) else f"class {normal}"
            case ex.ObjectOneOf(names):
                return ex.ObjectOneOf(tuple(map(_individual, names)))
            case ex.ObjectHasSelf(role):
                return ex.ObjectHasSelf(ex.property_name(roles.named(role)))
            case ex.ObjectComplementOf(ex.ObjectHasSelf(role)) if not roles.is_simple(role):
                return roles.only(role, "empty") if self._strict else THING
            case ex.ObjectComplementOf(operand):
                return ex.ObjectComplementOf(self._concept(operand))
            case ex.ObjectIntersectionOf(operands):
                return conjunction([self._concept(operand) for operand in operands])
            case ex.ObjectUnionOf(operands):
                return disjunction([self._concept(operand) for operand in operands])
            case ex.ObjectSomeValuesFrom(role, filler):
                return at_least(1, roles.named(role), self._concept(filler))
            case ex.ObjectMinCardinality(number, role, filler):
                return at_least(number, roles.named(role), self._concept(filler))
            case ex.ObjectAllValuesFrom(role, filler):
                inner = self._concept(filler)
                return THING if inner == THING else roles.only(role, inner)
            case ex.ObjectMaxCardinality(number, role, filler) if roles.is_simple(role):
                # Here the filler counts against the restriction, so its negation is translated.
                spared = self._concept(complement(filler))
                if spared == THING:
                    return THING
                counted = THING if spared == NOTHING else ex.ObjectComplementOf(spared)
                return ex.ObjectMaxCardinality(number, roles.named(role), counted)
            case ex.DataMinCardinality() | ex.DataMaxCardinality():
                return self._about_values(normal)
        return NOTHING if self._strict else THING

    def _about_values(
        self, normal: ex.DataMinCardinality | ex.DataMaxCardinality
    ) -> ClassExpression:
        number, name, values = normal.cardinality, _data(normal.property), normal.range
        strict = self._strict
        if normal.property == ex.TOP_DATA_PROPERTY:
            return NOTHING if strict else THING
        assert self._values
        if isinstance(normal, ex.DataMinCardinality):
            found = self._values.numbers(values, sure=strict, strict=strict)
            if len(found) == 1 and found[0][0] == found[0][1] and number == 1:
                return ex.DataHasValue(name, literal(found[0][0]))
            return ex.DataMinCardinality(number, name, range_of(found)) if found else NOTHING
        found = self._values.numbers(values, sure=not strict, strict=strict)
        if not found:
            return THING
        if found == self._values.numbers(ex.LITERAL, sure=False, strict=strict):
            return ex.DataMaxCardinality(number, name, ex.LITERAL)
        counted = range_of(found)
        if not number:
            return ex.DataAllValuesFrom(name, ex.DataComplementOf(counted))
        # `OWLNormalization` negates a union in this place by mistake, but not a name for it.
        if len(found) > 1:
            counted = self._definitions.setdefault(counted, self._fresh())
        return ex.DataMaxCardinality(number, name, counted)

    def _fresh(self) -> str:
        return f"fresh {next(self._numbers)}"


def _or_empty(concept: ClassExpression) -> ClassExpression:
    """HermiT fails on an axiom that it simplifies to an empty union."""
    return "empty" if concept == NOTHING else concept


def _roles_in(body: Sequence[atoms.RuleAtom]) -> list[ex.PropertyExpression]:
    return [atom.predicate for atom in body if isinstance(atom, atoms.ObjectPropertyAtom)]


def _individual(name: str) -> str:
    return f"individual {name}"


def _data(name: str) -> str:
    return f"data {name}"
