"""What the right theory of a comparison says that the left one does not."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache, cached_property
from typing import Any, TypeVar

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, Signature, signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.locality.modules import star_module
from insep_reasoner.tbox.consequences import Consequences
from insep_reasoner.tbox.elimination import eliminated, narrowing_classes
from insep_reasoner.tbox.inclusions import Inclusion, predicates_in, split

T = TypeVar("T")


class Edits:
    """Data and queries can use the names in `signature`. Each part is found when asked for."""

    def __init__(self, comparison: Comparison, signature: Signature) -> None:
        self.comparison = comparison
        self.signature = signature
        self._left, self._right = comparison.left.theory, comparison.right.theory
        self._budget = comparison.budget
        self._kept: dict[object, Any] = {}

    @cached_property
    def axioms(self) -> list[Axiom]:
        return self._right.beyond(self._left)

    @cached_property
    def changed(self) -> list[Inclusion]:
        """The inclusions of the right side's axioms that the left side does not have."""
        dropped = self._left.beyond(self._right)
        kept = {inclusion for axiom in dropped for inclusion in split(axiom)}
        found = (inclusion for axiom in self.axioms for inclusion in split(axiom))
        return [inclusion for inclusion in dict.fromkeys(found) if inclusion not in kept]

    def each_unentailed(self) -> Iterator[Inclusion]:
        for done, inclusion in enumerate(self.changed):
            self._budget.report("checking changed axioms", done, len(self.changed))
            if not self._is_entailed(inclusion):
                yield inclusion

    @cached_property
    def unentailed(self) -> list[Inclusion]:
        """The changed inclusions that left is not shown to entail."""
        return list(self.each_unentailed())

    @cached_property
    def private(self) -> Signature:
        """The classes and properties that are neither in the signature nor known to left."""
        hidden = signature_of(self.axioms).objects() - self.signature
        return hidden - self._left.signature if hidden != Signature() else hidden

    @cached_property
    def after_elimination(self) -> list[Inclusion]:
        """A model of left that satisfies these is one of right, the private names aside."""
        if not self.unentailed or not self.private.predicates():
            return self.unentailed
        return self.unentailed_among(eliminated(self._about_private, self.private, self._budget))

    @cached_property
    def conditions(self) -> list[list[Inclusion]]:
        """`after_elimination`, and perhaps another list that does the same.

        That one keeps some private classes, which on most data are best left empty.
        """
        found = [self.after_elimination]
        if self.after_elimination and self.private.classes:
            about, private = self._about_private, self.private
            if kept := narrowing_classes(about, private.classes):
                others = replace(private, classes=private.classes - kept)
                found.insert(0, self.unentailed_among(eliminated(about, others, self._budget)))
        return found

    @cached_property
    def _about_private(self) -> list[Inclusion]:
        private, unentailed = self.private.predicates(), set(self.unentailed)
        public = signature_of(self.axioms).predicates() - private
        return [
            inclusion
            for axiom in star_module(self.axioms, public, self._budget)
            for inclusion in split(axiom)
            if inclusion in unentailed or not private.isdisjoint(predicates_in(inclusion))
        ]

    def unentailed_among(
        self, given: Iterable[Inclusion], ignored: Set[Name] = frozenset()
    ) -> list[Inclusion]:
        wanted = list(given)
        consequences = Consequences(self.comparison.left, wanted, ignored)
        return [inclusion for inclusion in wanted if not consequences.entails(inclusion)]

    def are_entailed(self, given: Sequence[Inclusion], ignored: Set[Name]) -> bool:
        return all(map(Consequences(self.comparison.left, given, ignored).entails, given))

    def once(self, build: Callable[[Edits], T]) -> T:
        """What a method makes of these edits, kept for the next data that it is asked about."""
        if build not in self._kept:
            self._kept[build] = build(self)
        result: T = self._kept[build]
        return result

    @cached_property
    def _is_entailed(self) -> Callable[[Inclusion], bool]:
        return cache(Consequences(self.comparison.left, self.changed).entails)
