"""Axioms that say that an axiom fails, or that a query has no match."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, DataPropertyAtom, Term, Variable
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.inclusions import basics, has_value
from insep_reasoner.normal_form.nnf import conjunction

MAX_ATOMS = 40
"""It keeps the expressions within `MAX_NESTING`."""
_SOMEONE, _FRESH = "_: counterexample", " denied"


class Denial(NamedTuple):
    """For a connected query. Both are the same one axiom if the query is a tree."""

    necessary: owl.Axiom
    """It holds in each model without a match."""
    sufficient: tuple[owl.Axiom, ...]
    """A model of any one of these has no match."""


def denials(query: Sequence[Atom], answer: Mapping[Variable, str]) -> list[Denial] | None:
    """One for each part that shares no variable with the rest. None if one is too large."""
    ground = list(dict.fromkeys(about(atom, answer) for atom in query))
    users = defaultdict(list)
    for atom in ground:
        for variable in _variables(atom):
            users[variable].append(atom)
    found, seen = [], set[Atom]()
    for atom in ground:
        if atom not in seen:
            part = list(reach([atom], lambda a: [b for v in _variables(a) for b in users[v]]))
            if len(part) > MAX_ATOMS:
                return None
            seen.update(part)
            found.append(_denial(part))
    return found


def counterexamples(axiom: owl.Axiom) -> list[list[owl.Axiom]] | None:
    """The axiom follows if each of these is inconsistent. None if that cannot be said so."""
    if is_assertion(axiom):
        return [[denial] for denial in _opposites(axiom)]
    found = []
    for basic in basics(axiom):
        match basic:
            case owl.SubClassOf(sub, sup):
                both = ex.ObjectIntersectionOf((sub, ex.ObjectComplementOf(sup)))
                found.append([_someone(both)])
            case owl.SubPropertyChainOf(chain, sup):
                names = [f"{_SOMEONE} {at}" for at in range(len(chain) + 1)]
                path = map(owl.ObjectPropertyAssertion, chain, names, names[1:])
                found.append([*path, owl.NegativeObjectPropertyAssertion(sup, names[0], names[-1])])
            case owl.DisjointObjectProperties(roles):
                ends = _SOMEONE, f"{_SOMEONE} 1"
                found.append([owl.ObjectPropertyAssertion(role, *ends) for role in roles])
            case owl.SubDataPropertyOf(sub, sup):
                apart = owl.DisjointDataProperties((_FRESH, sup))
                found.append(
                    [_someone(has_value(_FRESH)), owl.SubDataPropertyOf(_FRESH, sub), apart]
                )
            case owl.DisjointDataProperties(pair):
                below = (owl.SubDataPropertyOf(_FRESH, name) for name in pair)
                found.append([_someone(has_value(_FRESH)), *below])
            case owl.DLSafeRule() if (instances := _violations(basic)) is not None:
                found += instances
            case _:
                return None
    return found


def _denial(part: list[Atom]) -> Denial:
    """A cycle is cut open for the sufficient ones, and sought among named elements otherwise."""
    loose = {variable for atom in part for variable in _variables(atom)}
    edges = [a for a in part if not isinstance(a, ClassAtom) and len(_variables(a)) == 2]
    values = Counter(a.value for a in part if isinstance(a, DataPropertyAtom) and _variables(a))
    shared = any(isinstance(value, Variable) and n > 1 for value, n in values.items())
    if len(edges) < max(len(loose), 1) and not shared:
        return Denial(tree := _rolled_up(part), (tree,))
    turns = (part[at:] + part[:at] for at in range(len(part)))
    sufficient = dict.fromkeys([*_parallel(edges), *map(_rolled_up, turns)])
    return Denial(owl.DLSafeRule(tuple(part), ()), tuple(sufficient))


def _rolled_up(part: list[Atom]) -> owl.Axiom:
    """Denies a spanning tree, in which each other edge leads to a leaf of its own."""
    used, visited = set[Atom](), set[Term]()

    def along(atom: Atom, here: Term) -> ClassExpression:
        used.add(atom)
        if isinstance(atom, ClassAtom):
            return atom.predicate
        if isinstance(atom, DataPropertyAtom):
            if isinstance(atom.value, Variable):
                return has_value(atom.predicate)
            return ex.DataHasValue(atom.predicate, atom.value)
        forward = atom.source == here
        role, other = (
            (atom.predicate, atom.target) if forward else (ex.inverse(atom.predicate), atom.source)
        )
        if isinstance(other, str):
            return ex.ObjectHasValue(role, other)
        if other == here:
            return ex.ObjectHasSelf(role)
        return ex.ObjectSomeValuesFrom(role, THING if other in visited else below(other))

    def below(here: Term) -> ClassExpression:
        visited.add(here)
        return conjunction([along(a, here) for a in part if a not in used and here in _ends(a)])

    for atom in part:
        for name in _ends(atom):
            if isinstance(name, str):
                return owl.ClassAssertion(ex.ObjectComplementOf(along(atom, name)), name)
    return owl.SubClassOf(below(_ends(part[0])[0]), NOTHING)


def _parallel(edges: Sequence[Atom]) -> Iterator[owl.Axiom]:
    between = [atom for atom in edges if isinstance(atom, atoms.ObjectPropertyAtom)]
    for one, other in combinations(between, 2):
        if set(_ends(one)) == set(_ends(other)):
            second = other.predicate if one.source == other.source else ex.inverse(other.predicate)
            yield owl.DisjointObjectProperties((one.predicate, second))


def _violations(rule: owl.DLSafeRule) -> list[list[owl.Axiom]] | None:
    """A fresh name can denote any named individual."""
    names = {v: f" {v.name}" for atom in (*rule.body, *rule.head) for v in _rule_variables(atom)}
    facts = [_as_assertion(atom, names) for atom in (*rule.body, *rule.head)]
    known = [fact for fact in facts if fact is not None]
    if len(known) < len(facts):
        return None
    body = [*known[: len(rule.body)], *(owl.ClassAssertion(THING, n) for n in names.values())]
    heads = known[len(rule.body) :]
    return [[*body, denial] for head in heads for denial in _opposites(head)] or [body]


def _rule_variables(atom: atoms.RuleAtom) -> list[Variable]:
    found = (getattr(atom, field, None) for field in ("argument", "source", "target"))
    return [term for term in found if isinstance(term, Variable)]


def _as_assertion(atom: atoms.RuleAtom, names: Mapping[Variable, str]) -> owl.Axiom | None:
    def name(term: Term) -> str:
        return term if isinstance(term, str) else names[term]

    match atom:
        case ClassAtom(concept, term):
            return owl.ClassAssertion(concept, name(term))
        case atoms.ObjectPropertyAtom(role, source, target):
            return owl.ObjectPropertyAssertion(role, name(source), name(target))
        case DataPropertyAtom(data_property, source, ex.Literal() as value):
            return owl.DataPropertyAssertion(data_property, name(source), value)
        case atoms.SameIndividualAtom(source, target):
            return owl.SameIndividual((name(source), name(target)))
        case atoms.DifferentIndividualsAtom(source, target):
            return owl.DifferentIndividuals((name(source), name(target)))
    return None


def _opposites(assertion: owl.Axiom) -> list[owl.Axiom]:
    match assertion:
        case owl.ClassAssertion(concept, name):
            return [owl.ClassAssertion(ex.ObjectComplementOf(concept), name)]
        case owl.ObjectPropertyAssertion(role, source, target):
            return [owl.NegativeObjectPropertyAssertion(role, source, target)]
        case owl.NegativeObjectPropertyAssertion(role, source, target):
            return [owl.ObjectPropertyAssertion(role, source, target)]
        case owl.DataPropertyAssertion(name, source, value):
            return [owl.NegativeDataPropertyAssertion(name, source, value)]
        case owl.NegativeDataPropertyAssertion(name, source, value):
            return [owl.DataPropertyAssertion(name, source, value)]
        case owl.SameIndividual(names):
            return [owl.DifferentIndividuals((names[0], other)) for other in names[1:]]
    assert isinstance(assertion, owl.DifferentIndividuals)
    return [owl.SameIndividual(pair) for pair in combinations(assertion.individuals, 2)]


def _someone(concept: ClassExpression) -> owl.Axiom:
    return owl.ClassAssertion(concept, _SOMEONE)


def about(atom: Atom, answer: Mapping[Variable, str]) -> Atom:
    fields = ("argument",) if isinstance(atom, ClassAtom) else ("source", "target")
    values: dict[str, Any] = {name: getattr(atom, name, None) for name in fields}
    named: dict[str, Any] = {name: answer[v] for name, v in values.items() if v in answer}
    return replace(atom, **named)


def _ends(atom: Atom) -> tuple[Term, ...]:
    """Its terms that are no values."""
    return (atom.source,) if isinstance(atom, DataPropertyAtom) else atoms.terms(atom)


def _variables(atom: Atom) -> list[Variable]:
    return [term for term in dict.fromkeys(atoms.terms(atom)) if isinstance(term, Variable)]
