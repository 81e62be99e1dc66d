"""Small random ontologies, one axiom a line in functional syntax, and pairs that differ a little.

A logic is a set of features. Few names and shallow expressions make the axioms interact.
"""

import re
from dataclasses import dataclass

from insep.io.functional import parse_axioms
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature

EX = "http://example.org/"

ELH = frozenset({"conjunction", "qualified", "hierarchy", "bottom"})
QL = frozenset({"inverse", "hierarchy", "bottom", "disjoint_roles"})
FULL_QL = QL | {"reflexive", "data", "datatypes"}
HORN = ELH | QL | {"universal", "union_left"}
EXTRAS = (
    *("transitive", "chains", "union", "negation", "counting", "functional", "nominals", "self"),
    *("reflexive", "equality", "negative", "data", "ranges", "rules", "keys"),
)
GUARDED = "top", "value_rules"
"""Features that insep does not reason with. It only sees whether they can matter."""


def ontology(lines):
    return Ontology(parse_axioms("\n".join(lines)))


def signature(names):
    """Upper-case local names are classes, the others object properties."""
    classes = frozenset(EX + name for name in names if name[0].isupper())
    return Signature(classes, frozenset(EX + name for name in names) - classes)


@dataclass(frozen=True)
class Case:
    """`names` is the signature, and `chosen` the individuals that may be answers; local names."""

    left: tuple
    right: tuple
    names: tuple
    chosen: tuple | None = None

    @property
    def signature(self):
        return signature(self.names)

    @property
    def individuals(self):
        return None if self.chosen is None else frozenset(EX + name for name in self.chosen)


