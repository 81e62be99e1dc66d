"""The words of functional syntax: their patterns, and the names and literals they stand for."""

from __future__ import annotations

import re
import sys

from insep_reasoner.axioms import expressions as ex

BUILT_IN_PREFIXES = {
    "owl": ex.OWL,
    "rdf": ex.RDF,
    "rdfs": ex.RDFS,
    "xsd": ex.XSD,
    "xml": "http://www.w3.org/XML/1998/namespace",
}

# The lookaheads keep a failed match from backtracking into a comment.
GAP = r"\s*+(?:#[^\n\r]*+\s*+)*(?!#)"
FULL_IRI = r'<[^<>"\n]*+>'
PREFIX_NAME = r'[^\s()<>"#:=^@]*+:'
NAME = rf'{FULL_IRI}|{PREFIX_NAME}[^\s()<>"^]*+'
NAMED = rf"(?!<?_:)(?:{NAME})"
LITERAL = rf'"[^"\\]*+(?:\\[\s\S][^"\\]*+)*"(?:\s*+\^\^\s*+{NAMED}|\s*+@[A-Za-z][A-Za-z0-9_-]*+)?'

TOKEN = re.compile(
    rf"{GAP}(?:({NAME})|(\))|([A-Za-z]*+){GAP}\(|({LITERAL})|([0-9]{{1,18}})(?![^\s()<#])|(\Z)|(\S))"
)
NAME_TOKEN, CLOSE, OPEN, LITERAL_TOKEN, NUMBER, END, STRAY = range(1, 8)

_ESCAPE = re.compile(r'\\(["\\])')


class MalformedError(Exception):
    """A mistake in the text, to which the parser adds the place."""


class Names(dict[str, str]):
    """The IRI or blank node for each name as written. Equal IRIs are one object."""

    def __init__(self) -> None:
        self.prefixes = dict(BUILT_IN_PREFIXES)
        self.blank_nodes: set[str] = set()

    def __missing__(self, written: str) -> str:
        if written[0] == "<":
            iri = written[1:-1]
        else:
            prefix, _, local = written.partition(":")
            if prefix != "_" and prefix not in self.prefixes:
                raise MalformedError(f"the prefix {prefix + ':'!r} is not declared")
            iri = written if prefix == "_" else self.prefixes[prefix] + local
        iri = self[written] = sys.intern(iri)
        if ex.is_blank(iri):
            self.blank_nodes.add(iri)
        return iri


class Literals(dict[str, ex.Literal]):
    """The literal for each way of writing one."""

    def __init__(self, names: Names) -> None:
        self._names = names

    def __missing__(self, written: str) -> ex.Literal:
        literal = self[written] = self.read(written)
        return literal

    def read(self, written: str) -> ex.Literal:
        """A literal that is not remembered."""
        quoted, _, suffix = written.rpartition('"')
        lexical = _ESCAPE.sub(r"\1", quoted[1:]) if "\\" in quoted else quoted[1:]
        suffix = suffix.lstrip()
        if not suffix:
            return ex.Literal(lexical)
        if suffix[0] == "@":
            return ex.Literal(lexical, ex.PLAIN_LITERAL, suffix[1:].lower())
        datatype = self._names[suffix[2:].lstrip()]
        if datatype != ex.PLAIN_LITERAL:
            return ex.Literal(lexical, datatype)
        text, at, language = lexical.rpartition("@")
        if at and re.fullmatch(r"[A-Za-z][A-Za-z0-9-]*", language):
            return ex.Literal(text, datatype, language.lower())
        return ex.Literal(text if at and not language else lexical)
