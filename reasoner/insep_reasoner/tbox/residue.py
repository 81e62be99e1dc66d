"""Proves entailment on given data when both sides have the same open disjunctions.

No model of the right side need then embed into a lower bound of the left. Two arguments remain,
both about the pieces of right that left does not entail:

- If every branch of left's chase satisfies them, each is a model of right and gives its answers.
- Let right's lower bound embed into left's. If choosing cases never sets such a piece off anew,
  the rest of right's chase can be steered into any model of left, as in `tbox.obligations`.
"""

from __future__ import annotations

from collections.abc import Set
from functools import cache, cached_property
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.games.view import View
from insep_reasoner.locality.modules import names_in
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause, has_value, trigger
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction, is_existential
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Saturator
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.branches import Branches, Excuse
from insep_reasoner.tbox.entailment import OverAllData
from insep_reasoner.tbox.obligations import Piece, is_query, pieces


class Residue:
    def __init__(self, direction: OverAllData) -> None:
        self._direction = direction
        self._comparison = direction.comparison
        self._vocabulary = direction.comparison.left.theory.vocabulary
        self._private = names_in(direction.private)

    def holds_in_left(self, facts: Facts) -> bool:
        return self._in_left.are_in_order(facts)

    def proves(self, left: Bounds, right: Bounds) -> bool:
        """For the same data on both sides, in the names that both have."""
        return self.holds_in_left(left.facts) or self.steers(left, right)

    def steers(self, left: Bounds, right: Bounds) -> bool:
        in_order = self._in_right.are_in_order(right.facts)
        return in_order and self._steering.embeds(left.lower, right.lower, EVERYTHING)

    @cached_property
    def _in_left(self) -> Branches:
        axioms: list[owl.Axiom] = []
        watched = {}
        for piece in self._direction.residue:
            if definition := _definition(piece, self._private):
                axioms.append(definition)
                continue
            heads = list(filter(is_existential, piece.head)) if isinstance(piece, Clause) else []
            classes = disjunction(head for head in heads if isinstance(head, str))
            excuse = Excuse(
                self._monitor(classes, axioms), self._monitor(disjunction(heads), axioms)
            )
            watched[self._monitor(_premise(piece), axioms)] = excuse
        return Branches(_saturator(self._comparison.left, axioms), watched)

    @cached_property
    def _in_right(self) -> Branches:
        axioms: list[owl.Axiom] = []
        watched = {
            self._monitor(_premise(piece), axioms): Excuse(
                from_the_start=isinstance(piece, Clause) and is_query(piece)
            )
            for piece in self._direction.unmet
            if not _definition(piece, self._private)
        }
        return Branches(_saturator(self._comparison.right, axioms), watched, cache(self._entailed))

    def _entailed(self) -> Saturator:
        """Right's axioms that left entails. A case that only the others rule out is left's too."""
        right, unmet = self._comparison.right, set(self._direction.unmet)
        theirs = set(self._comparison.left.theory.axioms)
        met = [a for a in right.theory.axioms if a in theirs or unmet.isdisjoint(pieces(a))]
        return Reasoner(Theory(right.theory.normaliser, met, right.budget), right.budget).plain

    @cached_property
    def _steering(self) -> Comparison:
        """Compares on everything that an entailed piece can react to or has yet to enforce."""
        comparison, right = self._comparison, self._comparison.right.theory
        names = (signature_of(right.axioms) | self._direction.signature) - self._direction.private
        view = View.of(names, self._vocabulary, comparison.budget)
        # What a filler says of its element need not hold where the embedding puts that element.
        fillers = {rule.filler for rules in right.exists.values() for rule in rules}
        fresh = {c for c in fillers if not _only_adds_facts(self._vocabulary.key(c))}
        fresh.update(self._vocabulary.concept(has_value(d)) for d in sorted(names.data_properties))
        wider = View(view.classes.union(fresh, right.nominals), view.roles, comparison.budget)
        return Comparison(comparison.left, comparison.right, wider)

    def _monitor(self, watched: ex.ClassExpression, axioms: list[owl.Axiom]) -> int:
        """A concept that holds where `watched` does, by one more axiom."""
        name = f"urn:insep:monitor:{len(axioms)}"
        axioms.append(owl.SubClassOf(watched, name))
        return self._vocabulary.concept(name)


def _saturator(side: Reasoner, extra: list[owl.Axiom]) -> Saturator:
    monitored = Theory(side.theory.normaliser, [*side.theory.axioms, *extra], side.budget)
    return Reasoner(monitored, side.budget).plain


def _only_adds_facts(key: Any) -> bool:
    match key:
        case ("implies", normal):
            return is_query(Clause((), (normal,)))
    return True


def _definition(piece: Piece, private: Set[str]) -> owl.Axiom | None:
    """The piece as an axiom, if it only concludes a name that right alone has."""
    match piece:
        case Clause(body, (str() as name,) | (ex.ObjectHasSelf(str() as name),)) if name in private:
            return owl.SubClassOf(conjunction(body), piece.head[0])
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
