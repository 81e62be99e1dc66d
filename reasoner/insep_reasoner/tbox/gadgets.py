"""Turns "one of these alternatives holds" into one conjunctive query, with some more data.

The query joins all the traits in a *frame*, such as a path. For each alternative, the data gets a
copy of the query that lacks just its trait, and has its subject in that place. Whichever
alternative holds completes its copy. For `A ⊑ B ⊔ C` and `A(a)`, the query is `B(x), r(x, y), C(y)`
and the copies are `r(a, c), C(c)` and `B(b), r(b, a)`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Term, Variable, terms
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.results import Witness
from insep_reasoner.tbox.alternatives import SUBJECT, Alternative, Trait, mapped
from insep_reasoner.tbox.data import individual

_HUB, _ROOT = Variable("hub"), Variable("root")


class Frame(NamedTuple):
    """Atoms about the ports, where the traits go. `_ROOT` becomes an answer variable."""

    atoms: list[Atom]
    shares: bool = False
    """Whether all copies can use one instance of each trait, and still not add up to the query."""


def frames(size: int, links: Sequence[str]) -> Iterator[Frame]:
    """For this many traits, the easiest to read first."""
    ports = list(map(_port, range(size)))
    if size == 1:
        yield Frame([])
    for link in links:
        if is_stand_in(link):
            # A data property, as `reduction` spells it: the traits can only share a value.
            yield Frame([_edge(link, port, _HUB) for port in ports], shares=True)
            continue
        in_a_row = Frame([_edge(link, *pair) for pair in pairwise(ports)])
        yield from [in_a_row] * (size == 2)
        ways = link, ex.inverse(link)
        stars = [[_edge(way, _HUB, port) for port in ports] for way in ways]
        yield from (Frame(star, shares=True) for star in stars)
        # Tied to an answer, the query cannot match where the link already does.
        for star in stars:
            yield from (Frame([_edge(way, _ROOT, _HUB), *star], shares=True) for way in ways)
        yield from [in_a_row] * (2 < size < 6)


def witness_in(
    frame: Frame, alternatives: Sequence[Alternative], given: Sequence[owl.Axiom]
) -> Witness | None:
    """A candidate, whose data begins with the `given`. None if the frame gives it no atom."""
    traits = list(dict.fromkeys(trait for _, trait in alternatives))
    taken = signature_of(given).individuals.union(subject for subject, _ in alternatives)
    fresh = (name for name in map(individual, count()) if name not in taken)
    names: dict[object, str] = defaultdict(lambda: next(fresh))
    data = list(given)
    for copy in alternatives if frame.atoms else ():
        for atom in _query(frame, traits, copy):
            images: dict[Term, Term] = {
                term: names[term if _is_shared(term, frame) else (term, copy)]
                for term in terms(atom)
                if isinstance(term, Variable)
            }
            data.append(_assertion(mapped(atom, images)))
    fixed: dict[Term, Term] = {_ROOT: names[_ROOT]}
    if not frame.atoms:
        fixed[_port(0)] = alternatives[0].subject
    atoms = [mapped(atom, fixed) for atom in _query(frame, traits, None)]
    return with_variables(atoms, list(dict.fromkeys(data))) if atoms else None


def marked(
    alternatives: Sequence[Alternative], classes: Sequence[str], given: Sequence[owl.Axiom]
) -> Iterator[Witness]:
    """If one subject is one of some individuals, it has any class that they all have."""
    ones = [trait.one for _, trait in alternatives]
    subjects = {subject for subject, _ in alternatives}
    for name in classes if all(ones) and len(subjects) == 1 else ():
        marks = (owl.ClassAssertion(name, str(one)) for one in ones)
        yield with_variables([ClassAtom(name, *subjects)], list(dict.fromkeys([*given, *marks])))


def with_variables(atoms: Sequence[Atom], data: Sequence[owl.Axiom]) -> Witness:
    """Each individual in the atoms becomes an answer variable."""
    used = dict.fromkeys(term for atom in atoms for term in terms(atom))
    ordered = sorted(used, key=lambda term: isinstance(term, Variable))
    variables = {term: Variable(f"x{number}") for number, term in enumerate(ordered)}
    answer = tuple((variables[term], term) for term in ordered if isinstance(term, str))
    query = dict.fromkeys(mapped(atom, {**variables}) for atom in atoms)
    return Witness("query", tuple(query), answer, tuple(data))


def _query(frame: Frame, traits: Sequence[Trait], lacking: Alternative | None) -> list[Atom]:
    ports: dict[Term, Term] = {}
    said: list[Atom] = []
    for at, trait in enumerate(traits):
        if lacking and lacking.trait == trait:
            ports[_port(at)] = lacking.subject
            continue
        ports[_port(at)] = trait.one or _port(at)
        own = (t for atom in trait.atoms for t in terms(atom) if isinstance(t, Variable))
        apart: dict[Term, Term] = {term: Variable(f"{term.name} of {at}") for term in own}
        said += (mapped(atom, apart | {SUBJECT: _port(at)}) for atom in trait.atoms)
    return [*(mapped(atom, ports) for atom in frame.atoms), *said]


def _is_shared(variable: Variable, frame: Frame) -> bool:
    return frame.shares and variable != _HUB


def _port(number: int) -> Variable:
    return Variable(f"port {number}")


def _edge(role: ex.PropertyExpression, source: Variable, target: Variable) -> Atom:
    ends = (source, target) if isinstance(role, str) else (target, source)
    return ObjectPropertyAtom(ex.property_name(role), *ends)


def _assertion(atom: Atom) -> owl.Axiom:
    ends = list(map(str, terms(atom)))
    if isinstance(atom, ObjectPropertyAtom):
        return owl.ObjectPropertyAssertion(atom.predicate, *ends)
    return owl.ClassAssertion(atom.predicate, *ends)
