"""What a model has only because of the cases that it chose."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.entailment.pieces import Piece
from insep_reasoner.games.named import one_copy_each
from insep_reasoner.games.view import View
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.unfolding import lineage


def blamed(
    pieces: Iterable[Piece], reasoner: Reasoner, visible: frozenset[int]
) -> set[tuple[int, int]]:
    """For each piece, the nearest options that may have brought it, with their fillers."""
    theory, found = reasoner.theory, set[tuple[int, int]]()
    for piece in pieces:
        for element in (*piece.classes, *lineage(next(iter(piece.classes)))):
            node = element.place.node
            plain = reasoner.plain.structure.at(node.label, node.filler, node.core).type
            options = {o for p in theory.either.keys() & node.type for o in theory.either[p]}
            added = {o: theory.closure(o) - plain for o in options & node.type - plain}
            telling = (o for o, new in added.items() if new & visible or theory.exists.keys() & new)
            if fresh := {(node.filler, option) for option in telling} - reasoner.unwanted:
                found |= fresh
                break
    return found


def avoidable(models: Sequence[Materialisation], view: View) -> frozenset[int]:
    """The classes that are empty in one of the models, and so in no query with a certain answer."""
    visible = view.classes
    inhabited = (set[int]().union(*(e.place.node.type for e in one_copy_each(m))) for m in models)
    return visible - visible.intersection(*inhabited) - giving_values(models[0].theory, view)


def giving_values(theory: Theory, view: View) -> set[int]:
    """A query can join the values that these stand for or ask for, without naming them."""
    classes = theory.beside_values if view.has_values else ()
    names = {concept: theory.vocabulary.class_iri(concept) for concept in view.classes}
    return {concept for concept, iri in names.items() if iri in classes or is_stand_in(iri)}
