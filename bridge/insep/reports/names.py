"""How entities are called in reports."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

from insep.reports.plain import printable
from insep.terms.prefixes import Prefixes, local_name
from insep_reasoner.axioms.expressions import OWL, XSD, is_blank
from insep_reasoner.axioms.signature import Signature

_WORD = re.compile(r"[\w-]+")
_KEYWORDS = frozenset({"and", "or", "not", "some", "only", "value", "min", "max", "inverse"})


class Names:
    """Labels where there are any, else local names; never one name for two entities."""

    def __init__(
        self,
        entities: Signature,
        labels: Mapping[str, str],
        prefixes: Prefixes,
        *,
        curies: bool = False,
    ) -> None:
        self._curies = curies
        self._entities = entities
        self.labels = labels
        self._prefixes = prefixes

    def with_curies(self) -> Names:
        """These names, but with a CURIE for a term that has a prefix and no label."""
        return Names(self._entities, self.labels, self._prefixes, curies=True)

    def identifier(self, iri: str) -> str:
        return iri if is_blank(iri) else printable(self._prefixes.shorten(iri))

    def name(self, iri: str) -> str:
        """For use inside an axiom or a pattern."""
        if is_blank(iri) or iri.startswith((OWL, XSD)):
            return self.identifier(iri)
        short, alike = self._short(iri), self._bearers.get(self._text(iri), ())
        if all(other == iri or self._short(other) != short for other in alike):
            return short
        return self.title(iri) if iri in self.labels else self.identifier(iri)

    def title(self, iri: str) -> str:
        """For a list of terms, where a label comes with the identifier."""
        if iri in self.labels:
            return f"{self._short(iri)} ({self.identifier(iri)})"
        return self.name(iri)

    def reference(self, iri: str) -> str:
        """Like `title`, but never a mere local name."""
        return self.title(iri) if iri in self.labels else self.identifier(iri)

    def _short(self, iri: str) -> str:
        # Manchester syntax leaves the default prefix out.
        if (
            self._curies
            and iri not in self.labels
            and (curie := self.identifier(iri))[0] not in ":<"
        ):
            return curie
        text = self._text(iri)
        return text if _WORD.fullmatch(text) and text not in _KEYWORDS else f"'{text}'"

    def _text(self, iri: str) -> str:
        return printable(self.labels.get(iri) or local_name(iri))

    @cached_property
    def _bearers(self) -> dict[str, list[str]]:
        known = self._entities
        bearers = defaultdict(list)
        for iri in known.classes | known.properties | known.data_properties | known.individuals:
            bearers[self._text(iri)].append(iri)
        return bearers
