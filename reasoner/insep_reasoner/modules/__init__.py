"""Subsets of an ontology that give all of its answers over a signature."""
