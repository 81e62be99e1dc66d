"""Claim: left entails right.

Preconditions: both have the same data. Call an option of a shared disjunction inert if it is a
class that adds nothing else where the disjunction applies. Each such class is hidden, or empty in
some model of right. The condition of `branches` holds with those disjunctions left open.

Argument: a branch becomes a model of right when the inert classes are added where they are due. So
it has right's certain answers, as no query with one uses an inert class.
"""

from __future__ import annotations

from collections.abc import Generator, Set
from functools import cached_property, partial

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.methods.branches import is_needed
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.branches import Branches
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import predicates_in
from insep_reasoner.tbox.monitors import watching_left


def attempt(direction: OnData) -> Entailment | None:
    if direction.edits is None or not is_needed(direction):
        return None
    inert = direction.edits.once(_Inert)
    if inert.options.keys().isdisjoint(direction.right.lower.violations):
        return None
    if not inert.branches.are_in_order(direction.left.facts):
        return None
    inhabited = set(inert.visible)
    # The first model takes the options that add least, which are the inert ones.
    models = direction.right.models(first=1)
    while inhabited and (model := next(models, None)):
        inhabited &= frozenset().union(*(inert.below[one.node] for one in model.individuals))
    return None if inhabited else Entailment(True, method="axioms")


class _Inert:
    def __init__(self, edits: Edits) -> None:
        self._edits = edits
        left, right = edits.comparison.left.theory, edits.comparison.right.theory
        edited = {name for inclusion in edits.changed for name in predicates_in(inclusion)}
        self.options: dict[int, int] = {}
        """For the premise of a disjunction, its inert option."""
        for premise in sorted(left.either.keys() & right.either.keys()):
            for option in left.either[premise]:
                iri = left.vocabulary.key(option)
                named = isinstance(iri, str) and (iri, "class") not in edited
                if named and _is_inert(option, premise, left) and _is_inert(option, premise, right):
                    self.options.setdefault(premise, option)
        self.visible = edits.comparison.view.classes.intersection(self.options.values())
        self.below: Fixpoint[Node, frozenset[int]] = Fixpoint(
            partial(_at_or_below, self.visible), frozenset(), edits.comparison.budget
        )

    @cached_property
    def branches(self) -> Branches:
        return Branches(*self._edits.once(watching_left), skipped=self.options.keys())


def _is_inert(option: int, premise: int, theory: Theory) -> bool:
    in_rules = (concept for rule in theory.safe_rules for concept, _ in rule.body.classes)
    if option in theory.reacting or option in theory.binary or option in in_rules:
        return False
    if any(limit.filler == option for limits in theory.at_most.values() for limit in limits):
        return False
    # The premise is a fresh name. What it says of an element shows in the rules that conclude it.
    bodies = [{first} for first, results in theory.unary.items() if premise in results]
    bodies += (
        {first, second}
        for first, partners in theory.binary.items()
        for second, results in partners.items()
        if premise in results
    )
    sent = any(rule.filler == premise for rules in theory.foralls.values() for rule in rules)
    implied = set(theory.unary.get(option, ()))
    return all(
        implied <= set().union(*map(theory.closure, body))
        for body in [*bodies, *([{premise}] if sent else [])]
    )


def _at_or_below(wanted: Set[int], node: Node) -> Generator[Node, frozenset[int], frozenset[int]]:
    found = frozenset(wanted & node.type)
    for place in node.successors:
        found |= yield place.node
    return found
