"""Finds the options of shared disjunctions that add a class and nothing else."""

from __future__ import annotations

from functools import cached_property

from insep_reasoner.axioms.signature import Name
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.branches import Branches
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import predicates_in
from insep_reasoner.tbox.monitors import watching_left


class InertOptions:
    def __init__(self, edits: Edits) -> None:
        self._edits = edits
        left, right = edits.comparison.left.theory, edits.comparison.right.theory
        edited = {name for inclusion in edits.changed for name in predicates_in(inclusion)}
        self.options: dict[int, int] = {}
        """For the premise of a disjunction, its inert option."""
        for premise in sorted(left.either.keys() & right.either.keys()):
            for option in left.either[premise]:
                iri = left.vocabulary.key(option)
                named = isinstance(iri, str) and Name(iri, "class") not in edited
                if named and _is_inert(option, premise, left) and _is_inert(option, premise, right):
                    self.options.setdefault(premise, option)

    @cached_property
    def branches(self) -> Branches:
        """Those of left, with these disjunctions left open."""
        saturator, excuses = self._edits.once(watching_left)
        return Branches(saturator, excuses, skipped=self.options.keys())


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
