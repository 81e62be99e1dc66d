"""Claim: left entails right.

Preconditions: left has right's individuals. The referee finds that left entails right's axioms and
data once each name is read as tightly as right's chase uses it, say `LivingThing` as
`LivingThing ⊓ Person` if that chase has no other living thing.

Argument: read so, any model of left is a model of right, and it has no atom that it did not have.
The reading is a guess; the referee checks it.
"""

from __future__ import annotations

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import THING, is_blank
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.directions.refereeing import Hearing
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.referee.questions import METHOD, entails, is_present
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.tightening import Tightening

MAX_AXIOMS = 1_000


def attempt(direction: OnData) -> Entailment | None:
    comparison, budget = direction.comparison, direction.comparison.budget
    if not is_present(budget) or not direction.has_lower_bounds or not direction.trees_embed:
        return None
    left, right = Hearing.of(direction).sides
    ours, shared = signature_of(left), set(left)
    if not all(map(is_blank, signature_of(right).individuals - ours.individuals)):
        return None
    module = bottom_module(right, (), budget)
    if len(module) > MAX_AXIOMS:
        return None
    concept, visible = comparison.right.theory.vocabulary.concept, comparison.view.classes
    unread = {c for c in signature_of(module).classes - ours.classes if concept(c) not in visible}
    sides = direction.right.lower, *direction.right.models()
    everywhere, rest = Tightening(module, sides, unread).demands()
    if any(map(_may_break, rest)):
        return None
    wanted = [owl.SubClassOf(THING, everywhere), *(a for a in rest if a not in shared)]
    proved = all(entails(left, axiom, budget) for axiom in wanted)
    return Entailment(True, method=METHOD) if proved else None


def _may_break(axiom: owl.Axiom) -> bool:
    """A rule may conclude what was tightened away, and a negation grows as its class shrinks."""
    is_wider = isinstance(axiom, owl.HasKey) and not isinstance(axiom.keyed, str)
    return is_wider or isinstance(axiom, owl.DLSafeRule)
