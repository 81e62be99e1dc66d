"""Saves axioms in the syntax that a file name asks for."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from insep.io import owlapi
from insep.io.atomic import write_atomically
from insep.io.document import Document
from insep.io.errors import ReadError, WriteError
from insep.io.functional.writer import to_functional
from insep.io.parts import JavaPart, start_side
from insep.io.round_trip import differences
from insep.io.syntax import Syntax, syntax_for
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget

__all__ = ["save", "syntax_for", "to_functional"]

_MAX_NAMED = 20
_ADVICE = "Nothing was written. Functional syntax (.ofn) can hold every axiom."


def save(
    path: str | os.PathLike[str],
    axioms: Iterable[Axiom],
    origin: Document | None = None,
    *,
    terms: Signature | None = None,
    iri: str | None = None,
    budget: Budget | None = None,
) -> None:
    """Write what `to_functional` gives, in the syntax that the file name asks for.

    Raises `WriteError`, and writes nothing, if reading the file would not give the axioms back.
    """
    syntax, name, axioms = syntax_for(path), os.fspath(path), tuple(axioms)
    if syntax is Syntax.OBO and iri is None and origin is not None:
        iri = origin.iri  # OBO's unprefixed identifiers are relative to it
    text = to_functional(axioms, origin, terms=terms, iri=iri)
    if syntax is not Syntax.FUNCTIONAL:
        text = _converted(text, axioms, syntax, name, budget or Budget())
    data = text.encode()
    if name.lower().endswith(".gz"):
        import gzip

        data = gzip.compress(data, compresslevel=6, mtime=0)
    write_atomically(path, data)


def _converted(
    text: str, axioms: Sequence[Axiom], syntax: Syntax, name: str, budget: Budget
) -> str:
    try:
        converted = owlapi.convert(text, syntax, name, budget)
        part = JavaPart(name, Path(name).absolute().as_uri(), converted, syntax, False, budget)
        read_back = start_side([part])[0]()
    except ReadError as error:
        raise WriteError(f"{syntax.value} cannot hold these axioms ({error}). {_ADVICE}") from None
    lost, gained = differences(axioms, read_back.ontology.axioms)
    if lost or gained:
        changes = [*_listed("lose", lost), *_listed("add", gained)]
        raise WriteError("\n".join([f"{name}: {syntax.value} would", *changes, _ADVICE]))
    return converted


def _listed(verb: str, axioms: Sequence[Axiom]) -> list[str]:
    lines = [f"  {verb} {render(axiom)}" for axiom in axioms[:_MAX_NAMED]]
    rest = len(axioms) - _MAX_NAMED
    return [*lines, f"  {verb} {rest:,} more"] if rest > 0 else lines
