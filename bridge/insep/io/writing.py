"""Saves axioms in the syntax that a file name asks for."""

from __future__ import annotations

import os
from collections.abc import Iterable

from insep.io.atomic import write_atomically
from insep.io.document import Document
from insep.io.functional.writer import to_functional
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget

__all__ = ["save", "to_functional"]


def save(
    path: str | os.PathLike[str],
    axioms: Iterable[Axiom],
    origin: Document | None = None,
    *,
    terms: Signature | None = None,
    iri: str | None = None,
    budget: Budget | None = None,
) -> None:
    """Write what `to_functional` gives. Raises `WriteError` if the syntax would lose an axiom."""
    write_atomically(path, to_functional(axioms, origin, terms=terms, iri=iri))
