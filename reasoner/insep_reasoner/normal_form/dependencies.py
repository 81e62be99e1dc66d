"""What each rule needs and what it gives, as far as names go.

A *symbol* is a concept or, negative to keep them apart, a property with its inverse.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import BOTTOM_PROPERTY, property_name
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.normaliser import Normaliser, asserted_class
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, Vocabulary


class Dependency(NamedTuple):
    needs: tuple[int, ...]
    gives: tuple[int, ...]


def symbol(role: int) -> int:
    return -1 - (role >> 1)


def role_of_symbol(negative: int) -> int:
    """The property itself, not its inverse."""
    return 2 * (-1 - negative)


def dependency(rule: nf.Rule) -> Dependency:
    match rule:
        case nf.Implies(premise, partner, conclusion):
            return Dependency((premise, partner), (conclusion,))
        case nf.Exists(premise, role, filler, _):
            return Dependency((premise,), (symbol(role), filler))
        case nf.Forall(premise, role, filler):
            return Dependency((premise, symbol(role)), (filler,))
        case nf.RoleInclusion(chain, sup):
            return Dependency(tuple(map(symbol, chain)), (symbol(sup),))
        case nf.Loop(premise, role):
            return Dependency((premise,), (symbol(role),))
        case nf.OnLoop(role, conclusion):
            return Dependency((symbol(role),), (conclusion,))
        case nf.Either(premise, options):
            return Dependency((premise,), options)
        case nf.Nominal(concept, _):
            return Dependency((TOP,), (concept,))
        case nf.SafeRule(body, head):
            return Dependency(_symbols(body), _symbols(head))
        case nf.RoleDisjointness():
            return Dependency(tuple(map(symbol, rule)), (BOTTOM,))
        case nf.AtMost(premise, _, role, _, _):
            return Dependency((premise, symbol(role)), (BOTTOM,))
        case nf.Values():
            return Dependency((rule.premise,), (BOTTOM,))
    return Dependency((TOP,), (BOTTOM,))


def dependencies(axiom: owl.Axiom, normaliser: Normaliser) -> list[Dependency]:
    """Those of an axiom's rules; an assertion gives its symbols outright."""
    rules = normaliser.rules(axiom)
    # Merging derives no new symbol, and by itself clashes only with a demand for several.
    found = [dependency(rule) for rule in rules if not isinstance(rule, nf.AtMost)]
    found += (
        Dependency((rule.premise,), (BOTTOM,))
        for rule in rules
        if isinstance(rule, nf.Exists) and rule.number > 1
    )
    vocabulary = normaliser.vocabulary
    if assertion := asserted_class(axiom):
        found.append(Dependency((), (normaliser.asserted(assertion.type),)))
    elif (
        isinstance(axiom, owl.ObjectPropertyAssertion)
        and property_name(axiom.property) != BOTTOM_PROPERTY
    ):
        found.append(Dependency((), (symbol(vocabulary.role(axiom.property)),)))
    elif is_assertion(axiom):
        found.append(Dependency((), (BOTTOM,)))
    return found


def derivable(steps: Iterable[Dependency]) -> set[int]:
    """Every symbol that can hold somewhere. If ⊥ is among them, any other may as well."""
    present = {TOP}
    waiting: dict[int, list[Dependency]] = {}
    pending = list(steps)
    while pending:
        step = pending.pop()
        for need in step.needs:
            if need not in present:
                waiting.setdefault(need, []).append(step)
                break
        else:
            for result in step.gives:
                present.add(result)
                pending += waiting.pop(result, ())
    return present


def is_definition(rule: nf.Rule, vocabulary: Vocabulary) -> bool:
    """Whether it only defines a fresh name. Every axiom that uses the name has the rule."""
    concludes = isinstance(rule, nf.Implies | nf.Forall | nf.OnLoop)
    if concludes and vocabulary.purpose(dependency(rule).gives[0]) in ("implied", "both"):
        return True
    has_premise = isinstance(rule, nf.Implies | nf.Exists | nf.Forall | nf.Loop)
    return has_premise and vocabulary.purpose(dependency(rule).needs[0]) == "implies"


def _symbols(conditions: nf.Conditions) -> tuple[int, ...]:
    return (
        *(concept for concept, _ in conditions.classes),
        *(symbol(role) for role, _, _ in conditions.edges),
    )
