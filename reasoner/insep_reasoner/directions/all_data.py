"""A direction over all data in the signature (Konev et al., definitions 1 and 2)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.directions.counterexamples import counterexample
from insep_reasoner.directions.method import Direction, Method
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import is_constraint, split
from insep_reasoner.tbox.passive_values import values_are_passive
from insep_reasoner.tbox.single_assertions import SingleAssertions

_FEW_TERMS = 60
_FEW_EDITS = 20
_VERY_FEW_EDITS = 8
_LARGE_THEORY = 500


class OverAllData(Direction):
    """In `strong` mode, any DL-Lite ontology over the signature may come with the data.

    In `terms` mode, the data is one assertion. `groups` is as for `SingleAssertions`.
    """

    def __init__(
        self,
        mode: Literal["terms", "tbox", "strong"],
        compare: Callable[[], Comparison],
        signature: Signature,
        methods: Sequence[Method[Any]],
        ontologies: tuple[Ontology, Ontology] | None = None,
        groups: Mapping[str, int] | None = None,
    ) -> None:
        self.setting = mode
        self.signature = signature
        self.methods = methods
        self.ontologies = ontologies
        self.tried: dict[str, Entailment] = {}
        """The outcome on each data set so far."""
        self.unchanged: set[int] = set()
        """The terms on whose single assertions left is proved to entail right."""
        self.put_off: dict[int, float] = {}
        """For a term, a number of steps that was too few to compare its single assertions."""
        self.holds_for_terms = False
        self._compare = compare
        self._groups = groups or {}

    @cached_property
    def comparison(self) -> Comparison:  # type: ignore[override]
        return self._compare()

    @cached_property
    def edits(self) -> Edits:  # type: ignore[override]
        return Edits(self.comparison, self.signature)

    @cached_property
    def assertions(self) -> SingleAssertions:
        comparison = self.comparison
        return SingleAssertions(comparison.view, comparison.right.theory.vocabulary, self._groups)

    @cached_property
    def without_contexts(self) -> OverAllData:
        weak = OverAllData("tbox", lambda: self.comparison, self.signature, self.methods)
        weak.edits, weak.tried = self.edits, self.tried
        return weak

    def depends_on_values(self) -> bool:
        left, right = self.comparison.left.theory, self.comparison.right.theory
        return bool(self.signature.data_properties) and not values_are_passive(
            self.signature, left, right
        )

    def has_few_terms(self) -> bool:
        """A search over data takes time by the size of the signature, and the edits by theirs."""
        return self._has_few_terms_beside(_FEW_TERMS)

    def has_dear_edits(self) -> bool:
        """Like `has_few_terms`, for the searches that soon end. A large theory makes each edit
        dear to check."""
        return self.has_few_terms() or (
            self._has_few_terms_beside(_VERY_FEW_EDITS) and self.has_large_theory()
        )

    def has_large_theory(self) -> bool:
        return len(self.comparison.right.theory.axioms) > _LARGE_THEORY

    def has_small_signature(self) -> bool:
        return len(self.signature.classes) + 2 * len(self.signature.properties) <= _FEW_TERMS

    def _has_few_terms_beside(self, edits: int) -> bool:
        if not self.has_small_signature():
            return False
        left, right = self.ontologies or (None, None)
        if left and right and left.axiom_set.issuperset(right.tbox):
            return False
        return len(self.edits.changed) > edits

    def refutation(self, data: Iterable[Facts]) -> Entailment | None:
        """A witness on the first of these data sets that has one."""
        for facts in data:
            key = repr(facts)
            if key not in self.tried:
                self.tried[key] = counterexample(self.comparison, facts, self.methods)
            if self.tried[key].holds is False:
                return self.with_its_constraint(self.tried[key])
        return None

    def with_its_constraint(self, refuted: Entailment) -> Entailment:
        """If left entails all of right but one constraint, any witness is due to that."""
        witness, edits = refuted.witness, self.edits
        if witness is None or len(edits.axioms) > _FEW_EDITS:
            return refuted
        parts = {axiom: set(split(axiom)) for axiom in edits.axioms}
        if not any(is_constraint(part) for some in parts.values() for part in some):
            return refuted
        blamed = [axiom for axiom, own in parts.items() if own.intersection(edits.unentailed)]
        if len(blamed) > 1 or not any(map(is_constraint, edits.unentailed)):
            return refuted
        constraints = tuple(dict.fromkeys([*blamed, *witness.constraints]))
        return replace(refuted, witness=replace(witness, constraints=constraints))
