"""Generating structures: the finite form of a knowledge base's materialisation."""
