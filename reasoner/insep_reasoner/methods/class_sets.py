"""Claim: left entails right, or some data and a query tell them apart.

Preconditions: the signature has no property and at most twelve classes. For a proof, each rule of
right is connected.

Argument: such data is a set of classes on each individual, and every set is tried. A connected
query is a set of classes too. For each one that left's lower bound fails, right has a model that
fails it, and the disjoint union of those is a model for any data.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.counterexamples import counterexample
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.view import View
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.rules import SafeRule
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.tbox.data import individual

MAX_CLASSES = 12

Case = tuple[str, frozenset[int]]
"""An individual with its asserted classes."""


def attempt(direction: OverAllData) -> Entailment | None:
    comparison = direction.comparison
    # Without disjunctions, the search over trees does the same for less.
    if comparison.right.theory.either and can_enumerate(comparison.view):
        return over_class_sets(direction, set())
    return None


def can_enumerate(view: View) -> bool:
    return not view.roles and len(view.classes) <= MAX_CLASSES


def over_class_sets(direction: OverAllData, passed: set[Case]) -> Entailment:
    """`passed` holds the cases that are known to pass, and gains those that do."""
    comparison = direction.comparison
    theory = comparison.right.theory
    named = list(dict.fromkeys([*theory.nominals.values(), *theory.rule_individuals]))
    result = Entailment(True, method="class-sets")
    # A shared value connects two individuals, and such a query is more than a set of classes.
    joins_values = bool(direction.signature.data_properties)
    if not all(map(_is_connected, theory.safe_rules)):
        result = Entailment(None, reason=OUTSIDE, blocking=theory.bounded_axioms)
    for name in (individual(0), *named):
        for classes in _closed_sets(comparison, name):
            if (name, classes) in passed:
                continue
            facts = Facts({name: sorted(classes)} | {n: [] for n in named if n != name})
            if _embeds_apart(comparison, facts, one_model=joins_values):
                passed.add((name, classes))
                continue
            outcome = counterexample(comparison, facts, direction.methods)
            if outcome.holds is False:
                return outcome
            if result.holds:
                blocking = outcome.blocking or theory.bounded_axioms
                result = Entailment(None, reason=outcome.reason or OUTSIDE, blocking=blocking)
    return result


def _closed_sets(comparison: Comparison, name: str) -> Iterator[frozenset[int]]:
    """The consistent sets to which left adds no class; any other is as good as one of these."""
    visible = comparison.view.classes
    queue, tried, seen = deque([frozenset[int]()]), set(), set()
    while queue:
        lower = Bounds(comparison.left, Facts({name: sorted(queue.popleft())})).lower
        closed = visible & lower.by_name[name].node.type
        if lower.consistent and closed not in seen:
            seen.add(closed)
            yield closed
            larger = [closed | {concept} for concept in sorted(visible - closed)]
            queue += (classes for classes in larger if classes not in tried)
            tried.update(larger)


def _embeds_apart(comparison: Comparison, facts: Facts, *, one_model: bool) -> bool:
    left, right = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
    for lower in left.lowers():
        if not lower.consistent:
            return True
        # Models are dear, and none embeds unless the lower bound does.
        if right.lower.consistent and comparison.embeds(lower, right.lower, EVERYTHING):
            apart = []
            for model in filter(_keeps_apart, right.models()):
                if model is right.lower or comparison.embeds(lower, model, EVERYTHING):
                    return True
                apart.append(model)
            if (
                not one_model
                and len(apart) > 1
                and _share_only_what_left_has(comparison, lower, apart)
            ):
                return True
    return False


def _share_only_what_left_has(
    comparison: Comparison, left: Materialisation, models: list[Materialisation]
) -> bool:
    """Whether left has each set of classes that all models give one individual, or some element."""
    visible = comparison.view.classes

    def sets_in(side: Materialisation) -> set[frozenset[int]]:
        return {visible & place.node.type for place in (*side.individuals, *side.parents)}

    for name in filter(lambda name: not is_blank(name), models[0].by_name):
        common = visible.intersection(*(model.by_name[name].node.type for model in models))
        if name not in left.by_name or not common <= left.by_name[name].node.type:
            return False
    shared, ours = {visible}, sets_in(left)
    for model in models:
        comparison.budget.tick()
        shared = {first & second for second in sets_in(model) for first in shared}
        shared = {classes for classes in shared if not any(classes <= own for own in ours)}
    return not shared


def _keeps_apart(model: Materialisation) -> bool:
    """Whether each individual is a component of its own, which can be swapped for another."""
    return all(len(one.names) == 1 and not one.neighbours for one in model.individuals)


def _is_connected(rule: SafeRule) -> bool:
    """If so, every match lies within one component."""
    pairs = [*(edge[1:] for edge in rule.body.edges), *rule.body.same]
    terms = [*rule.body.terms(), *rule.head.terms()]
    joined = reach(terms[:1], lambda term: (t for pair in pairs if term in pair for t in pair))
    return set(joined) == set(terms)
