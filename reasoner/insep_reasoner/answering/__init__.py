"""Answers conjunctive queries on a materialisation, without the games."""
