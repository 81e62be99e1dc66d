"""Datatype definitions, and those among them that OWL 2 DL forbids."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import DataRange
from insep_reasoner.fixpoint import reach


def is_reserved(datatype: str) -> bool:
    return datatype.startswith((ex.XSD, ex.RDF, ex.RDFS, ex.OWL))


def parts(values: DataRange) -> Iterator[DataRange]:
    """The range and every range inside it."""
    pending = [values]
    while pending:
        yield (part := pending.pop())
        match part:
            case ex.DataComplementOf(inner) | ex.DatatypeRestriction(inner, _):
                pending.append(inner)
            case ex.DataIntersectionOf(operands) | ex.DataUnionOf(operands):
                pending += operands


def literals_in(part: DataRange) -> Iterable[ex.Literal]:
    if isinstance(part, ex.DatatypeRestriction):
        return [facet.value for facet in part.facets]
    return part.literals if isinstance(part, ex.DataOneOf) else ()


def datatypes_in(values: DataRange) -> list[str]:
    return [part for part in parts(values) if isinstance(part, str)]


class Definitions:
    def __init__(self, definitions: Iterable[tuple[str, DataRange]]) -> None:
        self.stated: dict[str, list[DataRange]] = {}
        for name, values in dict.fromkeys(definitions):
            self.stated.setdefault(name, []).append(values)
        self._uses = {
            name: [used for values in ranges for used in datatypes_in(values)]
            for name, ranges in self.stated.items()
        }
        sorter = TopologicalSorter(self._uses)
        with suppress(CycleError):
            sorter.prepare()
        self.acyclic: dict[str, int] = {}
        """The datatypes that lead to no cycle, numbered so that each is after those it uses."""
        while ready := sorter.get_ready():
            self.acyclic |= {name: at for at, name in enumerate(ready, len(self.acyclic))}
            sorter.done(*ready)
        self.legal = {
            name: ranges[0]
            for name, ranges in self.stated.items()
            if len(ranges) == 1 and name in self.acyclic and not is_reserved(name)
        }
        self.illegal = frozenset(self.stated.keys() - self.legal.keys())
        """The datatypes that are built in and redefined, defined twice, or defined by a cycle."""

    def needed(self, values: DataRange) -> list[str]:
        """The legally defined datatypes that a range relies on, each after those that it uses."""
        if not self.legal:
            return []
        found = reach(datatypes_in(values), lambda n: self._uses[n] if n in self.legal else ())
        return sorted(found.keys() & self.legal.keys(), key=self.acyclic.__getitem__)

    def unfolded_parts(self, values: DataRange) -> list[DataRange]:
        ranges = [values, *(self.legal[name] for name in self.needed(values))]
        return [part for whole in ranges for part in parts(whole)]
