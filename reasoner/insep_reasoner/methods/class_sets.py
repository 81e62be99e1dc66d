"""Claim: left entails right, or some data and a query tell them apart.

Preconditions: the signature has classes only. For a proof, each rule of right is connected.

Argument: such data is a set of classes on each individual, and a connected query is a set of
classes too. The search covers every set by the greatest ones on which left fails a query. For each
of those, right has a model that fails the query, and their disjoint union is a model for any data.
An individual that left makes one of the named ones is, in each case, data about that one.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import SafeRule
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.class_search import ClassSearch, KnownModels
from insep_reasoner.tbox.data import individual

_STEPS = 2_000_000
_SUSPECTS_TRIED = 8


def attempt(direction: OverAllData) -> Entailment | None:
    if applies(direction):
        with suppress(OutOfStepsError), direction.comparison.budget.at_most(_STEPS):
            return over_class_sets(direction, {})
    return None


def applies(direction: OverAllData) -> bool:
    """Without disjunctions, the search over trees does the same for less."""
    return bool(direction.comparison.right.theory.either) and has_classes_only(direction)


def has_classes_only(direction: OverAllData) -> bool:
    return not (direction.comparison.view.roles or direction.signature.data_properties)


def over_class_sets(direction: OverAllData, known: KnownModels) -> Entailment:
    theory = direction.comparison.right.theory
    named = list(dict.fromkeys([*theory.nominals.values(), *theory.rule_individuals]))
    is_proved = all(map(_is_connected, theory.safe_rules))
    visible = direction.comparison.view.classes
    free = visible - _enumerated(direction.comparison.left.theory, visible, named)
    for name in (individual(0), *named):
        search = ClassSearch(direction.comparison, name, named, known)
        for classes in islice(search.suspects(visible if name in named else free), _SUSPECTS_TRIED):
            is_proved = False
            if refuted := direction.refutation([search.facts(classes)]):
                return refuted
    if is_proved:
        return Entailment(True, method="class-sets")
    blocking = [axiom for outcome in direction.tried.values() for axiom in outcome.blocking]
    return Entailment(
        None, reason=OUTSIDE, blocking=tuple(dict.fromkeys(blocking or theory.bounded_axioms))
    )


def _enumerated(theory: Theory, classes: frozenset[int], named: Sequence[str]) -> set[int]:
    """The classes whose instances are all among the `named` individuals."""
    nominals = {concept for concept, name in theory.nominals.items() if name in named}
    marks = nominals.union(
        p for p, cases in theory.either.items() if cases and {*cases} <= nominals
    )
    return {concept for concept in classes if marks and marks & theory.closure(concept)}


def _is_connected(rule: SafeRule) -> bool:
    """If so, every match lies within one component."""
    pairs = [*(edge[1:] for edge in rule.body.edges), *rule.body.same]
    terms = [*rule.body.terms(), *rule.head.terms()]
    joined = reach(terms[:1], lambda term: (t for pair in pairs if term in pair for t in pair))
    return set(joined) == set(terms)
