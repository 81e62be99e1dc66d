"""Queries that tell two sides apart, and the axioms that explain an answer."""
