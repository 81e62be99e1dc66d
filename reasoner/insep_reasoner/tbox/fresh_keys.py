"""Keys that any model can be made to satisfy, by giving each individual values of its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import is_dataclass
from typing import Any

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import data_properties_of, groups_of
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import role_of
from insep_reasoner.datatypes.cells import Cells
from insep_reasoner.datatypes.ranges import DatatypeMap
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.private_values import has_plain_values


def is_met_by_fresh_values(key: owl.HasKey, edits: Edits) -> bool:
    """Whether one of its data properties is hidden, and right cannot tell any of its values from
    infinitely many others. Swapping a value for one of those keeps right's other axioms true."""
    axioms = edits.comparison.right.theory.axioms
    if not has_plain_values(edits.comparison.right.theory):
        return False
    for group in map(set, groups_of(key.data_properties, axioms)):
        about = [axiom for axiom in axioms if not group.isdisjoint(data_properties_of(axiom))]
        # Where `reduction` has put a role in its place, that role carries the values.
        roles = (edits.signature | signature_of(about)).properties
        visible = group & edits.signature.data_properties or roles & set(map(role_of, group))
        if visible or any(
            isinstance(axiom, owl.DLSafeRule | owl.NegativeDataPropertyAssertion) for axiom in about
        ):
            continue
        ranges = list(dict.fromkeys(r for axiom in about for r in _ranges(axiom, group)))
        cells = Cells(DatatypeMap(), ranges, (), edits.comparison.budget).cells
        if all(cell.infinite and None not in cell.truths for cell in cells):
            return True
    return False


def _ranges(part: Any, group: set[str]) -> Iterator[ex.DataRange]:
    construct: type = type(part)
    if getattr(part, "property", None) in group:
        if isinstance(part, ex.DataHasValue):
            yield ex.DataOneOf((part.value,))
        elif any(field.sort == "DataRange" for field in fields_of(construct)):
            yield part.range
    for field in fields_of(construct) if is_dataclass(part) else ():
        value = getattr(part, field.name)
        for item in value if field.many else [value]:
            yield from _ranges(item, group)
