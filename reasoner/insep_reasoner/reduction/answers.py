"""Certain answers to queries with data properties."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    ClosureAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Query,
    Variable,
)
from insep_reasoner.axioms.expressions import NOTHING, DataOneOf, Literal
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import BUILT_IN, Signature
from insep_reasoner.axioms.stand_ins import role_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.certain_answers import certain_answers
from insep_reasoner.entailment.reasons import OUTSIDE, SHARED_VALUES
from insep_reasoner.errors import LimitError, UnsupportedError
from insep_reasoner.reduction.survey import NoReductionError
from insep_reasoner.reduction.translation import Reduction
from insep_reasoner.referee.answers import completed
from insep_reasoner.referee.questions import is_present
from insep_reasoner.results import Answers

_Branch = tuple[Atom | ClosureAtom, ...]
_FEW_AXIOMS = 300
"""Beyond so many, a long search for a model costs more than starting the referee."""
CLASH = Query((), ((ClassAtom(NOTHING, Variable("x")),),))
"""Only an inconsistent ontology answers it."""


def answers(ontology: Ontology, query: Query, budget: Budget) -> Answers:
    """In a row, a value is a literal in functional syntax, as the ontology first spells it."""
    hurried = is_present(budget) and len(ontology.axioms) > _FEW_AXIOMS
    found = completed(ontology, query, _by_bounds(ontology, query, budget, not hurried), budget)
    if hurried and not found.complete and found.reason == OUTSIDE:
        again = _by_bounds(ontology, query, budget, True)
        return again if again.complete else found
    return found


def _by_bounds(ontology: Ontology, query: Query, budget: Budget, thorough: bool) -> Answers:
    valued = [a for branch in query.branches for a in branch if isinstance(a, DataPropertyAtom)]
    if not valued:
        return certain_answers(ontology, query, budget, thorough=thorough)
    if any(atom.predicate in BUILT_IN for atom in valued):
        raise UnsupportedError("a query cannot use the top or the bottom data property")
    try:
        found = _Question(ontology, query, valued, budget).answers()
    except NoReductionError as error:
        found = Answers((), complete=False, reason=str(error), blocking=error.blocking)
    except LimitError as limit:
        return Answers((), complete=False, reason=str(limit))
    # The translation does not count values, so it may miss that there are too few.
    if not found.complete and (alone := certain_answers(ontology, CLASH, budget)).clash:
        return alone
    return found


class _Question:
    def __init__(
        self, ontology: Ontology, query: Query, valued: Sequence[DataPropertyAtom], budget: Budget
    ) -> None:
        self._query, self._budget = query, budget
        self._returned = set(query.answer).intersection(atom.value for atom in valued)
        self._compares = any(map(_joins, query.branches))
        asked = [(a.predicate, a.value) for a in valued if isinstance(a.value, Literal)]
        self._asks = bool(asked)
        names = sorted({atom.predicate for atom in valued})
        signature = Signature(data_properties=frozenset(names))
        joined = names if self._returned or self._compares else ()
        self._reduction = Reduction([ontology], signature, budget, asked=asked, joined=joined)
        self._branches = tuple(tuple(self._translated(branch)) for branch in query.branches)
        self._ontology = self._reduction.ontology(0, self._reduction.background(for_proof=False))

    def answers(self) -> Answers:
        reduction, found = self._reduction, self._ask(self._branches)
        if found.complete and not found.clash and self._may_miss(found):
            suspects = tuple(a for group in reduction.groups for a in group.usage.axioms)
            return replace(found, complete=False, reason=SHARED_VALUES, blocking=suspects)
        clash, blocking = reduction.originals(found.clash, 0), reduction.blamed(found.blocking)
        return replace(found, clash=clash, blocking=blocking)

    def _may_miss(self, found: Answers) -> bool:
        groups, compares = self._reduction.groups, self._compares or self._asks
        is_tight = any(group.is_tight for group in groups)
        if not self._returned and not self._compares:
            # A literal of the query is a tested range, so the cases for it are made.
            is_tight = any(group.is_foreign for group in groups)
        if self._returned:
            return is_tight or (compares and any(group.is_unclear for group in groups))
        if not compares or (found.rows and not self._query.answer):
            return False
        if not is_tight and not any(group.is_unclear for group in groups):
            return False
        # Nothing is missing if it would not help to have every two values be the same.
        return self._ask(tuple(tuple(_relaxed(b)) for b in self._query.branches)) != found

    def _ask(self, branches: tuple[_Branch, ...]) -> Answers:
        """An element for a value can meet what is said of everything, but it is no individual."""
        literals, rows = self._reduction.literals, set[tuple[str, ...]]()
        found = certain_answers(self._ontology, Query(self._query.answer, branches), self._budget)
        is_value = [variable in self._returned for variable in self._query.answer]
        for row in found.rows:
            if [name in literals for name in row] == is_value:
                rows.add(tuple(render(literals[n]) if n in literals else n for n in row))
        return replace(found, rows=tuple(sorted(rows)), possible=None)

    def _translated(self, branch: _Branch) -> Iterator[Atom | ClosureAtom]:
        fresh = _fresh_variables()
        for atom in branch:
            if not isinstance(atom, DataPropertyAtom):
                yield atom
                continue
            name, source, value = atom.predicate, atom.source, atom.value
            if isinstance(value, Variable):
                yield ObjectPropertyAtom(role_of(name), source, value)
            elif self._reduction.datatypes.map.known(value):
                yield ObjectPropertyAtom(role_of(name), source, target := next(fresh))
                yield ClassAtom(self._reduction.values[name].class_of(DataOneOf((value,))), target)
            else:
                yield ObjectPropertyAtom(
                    role_of(name), source, self._reduction.elements.node(name, value)
                )


def _fresh_variables() -> Iterator[Variable]:
    return (Variable(f"value {number}") for number in count())


def _joins(branch: _Branch) -> bool:
    uses = Counter(a.value for a in branch if isinstance(a, DataPropertyAtom))
    return any(isinstance(value, Variable) and n > 1 for value, n in uses.items())


def _relaxed(branch: _Branch) -> Iterator[Atom | ClosureAtom]:
    """Asks only whether there are values."""
    fresh = _fresh_variables()
    for atom in branch:
        if isinstance(atom, DataPropertyAtom):
            yield ObjectPropertyAtom(role_of(atom.predicate), atom.source, next(fresh))
        else:
            yield atom
