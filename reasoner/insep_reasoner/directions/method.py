"""The one interface for a way to prove or refute a direction."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import OUTSIDE, VALUES
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.edits import Edits

Setting: TypeAlias = Literal["kb", "data", "terms", "tbox", "strong"]
"""A mode, or `data`: both TBoxes with one data set, where a clash on one side alone separates."""

D = TypeVar("D", bound="Direction")


@dataclass(frozen=True)
class Method(Generic[D]):
    """`attempt` returns None if it has nothing to say, and may say why a direction stays open.

    It checks its own preconditions, so its verdict is right whatever was tried before it.
    """

    attempt: Callable[[D], Entailment | None]
    settings: tuple[Setting, ...]
    reported_as: tuple[str, ...]
    """The values that it gives to `Entailment.method`."""
    goes_first: Callable[[D], bool] | None = None
    """Whether it is likely to be cheaper than the methods before it."""
    covers_values: bool = False
    """Whether its proofs turn a model of left into one of right that has no further data value.
    Other proofs hold only where the data properties of the signature, if any, are passive."""

    @property
    def name(self) -> str:
        return self.attempt.__module__.rpartition(".")[2].replace("_", " ")


class Direction:
    """Does left give every answer that right gives?"""

    setting: Setting
    comparison: Comparison
    methods: Sequence[Method[Any]]
    """Those to try, here and on the smaller questions that a method asks."""
    ontologies: tuple[Ontology, Ontology] | None = None
    """Left and right, if the question is about them as they are."""
    edits: Edits | None = None
    """Given only if left has all of right's data, so that nothing but the TBoxes can differ."""
    decider: Method[Any] | None = None
    """The method that gave `decide` its verdict."""

    def decide(self) -> Entailment:
        """The first verdict; without one, the last reason."""
        methods = [method for method in self.methods if self.setting in method.settings]
        methods.sort(key=lambda method: not (method.goes_first and method.goes_first(self)))
        outcome = Entailment(None, reason=OUTSIDE)
        for method in methods:
            if outcome.reason == VALUES and not method.covers_values:
                continue
            outcome = method.attempt(self) or outcome
            if outcome.holds and not method.covers_values and self.depends_on_values():
                outcome = Entailment(None, reason=VALUES)
            if outcome.holds is not None:
                self.decider = method
                break
        return outcome

    def depends_on_values(self) -> bool:
        """Whether a proof that looks at no data value falls short."""
        return False