class Generator:
    def __init__(self, rng, logic, classes="ABCD", roles="rst", individuals=(":a", ":b", ":c")):
        self.rng = rng
        self.logic = logic
        self.classes = classes
        self.roles = roles
        self.individuals = individuals

    def case(self, *, data):
        """Two edits of one ontology. The right side may have its own copies of hidden names."""
        rng = self.rng
        draw = [self.axiom] * 3 + [self.assertion] * data
        base = [self.axiom() for _ in range(rng.randint(1, 6))]
        base += [self.assertion() for _ in range(rng.randint(1, 4) * data)]

        def edited():
            kept = [line for line in base if rng.random() > 0.12]
            return kept + [rng.choice(draw)() for _ in range(rng.choice([0, 0, 1, 1, 2]))]

        share = rng.choice([0.4, 0.7, 0.7, 1])
        everything = [*self.classes, *self.roles]
        names = [name for name in everything if rng.random() < share] or everything[:1]
        left, right = edited(), edited()
        if rng.random() < 0.3:
            for name in everything:
                if name not in names and rng.random() < 0.7:
                    right = [re.sub(rf":{name}\b", f":{name}2", line) for line in right]
        return Case(tuple(left), tuple(right), tuple(names))

    def _pick(self, *options):
        """Each option is a weight, the feature it needs, and a template with `{method}` gaps."""
        allowed = [option for option in options if option[1] is None or option[1] in self.logic]
        template = self.rng.choices(allowed, [weight for weight, _, _ in allowed])[0][2]
        return re.sub(r"\{(\w+)\}", lambda gap: getattr(self, gap[1])(), template)

    def name(self):
        return ":" + self.rng.choice(self.classes)

    def property(self):
        return ":" + self.rng.choice(self.roles)

    def role(self):
        return self._pick((2, None, "{property}"), (1, "inverse", "ObjectInverseOf({property})"))

    def two_names(self):
        return " ".join(f":{name}" for name in self.rng.sample(self.classes, 2))

    def two_roles(self):
        first, second = self.property(), self.role()
        return f"{first} {second}" if first != second else self.two_roles()

    def individual(self):
        return self.rng.choice(self.individuals)

    def named(self):
        return self.rng.choice([name for name in self.individuals if name[0] == ":"])

    def number(self):
        return self.rng.choice("1122")

    def data_property(self):
        return self.rng.choice([":d", ":d", ":e"])

    def literal(self):
        integers = [f'"{number}"^^xsd:integer' for number in (1, 2, 7)]
        return self.rng.choice([*integers, '"1.0"^^xsd:decimal', '"x"', '"true"^^xsd:boolean'])

    def integer(self):
        return f'"{self.rng.choice("127")}"^^xsd:integer'

    def datatype(self):
        return "xsd:" + self.rng.choice(["string", "integer", "nonNegativeInteger", "decimal"])

    def data_range(self):
        return self._pick(
            (2, None, "xsd:integer"),
            (1, None, "xsd:string"),
            (1, None, "xsd:boolean"),
            (1, None, "rdfs:Literal"),
            (1, None, "DataOneOf({literal} {literal})"),
            (1, None, 'DatatypeRestriction(xsd:integer xsd:minExclusive "{number}"^^xsd:integer)'),
            (1, None, "DataComplementOf({data_range})"),
        )

    def premise(self):
        return self._pick(
            (12, None, "{name}"),
            (3, None, "ObjectSomeValuesFrom({role} owl:Thing)"),
            (0.4, None, "owl:Thing"),
            (4, "qualified", "ObjectSomeValuesFrom({role} {premise})"),
            (3, "conjunction", "ObjectIntersectionOf({premise} {premise})"),
            (0.7, "union_left", "ObjectUnionOf({premise} {premise})"),
            (2, "negation", "ObjectComplementOf({name})"),
            (1, "negation", "ObjectAllValuesFrom({role} {name})"),
            (1, "counting", "ObjectMinCardinality(2 {role} {filler})"),
            (1, "nominals", "ObjectOneOf({named})"),
            (1.5, "nominals", "ObjectHasValue({role} {named})"),
            (2, "self", "ObjectHasSelf({role})"),
            (2, "top", "ObjectSomeValuesFrom(owl:topObjectProperty {name})"),
            (2, "data", "DataSomeValuesFrom({data_property} rdfs:Literal)"),
            (2, "ranges", "DataSomeValuesFrom({data_property} {data_range})"),
        )

    def filler(self):
        return self._pick((2, None, "{name}"), (1, None, "owl:Thing"))

    def successor(self):
        return self._pick((3, None, "{filler}"), (2, "qualified", "{conclusion}"))

    def conclusion(self):
        return self._pick(
            (8, None, "{name}"),
            (9, None, "ObjectSomeValuesFrom({role} {successor})"),
            (1.5, None, "ObjectIntersectionOf({conclusion} {conclusion})"),
            (0.7, "bottom", "ObjectComplementOf({name})"),
            (3, "universal", "ObjectAllValuesFrom({role} {conclusion})"),
            (4, "union", "ObjectUnionOf({conclusion} {conclusion})"),
            (2, "counting", "ObjectMinCardinality(2 {role} {filler})"),
            (2, "counting", "ObjectMaxCardinality({number} {role} {filler})"),
            (1, "counting", "ObjectExactCardinality({number} {role} {filler})"),
            (2, "functional", "ObjectMaxCardinality(1 {role} {filler})"),
            (2, "nominals", "ObjectHasValue({role} {named})"),
            (1.5, "nominals", "ObjectOneOf({named})"),
            (0.5, "nominals", "ObjectOneOf({named} {named})"),
            (3, "self", "ObjectHasSelf({role})"),
            (1, "top", "ObjectSomeValuesFrom(owl:topObjectProperty {name})"),
            (1, "top", "ObjectAllValuesFrom(owl:topObjectProperty {name})"),
            (5, "value_rules", "DataHasValue({data_property} {integer})"),
            (2, "data", "DataSomeValuesFrom({data_property} rdfs:Literal)"),
            (2, "ranges", "DataSomeValuesFrom({data_property} {data_range})"),
            (2, "datatypes", "DataSomeValuesFrom({data_property} {datatype})"),
            (2, "ranges", "DataAllValuesFrom({data_property} {data_range})"),
            (1, "ranges", "DataHasValue({data_property} {literal})"),
            (1, "ranges", "DataMinCardinality({number} {data_property} {data_range})"),
            (1, "ranges", "DataMaxCardinality({number} {data_property} {data_range})"),
        )

    def term(self):
        return self._pick(
            (4, None, "Variable(:x)"), (4, None, "Variable(:y)"), (1, None, "{named}")
        )

    def subject(self):
        return self._pick((6, None, "Variable(:x)"), (1, None, "{named}"))

    def rule_atom(self):
        return self._pick(
            (1, None, "ClassAtom({name} {term})"),
            (1, None, "ObjectPropertyAtom({property} {term} {term})"),
        )

    def rule_body(self):
        edge = "ObjectPropertyAtom({property} Variable(:x) Variable(:y))"
        return self._pick(
            (2, None, edge),
            (2, None, edge + " {rule_atom}"),
            (1, None, "ClassAtom({name} Variable(:x)) ClassAtom({name} Variable(:y))"),
        )

    def value_body(self):
        value = "DataPropertyAtom({data_property} Variable(:x) Variable(:v))"
        test = "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(:v) {integer})"
        return self._pick(
            (2, None, value),
            (1, None, value + " ClassAtom({name} Variable(:x))"),
            (1, None, f"{value} {test}"),
        )

    def axiom(self):
        return self._pick(
            (14, None, "SubClassOf({premise} {conclusion})"),
            (1, None, "ObjectPropertyDomain({property} {conclusion})"),
            (1.5, None, "ObjectPropertyRange({property} {conclusion})"),
            (1, "qualified", "EquivalentClasses({name} ObjectSomeValuesFrom({role} {name}))"),
            (0.7, "conjunction", "EquivalentClasses({name} ObjectIntersectionOf({name} {name}))"),
            (0.8, "bottom", "SubClassOf(ObjectIntersectionOf({premise} {premise}) owl:Nothing)"),
            (0.4, "bottom", "DisjointClasses({two_names} ObjectSomeValuesFrom({role} owl:Thing))"),
            (3.5, "hierarchy", "SubObjectPropertyOf({property} {role})"),
            (0.4, "disjoint_roles", "DisjointObjectProperties({two_roles})"),
            (0.3, "disjoint_roles", "AsymmetricObjectProperty({property})"),
            (4, "transitive", "TransitiveObjectProperty({property})"),
            (5, "chains", "SubObjectPropertyOf(ObjectPropertyChain({role} {role}) {property})"),
            (1, "chains", "SubObjectPropertyOf(ObjectPropertyChain({role} {role} {role}) {role})"),
            (4, "functional", "FunctionalObjectProperty({role})"),
            (1.5, "reflexive", "ReflexiveObjectProperty({property})"),
            (1.5, "reflexive", "IrreflexiveObjectProperty({property})"),
            (1.5, "data", "DataPropertyDomain({data_property} {conclusion})"),
            (1, "data", "SubDataPropertyOf({data_property} {data_property})"),
            (1, "datatypes", "DataPropertyRange({data_property} {datatype})"),
            (0.5, "datatypes", "DisjointDataProperties(:d :e)"),
            (2, "ranges", "DataPropertyRange({data_property} {data_range})"),
            (1, "ranges", "FunctionalDataProperty({data_property})"),
            (0.5, "ranges", "DisjointDataProperties(:d :e)"),
            (6, "rules", "DLSafeRule(Body({rule_body}) Head({rule_atom}))"),
            (6, "value_rules", "DLSafeRule(Body({value_body}) Head(ClassAtom({name} {subject})))"),
            (0.5, "top", "ObjectPropertyDomain(owl:topObjectProperty {name})"),
            (4, "keys", "HasKey({filler} ({property}) ())"),
            (1, "keys", "HasKey({filler} () ({data_property}))"),
        )

    def assertion(self):
        return self._pick(
            (5, None, "ClassAssertion({name} {individual})"),
            (1, "qualified", "ClassAssertion({conclusion} {individual})"),
            (5, None, "ObjectPropertyAssertion({property} {individual} {individual})"),
            (2, "equality", "SameIndividual({named} {named})"),
            (2, "equality", "DifferentIndividuals(:a :b)"),
            (3, "negative", "NegativeObjectPropertyAssertion({property} {named} {named})"),
            (2, "data", "DataPropertyAssertion({data_property} {individual} {literal})"),
            (3, "ranges", "DataPropertyAssertion({data_property} {individual} {literal})"),
            (2, "value_rules", "DataPropertyAssertion({data_property} {individual} {integer})"),
            (1, "ranges", "NegativeDataPropertyAssertion({data_property} {named} {literal})"),
        )


