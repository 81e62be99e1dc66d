"""What a module is for. A list of seeds may name entities of any kind, as it may for ROBOT."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from insep.io.document import Document
from insep.terms.files import Term
from insep.terms.lookup import TermIndex
from insep.terms.prefixes import Prefixes
from insep.terms.selection import Selection, Selector
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Signature, signature_of


class Seeds(NamedTuple):
    signature: Signature
    """With the classes that the individuals are asserted to be in."""
    individuals: frozenset[str]
    assertions: tuple[owl.Axiom, ...]
    """Those class assertions."""
    annotation_properties: frozenset[str]


def seeds_of(
    document: Document, selection: Selection, selector: Selector, prefixes: Prefixes
) -> Seeds:
    """A class or property goes before an individual of the same name, and that before the rest."""
    statements = document.all_annotations().statements
    used = {str(s.arguments[0]) for s in statements if s.keyword == "AnnotationAssertion"}
    notes = TermIndex(document.annotation_properties | used, [document.labels], prefixes)
    vocabulary, individuals, properties = copy(selection), list[Term](), list[Term]()
    vocabulary.terms = []
    for term in selection.terms:
        if selector.is_term(term):
            vocabulary.terms.append(term)
        elif selector.is_individual(term):
            individuals.append(term)
        else:
            (properties if notes.matches(term.text) else vocabulary.terms).append(term)
    if selection.terms and not vocabulary.terms:
        vocabulary.may_be_empty = True
    return _with_types(
        document,
        selector.signature(vocabulary),
        selector.individuals(individuals),
        selector.resolve(properties, notes, "annotation property"),
    )


def _with_types(
    document: Document, terms: Signature, individuals: frozenset[str], properties: frozenset[str]
) -> Seeds:
    about: Sequence[owl.Axiom] = document.ontology.abox if individuals else ()
    assertions = tuple(
        axiom
        for axiom in about
        if isinstance(axiom, owl.ClassAssertion)
        and isinstance(axiom.type, str)
        and axiom.individual in individuals
    )
    return Seeds(terms | signature_of(assertions).vocabulary(), individuals, assertions, properties)
