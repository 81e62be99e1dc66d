"""Query inseparability of two ontologies."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import Pair, pair_of
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.results import Check, Mode


def check_modes(
    left: Ontology,
    right: Ontology,
    signature: Signature,
    modes: Sequence[Mode],
    *,
    individuals: frozenset[str] | None = None,
    fast: bool = False,
    budget: Budget,
    on_pairs: Callable[[Sequence[Pair]], None] = lambda _: None,
) -> list[Check]:
    """Decide both directions in each mode. A limit gives an open direction, not an exception.

    In `kb` mode this is complete for Horn-ALCHI (Botoeva et al., theorems 31 and 43), and only
    `individuals` can be answers. With `fast`, the simulations stand in for the exact game.
    """
    workspace = Workspace(signature, budget, fast=fast)
    pairs = [pair_of(workspace, left, right, mode, individuals) for mode in modes]
    on_pairs(pairs)
    budget.take_turns(job for pair in pairs for job in pair.jobs())
    return [pair.result() for pair in pairs]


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
    """`check_modes`, for one mode."""
    return pair_of(Workspace(signature, budget, fast=fast), left, right, mode, individuals).check()
