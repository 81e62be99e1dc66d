"""The classes and properties whose instances differ on given data."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator

from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.difference.ledger import Key
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Individual, label_between

_X, _Y = Variable("x0"), Variable("x1")


def atomic_differences(
    comparison: Comparison, left: Bounds, right: Bounds, names: Iterable[str], known: Container[Key]
) -> Iterator[tuple[Key, Witness, bool]]:
    """Atoms about `names` that right's lower bound has and left's lacks, but for `known` terms.

    The flag says whether the evaluator confirmed the witness on both sides.
    """
    if not (left.lower.consistent and right.lower.consistent):
        return
    vocabulary, view = left.theory.vocabulary, comparison.view
    chosen = {right.lower.by_name[name]: name for name in names}
    for individual, name in chosen.items():
        image = left.lower.by_name.get(name)
        extra = individual.node.type - image.node.type if image else individual.node.type
        found: list[tuple[Key, Witness]] = []
        for iri in map(vocabulary.class_iri, sorted(view.classes & extra)):
            if (iri, "class") not in known:
                found.append(
                    ((iri, "class"), Witness("query", (ClassAtom(iri, _X),), ((_X, name),)))
                )
        for role, other in _edges(individual, right.lower, comparison):
            iri = vocabulary.property_iri(role)
            if other not in chosen or (iri, "property") in known:
                continue
            witness = Witness(
                "query", (ObjectPropertyAtom(iri, _X, _Y),), ((_X, name), (_Y, chosen[other]))
            )
            target = left.lower.by_name.get(chosen[other])
            if image and target and label_between(image, target) >> role & 1:
                continue
            if not comparison.answerer(left.lower).holds(witness.atoms, dict(witness.answer)):
                found.append(((iri, "property"), witness))
        for key, witness in found:
            if key not in known:
                yield key, witness, comparison.confirms(witness, left, right.lower)


def _edges(
    source: Individual, side: Materialisation, comparison: Comparison
) -> Iterator[tuple[int, Individual]]:
    """The visible edges from an individual to individuals, with those that chains derive."""
    visible = comparison.view.roles
    for other, label in (*source.neighbours.items(), (source, source.node.loop)):
        yield from ((role, other) for role in roles_in(label & visible) if not role & 1)
    first = 0
    for label in source.neighbours.values():
        first |= label
    automata = side.theory.automata
    for role in roles_in(side.theory.roles.complex & visible if first else 0):
        if not role & 1 and automata.step(automata.start(role), first):
            yield from ((role, end) for end in side.saturator.walker.individuals(source, role))
