"""Certain answers to a union of conjunctive queries."""

from insep_reasoner.comparing.certain_answers import certain_answers

__all__ = ["certain_answers"]
