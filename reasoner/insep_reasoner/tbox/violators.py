"""Data that would violate an inclusion, if what it does not state were false."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause, has_value, trigger
from insep_reasoner.normal_form.nnf import complement, conjunction, conjuncts, nnf
from insep_reasoner.normal_form.vocabulary import Vocabulary
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.inclusions import Inclusion

_MAX_INDIVIDUALS = 16
_VARIANTS = 3
_FORMS = (
    ("v{}", "string"),
    ("{}", "integer"),
    ("2000-01-{:02}T00:00:00Z", "dateTime"),
    ("urn:insep:v{}", "anyURI"),
    ("{}.0", "double"),
    ("{}.0", "float"),
    ("true", "boolean"),
)


@dataclass
class Violator:
    facts: Facts = field(default_factory=Facts)
    denials: list[owl.ClassAssertion] = field(default_factory=list)
    """What data cannot say. A model that satisfies these too violates the inclusion."""


def literal(variant: int, number: int = 1) -> ex.Literal:
    """A variant is a datatype. Different numbers give different values, where there are enough."""
    form, datatype = _FORMS[variant]
    return ex.Literal(form.format(number), ex.XSD + datatype)


def another(given: ex.Literal) -> ex.Literal:
    """Of the same datatype, if it is one of the variants."""
    variants = (literal(variant, 2) for variant in range(len(_FORMS)))
    return next((found for found in variants if found.datatype == given.datatype), given)


def violators(inclusion: Inclusion, vocabulary: Vocabulary) -> Iterator[Violator]:
    """One for each of a few ways through the premise's unions, or of a few kinds of value."""
    builders = []
    if isinstance(inclusion, Clause):
        # The denial of a head brings the neighbours that its trigger asks for.
        triggers = set(map(trigger, inclusion.head))
        body = (part for part in inclusion.body if part not in triggers)
        whole = conjunction([*body, *map(complement, inclusion.head)])
        builders = [_Builder(vocabulary, variant) for variant in range(_VARIANTS)]
        for builder in builders:
            builder.describe(builder.fresh(), whole)
    elif isinstance(inclusion, owl.DLSafeRule):
        builders = [_Builder(vocabulary, variant) for variant in range(len(_FORMS))]
        for builder in builders:
            builder.match(inclusion)
    found = [builder.found for builder in builders]
    for at, violator in enumerate(found):
        if violator not in found[:at] and len(violator.facts.concepts) <= _MAX_INDIVIDUALS:
            yield violator


class _Builder:
    def __init__(self, vocabulary: Vocabulary, variant: int) -> None:
        self.found = Violator()
        self._facts, self._vocabulary, self._variant = self.found.facts, vocabulary, variant

    def fresh(self) -> str:
        name = individual(len(self._facts.concepts))
        self._facts.concepts[name] = []
        return name

    def describe(self, name: str, normal: ex.ClassExpression) -> None:
        facts, vocabulary = self._facts, self._vocabulary
        for part in conjuncts(normal):
            match part:
                case str() | ex.ObjectOneOf():
                    facts.concepts[name].append(vocabulary.concept(part))
                case ex.DataMinCardinality(number, data_property):
                    facts.concepts[name].append(vocabulary.concept(has_value(data_property)))
                    for at in range(min(number, _MAX_INDIVIDUALS)):
                        value = literal(self._variant, at + 1)
                        facts.values.append(owl.DataPropertyAssertion(data_property, name, value))
                case ex.ObjectUnionOf(operands):
                    self.describe(name, operands[self._variant % len(operands)])
                case ex.ObjectHasSelf(role):
                    facts.edges.append((name, vocabulary.role(role), name))
                case ex.ObjectSomeValuesFrom(role, filler) | ex.ObjectMinCardinality(
                    _, role, filler
                ):
                    for _ in range(getattr(part, "cardinality", 1)):
                        if len(facts.concepts) > _MAX_INDIVIDUALS:
                            return
                        facts.edges.append((name, vocabulary.role(role), other := self.fresh()))
                        self.describe(other, filler)
                case _:
                    self.found.denials.append(owl.ClassAssertion(part, name))

    def match(self, rule: owl.DLSafeRule) -> None:
        names: dict[atoms.Term, str] = {}

        def name(term: Any) -> str:
            if term not in names:
                names[term] = term if isinstance(term, str) else self.fresh()
                self._facts.concepts.setdefault(names[term], [])
            return names[term]

        for atom in rule.body:
            match atom:
                case atoms.ClassAtom(expression, term):
                    self.describe(name(term), nnf(expression))
                case atoms.ObjectPropertyAtom(role, source, target):
                    edge = name(source), self._vocabulary.role(role), name(target)
                    self._facts.edges.append(edge)
                case atoms.DataPropertyAtom(data_property, source, value):
                    given = value if isinstance(value, ex.Literal) else literal(self._variant)
                    assertion = owl.DataPropertyAssertion(data_property, name(source), given)
                    self._facts.values.append(assertion)
