"""Certain answers to a union of conjunctive queries."""

from insep_reasoner.reduction.answers import answers as certain_answers

__all__ = ["certain_answers"]
