"""Sets of names, and the names that axioms and expressions use."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias, get_args

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.model import SubClassOf

BUILT_IN = frozenset(
    {
        ex.THING,
        ex.NOTHING,
        ex.TOP_PROPERTY,
        ex.BOTTOM_PROPERTY,
        ex.TOP_DATA_PROPERTY,
        ex.BOTTOM_DATA_PROPERTY,
    }
)


Kind: TypeAlias = Literal["class", "property", "data property", "individual"]


class Name(NamedTuple):
    """An IRI with its kind. OWL 2 lets one IRI name a class and a property that have nothing to do
    with each other (punning), so a set of names of several kinds must never hold bare IRIs."""

    iri: str
    kind: Kind


@dataclass(frozen=True, slots=True)
class Signature:
    """Names by kind. `properties` are the object properties."""

    classes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    data_properties: frozenset[str] = frozenset()
    individuals: frozenset[str] = frozenset()

    def __or__(self, other: Signature) -> Signature:
        return Signature(*(a | b for a, b in zip(self._kinds(), other._kinds(), strict=True)))

    def __and__(self, other: Signature) -> Signature:
        return Signature(*(a & b for a, b in zip(self._kinds(), other._kinds(), strict=True)))

    def __sub__(self, other: Signature) -> Signature:
        return Signature(*(a - b for a, b in zip(self._kinds(), other._kinds(), strict=True)))

    def __le__(self, other: Signature) -> bool:
        return all(a <= b for a, b in zip(self._kinds(), other._kinds(), strict=True))

    def vocabulary(self) -> Signature:
        """The part that queries can use."""
        return Signature(self.classes, self.properties, self.data_properties)

    def objects(self) -> Signature:
        """The classes and object properties."""
        return Signature(self.classes, self.properties)

    def predicates(self) -> frozenset[Name]:
        """The classes and the properties of both kinds."""
        return frozenset(
            [
                *(Name(iri, "class") for iri in self.classes),
                *(Name(iri, "property") for iri in self.properties),
                *(Name(iri, "data property") for iri in self.data_properties),
            ]
        )

    def count_predicates(self) -> int:
        return len(self.classes) + len(self.properties) + len(self.data_properties)

    def _kinds(self) -> tuple[frozenset[str], ...]:
        return self.classes, self.properties, self.data_properties, self.individuals


KIND_OF_SORT: dict[str, Kind] = {
    "Class": "class",
    "ClassExpression": "class",
    "ObjectProperty": "property",
    "PropertyExpression": "property",
    "DataProperty": "data property",
    "Individual": "individual",
    "Term": "individual",
}
_INDEX_OF_SORT = {sort: get_args(Kind).index(kind) for sort, kind in KIND_OF_SORT.items()}
_NO_KIND = 4
_NAMELESS_SORTS = frozenset({"int", "bool", "str", "Literal", "DataRange", "Datatype", "DataTerm"})
_plans: dict[type, list[tuple[str, int, bool]]] = {}


def signature_of(constructs: Iterable[object]) -> Signature:
    """The names in some axioms, atoms or class expressions, blank nodes too; none is built in."""
    found: tuple[set[str], ...] = (set(), set(), set(), set())
    pending: list[object] = []
    for construct in constructs:
        if isinstance(construct, str):
            found[0].add(construct)
            continue
        # Most axioms of a large ontology are like this.
        if type(construct) is SubClassOf and type(construct.sub) is type(construct.sup) is str:
            found[0].update((construct.sub, construct.sup))
            continue
        pending.append(construct)
        while pending:
            part = pending.pop()
            for name, kind, many in _plans.get(type(part)) or _plan(type(part)):
                value = getattr(part, name)
                for item in value if many else (value,):
                    if type(item) is str:
                        found[kind].add(item)
                    else:
                        pending.append(item)
    return Signature(*(frozenset(names - BUILT_IN) for names in found))


@lru_cache(maxsize=1 << 15)
def predicates_of(construct: Hashable) -> frozenset[Name]:
    """Those of one axiom, atom or class expression."""
    return signature_of([construct]).predicates()


def property_of(role: ex.PropertyExpression) -> Name:
    return Name(ex.property_name(role), "property")


def _plan(construct: type) -> list[tuple[str, int, bool]]:
    return _plans.setdefault(
        construct,
        [
            (field.name, _INDEX_OF_SORT.get(field.sort, _NO_KIND), field.many)
            for field in fields_of(construct)
            if field.sort not in _NAMELESS_SORTS
        ],
    )
