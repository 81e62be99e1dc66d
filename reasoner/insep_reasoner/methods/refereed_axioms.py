"""Claim: left entails right, also under any context.

Preconditions: the referee finds that left entails each axiom of right that it does not have, with
right's private names replaced as in `elimination`. In `kb` mode, or with rules or keys, left has
right's individuals.

Argument: every model of left is a model of right, the private names aside. An axiom is entailed if
left is inconsistent with each way to violate it.
"""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import missing_from
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.method import Direction
from insep_reasoner.directions.on_data import OnOwnData
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import conjunction, disjunction
from insep_reasoner.referee.answers import with_individuals
from insep_reasoner.referee.denials import counterexamples
from insep_reasoner.referee.questions import METHOD, consistent, entails, is_present
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.inclusions import Inclusion

_LOOKED_AT = 8


def attempt(direction: Direction) -> Entailment | None:
    budget = direction.comparison.budget
    question = _question(direction) if is_present(budget) else None
    if question is None:
        return None
    left, wanted = question
    if any(_has_countermodel(direction, left, axiom) for axiom in wanted[:_LOOKED_AT]):
        return None
    if isinstance(direction, OnOwnData) and direction.left.consistent is None:
        wanted = [] if consistent(left, budget) is False else wanted
    for done, axiom in enumerate(wanted):
        budget.report("asking HermiT", done, len(wanted))
        if not entails(left, axiom, budget):
            return None
    return Entailment(True, method=METHOD)


def _question(direction: Direction) -> tuple[Sequence[Axiom], list[Axiom]] | None:
    """Left's axioms, and what they are to entail."""
    if isinstance(direction, OnOwnData):
        left, right = direction.ontologies
        strangers = right.signature.individuals - left.signature.individuals
        if not all(map(is_blank, strangers)):
            return None
        if direction.edits:
            return with_individuals(left), list(map(_as_axiom, direction.edits.after_elimination))
        return with_individuals(left), missing_from(left.axioms, right.axioms)
    if not isinstance(direction, OverAllData):
        return None
    ours, theirs = direction.comparison.left.theory, direction.comparison.right.theory
    if any(isinstance(a, owl.DLSafeRule | owl.HasKey) for a in (*ours.axioms, *theirs.axioms)):
        named = (signature_of(theory.axioms).individuals for theory in (theirs, ours))
        if not next(named) <= next(named):
            return None
    return ours.axioms, list(map(_as_axiom, direction.edits.after_elimination))


def _as_axiom(inclusion: Inclusion) -> Axiom:
    if isinstance(inclusion, Clause):
        return owl.SubClassOf(conjunction(inclusion.body), disjunction(inclusion.head))
    return inclusion


def _has_countermodel(direction: Direction, left: Sequence[Axiom], axiom: Axiom) -> bool:
    """Most edits are not entailed, and the bounds can show that without Java."""
    budget, normaliser = direction.comparison.budget, direction.comparison.left.theory.normaliser
    cases = counterexamples(axiom)
    modules = (bottom_module([*left, *case], (), budget) for case in cases or ())
    return cases is None or any(
        any(Bounds.of(normaliser, module, budget).first_model()) for module in modules
    )
