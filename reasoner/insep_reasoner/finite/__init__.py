"""Entailment over finite models, for queries with transitive closure.

After Gogacz, Gutiérrez-Basulto, Gutowski, Ibáñez-García and Murlak, "On Finite Entailment of
Non-Local Queries in Description Logics" (2020), which the comments call the paper.
"""
