"""Proves entailment on given data when both sides have the same open disjunctions.

No model of the right side need then embed into a lower bound of the left. But if every branch of
left's disjunctive chase satisfies the *residue*, the pieces of right that left does not entail,
each branch is a model of right, and so gives all its answers.

All branches map into one *envelope*, in which every option is taken at once and nothing clashes.
Wherever the premise of a piece holds in the envelope, its conclusion must be certain.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence, Set
from dataclasses import replace

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause, has_value, trigger
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction, is_existential
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import BOTTOM, MERGED, TOP
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation, Saturator
from insep_reasoner.saturation.pushes import Pushes
from insep_reasoner.saturation.structure import Node, Place, Structure
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.obligations import Piece


class Residue:
    def __init__(self, left: Reasoner, residue: Sequence[Piece]) -> None:
        normaliser, budget = left.theory.normaliser, left.budget
        axioms = list(left.theory.axioms)
        self._conclusions: dict[int, int] = {}
        for number, piece in enumerate(residue):
            names = f"urn:insep:premise:{number}", f"urn:insep:conclusion:{number}"
            axioms += map(owl.SubClassOf, _premise_and_conclusion(piece), names)
            premise, conclusion = map(normaliser.vocabulary.concept, names)
            self._conclusions[premise] = conclusion
        self._certain = Reasoner(Theory(normaliser, axioms, budget), budget).plain
        lenient = Theory(_Lenient(normaliser), axioms, budget)
        self._envelope = _Envelope(Pushes(lenient), self._certain.structure)
        self._saturator = Saturator(self._envelope)
        self._satisfied: Fixpoint[Node, bool] = Fixpoint(self._satisfied_below, True, budget)

    def is_satisfied(self, facts: Facts) -> bool:
        """Whether every branch of left's chase on this data is shown to satisfy the residue."""
        envelope = Materialisation(self._saturator, replace(facts, different=[]))
        if not envelope.consistent or envelope.violations:
            return False
        certain = Materialisation(self._certain, facts).by_name
        for name, individual in envelope.by_name.items():
            node = individual.node
            own = name in facts.concepts and MERGED not in node.type
            known = certain[name].node if own else self._certain.structure.node({TOP})
            if not self._concludes(node, known.type):
                return False
            if not all(self._satisfied[place.node] for place in node.successors):
                return False
        return True

    def _satisfied_below(self, node: Node) -> Generator[Node, bool, bool]:
        if not self._concludes(node, self._envelope.certain(node)):
            return False
        for place in node.successors:
            if not (yield place.node):
                return False
        return True

    def _concludes(self, node: Node, certain: Set[int]) -> bool:
        premises = self._conclusions.keys() & node.type
        return BOTTOM in certain or all(self._conclusions[p] in certain for p in premises)


class _Envelope(Structure):
    def __init__(self, pushes: Pushes, certain: Structure) -> None:
        super().__init__(pushes, certain.budget, lambda _, options: options)
        self._certain = certain

    def certain(self, node: Node) -> Set[int]:
        """What holds of every element, in any branch, that maps to the node."""
        return self._certain.node({TOP if MERGED in node.type else node.filler}).type

    def _met_by(self, node: Node) -> Set[int]:
        return self.certain(node) & node.type

    def _kept(self, places: list[Place]) -> tuple[Place, ...]:
        """Less is certain of a covered successor, so it must be looked at by itself."""
        return tuple(dict.fromkeys(places))


class _Lenient(Normaliser):
    """Never concludes ⊥, and merges whatever an at-most restriction might."""

    def __init__(self, strict: Normaliser) -> None:
        self.vocabulary = strict.vocabulary
        self._strict = strict

    def rules(self, axiom: owl.Axiom) -> tuple[nf.Rule, ...]:
        return tuple(_lenient(self._strict.rules(axiom)))


def _lenient(rules: Sequence[nf.Rule]) -> Iterator[nf.Rule]:
    for rule in rules:
        match rule:
            case nf.Implies() | nf.Forall():
                if rule[-1] != BOTTOM:
                    yield rule
            case nf.Exists() | nf.AtMost():
                yield rule._replace(number=1)
            case nf.RoleDisjointness() | nf.Values():
                pass
            case _:
                yield rule


def _premise_and_conclusion(piece: Piece) -> tuple[ex.ClassExpression, ex.ClassExpression]:
    """The piece is satisfied if each element in the first class is in the second."""
    match piece:
        case Clause(body, head):
            premise = conjunction([*body, *filter(None, map(trigger, head))])
            return premise, disjunction(filter(is_existential, head))
        case owl.SubPropertyChainOf(roles):
            path: ex.ClassExpression = ex.THING
            for role in reversed(roles):
                path = at_least(1, role, path)
            return path, ex.NOTHING
        case owl.DisjointObjectProperties(roles):
            return conjunction(at_least(1, role, ex.THING) for role in roles), ex.NOTHING
        case owl.SubDataPropertyOf(name) | owl.DisjointDataProperties((name, _)):
            return has_value(name), ex.NOTHING
        case owl.DLSafeRule(rule_body):
            for atom in rule_body:
                if isinstance(atom, atoms.ObjectPropertyAtom):
                    return at_least(1, atom.predicate, ex.THING), ex.NOTHING
                if isinstance(atom, atoms.ClassAtom):
                    return atom.predicate, ex.NOTHING
    return ex.THING, ex.NOTHING
