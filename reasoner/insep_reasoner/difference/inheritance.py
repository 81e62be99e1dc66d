"""Most affected classes are affected through a superclass or a filler, and take over its witness.

That costs one evaluation of a small query, where the game and shrinking cost hundreds.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Term, Variable, terms
from insep_reasoner.axioms.expressions import THING, ObjectIntersectionOf
from insep_reasoner.axioms.signature import Name
from insep_reasoner.difference.explaining import Explainer
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.results import Change, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.tbox.data import individual

_ROOT, _NEXT = Variable("x0"), Variable("x1")
_ANSWER = ((_ROOT, individual(0)),)
_MAX_ATOMS = 60


class Inheritance:
    def __init__(self, comparison: Comparison, explainer: Explainer) -> None:
        self._comparison = comparison
        self._explainer = explainer
        self._vocabulary = comparison.right.theory.vocabulary
        self.known: dict[int, Change] = {}
        """For each class, the query on which its own probe differs."""

    def open_parents(self, concept: int) -> list[int]:
        """Its superclasses, unless one of them has a change for it already."""
        parents = [parent for parent, _ in self._parents(concept)]
        return parents if self.known.keys().isdisjoint(parents) else []

    def sources(self, concept: int, right: Bounds) -> list[int]:
        """The classes that this one may inherit a change from."""
        successors = right.lower.by_name[individual(0)].node.successors
        return [*(c for c, _ in self._parents(concept)), *(p.node.filler for p in successors)]

    def change(self, concept: int, left: Bounds, right: Bounds) -> Change | None:
        key = Name(self._vocabulary.class_iri(concept), "class")
        data = (owl.ClassAssertion(key.iri, individual(0)),)
        tried: set[tuple[Atom, ...]] = set()

        def left_lacks(witness: Witness) -> bool:
            if witness.atoms in tried:
                return False
            tried.add(witness.atoms)
            answerers = map(self._comparison.answerer, left.first_model())
            return any(a.holds(witness.atoms, dict(witness.answer)) is False for a in answerers)

        for parent, link in self._parents(concept):
            known = self.known.get(parent)
            if known is not None and left_lacks(witness := replace(known.witnesses[0], data=data)):
                because = known.because if link in known.because else (link, *known.because)
                return self._explainer.change(key, witness, because, minimal=False)
        for witness in self._through_successors(left, right):
            # A rule may have given the filler's probe more than an anonymous element gets.
            given = self._comparison.answerer(right.lower).holds(witness.atoms, dict(_ANSWER))
            if given and left_lacks(witness):
                return self._explainer.sketch(key, replace(witness, data=data), right)
        return None

    def _through_successors(self, left: Bounds, right: Bounds) -> Iterator[Witness]:
        """Only where left has the successor too, so that no atom of the filler's query can go."""
        ours, theirs = (side.lower.by_name[individual(0)].node for side in (left, right))
        roles, visible = right.theory.roles, self._comparison.view.roles
        ways = []
        for place in theirs.successors:
            known, filler = self.known.get(place.node.filler), place.node.filler
            if known is None or known.witnesses[0].answer != _ANSWER:
                continue
            for role in roles.reduced(place.label & visible):
                twins = (
                    p for p in ours.successors if p.label >> role & 1 and filler in p.node.type
                )
                twin = next(twins, None)
                if twin and twin.node is not place.node:
                    ways.append((known.witnesses[0].atoms, role, twin, place))
        ways = sorted(
            (way for way in ways if len(way[0]) < _MAX_ATOMS), key=lambda way: len(way[0])
        )
        for atoms, role, twin, place in ways:
            yield from self._shortcuts(atoms, role, (twin, place))
        for atoms, role, _, _ in ways:
            yield Witness("query", (self._edge(role), *map(_moved_down, atoms)), _ANSWER)

    def _shortcuts(
        self, atoms: tuple[Atom, ...], role: int, places: tuple[Place, Place]
    ) -> Iterator[Witness]:
        """The new edge and the query's one first edge as one, where both sides' chains allow."""
        first, *others = (atom for atom in atoms if _ROOT in terms(atom))
        if others or not isinstance(first, ObjectPropertyAtom) or first.target != _NEXT:
            return
        onward = self._vocabulary.role(first.predicate)
        sides = self._comparison.left.theory, self._comparison.right.theory
        for whole in dict.fromkeys((onward, role)):
            if all(
                theory.automata.accepts(whole, (place.label, theory.roles.label(onward)))
                for theory, place in zip(sides, places, strict=True)
            ):
                shorter = (self._edge(whole) if atom == first else atom for atom in atoms)
                yield Witness("query", tuple(shorter), _ANSWER)

    def _edge(self, role: int) -> Atom:
        ends = (_NEXT, _ROOT) if role & 1 else (_ROOT, _NEXT)
        return ObjectPropertyAtom(self._vocabulary.property_iri(role), *ends)

    def _parents(self, concept: int) -> Iterator[tuple[int, owl.Axiom]]:
        for parent, link in self._stated.get(self._vocabulary.class_iri(concept), ()):
            if not self._explainer.is_redundant(link):
                yield self._vocabulary.concept(parent), link

    @cached_property
    def _stated(self) -> dict[object, list[tuple[str, owl.Axiom]]]:
        """Each class's stated superclasses; those of plain inclusions come first."""
        found: dict[object, list[tuple[str, owl.Axiom]]] = {}
        for axiom in self._comparison.right.theory.axioms:
            if type(axiom) is owl.SubClassOf:
                if type(axiom.sup) is str and type(axiom.sub) is str:
                    found.setdefault(axiom.sub, []).insert(0, (axiom.sup, axiom))
            elif type(axiom) is owl.EquivalentClasses:
                for name in [operand for operand in axiom.operands if type(operand) is str]:
                    for other in axiom.operands:
                        parts = other.operands if type(other) is ObjectIntersectionOf else (other,)
                        parents = [p for p in parts if type(p) is str and p not in (name, THING)]
                        found.setdefault(name, []).extend([(p, axiom) for p in parents])
        return found


def _moved_down(atom: Atom) -> Atom:
    def renamed(term: Term) -> Variable:
        assert isinstance(term, Variable), "a witness has variables only"
        return Variable(f"x{int(term.name[1:]) + 1}")

    if isinstance(atom, ClassAtom):
        return ClassAtom(atom.predicate, renamed(atom.argument))
    return ObjectPropertyAtom(atom.predicate, renamed(atom.source), renamed(terms(atom)[1]))
