"""The terms that a release adds, deletes and makes obsolete."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field

from insep.release.obsolete import Obsolete
from insep.release.ownership import home_of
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
    """The ontology's main namespace. Its terms come first in `added` and `deleted`."""
    foreign: Set[str] = frozenset()
    """The added and deleted terms that belong to other ontologies."""


def life_of(
    old: Signature,
    new: Signature,
    marks: tuple[Mapping[str, Obsolete], Mapping[str, Obsolete]],
    foreign_among: Callable[[Set[str], Set[str]], Set[str]],
    iri: str | None,
) -> Life:
    """`foreign_among` is given the deleted and the added terms. `iri` is the ontology's."""
    before, now = marks
    newly = old & Signature(*[frozenset(now.keys() - before.keys())] * 4)
    obsoleted = [*newly.predicates(), *(Name(iri, "individual") for iri in newly.individuals)]
    # RDF that is not OWL 2 DL can make a property one of both kinds. It is still one term.
    kept = (old & new).properties | (old & new).data_properties
    stayed = Signature(properties=kept, data_properties=kept)
    deleted = sorted(name for name in (old - new - stayed).predicates() if name.iri not in now)
    added = sorted((new - old - stayed).predicates())
    foreign = foreign_among({name.iri for name in deleted}, {name.iri for name in added})
    home = home_of(iri, (name.iri for name in old.predicates())) if added or deleted else ""
    for names in (added, deleted):
        names.sort(key=lambda name: not name.iri.startswith(home))
    return Life(
        tuple(added),
        tuple(deleted),
        tuple(sorted(obsoleted)),
        frozenset(before),
        now,
        tuple(name for name in deleted if name.iri not in foreign and name.iri not in before),
        home,
        foreign,
    )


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
