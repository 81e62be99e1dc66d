"""What each rule needs and what it gives, as far as names go.

A *symbol* is a concept or, negative to keep them apart, a property with its inverse.
"""

from __future__ import annotations

from typing import NamedTuple

from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, Vocabulary


class Dependency(NamedTuple):
    needs: tuple[int, ...]
    gives: tuple[int, ...]


def symbol(role: int) -> int:
    return -1 - (role >> 1)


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
    return Dependency((TOP,), (BOTTOM,))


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
