"""Completes the answers to a query that the bounds leave incomplete."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClosureAtom, DataPropertyAtom, Query, Variable
from insep_reasoner.axioms.expressions import THING, is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.referee.questions import Match, answers_any, is_present
from insep_reasoner.referee.search import not_refuted, refereed_clash
from insep_reasoner.results import Answers

MAX_CANDIDATES = 20_000

_Row = tuple[str, ...]


def completed(ontology: Ontology, query: Query, found: Answers, budget: Budget) -> Answers:
    if found.complete or not is_present(budget) or budget.remaining() <= 0:
        return found
    rows = set(found.rows)
    try:
        axioms = with_individuals(ontology)
        if found.possible is None and (clash := refereed_clash(axioms, budget)):
            return Answers((), clash=tuple(filter(ontology.axiom_set.__contains__, clash)))
        complete = _add_rows(axioms, ontology, query, found, rows, budget)
    except LimitError as limit:
        return Answers(tuple(sorted(rows)), complete=False, reason=str(limit))
    return Answers(tuple(sorted(rows))) if complete else replace(found, rows=tuple(sorted(rows)))


def with_individuals(ontology: Ontology) -> list[Axiom]:
    """Rules and keys apply to the individuals that are only declared, too."""
    names = sorted(ontology.declared.individuals)
    return [*ontology.axioms, *(owl.ClassAssertion(THING, name) for name in names)]


def _add_rows(
    axioms: Sequence[Axiom],
    ontology: Ontology,
    query: Query,
    found: Answers,
    rows: set[_Row],
    budget: Budget,
) -> bool:
    """Whether `rows` is then complete."""
    branches = [[a for a in each if not isinstance(a, ClosureAtom)] for each in query.branches]
    # An individual that the ontology does not have is no answer, whatever holds of everything.
    known = ontology.signature.individuals
    branches = [branch for branch in branches if signature_of(branch).individuals <= known]

    def matches(variables: Sequence[Variable], row: _Row) -> list[Match]:
        return [(branch, dict(zip(variables, row, strict=True))) for branch in branches]

    values = {a.value for branch in branches for a in branch if isinstance(a, DataPropertyAtom)}
    if not values.isdisjoint(query.answer):
        # Values cannot be listed, but there may be none at all.
        return not rows and answers_any(axioms, matches((), ()), budget) is False
    if found.possible is None:
        names = sorted(name for name in ontology.signature.individuals if not is_blank(name))
        columns = [names] * len(query.answer)
        for at, variable in enumerate(query.answer if len(columns) > 1 else ()):
            alone = [matches([variable], (name,)) for name in names]
            columns[at] = [names[place] for place, _ in not_refuted(axioms, alone, budget)]
        if math.prod(map(len, columns)) > MAX_CANDIDATES:
            return False
    every = product(*columns) if found.possible is None else found.possible
    doubtful = [row for row in every if row not in rows]
    if len(doubtful) > MAX_CANDIDATES:
        return False
    complete = True
    for at, is_answer in not_refuted(axioms, [matches(query.answer, r) for r in doubtful], budget):
        if is_answer:
            rows.add(doubtful[at])
        else:
            complete = False
    return complete
