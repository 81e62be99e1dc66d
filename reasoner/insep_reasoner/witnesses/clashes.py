"""The axioms that make a knowledge base inconsistent."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.saturation.bounds import Bounds


def clash(normaliser: Normaliser, axioms: Sequence[Axiom], budget: Budget) -> tuple[Axiom, ...]:
    """A minimal inconsistent subset of inconsistent axioms; at the limit, the smallest so far."""
    smallest = list(axioms)

    def inconsistent(kept: list[Axiom]) -> bool:
        nonlocal smallest
        if all(lower.consistent for lower in Bounds.of(normaliser, kept, budget).lowers()):
            return False
        smallest = kept
        return True

    # Assertions go first: there may be millions, and every later test is cheap without them.
    with suppress(LimitError):
        minimal_subset(sorted(axioms, key=lambda axiom: not is_assertion(axiom)), inconsistent)
    return tuple(smallest)
