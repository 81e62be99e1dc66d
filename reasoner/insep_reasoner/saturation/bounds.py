"""Holds a knowledge base between two kinds of bound.

Whatever is true in a *lower* bound is entailed. Whatever is false in a *model* is not. For Horn
input the first lower bound is a model already, and nothing else is ever built.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import cache, cached_property, lru_cache, partial
from itertools import islice
from random import Random

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.facts import Facts, facts_of, needs_rules
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import BOTTOM
from insep_reasoner.results import Witness
from insep_reasoner.saturation.materialisation import Materialisation, Saturator
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.propagation import Propagation
from insep_reasoner.saturation.structure import Resolver, Structure
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.walks import as_concepts

_MODELS_TRIED = 4
_LAST_RESORTS = 28
_SMALL_THEORY = 1_500


class Reasoner:
    """One theory, ready for any facts. Models avoid the `visible` concepts where they can."""

    def __init__(self, theory: Theory, budget: Budget, visible: Set[int] = frozenset()) -> None:
        self.theory = theory
        self.budget = budget
        self._visible = frozenset(visible)
        self._propagation = Propagation(theory)
        self.plain = Saturator(Structure(self._propagation, budget))
        self.choosing = cache(self._choosing)
        self.avoiding = lru_cache(1)(self._avoiding)
        self.unwanted: frozenset[tuple[int, int]] = frozenset()
        """Fillers, each with an option that gave a model too much there."""

    @cached_property
    def by_cases(self) -> Saturator:
        return self._saturator(self._in_every_case)

    def settles_at_once(self, node: Node, concept: int) -> bool:
        """Whether each case of one disjunction at a plain node gives it the concept, or clashes."""
        either = self.theory.either
        return any(
            all(concept in case.type for _, case in self._cases(node, either[premise]))
            for premise in sorted(self.plain.violations.in_type(node))
            if either.get(premise)
        )

    def _choosing(self, attempt: int) -> Saturator:
        return self._saturator(partial(self._one_case, attempt))

    def _avoiding(self, unwanted: frozenset[tuple[int, int]]) -> Saturator:
        def one_case(node: Node, options: tuple[int, ...]) -> Iterable[int]:
            others = tuple(option for option in options if (node.filler, option) not in unwanted)
            if 0 < len(others) < len(options) and BOTTOM not in (
                found := self._one_case(0, node, others)
            ):
                return found
            return self._one_case(0, node, options)

        return self._saturator(one_case)

    def _saturator(self, resolve: Callable[[Node, tuple[int, ...]], Iterable[int]]) -> Saturator:
        either, below = self.theory.either, self.plain.violations.anonymous

        def is_closed(node: Node) -> bool:
            return BOTTOM in node.type or not any(map(either.get, below[node]))

        resolver = Resolver(self.plain.structure, is_closed, resolve)
        return Saturator(Structure(self._propagation, self.budget, resolver))

    def _cases(self, node: Node, options: Iterable[int]) -> Iterator[tuple[int, Node]]:
        """The options that do not clash, each with the node it leads to."""
        plain = self.plain.structure
        alone = plain.at(0, node.filler, node.core)
        chosen = {*(node.type - alone.type), *as_concepts(node.walks & ~alone.walks)}
        cases = ((option, plain.grown(alone, chosen | {option})) for option in options)
        return ((option, case) for option, case in cases if BOTTOM not in case.type)

    def _ranked(self, node: Node, options: Iterable[int]) -> list[int]:
        """Those that add least come first, as far as that shows without building successors."""

        def cost(option: int) -> tuple[int, ...]:
            added = self._added(node, option)
            visible = self._visible.intersection(added)
            return len(visible), len(self.theory.exists.keys() & added), len(added)

        return sorted(options, key=cost)

    def _added(self, node: Node, option: int) -> list[int]:
        return self.theory.close(set(node.type), [option])

    def _in_every_case(self, node: Node, options: tuple[int, ...]) -> Iterable[int]:
        common: set[int] | None = None
        walks = ~node.walks
        for _, case in self._cases(node, self._ranked(node, options)):
            common = case.type - node.type if common is None else common & case.type
            walks &= case.walks
            if not common and not walks:
                break
        return {BOTTOM} if common is None else common.union(as_concepts(walks))

    def _one_case(self, attempt: int, node: Node, options: tuple[int, ...]) -> Iterable[int]:
        """The first attempt adds as little as it can; the next ones take the other options in turn.

        After those, each disjunction takes an option of its own, at random but repeatably.
        """
        if attempt >= _MODELS_TRIED:
            attempt = Random(f"{attempt} {options} {node.filler}").randrange(len(options))
        workable: list[int] = []
        overfull: list[int] = []
        ranked = self._ranked(node, options)
        if not attempt and self.theory.reacting.isdisjoint(self._added(node, ranked[0])):
            return ranked[:1]
        for option, case in self._cases(node, ranked):
            excess, _ = self.plain.violations.in_counts(case, case.successors)
            (overfull if excess else workable).append(option)
            if len(workable) > attempt:
                break
        found = workable or overfull or [BOTTOM]
        return {found[attempt % len(found)]}


class Bounds:
    """The bounds of one knowledge base, each built when first asked for."""

    is_thorough = True
    """Whether to pick cases at random where the first ways to pick them give no model."""
    is_refuted: Callable[[Witness], bool] | None = None
    """If the referee takes part: whether it finds a model without the witness's answer."""

    def __init__(self, reasoner: Reasoner, facts: Facts) -> None:
        self.reasoner = reasoner
        self.theory = reasoner.theory
        self.facts = facts
        self.lower = Materialisation(reasoner.plain, facts)
        self._attempts: dict[int, Materialisation] = {}

    @classmethod
    def of(
        cls,
        normaliser: Normaliser,
        axioms: Sequence[Axiom],
        budget: Budget,
        individuals: Iterable[str] = (),
        visible: Set[int] = frozenset(),
    ) -> Bounds:
        theory = Theory(normaliser, list(filter(needs_rules, axioms)), budget)
        facts = facts_of(normaliser, axioms, individuals, budget)
        return cls(Reasoner(theory, budget, visible), facts)

    @property
    def exact(self) -> bool:
        """Whether `lower` gives exactly the certain answers."""
        return not self.lower.consistent or not self.lower.violations

    @cached_property
    def best_lower(self) -> Materialisation:
        """`lower` with what holds in every case of each disjunction."""
        if not self.has_choices():
            return self.lower
        return Materialisation(self.reasoner.by_cases, self.facts, self.lower)

    def lowers(self) -> Iterator[Materialisation]:
        yield self.lower
        if self.best_lower is not self.lower:
            yield self.best_lower

    def proves(self, holds: Callable[[Materialisation], bool | None]) -> bool:
        """Whether a lower bound is inconsistent or passes a test that homomorphisms preserve."""
        if not self.lower.consistent or holds(self.lower):
            return True
        # One model that fails is cheaper than reasoning by cases.
        if not self.has_choices() or any(holds(m) is False for m in self.first_model()):
            return False
        return not self.best_lower.consistent or bool(holds(self.best_lower))

    def models(self) -> Iterator[Materialisation]:
        if self.exact and self.lower.consistent:
            yield self.lower
        if not self.has_choices():
            return
        found = False
        for attempt in range(_MODELS_TRIED + _LAST_RESORTS):
            if attempt >= _MODELS_TRIED and (found or not self._is_worth_searching()):
                return
            model = self.attempt(attempt)
            if model.consistent and not model.violations:
                found = True
                yield model

    def candidates(self) -> Iterator[Materialisation]:
        """The first structures that `models` tries."""
        return map(self.attempt, range(_MODELS_TRIED)) if self.has_choices() else iter([self.lower])

    def first_model(self) -> Iterator[Materialisation]:
        return islice(self.models(), 1)

    @cached_property
    def consistent(self) -> bool | None:
        if any(self.models()):
            return True
        return None if self.best_lower.consistent else False

    def blocking(self) -> tuple[Axiom, ...]:
        """The axioms that `lower` does not satisfy."""
        return () if self.exact else self.theory.blame(self.lower.violations)

    def _is_worth_searching(self) -> bool:
        size = len(self.theory.axioms) + len(self.facts.concepts)
        if size > _SMALL_THEORY or not self.is_thorough:
            return False
        # Other cases do not help against an obstacle that is there before any is picked.
        tried = [m for m in map(self.attempt, range(_MODELS_TRIED)) if m.consistent]
        obstacles = (mark for mark in self.lower.violations if not self.theory.either.get(mark))
        is_stuck = tried and any(all(mark in m.violations for m in tried) for mark in obstacles)
        return not is_stuck and self.best_lower.consistent

    def has_choices(self) -> bool:
        either = self.theory.either
        return not self.exact and any(either.get(mark) for mark in self.lower.violations)

    def attempt(self, attempt: int) -> Materialisation:
        """One way to pick a case of each disjunction. It need not be a model."""
        if attempt not in self._attempts:
            saturator = self.reasoner.choosing(attempt)
            self._attempts[attempt] = Materialisation(saturator, self.facts, self.lower)
        return self._attempts[attempt]
