"""Reads each name as tightly as some materialisations use it.

A class keeps only the instances that are also in every class that goes with it there. A property
keeps only the edges whose ends are in the classes that all its edges there have. A name that does
not occur becomes empty. `methods.refereed_tightening` has the argument.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence, Set

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression, PropertyExpression
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.normal_form.inclusions import basics, has_value
from insep_reasoner.normal_form.nnf import at_least, complement, conjunction, disjunction, nnf
from insep_reasoner.normal_form.normaliser import asserted_class
from insep_reasoner.normal_form.vocabulary import converse, roles_in
from insep_reasoner.saturation.materialisation import Materialisation


class Tightening:
    """Of the names in `axioms`. The classes in `unread` are replaced, and not just tightened."""

    def __init__(
        self, axioms: Sequence[owl.Axiom], sides: Iterable[Materialisation], unread: Set[str]
    ) -> None:
        self._axioms = axioms
        self._common: dict[Hashable, frozenset[str]] = {}
        """For a class, a role's sources, and having a value: the classes that go with it."""
        used = signature_of(axioms)
        for side in sides:
            vocabulary = side.theory.vocabulary
            keys = [*sorted(used.classes), *map(has_value, sorted(used.data_properties))]
            concepts = {vocabulary.concept(key): key for key in keys}
            for place in (*side.individuals, *side.parents):
                node = place.node
                here = [concepts[concept] for concept in concepts.keys() & node.type]
                labels = node.loop | converse(node.loop) | place.up
                for label in (*place.neighbours.values(), *(p.label for p in node.successors)):
                    labels |= label
                classes = frozenset(key for key in here if isinstance(key, str)).difference(unread)
                roles = [("role", vocabulary.role_expression(role)) for role in roles_in(labels)]
                for key in (*here, *roles):
                    self._note(key, classes)
        self._follow_chains()

    def demands(self) -> tuple[ClassExpression, list[owl.Axiom]]:
        """The tightened names satisfy the axioms in a model of these, whose elements all have the
        concept. The second part is about properties and equality, which tightening cannot break."""
        concepts: list[ClassExpression] = []
        rest: list[owl.Axiom] = []
        for part in (part for axiom in self._axioms for part in _parts(axiom)):
            if isinstance(part, owl.SubClassOf):
                whole = disjunction([complement(nnf(part.sub)), nnf(part.sup)])
                concepts.append(self._concept(whole))
            elif not self._is_vacuous(part):
                rest.append(part)
                concepts += (self._concept(nnf(each)) for each in _consequences(part))
        return conjunction(concepts), rest

    def _note(self, key: Hashable, classes: frozenset[str]) -> bool:
        before = self._common.get(key)
        self._common[key] = classes if before is None else before & classes
        return self._common[key] != before

    def _follow_chains(self) -> None:
        """No node has the edges that chains derive."""
        parts = (part for axiom in self._axioms for part in basics(axiom))
        chains = [part for part in parts if isinstance(part, owl.SubPropertyChainOf)]
        changed = True
        while changed:
            changed = False
            for each in chains:
                if all(("role", link) in self._common for link in each.chain):
                    last, back = ex.inverse(each.chain[-1]), ex.inverse(each.sup)
                    changed |= self._note(("role", each.sup), self._common["role", each.chain[0]])
                    changed |= self._note(("role", back), self._common["role", last])

    def _is_vacuous(self, part: owl.Axiom) -> bool:
        match part:
            case owl.SubPropertyChainOf(roles) | owl.DisjointObjectProperties(roles):
                return NOTHING in map(self._sources, roles)
        return False

    def _with(self, key: Hashable) -> ClassExpression:
        return conjunction(sorted(self._common[key])) if key in self._common else NOTHING

    def _sources(self, role: PropertyExpression) -> ClassExpression:
        return THING if ex.property_name(role) == ex.TOP_PROPERTY else self._with(("role", role))

    def _concept(self, normal: ClassExpression) -> ClassExpression:
        match normal:
            case str():
                return normal if normal in (THING, NOTHING) else self._with(normal)
            case ex.ObjectOneOf():
                return normal
            case ex.ObjectIntersectionOf(operands):
                return conjunction([self._concept(operand) for operand in operands])
            case ex.ObjectUnionOf(operands):
                return disjunction([self._concept(operand) for operand in operands])
            case ex.ObjectHasSelf(role):
                return conjunction([self._sources(role), self._sources(ex.inverse(role)), normal])
            case ex.ObjectSomeValuesFrom(role, filler) | ex.ObjectMinCardinality(_, role, filler):
                target = conjunction([self._sources(ex.inverse(role)), self._concept(filler)])
                edges = at_least(getattr(normal, "cardinality", 1), role, target)
                return conjunction([self._sources(role), edges])
            case ex.DataMinCardinality(_, name):
                is_top = name == ex.TOP_DATA_PROPERTY
                return normal if is_top else conjunction([self._with(has_value(name)), normal])
        return complement(self._concept(complement(normal)))


def _parts(axiom: owl.Axiom) -> Sequence[owl.Axiom]:
    if isinstance(axiom, owl.ObjectPropertyAssertion):
        axiom = owl.ClassAssertion(ex.ObjectHasValue(axiom.property, axiom.target), axiom.source)
    elif isinstance(axiom, owl.DataPropertyAssertion):
        axiom = owl.ClassAssertion(ex.DataHasValue(axiom.property, axiom.value), axiom.source)
    if assertion := asserted_class(axiom):
        return [owl.SubClassOf(ex.ObjectOneOf((assertion.individual,)), assertion.type)]
    is_whole = isinstance(axiom, owl.HasKey | owl.SameIndividual | owl.DifferentIndividuals)
    return [axiom] if is_whole else basics(axiom)


def _consequences(part: owl.Axiom) -> Iterator[ClassExpression]:
    """What keeps an inclusion between properties true: the ends of an edge keep their classes."""

    def implies(premise: ClassExpression, conclusion: ClassExpression) -> ClassExpression:
        return ex.ObjectUnionOf((ex.ObjectComplementOf(premise), conclusion))

    if isinstance(part, owl.SubDataPropertyOf):
        yield implies(has_value(part.sub), has_value(part.sup))
    elif isinstance(part, owl.SubPropertyChainOf):
        backwards = [ex.inverse(link) for link in reversed(part.chain)]
        for links, sup in (part.chain, part.sup), (backwards, ex.inverse(part.sup)):
            path: ClassExpression = THING
            for link in reversed(links):
                path = ex.ObjectSomeValuesFrom(link, path)
            yield implies(path, ex.ObjectSomeValuesFrom(sup, THING))
