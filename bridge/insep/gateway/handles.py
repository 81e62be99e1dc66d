"""An ontology that a client has loaded, and the way back to the client's own axioms."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from insep.io.errors import UnresolvedImportError
from insep.io.functional import parse_numbered
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget

_MEANINGFUL_ANNOTATIONS = "urn:insep:closureOf"


class Loaded:
    def __init__(self, text: str, name: str, ignore_imports: bool, budget: Budget) -> None:
        annotations = _MEANINGFUL_ANNOTATIONS in text
        document, self._written = parse_numbered(text, name, budget=budget, annotations=annotations)
        missing = [f"{name} imports <{iri}>, which is not loaded" for iri in document.imports]
        if missing and not ignore_imports:
            raise UnresolvedImportError("\n".join(missing))
        # An import left in the document would be followed, and an IRI can name a file.
        self.document = replace(
            document,
            imports=(),
            parts=document.files,
            warnings=tuple(f"{m}; going on without it" for m in missing),
        )

    @cached_property
    def positions(self) -> dict[Axiom, list[int]]:
        """Where each logical axiom stands in the text. Annotations can make it stand twice."""
        found: dict[Axiom, list[int]] = {}
        for position, axiom in enumerate(self._written):
            found.setdefault(axiom, []).append(position)
        return found
