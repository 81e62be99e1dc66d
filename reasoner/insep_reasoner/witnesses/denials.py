"""Axioms that say that a tree-shaped query has no match (rolling up, Horrocks and Tessaris)."""

from __future__ import annotations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Term
from insep_reasoner.normal_form.nnf import conjunction
from insep_reasoner.results import Witness

_MAX_ATOMS = 40
"""It keeps the expressions within `MAX_NESTING`."""


def denials(witness: Witness) -> list[owl.Axiom]:
    """One for each connected part. The answer is entailed if each is inconsistent with a side.

    There are none if the query is large, has a cycle, or links two answer variables.
    """
    if len(witness.atoms) > _MAX_ATOMS:
        return []
    names: dict[Term, str] = dict(witness.answer)
    parts: dict[Term, list[ex.ClassExpression]] = {}
    edges: list[tuple[Term, ex.PropertyExpression, Term]] = []
    for atom in witness.atoms:
        if isinstance(atom, ClassAtom):
            parts.setdefault(atom.argument, []).append(atom.predicate)
        else:
            assert isinstance(atom, ObjectPropertyAtom)
            edges.append((atom.source, atom.predicate, atom.target))
            edges.append((atom.target, ex.inverse(atom.predicate), atom.source))
            parts.setdefault(atom.source, [])
            parts.setdefault(atom.target, [])
    while edges:
        sources = [source for source, _, _ in edges]
        leaves = (e for e in edges if e[2] not in names and sources.count(e[2]) == 1)
        if (edge := next(leaves, None)) is None:
            return []
        parent, role, leaf = edge
        parts[parent].append(ex.ObjectSomeValuesFrom(role, conjunction(parts.pop(leaf))))
        edges = [other for other in edges if leaf not in (other[0], other[2])]
    return [
        owl.ClassAssertion(ex.ObjectComplementOf(conjunction(part)), names[root])
        if root in names
        else owl.SubClassOf(conjunction(part), ex.NOTHING)
        for root, part in parts.items()
    ]
