"""What the header of an extract says about where it is from."""

from __future__ import annotations

from insep.io.annotations import Annotation
from insep.io.document import Document
from insep.io.notes import HEADER
from insep_reasoner.axioms.expressions import OWL, is_blank

SOURCE = "http://purl.org/dc/terms/source"
_VERSION = OWL + "versionInfo"
_LICENCES = (
    *(f"http://purl.org/dc/terms/{name}" for name in ("license", "rights", "rightsHolder")),
    *(f"http://purl.org/dc/elements/1.1/{name}" for name in ("license", "rights")),
    "http://creativecommons.org/ns#license",
    "http://schema.org/license",
    "https://schema.org/license",
)


def provenance(origin: Document) -> tuple[Annotation, ...]:
    """Each file's version IRI and licence, as any may give axioms; the first one's version."""
    found = []
    for at, file in enumerate(origin.files):
        if name := file.version_iri or file.iri:
            found.append(Annotation(SOURCE, name))
        wanted = _LICENCES if at else (*_LICENCES, _VERSION)
        for statement in file.all_annotations().statements:
            if statement.keyword == "AnnotationAssertion" and statement.subject == HEADER:
                name, _, value = str(statement.arguments[0]), *statement.arguments[1:]
                if name in wanted and not (isinstance(value, str) and is_blank(value)):
                    found.append(Annotation(name, value))
    return tuple(dict.fromkeys(found))
