"""The triples that two versions have set aside. A difference in them may be damage."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from insep.io.set_aside import SetAside
from insep_reasoner.results import Check, Entailment

Side: TypeAlias = Literal["left", "right", "both"]
DIFFER = "the two differ in triples that have no meaning in OWL 2"


@dataclass(frozen=True)
class BothSetAside:
    left: tuple[SetAside, ...] = ()
    right: tuple[SetAside, ...] = ()

    @cached_property
    def by_side(self) -> dict[Side, list[SetAside]]:
        """Those that both have are named by their place on the right."""
        left, right = ({entry.turtle for entry in side} for side in (self.left, self.right))
        return {
            "right": [entry for entry in self.right if entry.turtle not in left],
            "left": [entry for entry in self.left if entry.turtle not in right],
            "both": [entry for entry in self.right if entry.turtle in left],
        }

    @property
    def differ(self) -> bool:
        return bool(self.by_side["left"] or self.by_side["right"])

    def limit(self, outcome: Entailment) -> Entailment:
        """A witness stands, but a proof covers only what was read."""
        if not (outcome.holds and self.differ):
            return outcome
        return Entailment(None, reason=DIFFER, supported_part=True)

    def limit_check(self, check: Check) -> Check:
        return replace(
            check,
            left_entails_right=self.limit(check.left_entails_right),
            right_entails_left=self.limit(check.right_entails_left),
        )
