"""Replays a witness on a subset of the axioms, which is far cheaper than a check."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.matching.patterns import Patterns
from insep_reasoner.matching.search import Matcher
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.tasks.workspace import Workspace


def gives(
    workspace: Workspace, axioms: Sequence[Axiom], individuals: Iterable[str], witness: Witness
) -> bool | None:
    """True if a lower bound has the answer or the clash, False if a model has not."""
    budget = workspace.budget
    together = [*axioms, *witness.context, *witness.data]
    bounds = Bounds.of(workspace.normaliser, together, budget, individuals, workspace.view.classes)
    evaluator, patterns = Evaluator(bounds.theory, budget), Patterns(budget)

    def holds_in(side: Materialisation) -> bool | None:
        if not side.consistent or witness.kind == "inconsistency":
            return not side.consistent
        answerer = Answerer(Matcher(evaluator, side), patterns)
        return answerer.holds(witness.atoms, dict(witness.answer))

    if any(map(holds_in, bounds.lowers())):
        return True
    return False if any(holds_in(model) is False for model in bounds.models()) else None
