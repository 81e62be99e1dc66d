"""Certain answers to a union of conjunctive queries."""

from __future__ import annotations

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.atoms import Atom, ClosureAtom, Query
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.errors import LimitError, UnsupportedError
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.results import Answers
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.witnesses.clashes import clash

_CYCLIC = "a cyclic query over property chains was followed only so far among anonymous elements"

Rows = set[tuple[str, ...]]


def certain_answers(
    ontology: Ontology, query: Query, budget: Budget, *, thorough: bool = True
) -> Answers:
    """The answers of a lower bound. They are all if each other tuple fails in some model."""
    branches = [_conjunctive(branch) for branch in query.branches]
    normaliser = Normaliser()
    certain: Rows = set()
    possible: Rows | None = None

    def rows_in(side: Materialisation) -> tuple[Rows, bool]:
        answerer = Answerer(evaluator, side)
        rows = set().union(*(answerer.rows(branch, query.answer) for branch in branches))
        return rows, not answerer.matcher.gave_up

    try:
        bounds = Bounds.of(normaliser, ontology.axioms, budget, ontology.signature.individuals)
        bounds.is_thorough = thorough
        if bounds.consistent is False:
            return Answers((), clash=clash(normaliser, ontology.axioms, budget))
        evaluator = Evaluator(bounds.theory, budget)
        certain, exhaustive = rows_in(bounds.best_lower)
        if (certain and not query.answer) or (bounds.exact and exhaustive):
            return Answers(tuple(sorted(certain)))
        for model in () if bounds.exact else bounds.models():
            rows, exhaustive = rows_in(model)
            if exhaustive:
                possible = rows if possible is None else possible & rows
                if possible <= certain:
                    return Answers(tuple(sorted(certain)))
        reason, blocking = _CYCLIC if bounds.exact else OUTSIDE, bounds.blocking()
    except LimitError as limit:
        reason, blocking = str(limit), ()
    at_most = None if possible is None else tuple(sorted(possible))
    return Answers(tuple(sorted(certain)), False, reason, blocking, possible=at_most)


def _conjunctive(branch: tuple[Atom | ClosureAtom, ...]) -> list[Atom]:
    atoms = [atom for atom in branch if not isinstance(atom, ClosureAtom)]
    if len(atoms) < len(branch):
        raise UnsupportedError(
            "the paths p* and p+ are not conjunctive; `insep entails --finite` decides them"
        )
    return atoms
