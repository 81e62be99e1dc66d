"""Finds the options of shared disjunctions that mostly add a class and nothing else."""

from __future__ import annotations

from functools import cache, partial

from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.emptiness import Emptiness
from insep_reasoner.tbox.monitors import BranchesOfLeft, watching_left


class InertOptions:
    def __init__(self, edits: Edits) -> None:
        self.branches = cache(partial(BranchesOfLeft, edits))
        """Those of left, with some of the `options` skipped."""
        left, right = edits.comparison.left.theory, edits.comparison.right.theory
        watching = edits.once(watching_left)[0].theory
        self.options: dict[int, int] = {}
        """For the premise of a disjunction, the option that is most often inert."""
        for premise in sorted(left.either.keys() & right.either.keys()):
            if fitting := [o for o in left.either[premise] if _may_be_inert(o, watching)]:
                self.options[premise] = min(fitting, key=partial(_consequences, watching))
        visible = edits.comparison.view.classes.intersection(self.options.values())
        self.emptiness = Emptiness(visible, edits.comparison.budget)


def _may_be_inert(option: int, theory: Theory) -> bool:
    """Whether it is a class that sets off no rule beyond those that add concepts to its node."""
    in_rules = (concept for rule in theory.safe_rules for concept, _ in rule.body.classes)
    return (
        isinstance(theory.vocabulary.key(option), str)
        and option not in theory.reacting
        and option not in in_rules
        and all(limit.filler != option for limits in theory.at_most.values() for limit in limits)
    )


def _consequences(theory: Theory, option: int) -> tuple[int, int]:
    return len(theory.closure(option)), len(theory.binary.get(option, ()))
