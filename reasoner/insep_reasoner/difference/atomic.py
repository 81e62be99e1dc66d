"""The classes and properties whose instances differ on given data."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence

from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.axioms.signature import Name
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Individual, label_between

_X, _Y = Variable("x0"), Variable("x1")


def atomic_differences(
    comparison: Comparison,
    left: Bounds,
    right: Bounds,
    names: Iterable[str],
    known: Container[Name],
) -> Iterator[tuple[Name, Witness, bool]]:
    """Atoms about `names` that right's lower bound has and left's lacks, but for `known` terms.

    The flag says whether the evaluator confirmed the witness on both sides.
    """
    if not (left.lower.consistent and right.lower.consistent):
        return
    found = lost_atoms(comparison, left.lower, right.lower, names, lambda key, _: key not in known)
    for key, witness in found:
        yield key, witness, comparison.confirms(witness, left, right.lower)


def lost_atoms(
    comparison: Comparison,
    left: Materialisation,
    right: Materialisation,
    names: Iterable[str],
    wanted: Callable[[Name, Sequence[str]], bool],
) -> Iterator[tuple[Name, Witness]]:
    """`wanted` is asked about each atom's term and individuals, just before the atom is tested."""
    vocabulary, view = left.theory.vocabulary, comparison.view
    chosen: dict[Individual, list[str]] = {}
    for name in names:
        chosen.setdefault(right.by_name[name], []).append(name)
    for individual, aliases in chosen.items():
        edges = list(_edges(individual, right, comparison))
        for name in aliases:
            image = left.by_name.get(name)
            extra = individual.node.type - image.node.type if image else individual.node.type
            for iri in map(vocabulary.class_iri, sorted(view.classes & extra)):
                if wanted(Name(iri, "class"), (name,)):
                    yield Name(iri, "class"), Witness("query", (ClassAtom(iri, _X),), ((_X, name),))
            for role, end in ((role, n) for role, other in edges for n in chosen.get(other, ())):
                iri, target = vocabulary.property_iri(role), left.by_name.get(end)
                if image and target and label_between(image, target) >> role & 1:
                    continue
                atoms, answer = (ObjectPropertyAtom(iri, _X, _Y),), {_X: name, _Y: end}
                if wanted(Name(iri, "property"), (name, end)) and not comparison.answerer(
                    left
                ).holds(atoms, answer):
                    yield Name(iri, "property"), Witness("query", atoms, tuple(answer.items()))


def _edges(
    source: Individual, side: Materialisation, comparison: Comparison
) -> Iterator[tuple[int, Individual]]:
    """The visible edges from an individual to individuals, with those that chains derive."""
    visible = comparison.view.roles
    for other, label in (*source.neighbours.items(), (source, source.node.loop)):
        yield from ((role, other) for role in roles_in(label & visible) if not role & 1)
    first = source.node.loop
    for label in (*source.neighbours.values(), *(p.label for p in source.node.successors)):
        first |= label
    automata = side.theory.automata
    for role in roles_in(side.theory.roles.complex & visible if first else 0):
        if not role & 1 and automata.may_begin(role, first):
            yield from ((role, end) for end in side.saturator.walker.individuals(source, role))
