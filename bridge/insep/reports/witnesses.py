"""A witness for people: in one line, and in full."""

from __future__ import annotations

from collections import defaultdict

from insep.reports.manchester import readable, readable_all
from insep.reports.names import Names
from insep.reports.plain import block, count
from insep.sparql.writing import predicate_of, to_sparql
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Term,
    arguments,
    terms,
)
from insep_reasoner.results import Witness

_ATOMS_IN_A_LINE = 12
_LINES_SHOWN = 40


def pattern(witness: Witness, names: Names) -> list[str]:
    return [_sentence(atom, names) for atom in witness.atoms]


def _sentence(atom: Atom, names: Names) -> str:
    predicate = readable(atom.predicate, names)
    if isinstance(atom, ClassAtom):
        return f"{readable(atom.argument, names)} Type {predicate}"
    return f"{readable(atom.source, names)} {predicate} {readable(arguments(atom)[1], names)}"


def outcome(witness: Witness, names: Names, giver: str, other: str) -> str:
    """`giver` is the side that gives the answer, or that the data clashes with."""
    if witness.kind == "inconsistency":
        return f"{giver.capitalize()} is inconsistent; {other} is not."
    bindings = [f"?{variable.name} = {names.name(iri)}" for variable, iri in witness.answer]
    return f"{giver.capitalize()} answers {', '.join(bindings) or 'yes'}; {other} does not."


def witness_lines(witness: Witness, names: Names, giver: str, other: str) -> list[str]:
    return [
        *block("With these axioms added to both:", readable_all(witness.context, names)),
        *block("Given the data:", readable_all(witness.data, names), _LINES_SHOWN),
        *block("Ask:", pattern(witness, names), _LINES_SHOWN),
        outcome(witness, names, giver, other),
        *block("As SPARQL:", [to_sparql(witness)] if witness.kind == "query" else []),
    ]


def headline(witness: Witness, names: Names) -> str:
    """The statement that only one side entails, as an axiom where it is one."""
    if axiom := _as_axiom(witness):
        return readable(axiom, names)
    given = _listing(readable_all(witness.context + witness.data, names))
    claim = "inconsistent" if witness.kind == "inconsistency" else _claim(witness, names)
    return f"given [{given}]: {claim}" if given else claim


def _listing(parts: list[str]) -> str:
    rest = len(parts) - _ATOMS_IN_A_LINE
    more = [f"and {count(rest, 'other')}"] if rest > 0 else []
    return ", ".join(parts[:_ATOMS_IN_A_LINE] + more)


def _claim(witness: Witness, names: Names) -> str:
    if concept := _rolled_up(witness):
        subject = names.name(witness.answer[0][1]) if witness.answer else "something"
        return f"{subject} Type {readable(concept, names)}"
    bound: dict[Term, Term] = dict(witness.answer)
    return _listing([_sentence(_substitute(atom, bound), names) for atom in witness.atoms])


def _substitute(atom: Atom, bound: dict[Term, Term]) -> Atom:
    values = [bound.get(term, term) for term in terms(atom)]
    if isinstance(atom, ClassAtom):
        return ClassAtom(atom.predicate, *values)
    if isinstance(atom, DataPropertyAtom):
        return DataPropertyAtom(atom.predicate, values[0], atom.value)
    return ObjectPropertyAtom(atom.predicate, *values)


def _as_axiom(witness: Witness) -> model.Axiom | None:
    """With one class assertion as its data, a witness is a subsumption."""
    match witness.context, witness.data, witness.answer:
        case (), (model.ClassAssertion(sub, _),), () if witness.kind == "inconsistency":
            return model.SubClassOf(sub, ex.NOTHING)
        case (), (model.ClassAssertion(sub, member),), ((_, found),) if found == member:
            concept = _rolled_up(witness)
            return model.SubClassOf(sub, concept) if concept else None
    return None


def _rolled_up(witness: Witness) -> ex.ClassExpression | None:
    """The class of the query's answers, if it is a small tree with at most one answer variable."""
    atoms = witness.atoms
    if len(witness.answer) > 1 or not 0 < len(atoms) <= _ATOMS_IN_A_LINE:
        return None
    around: defaultdict[Term, list[Atom]] = defaultdict(list)
    for atom in atoms:
        for term in (atom.source,) if isinstance(atom, DataPropertyAtom) else terms(atom):
            around[term].append(atom)
    values = [a.value for a in atoms if isinstance(a, DataPropertyAtom) and len(terms(a)) > 1]
    if len(set(values)) < len(values):
        return None
    if sum(isinstance(atom, ObjectPropertyAtom) for atom in atoms) != len(around) - 1:
        return None
    used: set[Atom] = set()
    visited: set[Term] = set()

    def concept(node: Term) -> ex.ClassExpression:
        visited.add(node)
        own = [atom for atom in around[node] if atom not in used]
        used.update(own)
        parts: list[ex.ClassExpression] = [a.predicate for a in own if isinstance(a, ClassAtom)]
        parts += (_having(atom) for atom in own if isinstance(atom, DataPropertyAtom))
        for edge in (atom for atom in own if isinstance(atom, ObjectPropertyAtom)):
            role, forward = predicate_of(edge), edge.source == node
            filler = concept(edge.target if forward else edge.source)
            parts.append(ex.ObjectSomeValuesFrom(role if forward else ex.inverse(role), filler))
        return ex.ObjectIntersectionOf(tuple(parts)) if len(parts) > 1 else [*parts, ex.THING][0]

    result = concept(witness.answer[0][0] if witness.answer else terms(atoms[0])[0])
    # With one edge fewer than nodes, a graph is a tree if it is connected.
    return result if len(visited) == len(around) else None


def _having(atom: DataPropertyAtom) -> ex.ClassExpression:
    if isinstance(atom.value, ex.Literal):
        return ex.DataHasValue(atom.predicate, atom.value)
    return ex.DataSomeValuesFrom(atom.predicate, ex.LITERAL)
