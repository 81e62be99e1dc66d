"""Edits to the hazy ranges of a data property, such as a new pattern.

A probe stands for a whole cell of values, and such a range may divide the cell. So no probe shows
that the property is unchanged, and a witness needs a literal that is picked for the range.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.reduction.replay import Originals
from insep_reasoner.reduction.translation import Reduction
from insep_reasoner.reduction.usage import Bound, bounds_in
from insep_reasoner.results import Mode, Witness
from insep_reasoner.tbox.data import individual

_TRIED = 3
_ODD_TEXTS = [ex.Literal(text) for text in ("", "Any text!")]


class HazyEdits:
    """Those of side `giver`. Its own data needs none of this, as each of its values is known."""

    def __init__(self, reduction: Reduction, originals: Originals, giver: int, mode: Mode) -> None:
        self._reduction, self._originals = reduction, originals
        self._giver, self._mode = giver, mode

    @cached_property
    def by_property(self) -> dict[str, list[tuple[owl.Axiom, Bound]]]:
        """For the data properties of the signature."""
        reduction, found = self._reduction, dict[str, list[tuple[owl.Axiom, Bound]]]()
        edits = list(self._edits()) if self._mode != "kb" else []
        for name in sorted(reduction.signature.data_properties) if edits else ():
            above = reduction.above(name, self._giver)
            if own := [(axiom, bound) for axiom, bound in edits if bound.property in above]:
                found[name] = own
        return found

    def clash(self, name: str) -> Witness | None:
        """Data with one value of the property that only the giver rules out."""
        for data in islice(self._data_sets(name), _TRIED):
            witness, gives = Witness("inconsistency", data=data), self._originals.gives
            if gives(self._giver, witness) and gives(1 - self._giver, witness) is False:
                alone = replace(witness, data=data[-1:])
                return alone if gives(self._giver, alone) else witness
        return None

    def _edits(self) -> Iterator[tuple[owl.Axiom, Bound]]:
        reduction, giver = self._reduction, self._giver
        if not any(group.hazy for group in reduction.groups):
            return
        theirs = {image for a, image in reduction.images[1 - giver].items() if not is_assertion(a)}
        for axiom, image in reduction.images[giver].items():
            for bound in () if is_assertion(axiom) or image in theirs else bounds_in(axiom):
                values = reduction.unfolded(bound.range, giver)
                if (group := reduction.values.get(bound.property)) and values in group.hazy:
                    yield axiom, replace(bound, range=values)

    def _data_sets(self, name: str) -> Iterator[tuple[owl.Axiom, ...]]:
        reduction, subject = self._reduction, individual(0)
        for axiom, bound in self.by_property[name]:
            holder = axiom.sub if isinstance(axiom, owl.SubClassOf) else None
            stated = self._mode != "terms" and holder in reduction.signature.classes
            given = (owl.ClassAssertion(str(holder), subject),) * stated
            is_imposed = bound.at_most and bound.outside
            for literal in self._outside(name, bound.range) if is_imposed else ():
                yield *given, owl.DataPropertyAssertion(name, subject, literal)

    def _outside(self, name: str, values: ex.DataRange) -> list[ex.Literal]:
        """Literals that are not in the range; first those in most of the property's others."""
        reduction, group = self._reduction, self._reduction.values[name]
        datatypes, above = reduction.datatypes.map, reduction.above(name, 1 - self._giver)
        others = [each for each, on in group.usage.imposed.items() if not on.isdisjoint(above)]
        literals = [x for each in others if each in group.hazy for x in group.members_of(each)]
        literals += (literal for cell in group.cells.cells for literal in cell.samples[:1])

        def holds(range_: ex.DataRange, literal: ex.Literal) -> bool | None:
            return datatypes.contains(range_, datatypes.value_of(literal))

        found = (x for x in dict.fromkeys(literals + _ODD_TEXTS) if holds(values, x) is False)
        return sorted(found, key=lambda literal: sum(not holds(each, literal) for each in others))
