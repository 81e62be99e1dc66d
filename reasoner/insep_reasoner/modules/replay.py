"""Replays a witness on a subset of the axioms, which is far cheaper than a check."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.tasks.workspace import Workspace


def is_refuted(
    workspace: Workspace, axioms: Sequence[Axiom], individuals: Iterable[str], witness: Witness
) -> bool:
    """Whether the axioms, with the witness's data and context, have a model without its answer."""
    budget = workspace.budget
    together = [*axioms, *witness.context, *witness.data]
    bounds = Bounds.of(workspace.normaliser, together, budget, individuals, workspace.view.classes)
    evaluator = Evaluator(bounds.theory, budget)

    def lacks(side: Materialisation) -> bool:
        if not side.consistent or witness.kind == "inconsistency":
            return side.consistent
        return Answerer(evaluator, side).holds(witness.atoms, dict(witness.answer)) is False

    return lacks(bounds.lower) and any(map(lacks, bounds.models()))
