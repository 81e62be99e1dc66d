"""A witness as nodes and edges, for the page to draw."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from insep.reports.manchester import readable
from insep.reports.names import Names
from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Term,
    arguments,
)
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.axioms.model import (
    ClassAssertion,
    DataPropertyAssertion,
    ObjectPropertyAssertion,
)
from insep_reasoner.results import Witness

MAX_ATOMS_DRAWN = 60


def graph_of(witness: Witness, names: Names) -> dict[str, Any] | None:
    """The query, or the data of an inconsistency. None if that is too large to take in."""
    atoms = list(witness.atoms) or _data_atoms(witness)
    if not 0 < len(atoms) <= MAX_ATOMS_DRAWN:
        return None
    answer: dict[Term | Literal, str] = dict(witness.answer)
    nodes = list(dict.fromkeys([*answer, *(term for atom in atoms for term in arguments(atom))]))
    classes: defaultdict[Term | Literal, list[str]] = defaultdict(list)
    edges: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    for atom in atoms:
        predicate = readable(atom.predicate, names)
        if isinstance(atom, ClassAtom):
            classes[atom.argument].append(predicate)
        else:
            edges[nodes.index(atom.source), nodes.index(arguments(atom)[1])].append(predicate)

    def node(term: Term | Literal) -> dict[str, Any]:
        value = f" = {names.name(answer[term])}" if term in answer else ""
        named = term in answer or isinstance(term, str | Literal)
        return {"name": readable(term, names) + value, "named": named, "classes": classes[term]}

    return {
        "nodes": list(map(node, nodes)),
        "edges": [[*ends, ", ".join(roles)] for ends, roles in edges.items()],
    }


def _data_atoms(witness: Witness) -> list[Atom]:
    atoms: list[Atom] = []
    for assertion in witness.data:
        match assertion:
            case ClassAssertion(concept, member):
                atoms.append(ClassAtom(concept, member))
            case ObjectPropertyAssertion(role, source, target):
                atoms.append(ObjectPropertyAtom(role, source, target))
            case DataPropertyAssertion(name, source, value):
                atoms.append(DataPropertyAtom(name, source, value))
    return atoms
