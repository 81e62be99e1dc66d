"""Random ontologies in which data properties matter. `d`, `e` and `f` are the data properties."""

from insep_reasoner.axioms.signature import Signature
from support.generators import EX, Case

DATA_PROPERTIES = "def"
LITERALS = (
    *('"1"^^xsd:integer', '"01"^^xsd:int', '"2"^^xsd:integer', '"7"^^xsd:integer'),
    *('"a"', '"true"^^xsd:boolean', '"false"^^xsd:boolean'),
)
_FROM = 'DatatypeRestriction(xsd:integer xsd:minInclusive "{}"^^xsd:integer{})'
_RANGES = (
    *("xsd:integer", "xsd:decimal", "xsd:string", "xsd:boolean", "xsd:int"),
    *(_FROM.format(2, ""), _FROM.format(7, "")),
    _FROM.format(1, ' xsd:maxInclusive "2"^^xsd:integer'),
    _FROM.format(7, ' xsd:maxInclusive "7"^^xsd:integer'),
    'DataOneOf("1"^^xsd:integer "a")',
    "DataUnionOf(xsd:integer xsd:string)",
    "DataComplementOf(xsd:integer)",
)


def signature(names):
    def named(kind):
        return frozenset(EX + name for name in names if name in kind)

    return Signature(named("ABC"), named("r"), named(DATA_PROPERTIES))


def assertion(rng, names):
    name, (a, b) = rng.choice(names), rng.choices([":a", ":a", ":b"], k=2)
    if name in DATA_PROPERTIES:
        return f"DataPropertyAssertion(:{name} {a} {rng.choice(LITERALS)})"
    return (
        f"ClassAssertion(:{name} {a})" if name.isupper() else f"ObjectPropertyAssertion(:r {a} {b})"
    )


def _axiom(rng, features):
    d, e = (f":{name}" for name in rng.sample(DATA_PROPERTIES, 2))
    a, b = (f":{name}" for name in rng.sample("ABC", 2))
    value, values = rng.choice(LITERALS), rng.choice(_RANGES)
    options = [
        f"SubClassOf({a} {b})",
        f"SubClassOf({a} ObjectSomeValuesFrom(:r {b}))",
        f"SubDataPropertyOf({d} {e})",
        f"DataPropertyDomain({d} {a})",
        f"SubClassOf({a} DataSomeValuesFrom({d} rdfs:Literal))",
        f"SubClassOf({a} DataHasValue({d} {value}))",
        f"SubClassOf(DataHasValue({d} {value}) {a})",
    ]
    if "ranges" in features:
        options += [
            f"DataPropertyRange({d} {values})",
            f"DataPropertyRange({d} {values})",
            f"SubClassOf({a} DataSomeValuesFrom({d} {values}))",
            f"SubClassOf({a} DataAllValuesFrom({d} {values}))",
            f"SubClassOf(DataSomeValuesFrom({d} {values}) {a})",
            f"EquivalentClasses({a} ObjectIntersectionOf({b} DataSomeValuesFrom({d} {values})))",
        ]
    if "counting" in features:
        options += [
            f"FunctionalDataProperty({d})",
            f"DisjointDataProperties({d} {e})",
            f"SubClassOf({a} DataMaxCardinality(1 {d} {rng.choice([values, 'rdfs:Literal'])}))",
            f"SubClassOf({a} DataMinCardinality({rng.choice([2, 3])} {d}))",
            f"SubClassOf(DataMinCardinality(2 {d}) {a})",
        ]
    if "objects" in features:
        options += [
            "FunctionalObjectProperty(:r)",
            f"SubClassOf(owl:Thing {a})",
            f"SubClassOf({a} ObjectOneOf(:b))",
            f"SubClassOf(DataAllValuesFrom({d} {values}) {a})",
            f"SubClassOf({a} ObjectUnionOf({b} DataHasValue({d} {value})))",
            f"DisjointClasses({a} {b})",
        ]
    return rng.choice(options)


def valued(*features):
    """Without features: domains, inclusions, existence and given values."""

    def family(rng, mode):
        every = "ABCr" + 2 * DATA_PROPERTIES

        def line():
            is_assertion = mode == "kb" and rng.random() < 0.35
            return assertion(rng, every) if is_assertion else _axiom(rng, features)

        base = [line() for _ in range(rng.randint(2, 6))]
        base += [assertion(rng, every) for _ in range(2 * (mode == "kb"))]
        left, right = (
            [each for each in base if rng.random() > 0.1]
            + [line() for _ in range(rng.randint(0, 1))]
            for _ in range(2)
        )
        share = rng.choice([0.4, 0.7, 1])
        names = [name for name in "ABCref" if rng.random() < share]
        return Case(tuple(left), tuple(right), ("d", *names))

    return family
