"""Query inseparability of two ontologies."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import Pair
from insep_reasoner.reduction.comparisons import Comparisons
from insep_reasoner.referee.absence import noted_check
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
    comparisons = Comparisons((left, right), signature, modes, individuals, budget, fast=fast)
    on_pairs(comparisons.originals)
    return [noted_check(found, budget) for found in comparisons.run()]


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
    sides = left, right, signature
    return check_modes(*sides, [mode], individuals=individuals, fast=fast, budget=budget)[0]
