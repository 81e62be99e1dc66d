"""An RDF property whose own side does not show its kind takes the kind that another side gives."""

from __future__ import annotations

from collections.abc import Iterable

from insep.io.document import Document
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of

_NAMES_SHOWN = 5


def borrowed_declarations(document: Document, sides: Iterable[Document]) -> Document | None:
    """What to read the document with once more. None if the default, object property, will do."""
    untyped = document.untyped_properties
    names: set[str] = set()
    notes: set[str] = set()
    for side in sides if untyped else ():
        signature = side.ontology.signature
        names |= (untyped & signature.data_properties) - signature.properties
        notes |= (untyped & side.annotation_properties) - signature.properties - names
    if notes:
        # One that has axioms stays logical, or a release could lose their answers unnoticed.
        notes -= signature_of(document.ontology.axioms).properties
    if not names and not notes:
        return None
    warnings = [
        f"{', '.join(document.sources)}: undeclared, and read as {kind} properties "
        f"as on the other side: {_some(found)}"
        for kind, found in (("data", names), ("annotation", notes))
        if found
    ]
    return Document(
        Ontology((), Signature(data_properties=frozenset(names))),
        annotation_properties=frozenset(notes),
        warnings=tuple(warnings),
    )


def _some(names: set[str]) -> str:
    shown = ", ".join(f"<{name}>" for name in sorted(names)[:_NAMES_SHOWN])
    return shown + f" and {len(names) - _NAMES_SHOWN} more" * (len(names) > _NAMES_SHOWN)
