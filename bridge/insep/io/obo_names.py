"""Makes OWL API write as a full IRI each term that has no OBO identifier.

It would cut `http://example.org/o#A` down to `A`, which is read back as another IRI. So such a term
is converted under an alias that does have an identifier, and gets its IRI back in the text.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import count

_OBO = "http://purl.obolibrary.org/obo/"
_IDENTIFIER = re.compile(rf"{re.escape(_OBO)}[A-Za-z][A-Za-z0-9]*_[A-Za-z0-9]+")
_WRITABLE = re.compile(r"(?:https?|ftp|urn):[^\s!{}\\\"]+")


class Aliases(dict[str, str]):
    """For the `terms` of the document `text`, whose own IRI is `ontology`."""

    def __init__(self, terms: Iterable[str], ontology: str, text: str) -> None:
        self._space = next(space for n in count() if (space := f"ALIAS{n}") not in text)
        own = ontology.removesuffix(".owl") + "#" if ontology.startswith(_OBO) else _OBO + "#"
        self._terms = [
            iri
            for iri in sorted(terms)
            if _WRITABLE.fullmatch(iri) and not (_IDENTIFIER.fullmatch(iri) or iri.startswith(own))
        ]
        super().__init__({iri: f"{_OBO}{self._space}_{n:09}" for n, iri in enumerate(self._terms)})

    def undone(self, obo: str) -> str:
        alias = re.compile(rf"(?:{re.escape(_OBO)}{self._space}_|{self._space}:)(\d{{9}})")
        return alias.sub(lambda found: self._terms[int(found[1])], obo)
