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
from insep_reasoner.saturation.unfolding import Individual

_X, _Y = Variable("x0"), Variable("x1")


def atomic_differences(
    comparison: Comparison,
    left: Bounds,
    right: Bounds,
    names: Iterable[str],
    known: Container[Name],
) -> Iterator[tuple[Name, Witness, bool]]:
    """Atoms about `names` that right's lower bound has and left's lacks, but for `known` terms.

    The flag says whether the evaluator confirmed the witness.
    """
    if not (left.lower.consistent and right.lower.consistent):
        return
    found = lost_atoms(comparison, left.lower, right.lower, names, lambda key, _: key not in known)
    for key, witness in found:
        if key.kind == "class" and _follows_by_cases(key.iri, witness.answer[0][1], left):
            continue
        yield key, witness, comparison.confirms(witness, left, right.lower)


def _follows_by_cases(iri: str, name: str, side: Bounds) -> bool:
    """Otherwise each model would be built, and fail to refute it."""
    concept = side.theory.vocabulary.concept(iri)
    if name not in side.lower.by_name or side.exact:
        return False
    if any(concept not in model.by_name[name].node.type for model in side.first_model()):
        return False
    return side.reasoner.settles_at_once(side.lower.by_name[name].node, concept)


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
        edges = _edges(individual, right, view.properties)
        for name in aliases:
            image = left.by_name.get(name)
            extra = individual.node.type - image.node.type if image else individual.node.type
            for iri in map(vocabulary.class_iri, sorted(view.classes & extra)):
                if wanted(Name(iri, "class"), (name,)):
                    yield Name(iri, "class"), Witness("query", (ClassAtom(iri, _X),), ((_X, name),))
            kept = _edges(image, left, view.properties) if image and edges else {}
            lost = (
                (vocabulary.property_iri(role), end)
                for other, label in edges.items()
                for end in chosen.get(other, ())
                for role in roles_in(label & ~kept.get(left.by_name.get(end, other), 0))
            )
            for iri, end in lost:
                atoms, answer = (ObjectPropertyAtom(iri, _X, _Y),), {_X: name, _Y: end}
                if wanted(Name(iri, "property"), (name, end)) and not comparison.answerer(
                    left
                ).holds(atoms, answer):
                    yield Name(iri, "property"), Witness("query", atoms, tuple(answer.items()))


def _edges(source: Individual, side: Materialisation, roles: int) -> dict[Individual, int]:
    """Which of these roles lead to each individual, also where chains derive them."""
    labels = source.neighbours | {source: source.node.loop}
    if roles & side.theory.roles.complex:
        for end, label in side.saturator.chained.leaving(source, roles).items():
            labels[end] = labels.get(end, 0) | label
    return {end: label & roles for end, label in labels.items() if label & roles}
