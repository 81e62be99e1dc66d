"""Axioms for people: Manchester syntax as Protégé shows it, with labels."""

from __future__ import annotations

from collections.abc import Iterable

from insep.reports.names import Names
from insep.reports.plain import printable
from insep.terms.prefixes import local_name
from insep_reasoner.axioms import atoms, model
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.rendering import render

# For each construct: a template over its fields, and what joins the members of a list field.
_EXPRESSIONS: dict[type, tuple[str, str]] = {
    ex.ObjectIntersectionOf: ("{0}", " and "),
    ex.ObjectUnionOf: ("{0}", " or "),
    ex.ObjectComplementOf: ("not {0}", ""),
    ex.ObjectSomeValuesFrom: ("{0} some {1}", ""),
    ex.ObjectAllValuesFrom: ("{0} only {1}", ""),
    ex.ObjectHasValue: ("{0} value {1}", ""),
    ex.ObjectHasSelf: ("{0} Self", ""),
    ex.ObjectMinCardinality: ("{1} min {0} {2}", ""),
    ex.ObjectMaxCardinality: ("{1} max {0} {2}", ""),
    ex.ObjectExactCardinality: ("{1} exactly {0} {2}", ""),
    ex.DataIntersectionOf: ("{0}", " and "),
    ex.DataUnionOf: ("{0}", " or "),
    ex.DataComplementOf: ("not {0}", ""),
    ex.DataSomeValuesFrom: ("{0} some {1}", ""),
    ex.DataAllValuesFrom: ("{0} only {1}", ""),
    ex.DataHasValue: ("{0} value {1}", ""),
    ex.DataMinCardinality: ("{1} min {0} {2}", ""),
    ex.DataMaxCardinality: ("{1} max {0} {2}", ""),
    ex.DataExactCardinality: ("{1} exactly {0} {2}", ""),
}
# These need no parentheses inside another expression.
_SELF_DELIMITING: dict[type, tuple[str, str]] = {
    ex.ObjectInverseOf: ("inverse({0})", ""),
    ex.ObjectOneOf: ("{{{0}}}", ", "),
    ex.DataOneOf: ("{{{0}}}", ", "),
    ex.DatatypeRestriction: ("{0}[{1}]", ", "),
}
_STATEMENTS: dict[type, tuple[str, str]] = {
    model.SubClassOf: ("{0} SubClassOf {1}", ""),
    model.EquivalentClasses: ("{0}", " EquivalentTo "),
    model.DisjointClasses: ("DisjointClasses: {0}", ", "),
    model.DisjointUnion: ("{0} DisjointUnionOf {1}", ", "),
    model.SubObjectPropertyOf: ("{0} SubPropertyOf {1}", ""),
    model.SubPropertyChainOf: ("{0} SubPropertyOf {1}", " o "),
    model.EquivalentObjectProperties: ("{0}", " EquivalentTo "),
    model.DisjointObjectProperties: ("DisjointProperties: {0}", ", "),
    model.InverseObjectProperties: ("{0} InverseOf {1}", ""),
    model.ObjectPropertyDomain: ("{0} Domain {1}", ""),
    model.ObjectPropertyRange: ("{0} Range {1}", ""),
    model.FunctionalObjectProperty: ("Functional: {0}", ""),
    model.InverseFunctionalObjectProperty: ("InverseFunctional: {0}", ""),
    model.ReflexiveObjectProperty: ("Reflexive: {0}", ""),
    model.IrreflexiveObjectProperty: ("Irreflexive: {0}", ""),
    model.SymmetricObjectProperty: ("Symmetric: {0}", ""),
    model.AsymmetricObjectProperty: ("Asymmetric: {0}", ""),
    model.TransitiveObjectProperty: ("Transitive: {0}", ""),
    model.SubDataPropertyOf: ("{0} SubPropertyOf {1}", ""),
    model.EquivalentDataProperties: ("{0}", " EquivalentTo "),
    model.DisjointDataProperties: ("DisjointProperties: {0}", ", "),
    model.DataPropertyDomain: ("{0} Domain {1}", ""),
    model.DataPropertyRange: ("{0} Range {1}", ""),
    model.FunctionalDataProperty: ("Functional: {0}", ""),
    model.DatatypeDefinition: ("{0} EquivalentTo {1}", ""),
    model.HasKey: ("{0} HasKey ({1}) ({2})", ", "),
    model.DLSafeRule: ("Rule: {0} -> {1}", ", "),
    model.ClassAssertion: ("{1} Type {0}", ""),
    model.ObjectPropertyAssertion: ("{1} {0} {2}", ""),
    model.NegativeObjectPropertyAssertion: ("not ({1} {0} {2})", ""),
    model.DataPropertyAssertion: ("{1} {0} {2}", ""),
    model.NegativeDataPropertyAssertion: ("not ({1} {0} {2})", ""),
    model.SameIndividual: ("{0}", " SameAs "),
    model.DifferentIndividuals: ("DifferentIndividuals: {0}", ", "),
}
_RULE_ATOMS: dict[type, tuple[str, str]] = {
    atoms.ClassAtom: ("{0}({1})", ""),
    atoms.ObjectPropertyAtom: ("{0}({1}, {2})", ""),
    atoms.DataPropertyAtom: ("{0}({1}, {2})", ""),
    atoms.DataRangeAtom: ("{0}({1})", ""),
    atoms.SameIndividualAtom: ("SameAs({0}, {1})", ""),
    atoms.DifferentIndividualsAtom: ("DifferentFrom({0}, {1})", ""),
    atoms.BuiltInAtom: ("{0}({1})", ", "),
}
_FORMS = _EXPRESSIONS | _SELF_DELIMITING | _STATEMENTS | _RULE_ATOMS


def readable(construct: object, names: Names) -> str:
    """An axiom or an expression on one line."""
    match construct:
        case str():
            return names.name(construct)
        case int() | ex.Literal():
            return printable(render(construct, names.name))
        case ex.Facet(facet, value):
            return f"{printable(local_name(facet))} {readable(value, names)}"
        case atoms.Variable(name):
            return f"?{printable(local_name(name))}"
    kind: type = type(construct)
    template, separator = _FORMS[kind]
    write = readable if kind in _STATEMENTS else _operand
    parts = []
    for field in fields_of(kind):
        value = getattr(construct, field.name)
        parts.append(separator.join([write(v, names) for v in (value if field.many else [value])]))
    return template.format(*parts)


def readable_all(axioms: Iterable[model.Axiom], names: Names) -> list[str]:
    return [readable(axiom, names) for axiom in axioms]


def _operand(construct: object, names: Names) -> str:
    text = readable(construct, names)
    return f"({text})" if type(construct) in _EXPRESSIONS else text
