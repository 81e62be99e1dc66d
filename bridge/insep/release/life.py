"""The terms that a release adds, deletes and makes obsolete."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field

from insep.io.document import Document
from insep.io.notes import IMPORTED_TERM
from insep.release.obsolete import Obsolete, iris_in
from insep.terms.prefixes import split_iri
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, Signature


@dataclass(frozen=True)
class Life:
    """Terms are the classes and the properties of both kinds. Only `obsoleted` has individuals."""

    added: tuple[Name, ...] = ()
    deleted: tuple[Name, ...] = ()
    """Gone, with no mark in the new version."""
    obsoleted: tuple[Name, ...] = ()
    were_obsolete: Set[str] = frozenset()
    obsolete: Mapping[str, Obsolete] = field(default_factory=dict)
    """All that the new version marks."""
    vanished: tuple[Name, ...] = ()
    """The deleted terms that were the ontology's own, and not yet obsolete."""
    home: str = ""
    """The namespace with the most classes. Its terms come first in `added` and `deleted`."""


def life_of(
    old: Signature,
    new: Signature,
    marks: tuple[Mapping[str, Obsolete], Mapping[str, Obsolete]],
    own: Callable[[], Set[str]],
) -> Life:
    """`own` gives the old version's own terms. It is called only if a term is deleted."""
    before, now = marks
    newly = old & Signature(*[frozenset(now.keys() - before.keys())] * 4)
    obsoleted = [*newly.predicates(), *(Name(iri, "individual") for iri in newly.individuals)]
    # RDF that is not OWL 2 DL can make a property one of both kinds. It is still one term.
    kept = (old & new).properties | (old & new).data_properties
    stayed = Signature(properties=kept, data_properties=kept)
    deleted = sorted(name for name in (old - new - stayed).predicates() if name.iri not in now)
    ours = own() if deleted else frozenset()
    added = sorted((new - old - stayed).predicates())
    spaces = Counter(split_iri(iri)[0] for iri in old.classes) if added or deleted else Counter()
    home = max(sorted(spaces), key=spaces.__getitem__, default="")
    for names in (added, deleted):
        names.sort(key=lambda name: not name.iri.startswith(home))
    return Life(
        tuple(added),
        tuple(deleted),
        tuple(sorted(obsoleted)),
        frozenset(before),
        now,
        tuple(name for name in deleted if name.iri in ours and name.iri not in before),
        home,
    )


def own_terms(document: Document) -> frozenset[str]:
    """Those of the first file, but for the terms that another file has and it does not label."""
    first, *others = document.files
    marked = (str(m.arguments[2]) for m in first.notes.marks if m.arguments[0] == IMPORTED_TERM)
    foreign = set[str]().union(*(iris_in(other.ontology.signature) for other in others))
    return iris_in(first.ontology.signature).difference(foreign - first.labels.keys(), marked)


def parents_in(axioms: Iterable[Axiom]) -> dict[str, list[str]]:
    """The stated superclasses and superproperties, and the named parts of definitions."""
    parents = defaultdict(list)
    for axiom in axioms:
        match axiom:
            case (
                model.SubClassOf(str() as sub, str() as sup)
                | model.SubObjectPropertyOf(str() as sub, str() as sup)
                | model.SubDataPropertyOf(sub, sup)
            ):
                parents[sub].append(sup)
            case model.EquivalentClasses(
                (str() as sub, ex.ObjectIntersectionOf(parts))
            ) | model.SubClassOf(str() as sub, ex.ObjectIntersectionOf(parts)):
                parents[sub] += [part for part in parts if isinstance(part, str)]
    return {term: sorted(set(found)) for term, found in parents.items()}
