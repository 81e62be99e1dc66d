"""A direction on given data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Literal

from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.directions.method import Direction, Method
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.passive_values import values_are_passive


class OnData(Direction):
    signature = Signature()
    """To be set if it has data properties."""
    kept: object = None
    """What the referee's methods share."""

    def __init__(
        self,
        setting: Literal["kb", "data"],
        comparison: Comparison,
        sides: tuple[Bounds, Bounds],
        scope: Scope,
        methods: Sequence[Method[Any]],
        edits: Edits | None = None,
    ) -> None:
        self.setting = setting
        self.comparison = comparison
        self.left, self.right = sides
        self.scope = scope
        self.methods = methods
        self.edits = edits

    def depends_on_values(self) -> bool:
        left, right = self.left, self.right
        if not self.signature.data_properties:
            return False
        # An inconsistent side gives every value, but only to its own individuals.
        if left.consistent is False and right.facts.concepts.keys() <= left.facts.concepts.keys():
            return False
        data = left.facts, right.facts
        return right.consistent is False or not values_are_passive(
            self.signature, left.theory, right.theory, data
        )

    @property
    def has_lower_bounds(self) -> bool:
        """Whether neither side is plainly inconsistent."""
        return self.left.lower.consistent and self.right.lower.consistent

    @cached_property
    def between_lower_bounds(self) -> Entailment:
        """A confirmed witness; or True if right's lower bound embeds into left's; or neither."""
        return self.comparison.refute(self.left, self.left.lower, self.right.lower, self.scope)

    @cached_property
    def trees_embed(self) -> bool:
        """Whether right's lower bound embeds into left's, the edges of chains aside."""
        comparison = self.comparison
        lowers = self.left.lower, self.right.lower
        return comparison.trees_embed(*lowers, self.scope, comparison.view)


class OnOwnData(OnData):
    """Two ontologies in `kb` mode. Nothing is saturated until a method asks for it."""

    setting = "kb"
    ontologies: tuple[Ontology, Ontology]

    def __init__(
        self,
        ontologies: tuple[Ontology, Ontology],
        signature: Signature,
        prepare: Callable[[], tuple[Comparison, Bounds, Bounds]],
        scope: Scope,
        methods: Sequence[Method[Any]],
    ) -> None:
        self.ontologies = ontologies
        self.scope = scope
        self.methods = methods
        self.signature = signature
        self._prepare = prepare

    @cached_property
    def comparison(self) -> Comparison:  # type: ignore[override]
        return self._prepare()[0]

    @cached_property
    def left(self) -> Bounds:  # type: ignore[override]
        return self._prepare()[1]

    @cached_property
    def right(self) -> Bounds:  # type: ignore[override]
        return self._prepare()[2]

    @cached_property
    def edits(self) -> Edits | None:  # type: ignore[override]
        left, right = self.ontologies
        if not right.signature.individuals <= left.signature.individuals:
            return None
        answerer = self.comparison.answerer(self.left.best_lower)
        if not all(a in left.axiom_set or entails_assertion(answerer, a) for a in right.abox):
            return None
        return Edits(self.comparison, self.signature | signature_of(right.abox))


def entails_assertion(answerer: Answerer, assertion: owl.Axiom) -> bool:
    """Whether it is one atom about named individuals, and holds."""
    match assertion:
        case owl.ClassAssertion(str() as name, individual):
            atom: Atom = ClassAtom(name, individual)
        case owl.ObjectPropertyAssertion(str() as name, source, target):
            atom = ObjectPropertyAtom(name, source, target)
        case _:
            return False
    named = not any(map(ex.is_blank, signature_of([atom]).individuals))
    return named and bool(answerer.holds([atom], {}))
