"""Finding the IRI that a user means."""

from __future__ import annotations

import difflib
import heapq
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from insep.terms.prefixes import Prefixes, local_name

_CLOSING = {"<": ">", "'": "'", '"': '"', "‘": "’", "“": "”"}
_MAX_SUGGESTED_LENGTH = 200
_CANDIDATES = 200


def unwrap(text: str) -> str:
    """Without the angle brackets or quotes around it."""
    return text[1:-1] if len(text) > 1 and _CLOSING.get(text[0]) == text[-1] else text


def _normal(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def _candidates(spelling: str, names: Iterable[str]) -> list[str]:
    """The names that share the most letter pairs with `spelling`; difflib is too slow for all."""
    pairs = {spelling[at : at + 2] for at in range(len(spelling) - 1)}

    def likeness(name: str) -> tuple[float, str]:
        return sum(map(name.__contains__, pairs)) / (len(name) + len(spelling) + 1), name

    return heapq.nlargest(_CANDIDATES, names, key=likeness)


class TermIndex:
    """Some entities, by IRI, CURIE, label and local name."""

    def __init__(
        self, iris: frozenset[str], labels: Iterable[Mapping[str, str]], prefixes: Prefixes
    ) -> None:
        self._iris = iris
        self._labels = tuple(labels)
        self._prefixes = prefixes

    def matches(self, text: str) -> list[str]:
        """What `text` can mean: as an IRI, else as a CURIE, else as a label or local name."""
        bare = unwrap(text)
        if bare in self._iris:
            return [bare]
        if expanded := [iri for iri in self._prefixes.expansions(bare) if iri in self._iris]:
            return expanded
        named = self._by_name
        return sorted(named.get(_normal(text)) or named.get(_normal(bare)) or ())

    def nearest(self, text: str) -> list[str]:
        """Up to three entities with a name like `text`, the closest first."""
        bare = unwrap(text)[:_MAX_SUGGESTED_LENGTH]
        spellings = [bare, *map(local_name, [bare, *self._prefixes.expansions(bare)])]
        folded: defaultdict[str, set[str]] = defaultdict(set)
        for name, iris in self._by_name.items():
            folded[name.casefold()] |= iris
        scored = sorted(
            (-difflib.SequenceMatcher(None, name, spelling).ratio(), iri)
            for spelling in set(map(str.casefold, spellings))
            for name in difflib.get_close_matches(
                spelling, _candidates(spelling, folded), cutoff=0.7
            )
            for iri in folded[name]
        )
        return list(dict.fromkeys(iri for _, iri in scored))[:3]

    def describe(self, iri: str) -> str:
        """In a form that can be typed back in, and with its label."""
        label = next((f" ({labels[iri]})" for labels in self._labels if iri in labels), "")
        return self._prefixes.shorten(iri) + label

    @cached_property
    def _by_name(self) -> dict[str, set[str]]:
        found: defaultdict[str, set[str]] = defaultdict(set)
        for iri in self._iris:
            found[_normal(local_name(iri))].add(iri)
            for labels in self._labels:
                if iri in labels:
                    found[_normal(labels[iri])].add(iri)
        return found
