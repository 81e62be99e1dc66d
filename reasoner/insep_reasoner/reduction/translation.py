"""Ontologies in which data properties are object properties, and values are elements.

A model of the original is one of the translation once its values count as elements (see
`fresh_elements`), so whatever the translation entails, the original does. A model of the
translation is one of the original once those elements get real values (see `value_classes`), and
fresh values make no query true. So both have the same answers, if a query asks for a given value by
its class. Only cramped and hazy values are not fresh; for them, `comparisons` does more.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.axioms.stand_ins import group_of, is_stand_in, role_of
from insep_reasoner.reduction.elements import Elements
from insep_reasoner.reduction.rewriting import Rewriter
from insep_reasoner.reduction.survey import Survey
from insep_reasoner.results import Mode


class Reduction(Survey):
    def _prepare(self, asked: Sequence[tuple[str, ex.Literal]]) -> None:
        super()._prepare(asked)
        self.elements = elements = Elements(self)
        self.literals, self.having = elements.literals, elements.having
        self.properties = {role_of(name): name for name in self.values}
        self.roles = {role_of(name): group.group for name, group in self.values.items()}
        """The group of values of each of those properties."""
        image = Rewriter(self, elements).image
        self.images = [{a: image(a, side) for a in about} for side, about in enumerate(self.about)]
        """For each side, the axioms that the translation changes."""
        self._sources: dict[tuple[int, bool], dict[owl.Axiom, owl.Axiom]] = {}

    def is_loose(self, mode: Mode) -> bool:
        """Whether a proof needs the translation `for_proof`. Asserted values are real already."""
        return any(g.to_preserve() for g in self.groups if mode != "kb" or g.usage.demanded)

    def question(
        self, *, for_proof: bool = False, probing: bool = False
    ) -> tuple[list[Ontology], Signature]:
        """With `probing`, one assertion can say all that there is to say about a value."""
        classes = {name for group in self.groups for name in group.samples}
        probes = self.elements.probes if probing else {}
        classes.update(self.elements.askable, probes)
        background = [*self.background(for_proof=for_proof), *filter(None, probes.values())]
        if for_proof:
            classes.update(*(group.to_preserve() for group in self.groups))
        roles = frozenset(map(role_of, self.signature.data_properties))
        sides = [self.ontology(side, background) for side in range(len(self.sides))]
        return sides, self.signature.objects() | Signature(frozenset(classes), roles)

    def ontology(self, side: int, background: Sequence[owl.Axiom]) -> Ontology:
        images, original = self.images[side], self.sides[side]
        axioms = [images.get(axiom, axiom) for axiom in original.axioms]
        nodes = Signature(individuals=frozenset(self.literals))
        return Ontology([*axioms, *background], original.declared | nodes)

    def background(self, *, for_proof: bool) -> list[owl.Axiom]:
        """What is true of values. Every side gets it."""
        found = [axiom for group in self.groups for axiom in group.axioms(for_proof=for_proof)]
        return [*found, *self.elements.axioms(), *self._bridges()]

    def chosen(self, individuals: frozenset[str] | None) -> frozenset[str] | None:
        """A query can name any literal."""
        return None if individuals is None else individuals.union(self.literals)

    def originals(self, axioms: Iterable[owl.Axiom], side: int) -> tuple[owl.Axiom, ...]:
        """With the datatype definitions that they rely on, and without the background."""
        own = self.sides[side]
        found = (self._source(axiom, side) or axiom for axiom in axioms)
        kept = [a for a in found if a in self.images[side] or a in own.axiom_set]
        needed = [each for axiom in kept for each in self.definitions[side].get(axiom, ())]
        return tuple(dict.fromkeys([*kept, *needed]))

    def is_respelled(self, axiom: owl.Axiom, side: int) -> bool:
        """Whether the other side says the same with other literals or ranges."""
        image = self.images[side].get(axiom)
        return image is not None and self._source(image, 1 - side) is not None

    def blamed(self, axioms: Sequence[owl.Axiom]) -> tuple[owl.Axiom, ...]:
        """The originals on any side. The background stands for the axioms that made it so."""
        sides = range(len(self.sides))
        found = [axiom for side in sides for axiom in self.originals(axioms, side)]
        foreign = (a for a in axioms if not any(self._source(a, side) for side in sides))
        for group in sorted({group_of(name) or 0 for name in _value_classes(foreign)}):
            found += self.groups[group].usage.axioms
        return tuple(dict.fromkeys(found))

    def _bridges(self) -> Iterator[owl.Axiom]:
        """Keys and rules keep their data properties, so they stay guarded where they may apply."""
        every = (image for images in self.images for image in images.values())
        kept = [image for image in every if isinstance(image, owl.HasKey | owl.DLSafeRule)]
        heads = (atom for rule in kept if isinstance(rule, owl.DLSafeRule) for atom in rule.head)
        derived = signature_of(heads).data_properties
        for name in sorted(signature_of(kept).data_properties & self.values.keys()):
            valued = ex.DataSomeValuesFrom(name, ex.LITERAL)
            yield owl.ObjectPropertyDomain(role_of(name), valued)
            if name in derived:
                yield owl.SubClassOf(valued, ex.ObjectSomeValuesFrom(role_of(name), ex.THING))

    def _source(self, image: owl.Axiom, side: int) -> owl.Axiom | None:
        """Of two spellings of one axiom, the one that all sides have."""
        key = side, is_assertion(image)
        if key not in self._sources:
            images = self.images[side]
            table = self._sources[key] = {}
            for axiom, other in images.items():
                if is_assertion(other) == key[1] and table.setdefault(other, axiom) is not axiom:
                    table[other] = axiom if all(axiom in i for i in self.images) else table[other]
        return self._sources[key].get(image)


def _value_classes(axioms: Iterable[owl.Axiom]) -> list[str]:
    return [name for name in signature_of(axioms).classes if is_stand_in(name, "values")]
