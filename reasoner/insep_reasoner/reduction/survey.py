"""The data properties to translate, by group, and what the sides say of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import data_properties_of, groups_of
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.inclusions import basics
from insep_reasoner.reduction.fresh_elements import obstacles
from insep_reasoner.reduction.usage import Bound, Datatypes, Usage, bounds_in, note
from insep_reasoner.reduction.value_classes import ValueClasses


class NoReductionError(UnsupportedError):
    def __init__(self, reason: str, blocking: Sequence[owl.Axiom] = ()) -> None:
        super().__init__(reason)
        self.blocking = tuple(blocking)


class Survey:
    """Of the data properties in `signature`, and those linked to them, on all `sides`.

    For a query, `asked` has its literals with their properties, and `joined` the properties whose
    values it compares or returns.
    """

    def __init__(
        self,
        sides: Sequence[Ontology],
        signature: Signature,
        budget: Budget,
        *,
        asked: Sequence[tuple[str, ex.Literal]] = (),
        joined: Sequence[str] = (),
    ) -> None:
        self.sides, self.signature, self.budget, self.joined = sides, signature, budget, joined
        self._prepare(asked)

    def _prepare(self, asked: Sequence[tuple[str, ex.Literal]]) -> None:
        try:
            self._survey(asked)
        except UnsupportedError as error:
            blocking = error.blocking if isinstance(error, NoReductionError) else ()
            raise NoReductionError(str(error), blocking) from None

    def _survey(self, asked: Sequence[tuple[str, ex.Literal]]) -> None:
        used = [
            [(axiom, names) for axiom in side.axioms if (names := data_properties_of(axiom))]
            for side in self.sides
        ]
        groups = groups_of(self.signature.data_properties, (a for side in used for a, _ in side))
        if self.joined:
            groups = [[name for group in groups for name in group]]
        usages = [Usage(group) for group in groups]
        usage_of = {name: usage for usage in usages for name in usage.properties}
        self.about = [
            [axiom for axiom, names in side if not usage_of.keys().isdisjoint(names)]
            for side in used
        ]
        self._datatypes = [Datatypes(side.tbox) for side in self.sides]
        self.datatypes = first = self._datatypes[0]
        if ex.LITERAL in first.map.illegal or first.illegal != self._datatypes[-1].illegal:
            raise UnsupportedError("a datatype has a definition that OWL 2 DL forbids")
        self.definitions: list[dict[owl.Axiom, list[owl.Axiom]]] = [{} for _ in self.sides]
        for side, ontology in enumerate(self.sides):
            if blocking := obstacles(ontology.tbox, self.budget):
                reason = "some axioms tie every element to individuals, so values are not compared"
                raise NoReductionError(reason, blocking)
            for axiom in self.about[side]:
                self._note(axiom, side, usage_of)
        for name, literal in asked:
            if first.map.known(literal):
                note(usage_of[name], Bound(name, ex.DataOneOf((literal,)), 0, at_most=True))
            else:
                usage_of[name].literals.setdefault(literal, set()).add(name)
        self.groups = [
            ValueClasses(number, usage, first.map, self.budget, self.joined)
            for number, usage in enumerate(usages)
        ]
        self.values = {name: group for group in self.groups for name in group.usage.properties}

    def _note(self, axiom: owl.Axiom, side: int, usage_of: Mapping[str, Usage]) -> None:
        self.budget.tick()
        if type(axiom) is owl.DataPropertyAssertion:
            usage_of[axiom.property].literals.setdefault(axiom.value, set()).add(axiom.property)
            return
        if isinstance(axiom, owl.DisjointDataProperties):
            usage = usage_of[min(data_properties_of(axiom))]
            usage.separates, usage.axioms[axiom] = True, None
        datatypes = self._datatypes[side]
        for bound in bounds_in(axiom):
            if bound.property in usage_of:
                usage = usage_of[bound.property]
                note(usage, replace(bound, range=datatypes.unfolded(bound.range)))
                if bound.range != ex.LITERAL or bound.number > (not bound.at_most):
                    usage.axioms[axiom] = None
                if definitions := datatypes.definitions(bound.range):
                    self.definitions[side].setdefault(axiom, []).extend(definitions)

    def above(self, name: str, side: int) -> dict[str, None]:
        """A data property and those that include it."""
        return reach([name], lambda sub: self._inclusions[side].get(sub, ()))

    @cached_property
    def _inclusions(self) -> list[dict[str, list[str]]]:
        found: list[dict[str, list[str]]] = [{} for _ in self.sides]
        for side, about in enumerate(self.about):
            for axiom in about:
                if isinstance(axiom, owl.SubDataPropertyOf | owl.EquivalentDataProperties):
                    for basic in basics(axiom):
                        assert isinstance(basic, owl.SubDataPropertyOf)
                        found[side].setdefault(basic.sub, []).append(basic.sup)
        return found

    def unfolded(self, values: ex.DataRange, side: int) -> ex.DataRange:
        return self._datatypes[side].unfolded(values)

    def class_of(self, name: str, values: ex.DataRange, side: int) -> str:
        return self.values[name].class_of(self.unfolded(values, side))
