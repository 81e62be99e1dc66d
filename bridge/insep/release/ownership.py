"""Which terms are an ontology's own, and which it only borrows.

No file says so, and a term that is wrongly taken for borrowed could be deleted unnoticed. So a
term is the ontology's own unless everything speaks against it.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from insep.io.document import Document
from insep.io.notes import IMPORTED_TERM
from insep.release.obsolete import iris_in
from insep.release.subjects import subject_of
from insep.terms.prefixes import OBO, split_iri
from insep_reasoner.axioms.model import Axiom

_HOST = re.compile(r"https?://(?:www\.)?([^/#]+)")
# These serve the terms of many unrelated ontologies.
_SHARED_HOSTS = ("purl.obolibrary.org", "purl.org", "w3id.org", "w3.org", "identifiers.org")


def labelled_terms(document: Document) -> set[str]:
    """Those of `own_terms` that take no look at the axioms, and any other labelled IRIs."""
    first = document.files[0]
    return first.labels.keys() - _marked(first)


def own_terms(document: Document) -> frozenset[str]:
    """Those of the first file, but for two kinds that it does not label: the terms that another
    file has, and those that it merely mentions and that are published by somebody else."""
    first, *others = document.files
    elsewhere = set[str]().union(*(iris_in(other.ontology.signature) for other in others))
    terms = {name.iri for name in first.ontology.signature.predicates()}
    terms -= (elsewhere - first.labels.keys()).union(_marked(first))
    described = terms & {*first.labels, *_subjects(first.ontology.axioms)}
    if not described:
        return frozenset(terms)
    used, defined = Counter(map(_publisher, terms)), Counter(map(_publisher, described))
    most = max(defined.values())
    ours = {who for who, number in defined.items() if number == most or 2 * number >= used[who]}
    ours.update(map(_publisher, filter(None, [first.iri, first.prefixes.get("")])))
    return frozenset(
        term
        for term in terms
        if term in described or _publisher(term) in ours or _is_named_after(first.iri, term)
    )


def home_of(iri: str | None, terms: Iterable[str]) -> str:
    """The largest namespace that is named after the ontology's IRI, or else the largest of all."""
    sizes = Counter(split_iri(term)[0] for term in terms)
    return max(sorted(sizes), key=lambda s: (_is_named_after(iri, s), sizes[s]), default="")


def _marked(file: Document) -> set[str]:
    return {str(m.arguments[2]) for m in file.notes.marks if m.arguments[0] == IMPORTED_TERM}


def _subjects(axioms: Iterable[Axiom]) -> Iterator[str | None]:
    """An equivalence or disjointness of two names maps one to the other, and defines neither."""
    for axiom in axioms:
        if sum(isinstance(each, str) for each in getattr(axiom, "operands", ())) < 2:
            yield subject_of(axiom)


def _publisher(iri: str) -> str:
    host = _HOST.match(iri)
    return host[1] if host and host[1] not in _SHARED_HOSTS else split_iri(iri)[0]


def _is_named_after(ontology: str | None, iri: str) -> bool:
    """OBO's `cl.owl` and `cl/subsets/eye.owl` both have the terms `CL_...`."""
    if not ontology:
        return False
    if ontology.startswith(OBO):
        start = OBO + re.split(r"[/.-]", ontology.removeprefix(OBO))[0]
    else:
        start = re.sub(r"(\.(owl|ttl|rdf))?[/#]?$", "", ontology)
    return iri.lower().startswith(tuple(start.lower() + sign for sign in "_#/."))
