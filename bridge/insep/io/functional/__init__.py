"""The reader for OWL 2 functional syntax, with SWRL rules as OWL API writes them."""

from __future__ import annotations

from insep.io.document import Document
from insep.io.functional.parser import KnownLines, Parser
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget

__all__ = ["KnownLines", "parse", "parse_axioms", "parse_numbered"]


def parse(
    text: str,
    source: str = "<text>",
    *,
    budget: Budget | None = None,
    annotations: bool = True,
    known: KnownLines | None = None,
) -> Document:
    """Read one ontology document, without following its imports.

    The axioms come in canonical order. With `annotations=False` most annotations stay text.
    Texts that share `known` then also share the work on their equal lines.
    Raises `ParseError`, which names `source`, the line and the column.
    """
    return Parser(text, source, budget or Budget(), annotations, known).document()


def parse_numbered(
    text: str, source: str = "<text>", *, budget: Budget | None = None, annotations: bool = True
) -> tuple[Document, list[Axiom]]:
    """`parse`, and the logical axioms as written: the n-th is the n-th of Java's `Encoding`."""
    parser = Parser(text, source, budget or Budget(), annotations)
    return parser.document(), parser.axioms


def parse_axioms(text: str, *, budget: Budget | None = None) -> tuple[Axiom, ...]:
    """The logical axioms of a bare list, as often and in the order written.

    The prefix `:` stands for `http://example.org/`.
    """
    parser = Parser(text, "<text>", budget or Budget(), annotations=False)
    return parser.bare_axioms({"": "http://example.org/"})
