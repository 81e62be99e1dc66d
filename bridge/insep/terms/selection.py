"""Choosing the signature and the individuals that a task is about."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import TypeAlias

from insep.terms.files import Term, TermError, TermSource, read_terms
from insep.terms.lookup import TermIndex, unwrap
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.signature import BUILT_IN, Signature

Terms: TypeAlias = TermSource | Iterable[TermSource]

_MISSING_SHOWN = 5


class Scope(StrEnum):
    """All classes and properties of both sides, of one, or of either."""

    SHARED = "shared"
    LEFT = "left"
    RIGHT = "right"
    ALL = "all"


class Selection:
    """The terms a user asked for. Term files are read at once, so a bad one fails early."""

    def __init__(self, terms: Terms | None, namespaces: str | Iterable[str] = ()) -> None:
        if isinstance(terms, str) and terms in tuple(Scope):
            terms = Scope(terms)
        items = as_list(terms)
        self.namespaces = [namespaces] if isinstance(namespaces, str) else list(namespaces)
        self.scopes = [item for item in items if isinstance(item, Scope)]
        self.empty_files: list[str] = []
        sources = (item for item in items if not isinstance(item, Scope))
        self.terms = list(read_terms(sources, self.empty_files))
        self.may_be_empty = False
        self.is_default = terms is None and not self.namespaces
        if not self.scopes and (terms is None or self.namespaces):
            self.scopes = [Scope.SHARED]


def as_list(terms: Terms | None) -> list[TermSource]:
    if terms is None:
        return []
    return [terms] if isinstance(terms, str | os.PathLike) else list(terms)


class Selector:
    """Resolves terms against two sides. A task with one ontology passes it as both."""

    def __init__(
        self,
        left: Signature,
        right: Signature,
        labels: Sequence[Mapping[str, str]],
        prefixes: Prefixes,
        *,
        ignore_missing: bool = False,
        data_properties: bool = True,
    ) -> None:
        self._excluded = TermIndex(
            frozenset() if data_properties else (left | right).data_properties, labels, prefixes
        )
        if not data_properties:
            left, right = (replace(side, data_properties=frozenset()) for side in (left, right))
        self._all = left | right
        self._scopes = {
            Scope.SHARED: left & right,
            Scope.LEFT: left,
            Scope.RIGHT: right,
            Scope.ALL: self._all,
        }
        self._prefixes = prefixes
        self._ignore_missing = ignore_missing
        named = frozenset(name for name in self._all.individuals if not is_blank(name))
        self._vocabulary = TermIndex(_iris(self._all), labels, prefixes)
        self._individuals = TermIndex(named, labels, prefixes)
        self._built_in = TermIndex(BUILT_IN, (), prefixes)
        self.warnings: list[str] = []
        self.asked: frozenset[str] = frozenset()
        """The terms that were named one by one."""

    def signature(self, selection: Selection) -> Signature:
        """The scopes, cut down to the namespaces if there are any, and the terms."""
        chosen = Signature()
        for scope in selection.scopes:
            chosen |= self._scopes[scope].vocabulary()
        if selection.namespaces:
            names = _iris(chosen)
            inside = frozenset[str]().union(*(self._within(n, names) for n in selection.namespaces))
            chosen &= Signature(inside, inside, inside)
        self.asked = listed = self.resolve(selection.terms, self._vocabulary, "class or property")
        chosen |= self._all & Signature(listed, listed, listed)
        if chosen == Signature() and not selection.may_be_empty:
            if selection.empty_files and not selection.terms:
                raise TermError(f"{selection.empty_files[0]}: there is no term in this file")
            cause = "no class or property " + (
                "occurs in both ontologies; choose terms, or use --signature all"
                if selection.is_default
                else "was selected"
            )
            raise TermError(f"the signature is empty: {cause}")
        return chosen

    def individuals(self, terms: Sequence[Term]) -> frozenset[str]:
        return self.resolve(terms, self._individuals, "individual")

    def is_term(self, term: Term) -> bool:
        return bool(self._vocabulary.matches(term.text))

    def is_individual(self, term: Term) -> bool:
        return bool(self._individuals.matches(term.text))

    def starts(self, namespace: str) -> tuple[str, ...]:
        """What the IRIs in a namespace may start with."""
        bare = unwrap(namespace.strip())
        return (
            (bare, *self._prefixes.expansions(bare if ":" in bare else f"{bare}:")) if bare else ()
        )

    def _within(self, namespace: str, names: frozenset[str]) -> set[str]:
        bare, starts = unwrap(namespace.strip()), self.starts(namespace)
        found = {name for name in names if name.startswith(starts)}
        if not found:
            problem = f"no class or property to choose from is in the namespace {bare!r}"
            if not self._ignore_missing:
                raise TermError(problem)
            self.warnings.append(problem)
        return found

    def resolve(self, terms: Sequence[Term], index: TermIndex, kind: str) -> frozenset[str]:
        found: set[str] = set()
        missing = []
        for term in terms:
            matches = index.matches(term.text)
            if len(matches) > 1:
                meanings = " or ".join(map(index.describe, matches[:_MISSING_SHOWN]))
                raise TermError(f"{term.place}{term.text!r} is ambiguous: it may be {meanings}")
            found.update(matches)
            if not matches and not (index is self._vocabulary and self._is_built_in(term)):
                missing.append(term)
        if missing:
            self._report_missing(missing, index, kind)
        return frozenset(found)

    def _is_built_in(self, term: Term) -> bool:
        """owl:Thing and its like are in every signature, so listing one changes nothing."""
        return ":" in term.text and bool(self._built_in.matches(term.text))

    def _report_missing(self, missing: list[Term], index: TermIndex, kind: str) -> None:
        shown = missing[:_MISSING_SHOWN]
        more = [f"and {len(missing) - len(shown):,} more"] if len(missing) > len(shown) else []
        if self._ignore_missing:
            names = ", ".join([*(repr(term.text) for term in shown), *more])
            self.warnings.append(f"left out, since no {kind} has that name: {names}")
            return
        lines = [f"{t.place}{t.text!r} {self._why_missing(t.text, index, kind)}" for t in shown]
        raise TermError("\n".join([*lines, *more, "--ignore-missing-terms goes on without them"]))

    def _why_missing(self, text: str, index: TermIndex, kind: str) -> str:
        if self._excluded.matches(text):
            return "is a data property, and this task takes only classes and object properties"
        if self._individuals.matches(text):
            return "is an individual; choose those with --individual"
        if self._vocabulary.matches(text):
            return "is a class or property, not an individual"
        nearest = " or ".join(map(index.describe, index.nearest(text)))
        return f"names no {kind}" + (f"; did you mean {nearest}?" if nearest else "")


def _iris(signature: Signature) -> frozenset[str]:
    return signature.classes | signature.properties | signature.data_properties
