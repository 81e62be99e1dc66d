"""Entailment of a query in every finite model."""

from insep_reasoner.finite.entailment import FiniteEntailment, Verdict, finitely_entails
from insep_reasoner.finite.interpretation import ELEMENT, Interpretation
from insep_reasoner.finite.problem import CLOSURE_OF

__all__ = [
    "CLOSURE_OF",
    "ELEMENT",
    "FiniteEntailment",
    "Interpretation",
    "Verdict",
    "finitely_entails",
]
