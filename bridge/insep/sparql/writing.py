"""Witnesses as SPARQL that `parse_query` reads back."""

from __future__ import annotations

import re
from collections.abc import Callable

from insep_reasoner.axioms.atoms import Atom, ClassAtom, Term, Variable, arguments
from insep_reasoner.axioms.expressions import STRING, Literal, property_name
from insep_reasoner.results import Witness

_SUSPECT = re.compile(r'[^!-~]|[<>"{}|^`\\]')
_IN_TEXT = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def iri_reference(iri: str) -> str:
    """`<iri>`, with `\\u` escapes for what SPARQL forbids there and what would not show."""
    return f"<{_SUSPECT.sub(_escape, iri)}>"


def _escape(found: re.Match[str]) -> str:
    character = found[0]
    if not character.isascii() and character.isprintable():
        return character
    return _code_point(character)


def _code_point(character: str) -> str:
    code = ord(character)
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def to_sparql(witness: Witness, name: Callable[[str], str] = iri_reference) -> str:
    """The witness's query on one line: SELECT, or ASK if it has no answer variable."""
    selected = " ".join(f"?{variable.name}" for variable, _ in witness.answer)
    head = f"SELECT {selected} WHERE" if selected else "ASK"
    return f"{head} {{ {' . '.join(_triple(atom, name) for atom in witness.atoms)} }}"


def predicate_of(atom: Atom) -> str:
    if isinstance(atom, ClassAtom):
        assert isinstance(atom.predicate, str)
        return atom.predicate
    return property_name(atom.predicate)


def _triple(atom: Atom, name: Callable[[str], str]) -> str:
    def term(value: Term | Literal) -> str:
        if isinstance(value, Literal):
            return _literal(value, name)
        return f"?{value.name}" if isinstance(value, Variable) else name(value)

    if isinstance(atom, ClassAtom):
        return f"{term(atom.argument)} a {name(predicate_of(atom))}"
    return f"{term(atom.source)} {name(predicate_of(atom))} {term(arguments(atom)[1])}"


def _literal(literal: Literal, name: Callable[[str], str]) -> str:
    escaped = (c if c.isprintable() and c not in '"\\' else _escaped(c) for c in literal.lexical)
    text = f'"{"".join(escaped)}"'
    if literal.language:
        return f"{text}@{literal.language}"
    return text if literal.datatype == STRING else f"{text}^^{name(literal.datatype)}"


def _escaped(character: str) -> str:
    return _IN_TEXT.get(character) or _code_point(character)
