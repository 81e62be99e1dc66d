"""The whole proof: a case for each meaning of the blank nodes, and rounds of growing effort."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Literal, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.finite.concepts import TOP, Kind
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.proof.prover import Level, Prover, fresh_name
from insep_reasoner.finite.translation import KnowledgeBase

Method: TypeAlias = Literal["type-elimination", "decomposition"]

_ROUNDS_PER_NESTING = 6


def prove(problem: Problem, budget: Budget, rounds: int | None = None) -> Method | None:
    """How the query was proved, or None if these rules cannot prove it.

    With an at-most restriction over a closure, it may take `rounds` or a limit to end the work.
    """
    method: Method = "type-elimination"
    for merged in _identifications(problem, budget):
        kb = KnowledgeBase(problem, budget, merged)
        names = [*problem.names, *(blank for blank in problem.blanks if blank not in merged)]
        if not _refute(kb, names or [fresh_name(0)], budget, rounds):
            return None
        if any(kb.concepts[c].kind is Kind.QUERY for c in range(TOP, len(kb.concepts) + 1)):
            method = "decomposition"
    return method


def _refute(kb: KnowledgeBase, names: list[str], budget: Budget, rounds: int | None) -> bool:
    levels = [Level()]
    for done in count(1) if rounds is None else range(1, rounds + 1):
        prover = Prover(kb, names, levels[0], budget)
        if prover.refute() is not None:
            return True
        if not _strengthen(levels, done) and prover.layout.rules.is_exact:
            return False
    return False


def _strengthen(levels: list[Level], done: int) -> bool:
    """Give each level what it lacked. False if none lacked anything."""
    lacks_spares = any(level.lacks_spares for level in levels)
    lacks_types = any(level.lacks_types for level in levels)
    lacks_inner = levels[-1].lacks_inner
    for level in levels:
        level.exact = True
        level.spares += level.lacks_spares
        level.types *= 2 if level.lacks_types else 1
        level.lacks_spares = level.lacks_types = level.lacks_inner = False
    # With counts over two closures, names may go on lacking spares for ever.
    if lacks_inner and (not lacks_spares or done % _ROUNDS_PER_NESTING == 0):
        levels[-1].inner = inner = Level(spares=1, exact=True)
        levels.append(inner)
    return lacks_spares or lacks_types or lacks_inner


def _identifications(problem: Problem, budget: Budget) -> Iterator[dict[str, str]]:
    """The prover takes names to be distinct, but a blank node may be any other individual.

    Unless something counts or a nominal is required, a copy of that individual does as well.
    """
    if not problem.blanks or not _tells_copies_apart(problem, budget):
        yield {}
        return
    pending: list[tuple[int, dict[str, str]]] = [(0, {})]
    while pending:
        budget.tick()
        done, merged = pending.pop()
        if done == len(problem.blanks):
            yield merged
            continue
        earlier = [*problem.names, *(b for b in problem.blanks[:done] if b not in merged)]
        pending += [(done + 1, {**merged, problem.blanks[done]: other}) for other in earlier]
        pending.append((done + 1, merged))


def _tells_copies_apart(problem: Problem, budget: Budget) -> bool:
    concepts = KnowledgeBase(problem, budget).concepts
    nodes = (concepts[concept] for concept in range(TOP, len(concepts) + 1))
    return any(node.kind is Kind.NOMINAL or node.number > 1 for node in nodes)
