"""An ontology together with what people need to read it: labels, prefixes and where it is from."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import chain, count
from operator import or_
from typing import Any

from insep.io.annotations import Annotations
from insep.io.notes import Notes
from insep.io.ordering import merged_axioms
from insep.io.set_aside import SetAside, warnings_for
from insep_reasoner.axioms.expressions import Literal, is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget


@dataclass(frozen=True, eq=False, repr=False)
class Document:
    """One or more files, read."""

    ontology: Ontology
    labels: dict[str, str] = field(default_factory=dict)
    """The preferred label of each IRI that has one."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """Namespaces by prefix name, without the colon."""
    sources: tuple[str, ...] = ()
    """The files that the caller named."""
    warnings: tuple[str, ...] = ()
    iri: str | None = None
    version_iri: str | None = None
    imports: tuple[str, ...] = ()
    """The imports that have not been followed."""
    annotation_properties: frozenset[str] = frozenset()
    datatypes: frozenset[str] = frozenset()
    blank_nodes: frozenset[str] | None = None
    """Known to a reader at no cost; `None` has them looked up in the ontology."""
    annotations: Annotations | None = None
    reread: Callable[[], Document] | None = None
    """Reads the same sources again, keeping their annotations."""
    notes: Notes = field(default_factory=Notes)
    """Those of a single file."""
    parts: tuple[Document, ...] = ()
    """The single files, if it is a union."""

    @property
    def files(self) -> tuple[Document, ...]:
        """The first is the ontology itself; its imports and any added files follow."""
        return self.parts or (self,)

    untyped_properties: frozenset[str] = frozenset()
    """Those read from RDF as object properties only because nothing shows their kind."""
    set_aside: tuple[SetAside, ...] = ()
    """The RDF that has no meaning in OWL 2."""

    def __repr__(self) -> str:
        return f"<Document {', '.join(self.sources)}: {len(self.ontology.axioms)} logical axioms>"

    def all_annotations(self) -> Annotations:
        """Every annotation, which takes a second reading if only the labels were kept."""
        if self.annotations is None and self.reread is not None:
            return self.reread().all_annotations()
        return self.annotations or Annotations()


def merge(documents: Sequence[Document], budget: Budget | None = None) -> Document:
    """The union. Blank nodes are kept apart, and the first document wins any other conflict."""
    if len(documents) == 1:
        return documents[0]
    if not documents:
        return Document(Ontology())
    parts = _with_blank_nodes_apart(documents)
    axioms = [part.ontology.axioms for part in parts]
    declared = reduce(or_, (part.ontology.declared for part in parts))
    rereads = any(part.reread for part in parts)
    set_aside = tuple(dict.fromkeys(entry for part in parts for entry in part.set_aside))
    outdated = {warning for part in parts for warning in warnings_for(part.set_aside)}
    warnings = [w for w in _distinct(part.warnings for part in parts) if w not in outdated]
    return Document(
        Ontology(merged_axioms(axioms, budget or Budget()), declared),
        labels=_first_wins(part.labels for part in parts),
        prefixes=_first_wins(part.prefixes for part in parts),
        sources=_distinct(part.sources for part in parts),
        warnings=(*warnings_for(set_aside), *warnings),
        set_aside=set_aside,
        iri=parts[0].iri,
        version_iri=parts[0].version_iri,
        imports=_distinct(part.imports for part in parts),
        annotation_properties=reduce(or_, (part.annotation_properties for part in parts)),
        datatypes=reduce(or_, (part.datatypes for part in parts)),
        blank_nodes=reduce(or_, map(_blank_nodes, parts)),
        annotations=None if rereads else _joined(part.all_annotations() for part in parts),
        reread=_rereader(documents) if rereads else None,
        untyped_properties=reduce(or_, (part.untyped_properties for part in parts)),
        parts=tuple(file for document in documents for file in document.files),
    )


def _rereader(documents: Sequence[Document]) -> Callable[[], Document]:
    return lambda: merge([part.reread() if part.reread else part for part in documents])


def _first_wins(mappings: Iterable[dict[str, str]]) -> dict[str, str]:
    return reduce(lambda earlier, later: later | earlier, mappings)


def _distinct(groups: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(groups)))


def _joined(parts: Iterable[Annotations]) -> Annotations:
    joined = Annotations()
    for part in parts:
        joined.statements += part.statements
        for axiom, occurrences in part.of_axioms.items():
            joined.of_axioms.setdefault(axiom, []).extend(occurrences)
    return joined


def _blank_nodes(document: Document) -> frozenset[str]:
    if document.blank_nodes is not None:
        return document.blank_nodes
    return frozenset(filter(is_blank, document.ontology.signature.individuals))


def _with_blank_nodes_apart(documents: Sequence[Document]) -> list[Document]:
    taken = set[str]().union(*map(_blank_nodes, documents))
    seen: set[str] = set()
    parts = []
    for document in documents:
        own = _blank_nodes(document)
        renaming = {}
        for label in sorted(own & seen):
            renaming[label] = next(new for n in count(2) if (new := f"{label}_{n}") not in taken)
            taken.add(renaming[label])
        seen |= own
        parts.append(_renamed_document(document, renaming) if renaming else document)
    return parts


def _renamed_document(document: Document, renaming: Mapping[str, str]) -> Document:
    ontology, annotations = document.ontology, document.annotations
    if annotations is not None:
        annotations = Annotations(
            dict(_renamed(list(annotations.of_axioms.items()), renaming)),
            _renamed(annotations.statements, renaming),
        )
    return replace(
        document,
        ontology=Ontology(_renamed(ontology.axioms, renaming), ontology.declared),
        blank_nodes=frozenset(renaming.get(label, label) for label in _blank_nodes(document)),
        annotations=annotations,
    )


def _renamed(value: Any, renaming: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        return renaming.get(value, value)
    if isinstance(value, int | Literal):
        return value
    if isinstance(value, tuple | list):
        return type(value)(_renamed(part, renaming) for part in value)
    return type(value)(*(_renamed(getattr(value, name), renaming) for name in value.__slots__))
