"""Modules: subsets of an ontology that are proved inseparable from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.reasons import UNCONFIRMED
from insep_reasoner.errors import LimitError
from insep_reasoner.locality.owlapi import owlapi_star_module
from insep_reasoner.modules.ancestors import with_ancestors
from insep_reasoner.modules.assertions import settle
from insep_reasoner.modules.depleting import Depletion
from insep_reasoner.modules.goals import AllData, Goal, OwnData
from insep_reasoner.modules.search import Search
from insep_reasoner.modules.terms import TermSearch
from insep_reasoner.modules.units import singly, units_of
from insep_reasoner.reduction.modules import Translated, without_values
from insep_reasoner.reduction.survey import NoReductionError
from insep_reasoner.results import Mode

__all__ = ["Kind", "Module", "extract_module", "with_ancestors"]

Kind: TypeAlias = Literal["query", "strong", "depleting", "locality"]

_STEPS, _STEPS_EACH = 1_000_000, 100
"""Without a time limit, a search over all data stops after so many, and so many for each axiom."""
_STEPS_EACH_FOR_TERMS = 1_000
"""The same in `terms` mode, for each axiom of the locality module. There, more steps pay."""
_FOR_GROWTH = 0.7
"""Its share of the time and the steps. The rest is for removals, also if growth does not end."""


@dataclass(frozen=True, slots=True)
class Module:
    axioms: tuple[Axiom, ...]
    locality_size: int = 0
    """The size of the module of the kind `locality`."""
    individuals: frozenset[str] = frozenset()
    """To be declared besides, since the TBox alone makes them answers."""
    undecided: tuple[Axiom, ...] = ()
    """The axioms that stay with no proof that they are needed; `reason` says why."""
    reason: str | None = None
    beyond_owlapi: tuple[Axiom, ...] = ()
    """In a locality module: the axioms that OWL API leaves out, but that may matter."""


def extract_module(
    ontology: Ontology,
    signature: Signature,
    kind: Kind,
    modes: Sequence[Mode],
    *,
    individuals: frozenset[str] | None = None,
    budget: Budget,
) -> Module:
    """A module for all `modes` at once. A limit gives a larger module, not an exception."""
    if "kb" not in modes:
        ontology = Ontology(ontology.tbox) if ontology.abox else ontology
    size = len(ontology.axioms)
    with suppress(LimitError):
        if kind != "locality":
            size = len(owlapi_star_module(ontology.axioms, signature.predicates(), budget))
    module = _in_any_form(ontology, signature, kind, modes, individuals, budget)
    kept = len(module.axioms)
    return replace(module, locality_size=kept if kind == "locality" else max(size, kept))


def _in_any_form(
    ontology: Ontology,
    signature: Signature,
    kind: Kind,
    modes: Sequence[Mode],
    individuals: frozenset[str] | None,
    budget: Budget,
) -> Module:
    """Data properties are translated, if they can be."""
    names = signature.data_properties
    if kind == "depleting":
        names |= ontology.signature.data_properties
    translated = None
    if names and kind != "locality":
        # Without a translation fewer proofs hold, so the module is larger.
        with suppress(NoReductionError, LimitError):
            translated = Translated(ontology, signature, names, budget)
    if translated is None:
        return _extracted(ontology, signature, kind, modes, individuals, (), {}, budget)
    question = translated.ontology, translated.signature, kind, modes
    found = _extracted(
        *question, translated.chosen(individuals), translated.given, translated.groups, budget
    )
    axioms = translated.originals(found.axioms)
    undecided = {*translated.originals(found.undecided), *translated.doubtful(axioms)}
    return Module(
        axioms,
        individuals=without_values(found.individuals),
        undecided=tuple(axiom for axiom in axioms if axiom in undecided),
        reason=found.reason or UNCONFIRMED if undecided else None,
    )


def _extracted(
    ontology: Ontology,
    signature: Signature,
    kind: Kind,
    modes: Sequence[Mode],
    individuals: frozenset[str] | None,
    given: Sequence[Axiom],
    groups: Mapping[str, int],
    budget: Budget,
) -> Module:
    axioms = ontology.axioms
    named = frozenset(name for name in ontology.signature.individuals if not is_blank(name))
    declared = named if "kb" in modes else frozenset()
    try:
        if kind == "depleting":
            depletion = Depletion(axioms, signature, budget, given)
            return _reached(depletion, depletion.run)
        workspace = Workspace(signature, budget, groups=groups)
        if (kind, modes[0]) == ("query", "terms"):
            by_terms = TermSearch(workspace, axioms, given)
            steps = _steps_allowed(budget, _STEPS_EACH_FOR_TERMS * len(by_terms.module))
            with budget.at_most(steps):
                return _reached(by_terms, lambda: _minimise_for_terms(by_terms, budget, steps))
        own = OwnData(workspace, axioms, named, individuals) if "kb" in modes else None
        goals: list[Goal] = [
            AllData(workspace, axioms, strong=mode == "strong") for mode in modes if mode != "kb"
        ]
        goals += [own] if own else []
        if kind == "locality":
            module = _locality_module(goals, axioms, signature, budget)
        else:
            search = Search(goals, axioms, budget, given)
            is_endless = "tbox" in modes
            steps = _steps_allowed(budget, _STEPS_EACH * len(axioms)) if is_endless else math.inf
            with budget.at_most(steps):
                module = _reached(search, lambda: _minimise(search, own, budget, steps))
    except LimitError as limit:
        return Module(axioms, individuals=declared, undecided=axioms, reason=str(limit))
    return replace(module, individuals=_to_declare(own, module.axioms)) if own else module


def _steps_allowed(budget: Budget, for_axioms: int) -> float:
    return _STEPS + for_axioms if budget.timeout is None else math.inf


def _reached(search: Search | TermSearch | Depletion, run: Callable[[], None]) -> Module:
    try:
        run()
        reason = search.reason
    except LimitError as limit:
        reason = str(limit)
    undecided = tuple(axiom for axiom in search.module if axiom not in search.needed)
    return Module(tuple(search.module), undecided=undecided, reason=reason if undecided else None)


def _grow(search: Search | TermSearch, budget: Budget, steps: float) -> None:
    try:
        with budget.limited(_FOR_GROWTH), budget.at_most(_FOR_GROWTH * steps):
            search.grow()
    except LimitError as limit:
        search.reason = str(limit)


def _minimise_for_terms(search: TermSearch, budget: Budget, steps: float) -> None:
    _grow(search, budget, steps)
    search.minimise()


def _minimise(search: Search, own: OwnData | None, budget: Budget, steps: float) -> None:
    search.narrow()
    _grow(search, budget, steps)
    search.note_needed()
    if search.reason:
        search.trim()
    search.shrink(units_of(a for a in search.module if a not in search.needed))
    if own is None:
        return
    spare, needed = settle(own, search.module)
    rest = [axiom for axiom in search.module if axiom not in spare]
    if not spare or own.outcome(rest).holds:
        search.keep(rest)
        search.needed |= needed
    search.shrink(singly(a for a in search.module if is_assertion(a) and a not in search.needed))


def _locality_module(
    goals: Sequence[Goal], axioms: Sequence[Axiom], signature: Signature, budget: Budget
) -> Module:
    """OWL API's, if that is proved inseparable; else with what it lacks of the sound one."""
    theirs = owlapi_star_module(axioms, signature.predicates(), budget)
    lacking = {a for goal in goals if not _is_met(goal, theirs) for a in goal.whole} - set(theirs)
    kept = lacking.union(theirs)
    module = tuple(axiom for axiom in axioms if axiom in kept)
    return Module(module, beyond_owlapi=tuple(a for a in module if a in lacking))


def _is_met(goal: Goal, axioms: Sequence[Axiom]) -> bool:
    try:
        return bool(goal.outcome(axioms).holds)
    except LimitError:
        return False


def _to_declare(goal: OwnData, axioms: Sequence[Axiom]) -> frozenset[str]:
    """The fewest of: no further individual, the chosen ones, all."""
    used = signature_of(axioms).individuals
    absent = goal.individuals - used
    chosen = frozenset(filter(goal.scope.admits, absent))
    for extra in dict.fromkeys([frozenset[str](), chosen]):
        try:
            if extra == absent or goal.outcome_with(list(axioms), used | extra).holds:
                return extra
        except LimitError:
            break
    return absent
