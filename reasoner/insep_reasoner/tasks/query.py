"""Certain answers to a union of conjunctive queries."""

from __future__ import annotations

from insep_reasoner.axioms.atoms import Query
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.reduction.answers import answers
from insep_reasoner.referee.absence import noted
from insep_reasoner.results import Answers


def certain_answers(ontology: Ontology, query: Query, budget: Budget) -> Answers:
    return noted(answers(ontology, query, budget), budget)
