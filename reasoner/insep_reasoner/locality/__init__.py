"""Syntactic locality modules (Cuenca Grau et al. 2008)."""