def over(rng, names, logic=QL):
    """A generator that uses only these names."""
    classes = [name for name in names if name[0].isupper()]
    return Generator(rng, logic, classes, [name for name in names if name not in classes])


def random_data(rng, names):
    """A few assertions over the names; often a tree, since most axioms need no more."""
    generator = over(rng, names)
    individuals = [":a", ":b", ":c", ":i", ":j"][: rng.randint(1, 5)]
    lines = [f"ClassAssertion(owl:Thing {individuals[0]})"]
    pairs = [(rng.choice(individuals[:at]), one) for at, one in enumerate(individuals) if at]
    pairs += [rng.choices(individuals, k=2) for _ in range(rng.choice([0, 0, 1, 2]))]
    for pair in pairs if generator.roles else ():
        ends = " ".join(rng.sample(pair, 2))
        lines.append(f"ObjectPropertyAssertion({generator.property()} {ends})")
    for _ in range(rng.randint(0, len(individuals) + 1) if generator.classes else 0):
        lines.append(f"ClassAssertion({generator.name()} {rng.choice(individuals)})")
    return lines


def random_context(rng, names):
    """A DL-Lite ontology over the names."""
    generator = over(rng, names)
    roles = [f":{name}" for name in generator.roles]
    roles += [f"ObjectInverseOf({role})" for role in roles]
    basics = [f":{name}" for name in generator.classes]
    basics += [f"ObjectSomeValuesFrom({role} owl:Thing)" for role in roles]

    def inclusion():
        kind = rng.random()
        if roles and kind < 0.3:
            relation = "SubObjectPropertyOf" if kind < 0.25 else "DisjointObjectProperties"
            return f"{relation}({' '.join(rng.sample(roles, 2))})"
        sub, sup = rng.choice([*basics, "owl:Thing"]), rng.choice(basics)
        return f"SubClassOf({sub} {sup if kind < 0.9 else f'ObjectComplementOf({sup})'})"

    return [inclusion() for _ in range(rng.randint(1, 3))]


