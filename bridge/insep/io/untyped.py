"""An RDF property whose own side does not show its kind takes the kind that another side gives."""

from __future__ import annotations

from collections.abc import Iterable

from insep.io.document import Document
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature

_NAMES_SHOWN = 5


def borrowed_declarations(document: Document, sides: Iterable[Document]) -> Document | None:
    """What to read the document with once more. None if the default, object property, will do."""
    names: set[str] = set()
    for side in sides if document.untyped_properties else ():
        signature = side.ontology.signature
        names |= (document.untyped_properties & signature.data_properties) - signature.properties
    if not names:
        return None
    shown = ", ".join(f"<{name}>" for name in sorted(names)[:_NAMES_SHOWN])
    more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    warning = (
        f"{', '.join(document.sources)}: undeclared, and read as data properties "
        f"as on the other side: {shown}{more}"
    )
    return Document(Ontology((), Signature(data_properties=frozenset(names))), warnings=(warning,))
