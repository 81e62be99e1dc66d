"""Gives the terms of the old version the IRIs that they have in the new one."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from insep.io.document import Document
from insep.io.functional import parse_axioms
from insep.io.ordering import sorted_axioms
from insep.release.obsolete import Obsolete, iris_in
from insep.release.rename_files import Rename, RenameError, RenameFile, read_renames
from insep.terms.lookup import TermIndex, unwrap
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.expressions import OWL, RDF, RDFS, XSD, is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.rendering import full_iri, render
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget

_One: TypeAlias = str | os.PathLike[str] | Mapping[str, str] | RenameFile
Renames: TypeAlias = _One | Iterable[_One]
"""A string is `OLD=NEW` and is never opened, a path object is a file, a mapping has pairs."""

_RESERVED = OWL, RDF, RDFS, XSD, "_:"


@dataclass
class Renaming:
    terms: dict[str, str] = field(default_factory=dict)
    namespaces: dict[str, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.terms or self.namespaces)

    def __call__(self, iri: str) -> str:
        """A term's own entry wins, and then the longest namespace. No IRI is renamed twice."""
        if iri in self.terms or not self.namespaces or iri.startswith(_RESERVED):
            return self.terms.get(iri, iri)
        start = max(filter(iri.startswith, self.namespaces), key=len, default=None)
        return iri if start is None else self.namespaces[start] + iri[len(start) :]

    def of_marks(self, marks: Mapping[str, Obsolete]) -> dict[str, Obsolete]:
        """A live term that takes in an obsolete one stays live."""
        return {self(term): mark for term, mark in marks.items() if term not in self.terms}

    def of_axioms(self, axioms: Iterable[Axiom], budget: Budget | None = None) -> list[Axiom]:
        renamed, texts = list(axioms), {}
        for at, axiom in enumerate(renamed if self else ()):
            if any(self(iri) != iri for iri in iris_in(signature_of([axiom]))):
                texts[at] = render(axiom, lambda iri: full_iri(self(iri)))
        # Parsing puts the operands in their canonical order again.
        for at, axiom in zip(
            texts, parse_axioms("\n".join(texts.values()), budget=budget), strict=True
        ):
            renamed[at] = axiom
        return renamed

    def of_document(self, document: Document, budget: Budget) -> Document:
        old = document.ontology
        axioms = sorted_axioms(self.of_axioms(old.axioms, budget), budget)
        had = old.declared
        kinds = had.classes, had.properties, had.data_properties, had.individuals
        return replace(
            document,
            ontology=Ontology(axioms, Signature(*(frozenset(map(self, kind)) for kind in kinds))),
            labels={self(iri): label for iri, label in document.labels.items()},
            set_aside=tuple(entry.renamed(self) for entry in document.set_aside),
            parts=document.files,
        )


def listed_renames(given: Renames | None) -> tuple[list[Rename], list[str]]:
    """The pairs as they were written, and warnings. Files are read at once, to fail early."""
    single = isinstance(given, str | os.PathLike | Mapping | RenameFile)
    items = [] if given is None else [given] if single else list(given)  # type: ignore[arg-type]
    renames: list[Rename] = []
    warnings: list[str] = []
    for item in items:
        if isinstance(item, str):
            renames.append(Rename(item, None))
        elif isinstance(item, Mapping):
            renames += [Rename(old, new) for old, new in item.items()]
        elif isinstance(item, os.PathLike | RenameFile):
            renames += read_renames(item, warnings)
        else:
            raise RenameError(f"a rename is 'OLD=NEW', a mapping or a Path, but got {item!r}")
    return renames, warnings


class _Side:
    def __init__(self, document: Document, other: Document, given: Mapping[str, str] | None):
        # A name that the two bind differently means what this side says.
        self._prefixes = Prefixes([other.prefixes | document.prefixes], given)
        named = (iri for iri in iris_in(document.ontology.signature) if not is_blank(iri))
        self.iris = frozenset(named) | document.annotation_properties | document.datatypes
        self.index = TermIndex(self.iris, [document.labels], self._prefixes)

    def term(self, text: str, place: str) -> str | None:
        found = self.index.matches(text)
        if len(found) > 1:
            meanings = " or ".join(map(self.index.describe, found[:5]))
            raise RenameError(f"{place}{text!r} is ambiguous: it may be {meanings}")
        return found[0] if found else None

    def namespace(self, text: str) -> str | None:
        bare = unwrap(text)
        starts = [bare, *self._prefixes.expansions(bare if ":" in bare else f"{bare}:")]
        # A mistyped term must not pass for the start of another.
        whole = [start for start in starts if ":" in start and not start[-1].isalnum()]
        return next((s for s in whole if any(iri.startswith(s) for iri in self.iris)), None)

    def problem(self, text: str, version: str) -> str:
        nearest = " or ".join(map(self.index.describe, self.index.nearest(text)))
        advice = f"; did you mean {nearest}?" if nearest else ""
        return f"{text!r} is no term or namespace of the {version} version{advice}"


def resolve(
    renames: Iterable[Rename], old: Document, new: Document, prefixes: Mapping[str, str] | None
) -> tuple[Renaming, list[str]]:
    """With warnings. A file may cover more than these two versions, so its rows need not apply."""
    before, now = _Side(old, new, prefixes), _Side(new, old, prefixes)
    renaming, unused = Renaming(), []
    for rename in renames:
        readings = list(_readings(rename))
        for source, target in readings:
            terms = before.term(source, rename.place), now.term(target, rename.place)
            table = renaming.terms if all(terms) else renaming.namespaces
            start, end = terms if all(terms) else (before.namespace(source), now.namespace(target))
            if start and end:
                if table.setdefault(start, end) != end:
                    both = f"both <{table[start]}> and <{end}>"
                    raise RenameError(f"{rename.place}<{start}> cannot become {both}")
                break
        else:
            if not rename.place:
                raise RenameError(f"cannot rename: {_problem(*readings[0], before, now)}")
            unused.append((rename.place, readings[0]))
    if not unused:
        return renaming, []
    (place, first), more = unused[0], f"; so are {len(unused) - 1:,} more" * (len(unused) > 1)
    return renaming, [f"{place}this rename is left out ({_problem(*first, before, now)}){more}"]


def _readings(rename: Rename) -> Iterator[tuple[str, str]]:
    """An IRI or a label may have `=` in it."""
    if rename.new is not None:
        yield rename.old.strip(), rename.new.strip()
        return
    text = rename.old
    cuts = [at for at, sign in enumerate(text) if sign == "=" and 0 < at < len(text) - 1]
    if not cuts:
        raise RenameError(f"a rename is written OLD=NEW, not {text!r}")
    yield from ((text[:at].strip(), text[at + 1 :].strip()) for at in cuts)


def _problem(source: str, target: str, before: _Side, now: _Side) -> str:
    for text, side, version in ((source, before, "old"), (target, now, "new")):
        if not (side.index.matches(text) or side.namespace(text)):
            return side.problem(text, version)
    return f"{source!r} and {target!r} must be two terms or two namespaces"