def forked_case(rng):
    """A left node has two parents. Right asks of one element's parent what either of them has."""

    def path(roles):
        concept = rng.choice([":A", ":B", ":C"])
        for role in roles:
            concept = f"ObjectSomeValuesFrom({role} {concept})"
        return concept

    left = ["ClassAssertion(:L0 :a)"]
    for node in range(4):
        left += [f"SubClassOf(:L{node} :{name})" for name in "ABC" if rng.random() < 0.5]
        for target in rng.sample(range(1, 4), rng.randint(1, 2)):
            role = rng.choice([":r", ":r", ":s"])
            left.append(f"SubClassOf(:L{node} ObjectSomeValuesFrom({role} :L{target}))")
    up = ["ObjectInverseOf(:r)"] * 4 + ["ObjectInverseOf(:s)", ":r"]
    right = ["ClassAssertion(ObjectSomeValuesFrom(:h :R) :a)"]
    right += [f"SubClassOf(:R {path(rng.choices(up, k=rng.randint(1, 2)))})" for _ in range(3)]
    return Case(tuple(left), tuple(right), tuple("ABCrs"))


def tangled_case(rng):
    """Two random generating structures whose edges point both ways, so that answers must climb."""

    def structure(tag, size, fullness):
        lines = [f"ClassAssertion(:{tag}0 :a)"]
        for node in range(size):
            lines += [f"SubClassOf(:{tag}{node} :{c})" for c in "AB" if rng.random() < fullness]
            for edge in range(rng.choice([1, 1, 2])):
                role, target = f":{tag.lower()}{node}_{edge}", f":{tag}{rng.randrange(1, size)}"
                lines.append(f"SubClassOf(:{tag}{node} ObjectSomeValuesFrom({role} {target}))")
                visible = [":r", ":s", "ObjectInverseOf(:r)", "ObjectInverseOf(:s)"]
                count = 0 if node == 0 and rng.random() < 0.6 else 1 + (rng.random() < fullness)
                lines += [f"SubObjectPropertyOf({role} {r})" for r in rng.sample(visible, count)]
        return tuple(lines)

    return Case(structure("L", rng.randint(3, 5), 0.55), structure("R", 3, 0.2), tuple("ABrs"))
