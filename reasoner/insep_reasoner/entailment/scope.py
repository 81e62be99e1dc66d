"""Which individuals a comparison is about."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

from insep_reasoner.axioms.expressions import is_blank


@dataclass(frozen=True)
class Scope:
    """`chosen` individuals may be answers; only what hangs from `roots` is compared."""

    chosen: Container[str] | None = None
    roots: Sequence[str] | None = None

    def admits(self, name: str) -> bool:
        return not is_blank(name) and (self.chosen is None or name in self.chosen)


EVERYTHING = Scope()
