"""The fast path: what the Horn reasoner proves for all models holds in the finite ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    ClosureAtom,
    ObjectPropertyAtom,
    Query,
    Term,
    terms,
)
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.certain_answers import certain_answers
from insep_reasoner.finite.concepts import Role
from insep_reasoner.finite.logics import counts
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.roles import RoleBox
from insep_reasoner.results import Answers

_MAX_STARS = 8


def unrestricted_answers(problem: Problem, budget: Budget) -> Answers:
    """A row or a clash is a proof. Their absence says nothing.

    A path becomes any transitive property above its role. The closure is one of those, so every
    model of the input extends to a model of what the reasoner is given.
    """
    axioms = _without_counts_on_paths(problem, budget)
    for closure, base in problem.closures.items():
        axioms += [*_transitive_above(base, closure), model.ReflexiveObjectProperty(closure)]
    paths: dict[str, str] = {}
    fresh = (
        iri for n in count() if (iri := f"urn:insep:path:{n}") not in problem.signature.properties
    )
    for branch in problem.query.branches:
        for atom in branch:
            if isinstance(atom, ClosureAtom) and atom.predicate not in paths:
                paths[atom.predicate] = next(fresh)
                axioms += _transitive_above(atom.predicate, paths[atom.predicate])
    branches = tuple(plain for atoms in problem.query.branches for plain in _plain(atoms, paths))
    return certain_answers(Ontology(axioms, problem.signature), Query((), branches), budget)


def _without_counts_on_paths(problem: Problem, budget: Budget) -> list[model.Axiom]:
    """OWL 2 DL, and so the Horn reasoner, has no counting over a property that is not simple."""
    roles = RoleBox(problem)
    composite = [*map(Role, problem.closures), *(sup for chain, sup in roles.chains if chain[1:])]
    non_simple = {upper.name for role in composite for upper in roles.above(role)}
    kept = []
    for axiom in problem.ontology.axioms:
        budget.tick()
        counted = signature_of([axiom]).properties if non_simple and counts(axiom) else ()
        if non_simple.isdisjoint(roles.role(name).name for name in counted):
            kept.append(axiom)
    return kept


def _transitive_above(role: str, path: str) -> list[model.Axiom]:
    return [model.SubObjectPropertyOf(role, path), model.TransitiveObjectProperty(path)]


def _plain(
    atoms: Sequence[Atom | ClosureAtom], paths: dict[str, str]
) -> Iterator[tuple[Atom, ...]]:
    """A branch for each choice of the `p*` atoms that take no step."""
    stars = [atom for atom in atoms if isinstance(atom, ClosureAtom) and atom.reflexive]
    for choice in range(2 ** len(stars[:_MAX_STARS])):
        empty = [atom for index, atom in enumerate(stars) if choice >> index & 1]
        same = _unifier(empty)
        if same is not None:
            yield tuple(_rewritten(atom, same, paths) for atom in atoms if atom not in empty)


def _unifier(empty: Sequence[ClosureAtom]) -> dict[Term, Term] | None:
    """None if two names would have to be equal."""
    same: dict[Term, Term] = {}
    for atom in empty:
        old, new = same.get(atom.source, atom.source), same.get(atom.target, atom.target)
        if isinstance(old, str):
            old, new = new, old
        if isinstance(old, str) and old != new:
            return None
        same = {term: new if value == old else value for term, value in same.items()} | {old: new}
    return same


def _rewritten(atom: Atom | ClosureAtom, same: dict[Term, Term], paths: dict[str, str]) -> Atom:
    if isinstance(atom, ClassAtom):
        return ClassAtom(atom.predicate, same.get(atom.argument, atom.argument))
    role = paths[atom.predicate] if isinstance(atom, ClosureAtom) else atom.predicate
    return ObjectPropertyAtom(role, *(same.get(end, end) for end in terms(atom)))
