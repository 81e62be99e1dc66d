"""Two versions of an ontology, the old one under the IRIs of the new."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property

from insep.io.document import Document
from insep.io.notes import OBO_VOCABULARY
from insep.release.life import Life, life_of
from insep.release.moves import Move, advice, likely_moves, missing_warning
from insep.release.obsolete import Obsolete, iris_in, obsolete_terms
from insep.release.ownership import labelled_terms, own_terms
from insep.release.rename_files import Rename
from insep.release.renames import Renaming, resolve
from insep_reasoner.axioms.expressions import OWL, RDF, RDFS, XSD
from insep_reasoner.budget import Budget

_NO_NAMES = "_:", OWL, RDF, RDFS, XSD, *OBO_VOCABULARY


class Versions:
    def __init__(self, old: Document, new: Document) -> None:
        self.old, self.new = old, new
        self.renaming = Renaming()
        self.renamed: dict[str, str] = {}
        """Each term that got another IRI."""

    def rename(
        self, renames: Iterable[Rename], prefixes: Mapping[str, str] | None, budget: Budget
    ) -> list[str]:
        """Call it first. Returns warnings."""
        self.renaming, warnings = resolve(renames, self.old, self.new, prefixes)
        terms = sorted(iris_in(self.old.ontology.signature))
        self.renamed = {iri: new for iri in terms if (new := self.renaming(iri)) != iri}
        self.old = self.renaming.of_document(self.old, budget)
        return warnings

    @cached_property
    def marks(self) -> tuple[dict[str, Obsolete], dict[str, Obsolete]]:
        return self.renaming.of_marks(obsolete_terms(self.old)), obsolete_terms(self.new)

    @cached_property
    def moves(self) -> list[Move]:
        old, new = self.old, self.new
        signatures = old.ontology.signature, new.ontology.signature
        return likely_moves(*signatures, (old.labels, new.labels), self.marks[1].keys())

    def hints(self) -> list[str]:
        """Warnings for those who compare over the shared terms."""
        missing = missing_warning(self.old.ontology.signature, self.new.ontology.signature)
        return list(filter(None, [missing, advice(self.moves)]))

    def life(self, namespaces: Sequence[str]) -> Life:
        """The ontology's own terms are those that start with one of `namespaces`, if any."""
        old, new = self.old.ontology.signature, self.new.ontology.signature

        def own(document: Document, rename: Renaming, terms: Set[str]) -> Set[str]:
            if namespaces or not terms:
                return {iri for iri in terms if iri.startswith(tuple(namespaces))}
            if terms <= set(map(rename, labelled_terms(document))):
                return terms
            return terms & set(map(rename, own_terms(document)))

        def foreign_among(deleted: Set[str], added: Set[str]) -> Set[str]:
            ours = own(self.old, self.renaming, deleted) | own(self.new, Renaming(), added)
            return (deleted | added) - ours

        return life_of(old, new, self.marks, foreign_among, self.new.iri or self.old.iri)

    def other_names(self) -> tuple[list[str], list[str]]:
        """The individuals, annotation properties and datatypes of each version only."""

        def names(document: Document, rename: Renaming) -> set[str]:
            # An OBO file's annotation properties show only where its stanzas are translated.
            files = [file for file in document.files if not file.notes.obo]
            declared = {rename(iri) for f in files for iri in f.annotation_properties | f.datatypes}
            found = document.ontology.signature.individuals.union(declared)
            return {iri for iri in found if not iri.startswith(_NO_NAMES)}

        old, new = names(self.old, self.renaming), names(self.new, Renaming())
        return sorted(old - new - self.marks[1].keys()), sorted(new - old)
