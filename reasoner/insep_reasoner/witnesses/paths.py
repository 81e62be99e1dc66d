"""The role axioms by which a path of edges implies a role: a parse of the path as a word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import TypeAlias

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.normal_form.rules import RoleInclusion
from insep_reasoner.saturation.roles import mirrored

Word: TypeAlias = tuple[tuple[int, ...], ...]
"""For each edge, the roles that it is stated to have."""
_Parses: TypeAlias = dict[int, tuple[Axiom, ...]]

_MAX_LENGTH = 16
"""Parsing takes cubic time, and recurses on the length."""


class RoleGrammar:
    def __init__(self, inclusions: Iterable[tuple[RoleInclusion, Axiom]]) -> None:
        self._by_first: dict[int, list[tuple[RoleInclusion, Axiom]]] = {}
        for inclusion, axiom in inclusions:
            for way in inclusion, mirrored(inclusion):
                self._by_first.setdefault(way.chain[0], []).append((way, axiom))
        self._parses = cache(self._all_parses)

    def axioms(self, word: Word, role: int) -> tuple[Axiom, ...] | None:
        """None if no parse is found."""
        return self._parses(word).get(role) if len(word) <= _MAX_LENGTH else None

    def _all_parses(self, word: Word) -> _Parses:
        found: _Parses = dict.fromkeys(word[0], ()) if len(word) == 1 else {}
        for cut in range(1, len(word)):
            for first, used in self._parses(word[:cut]).items():
                for (chain, sup), axiom in self._by_first.get(first, ()):
                    for rest in self._matches(chain[1:], word[cut:]) if len(chain) > 1 else ():
                        _offer(found, sup, (*used, *rest, axiom))
        queue = sorted(found, key=lambda role: len(found[role]))
        for role in queue:
            for (chain, sup), axiom in self._by_first.get(role, ()):
                if len(chain) == 1 and _offer(found, sup, (*found[role], axiom)):
                    queue.append(sup)
        return found

    def _matches(self, chain: tuple[int, ...], word: Word) -> Iterator[tuple[Axiom, ...]]:
        for cut in range(1, len(word)) if len(chain) > 1 else [len(word)]:
            used = self._parses(word[:cut]).get(chain[0])
            if used is not None:
                rests = self._matches(chain[1:], word[cut:]) if len(chain) > 1 else [()]
                yield from ((*used, *rest) for rest in rests)


def _offer(parses: _Parses, role: int, axioms: tuple[Axiom, ...]) -> bool:
    """Keep the parse if it has the fewest axioms so far."""
    distinct = tuple({id(axiom): axiom for axiom in axioms}.values())
    if role in parses and len(parses[role]) <= len(distinct):
        return False
    parses[role] = distinct
    return True
