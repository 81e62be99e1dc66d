"""The minimal depleting module: what is left says nothing about the module's own terms.

Take a minimal set of axioms outside the module that gives a witness over its terms. A depleting
module can replace that set by the part it has of it, if that part is a DL-Lite ontology, so it has
all of the set (Kontchakov, Wolter and Zakharyashev 2010).
"""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in, role_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.locality.modules import star_module
from insep_reasoner.modules.goals import AllData
from insep_reasoner.modules.units import axioms_of, singly
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.fragments import is_ql

NOT_UNIQUE = "outside OWL 2 QL a smaller depleting module may exist"


class Depletion:
    """`module` is the locality module, which is depleting, until `run` has ended.

    The `given` axioms are true in any case.
    """

    def __init__(
        self,
        tbox: Sequence[owl.Axiom],
        signature: Signature,
        budget: Budget,
        given: Sequence[owl.Axiom] = (),
    ) -> None:
        self._given = list(given)
        self._signature = signature
        self._budget = budget
        self.module = star_module(tbox, signature.predicates(), budget)
        self.needed: set[owl.Axiom] = set()
        self.reason: str | None = None
        self._taken: dict[owl.Axiom, None] = {}

    def run(self) -> None:
        original = AllData(Workspace(self._signature, self._budget), self.module, strong=True)
        while not (self._rest_is_silent() and self._meets(original, [*self._given, *self._taken])):
            self._budget.report("collecting axioms", len(self._taken))
        self.module = [axiom for axiom in self.module if axiom in self._taken]

    def _rest_is_silent(self) -> bool:
        """If not, some of the rest is taken."""
        used = signature_of(self._taken)
        # A range is no term, and a key or rule that is taken keeps its data properties.
        ranges = frozenset(filter(is_stand_in, used.classes))
        roles = frozenset(map(role_of, used.data_properties if self._given else ()))
        terms = self._signature | (used - Signature(ranges)) | Signature(properties=roles)
        rest = dict.fromkeys([*self._given, *(a for a in self.module if a not in self._taken)])
        goal = AllData(Workspace(terms, self._budget), list(rest), strong=True)
        return self._meets(goal, self._given)

    def _meets(self, goal: AllData, given: list[owl.Axiom]) -> bool:
        outcome = goal.outcome(given)
        if not outcome.holds:
            known = set(given)
            self._take(goal, outcome, given, [a for a in goal.whole if a not in known])
        return bool(outcome.holds)

    def _take(
        self, goal: AllData, outcome: Entailment, given: list[owl.Axiom], rest: list[owl.Axiom]
    ) -> None:
        if (witness := outcome.witness) is None:
            blocking = set(outcome.blocking)
            found = [axiom for axiom in rest if axiom in blocking] or rest
            self.reason = self.reason or outcome.reason or NOT_UNIQUE
        else:
            found = axioms_of(goal.sources(witness, given, singly(rest)))
            if len(found) > 1 and not is_ql(goal.workspace.reasoner(found)):
                self.reason = self.reason or NOT_UNIQUE
        if self.reason is None:
            self.needed.update(found)
        self._taken.update(dict.fromkeys(found or rest))
