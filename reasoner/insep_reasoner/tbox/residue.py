"""Proves entailment on given data when both sides have the same open disjunctions.

No model of the right side need then embed into a lower bound of the left. But every model of the
left side contains a *branch* of its disjunctive chase. If each branch satisfies the *residue*, the
pieces of right that left does not entail, it is a model of right, and gives all of right's answers.

Branches are explored node by node. A *variant* of a node adds an option of a disjunction, or what a
variant of a successor sends back. In a model, take for each element a greatest variant that is true
of it: those form a branch.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence, Set
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause, has_value, trigger
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction, is_existential
from insep_reasoner.normal_form.vocabulary import BOTTOM
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.structure import Node, Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.obligations import Piece

_MAX_VARIANTS = 64

_Addition: TypeAlias = frozenset[int]
_Returns: TypeAlias = frozenset[_Addition] | None
"""What the variants of a successor may send back; None if one may violate the residue."""


class _Visit(NamedTuple):
    place: Place
    supported: bool
    """False below a variant with returned concepts. A greater variant has other successors, so
    only the classes of such an element can be trusted, not what it seems to have as neighbours."""


class _Monitor(NamedTuple):
    """Concepts that hold where a piece's conclusion does."""

    by_class: int
    by_any: int


class Residue:
    """`private` names are right's alone, so pieces that conclude them can simply be obeyed."""

    def __init__(self, left: Reasoner, residue: Sequence[Piece], private: Set[str]) -> None:
        normaliser, budget = left.theory.normaliser, left.budget
        axioms = list(left.theory.axioms)
        self._monitors: dict[int, _Monitor] = {}
        for number, piece in enumerate(residue):
            if definition := _definition(piece, private):
                axioms.append(definition)
                continue
            names = [f"urn:insep:monitor:{number}:{part}" for part in range(3)]
            heads = list(filter(is_existential, piece.head)) if isinstance(piece, Clause) else []
            classes = disjunction(head for head in heads if isinstance(head, str))
            axioms += map(owl.SubClassOf, (_premise(piece), classes, disjunction(heads)), names)
            premise, *conclusions = map(normaliser.vocabulary.concept, names)
            self._monitors[premise] = _Monitor(*conclusions)
        self._saturator = Reasoner(Theory(normaliser, axioms, budget), budget).plain
        self._structure = self._saturator.structure
        self._theory = self._saturator.theory
        self._returns: Fixpoint[_Visit, _Returns] = Fixpoint(self._explore, frozenset(), budget)

    def is_satisfied(self, facts: Facts) -> bool:
        """Whether every branch of left's chase on this data is shown to satisfy the residue."""
        start: frozenset[tuple[str, int]] = frozenset()
        queue, seen = [(start, True)], {start}
        for added, supported in queue:
            concepts = {name: list(given) for name, given in facts.concepts.items()}
            for name, concept in sorted(added):
                concepts.setdefault(name, []).append(concept)
            variant = Materialisation(self._saturator, replace(facts, concepts=concepts))
            steps = self._steps(variant, facts, supported) if variant.consistent else []
            if steps is None or len(seen) > _MAX_VARIANTS:
                return False
            for name, addition, still_supported in steps:
                grown = added | {(name, concept) for concept in addition}
                if grown not in seen:
                    seen.add(grown)
                    queue.append((grown, still_supported))
        return True

    def _steps(
        self, variant: Materialisation, facts: Facts, supported: bool
    ) -> list[tuple[str, _Addition, bool]] | None:
        """The ways to a greater variant of the individuals; None if this one is not in order."""
        names = {variant.by_name[name]: name for name in facts.concepts}
        if len(names) < len(variant.individuals):
            return None
        for individual, name in names.items():
            if options := self._open_options(individual.node):
                return [(name, frozenset({option}), supported) for option in options]
        steps = []
        for individual, name in names.items():
            node, successors = individual.node, individual.own_successors()
            around = [(label, other.node) for other, label in individual.neighbours.items()]
            excess, copied = self._saturator.violations.in_counts(node, successors, around)
            if excess or not self._is_in_order(node, supported):
                return None
            for place in (*successors, *copied):
                returns = self._returns[_Visit(place, supported)]
                if returns is None:
                    return None
                steps += [(name, sent, False) for sent in _news(returns, node)]
        return steps

    def _explore(self, visit: _Visit) -> Generator[_Visit, _Returns, _Returns]:
        place, first = visit.place, visit.place.node
        found: set[_Addition] = set()
        queue, seen = [(first, visit.supported)], {(first, visit.supported)}
        for node, supported in queue:
            if BOTTOM in node.type:
                continue
            steps = [(frozenset({option}), supported) for option in self._open_options(node)]
            if not steps:
                if not self._fits_below(node, first) or not self._is_in_order(node, supported):
                    return None
                sent = node.absorbed | self._structure.pushes.along(place.up, node.type)
                found.add(sent - self._theory.markers)
                for successor in node.successors:
                    returns = yield _Visit(successor, supported)
                    if returns is None:
                        return None
                    steps += [(addition, False) for addition in _news(returns, node)]
            for addition, still_supported in steps:
                variant = self._structure.grown(node, addition), still_supported
                if variant not in seen:
                    seen.add(variant)
                    queue.append(variant)
            if len(seen) > _MAX_VARIANTS:
                return None
        return frozenset(found)

    def _open_options(self, node: Node) -> tuple[int, ...]:
        either = self._theory.either
        open_ = (either[premise] for premise in sorted(either.keys() & node.type))
        return next((options for options in open_ if options and node.type.isdisjoint(options)), ())

    def _fits_below(self, node: Node, first: Node) -> bool:
        """Whether a variant can stand where the first one did, as an anonymous element."""
        return (
            node.label == first.label
            and self._theory.nominals.keys().isdisjoint(node.type)
            and not self._saturator.violations.in_counts(node, node.successors)[0]
        )

    def _is_in_order(self, node: Node, supported: bool) -> bool:
        monitors = (self._monitors[premise] for premise in self._monitors.keys() & node.type)
        return not self._saturator.violations.in_type(node) and all(
            (monitor.by_any if supported else monitor.by_class) in node.type for monitor in monitors
        )


def _news(returns: frozenset[_Addition], node: Node) -> Iterator[_Addition]:
    return iter(sorted({sent - node.type for sent in returns} - {frozenset()}, key=sorted))


def _definition(piece: Piece, private: Set[str]) -> owl.Axiom | None:
    match piece:
        case Clause(body, (str() as name,)) if name in private:
            return owl.SubClassOf(conjunction(body), name)
        case owl.SubPropertyChainOf(_, role) if ex.property_name(role) in private:
            return piece
    return None


def _premise(piece: Piece) -> ex.ClassExpression:
    """Where no element is in this class, the piece is satisfied."""
    match piece:
        case Clause(body, head):
            return conjunction([*body, *filter(None, map(trigger, head))])
        case owl.SubPropertyChainOf(roles):
            path: ex.ClassExpression = ex.THING
            for role in reversed(roles):
                path = at_least(1, role, path)
            return path
        case owl.DisjointObjectProperties(roles):
            return conjunction(at_least(1, role, ex.THING) for role in roles)
        case owl.SubDataPropertyOf(name) | owl.DisjointDataProperties((name, _)):
            return has_value(name)
        case owl.DLSafeRule(rule_body):
            for atom in rule_body:
                if isinstance(atom, atoms.ObjectPropertyAtom):
                    return at_least(1, atom.predicate, ex.THING)
                if isinstance(atom, atoms.ClassAtom):
                    return atom.predicate
    return ex.THING
