"""Query inseparability of two ontologies."""

from __future__ import annotations

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.results import Check, Mode
from insep_reasoner.tasks.pairs import pair_of
from insep_reasoner.tasks.workspace import Workspace


def check(
    left: Ontology,
    right: Ontology,
    signature: Signature,
    mode: Mode,
    *,
    individuals: frozenset[str] | None = None,
    fast: bool = False,
    budget: Budget,
) -> Check:
    """Decide both directions. A limit gives an open direction, not an exception.

    In `kb` mode this is complete for Horn-ALCHI (Botoeva et al., theorems 31 and 43), and only
    `individuals` can be answers. With `fast`, the simulations stand in for the exact game.
    """
    return pair_of(Workspace(signature, budget, fast=fast), left, right, mode, individuals).check()
