"""The OBO identifiers that OWL API would confuse with one another."""

from __future__ import annotations

import re

from insep.io.errors import ParseError

_LOGICAL_CLAUSE = re.compile(
    r"\n[ \t]*(?:id|is_a|relationship|(?:intersection|union|inverse)_of|equivalent_to(?:_chain)?"
    r"|disjoint_(?:from|over)|domain|range|transitive_over|holds_over_chain)"
    r":([^\n!{\x80-\U0010ffff]*+[\x80-\U0010ffff][^\n!{]*+)"
)
_IRI_SCHEMES = ("http:", "https:", "ftp:", "urn:")


def check_identifiers(text: str, source: str) -> None:
    """In a local name, OWL API turns each character outside ASCII into `?`, merging terms."""
    if text.isascii():
        return
    for clause in _LOGICAL_CLAUSE.finditer(text):
        for name in clause[1].split():
            if not (name.split(":", 1)[-1].isascii() or name.startswith(_IRI_SCHEMES)):
                line = text.count("\n", 0, clause.end()) + 1
                raise ParseError(
                    f"{source}, line {line}: OWL API cannot read the OBO identifier {name[:80]!r}, "
                    "which has characters outside ASCII; write it as a full IRI"
                )
