"""Spells a conjunction of finite patterns out as atoms."""

from __future__ import annotations

from itertools import count

from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.matching.patterns import Conjunction, Pattern
from insep_reasoner.normal_form.vocabulary import Vocabulary, roles_in
from insep_reasoner.results import Witness


def witness_of(query: Conjunction, vocabulary: Vocabulary) -> Witness:
    """The named variables become the answer variables, and come first."""
    linked = {end for source, _, target in query.links for end in (source, target)}
    used = [v for v, pattern in query.patterns.items() if v in linked or not pattern.is_trivial]
    fresh = (Variable(f"x{number}") for number in count())
    variables = dict(zip(sorted(used, key=lambda v: v not in query.names), fresh, strict=False))
    atoms: list[Atom] = []

    def connect(source: Variable, label: int, target: Variable) -> None:
        for role in roles_in(label):
            ends = (target, source) if role & 1 else (source, target)
            atoms.append(ObjectPropertyAtom(vocabulary.property_iri(role), *ends))

    for source, label, target in query.links:
        connect(variables[source], label, variables[target])
    pending = [(None, 0, query.patterns[v], variable) for v, variable in variables.items()]
    stack: list[tuple[Variable | None, int, Pattern, Variable | None]] = [*reversed(pending)]
    while stack:
        parent, label, pattern, given = stack.pop()
        variable = given or next(fresh)
        if parent is not None:
            connect(parent, label, variable)
        iris = sorted(map(vocabulary.class_iri, pattern.classes))
        atoms += (ClassAtom(iri, variable) for iri in iris)
        connect(variable, pattern.loop, variable)
        stack += ((variable, edge, below, None) for edge, below in reversed(pattern.edges))
    answer = tuple(
        (variable, query.names[v]) for v, variable in variables.items() if v in query.names
    )
    return Witness("query", tuple(dict.fromkeys(atoms)), answer)
