"""The terms that an ontology marks as obsolete, and what replaces them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Set
from typing import NamedTuple

from insep.io.document import Document
from insep.io.notes import ALTERNATIVE_ID, DEPRECATED, HEADER, REPLACED_BY
from insep.release.subjects import subject_of
from insep.terms.lookup import unwrap
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.expressions import Literal, is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of

_BLOCK = 32


class Obsolete(NamedTuple):
    replaced_by: tuple[str, ...] = ()
    merged: bool = False
    """Whether another term has its identifier as an `alt_id`."""


def obsolete_terms(document: Document) -> dict[str, Obsolete]:
    """A term that has a replacement is obsolete, whether or not it is also deprecated."""
    successors: defaultdict[str, set[str]] = defaultdict(set)
    merged, live = set[str](), set[str]()
    for file in document.files:
        prefixes = Prefixes([file.prefixes])
        for mark in file.notes.marks:
            name, subject, value = mark.arguments[0], str(mark.subject), mark.arguments[2]
            if name == DEPRECATED:
                if isinstance(value, Literal) and value.lexical.strip().lower() in ("true", "1"):
                    successors[subject].update()
            elif (other := _named_by(value, prefixes)) is None or other == subject:
                continue
            elif name in REPLACED_BY:
                successors[subject].add(other)
            elif name == ALTERNATIVE_ID:
                successors[other].add(subject)
                merged.add(other)
        live |= _still_defined(merged, file)
    return {
        term: Obsolete(tuple(sorted(found)), term in merged)
        for term, found in successors.items()
        if term != HEADER and term not in live
    }


def _still_defined(merged: Set[str], file: Document) -> set[str]:
    """An `alt_id` may clash with the identifier of a live term, whose losses must still count.

    A mark of deprecation does not tell the two apart, as OWL API gives one to every `alt_id`.
    """
    named = {t for t in file.labels.keys() & merged if "obsolete" not in file.labels[t].lower()}
    return named.intersection(map(subject_of, file.ontology.axioms)) if named else named


def _named_by(value: str | Literal, prefixes: Prefixes) -> str | None:
    """OBO ontologies often name a term in a string."""
    if isinstance(value, str):
        return None if is_blank(value) else value
    text = unwrap(value.lexical.strip())
    if len(text.split()) != 1:
        return None
    if "://" in text or text.startswith("urn:"):
        return text
    return next(iter(prefixes.expansions(text if ":" in text else text.replace("_", ":", 1))), None)


def iris_in(signature: Signature) -> frozenset[str]:
    """Those of every kind."""
    kinds = signature.properties, signature.data_properties, signature.individuals
    return signature.classes.union(*kinds)


def uses_of(obsolete: Mapping[str, Obsolete], ontology: Ontology) -> dict[str, list[Axiom]]:
    """The axioms that use each obsolete term. One that describes an obsolete term is no use."""
    uses: dict[str, list[Axiom]] = {}
    axioms = ontology.axioms if obsolete else ()
    # Uses are rare, and the signature of a block costs far less than that of each axiom in it.
    for start in range(0, len(axioms), _BLOCK):
        block = axioms[start : start + _BLOCK]
        if not any(map(obsolete.__contains__, iris_in(signature_of(block)))):
            continue
        for axiom in block:
            if subject_of(axiom) not in obsolete:
                for term in filter(obsolete.__contains__, iris_in(signature_of([axiom]))):
                    uses.setdefault(term, []).append(axiom)
    return dict(sorted(uses.items()))
