"""Saves axioms in the syntax that a file name asks for."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from insep.io import jvm, owlapi
from insep.io.atomic import write_atomically
from insep.io.document import Document
from insep.io.errors import ReadError, WriteError
from insep.io.functional.writer import NO_EXTRAS, Extras, to_functional
from insep.io.obo_names import Aliases
from insep.io.parts import JavaPart, start_side
from insep.io.round_trip import differences
from insep.io.syntax import Syntax, syntax_for
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget

__all__ = ["Extras", "save", "syntax_for", "to_functional"]

_MAX_NAMED = 20
_UNTITLED = "http://purl.obolibrary.org/obo/untitled.owl"
_ADVICE = "Nothing was written. Functional syntax (.ofn) can hold every axiom."


def save(
    path: str | os.PathLike[str],
    axioms: Iterable[Axiom],
    origin: Document | None = None,
    *,
    terms: Signature | None = None,
    iri: str | None = None,
    budget: Budget | None = None,
    extras: Extras = NO_EXTRAS,
) -> None:
    """Write what `to_functional` gives, in the syntax that the file name asks for.

    Raises `WriteError`, and writes nothing, if reading the file would not give the axioms back.
    """
    syntax, name, axioms = syntax_for(path), os.fspath(path), tuple(axioms)
    if syntax is Syntax.OBO:
        # OBO needs a name, to which its unprefixed identifiers are relative.
        iri = iri or (origin.iri if origin else None) or _UNTITLED
    text = to_functional(axioms, origin, terms=terms, iri=iri, extras=extras)
    aliases = Aliases((), "", "")
    if syntax is Syntax.OBO and iri:
        names = (signature_of(axioms) | (terms or Signature())).objects()
        if aliases := Aliases(names.classes | names.properties, iri, text):
            text = to_functional(
                axioms, origin, terms=terms, iri=iri, extras=extras, aliases=aliases
            )
    if syntax is not Syntax.FUNCTIONAL:
        with jvm.explained_memory_errors():
            text = _converted(text, axioms, syntax, name, aliases, budget or Budget())
    data = text.encode()
    if name.lower().endswith(".gz"):
        import gzip

        data = gzip.compress(data, compresslevel=6, mtime=0)
    write_atomically(path, data)


def _converted(
    text: str, axioms: Sequence[Axiom], syntax: Syntax, name: str, aliases: Aliases, budget: Budget
) -> str:
    def attempt(document: str) -> tuple[str, Document]:
        converted = owlapi.convert(document, syntax, name, budget)
        converted = aliases.undone(converted) if aliases else converted
        part = JavaPart(name, Path(name).absolute().as_uri(), converted, syntax, False, budget)
        return converted, start_side([part])[0]()

    try:
        converted, read_back = attempt(text)
    except ReadError as error:
        culprits = list(islice(_unreadable(axioms, attempt), _MAX_NAMED))
        if not culprits:
            raise WriteError(f"{error}\n{_ADVICE}") from None
        lost, gained = culprits, list[Axiom]()
    else:
        lost, gained = differences(axioms, read_back.ontology.axioms)
        if not lost and not gained:
            return converted
    changes = [*_listed("lose", lost), *_listed("add", gained)]
    raise WriteError("\n".join([f"{name}: {syntax.value} would", *changes, _ADVICE]))


def _unreadable(axioms: Sequence[Axiom], attempt: Callable[[str], object]) -> Iterator[Axiom]:
    """The axioms whose text OWL API cannot read again, found by halving."""
    try:
        attempt(to_functional(axioms))
    except ReadError:
        if len(axioms) <= 1:
            yield from axioms
        else:
            yield from _unreadable(axioms[: len(axioms) // 2], attempt)
            yield from _unreadable(axioms[len(axioms) // 2 :], attempt)


def _listed(verb: str, axioms: Sequence[Axiom]) -> list[str]:
    lines = [f"  {verb} {render(axiom)}" for axiom in axioms[:_MAX_NAMED]]
    rest = len(axioms) - _MAX_NAMED
    return [*lines, f"  {verb} {rest:,} more"] if rest > 0 else lines
