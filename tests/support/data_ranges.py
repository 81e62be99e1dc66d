"""Data ranges in functional syntax, written tersely or drawn at random."""

_FAMILIES = {
    "number": (
        "integer decimal owl:rational owl:real byte unsignedByte positiveInteger negativeInteger",
        "0|int 1|byte 01|integer 1.0|decimal 1.5|decimal 3/2|owl:rational 1/3|owl:rational "
        "-1|integer 3|long 126|int 128|short",
    ),
    "float": (
        "float",
        "0.0|float -0.0|float 1|float 1.0000001|float 1.00000001|float 1.0000004|float 1e-50|float "
        "1.4e-45|float 3.4028235e38|float INF|float -INF|float NaN|float",
    ),
    "double": ("double", "1|double 1.0000000000000002|double 1.00000000000000001|double 2|double"),
    "text": (
        "string normalizedString token Name NCName NMTOKEN",
        '"" "a" "ab" "a:b" "1" "!" a|token ab|NCName "a"@en "a"@EN',
    ),
    "boolean": ("boolean", "true|boolean 1|boolean false|boolean"),
    "binary": ("hexBinary", "|hexBinary 0a|hexBinary 0A|hexBinary 0a0b|hexBinary"),
    "uri": ("anyURI", "a|anyURI ab|anyURI"),
    "instant": (
        "dateTime dateTimeStamp",
        "2020-01-01T12:00:00Z|dateTime 2020-01-01T13:00:00+01:00|dateTime "
        "2020-01-01T12:00:00.000Z|dateTimeStamp 2020-01-01T12:00:00|dateTime "
        "2020-01-03T00:00:00|dateTime 2020-01-03T00:00:00Z|dateTime",
    ),
}
_ORDER = "minInclusive", "maxInclusive", "minExclusive", "maxExclusive"
_LENGTH = "minLength", "maxLength", "length"


def _name(datatype):
    return datatype if ":" in datatype else f"xsd:{datatype}"


def literal(text):
    """`1|int` is short for `"1"^^xsd:int`."""
    lexical, bar, datatype = text.rpartition("|")
    return f'"{lexical}"^^{_name(datatype)}' if bar else text


def restricted(datatype, **facets):
    pairs = " ".join(f"xsd:{facet} {literal(bound)}" for facet, bound in facets.items())
    return f"DatatypeRestriction({_name(datatype)} {pairs})"


class RandomValues:
    """Axioms on the values of one individual, mostly from one family so that they interact.

    They avoid what HermiT gets wrong: a negative assertion whose value is spelt in two ways, a
    maximum cardinality on an unnamed range, NaN and INF as bounds, the complement of a kind of
    string within rdf:PlainLiteral, and the empty URI. About one seed in a thousand still meets its
    faults with xsd:token and the types of names.
    """

    def __init__(self, rng):
        self._rng = rng
        self._main = rng.choice([*_FAMILIES, "number", "number", "float", "text"])

    def axioms(self):
        definition = f"DatatypeDefinition(:t {self.data_range(1, defined=False)})"
        return [definition, *(self._axiom() for _ in range(self._rng.randint(2, 5)))]

    def data_range(self, depth=2, *, defined=True):
        rng, family = self._rng, self._family()
        datatype = rng.choice(_FAMILIES[family][0].split())
        kind = rng.randrange(9 if depth else 6)
        if kind >= 6:
            first, second = (self.data_range(depth - 1, defined=defined) for _ in range(2))
            both = f"({first} {second})"
            return (
                f"DataComplementOf({first})",
                f"DataUnionOf{both}",
                f"DataIntersectionOf{both}",
            )[kind - 6]
        if kind == 0:
            return f"DataOneOf({literal(self._literal())} {literal(self._literal())})"
        if kind == 1 and defined:
            return ":t"
        if kind < 4 or family == "boolean":
            return _name(datatype)
        if family in ("text", "binary", "uri"):
            length = rng.randrange(2 if family == "uri" else 0, 3)
            return restricted(datatype, **{rng.choice(_LENGTH): f"{length}|integer"})
        facets = rng.sample(_ORDER, rng.randint(1, 2))
        bounds = [text for text in _FAMILIES[family][1].split() if "N" not in text]
        return restricted(datatype, **{facet: rng.choice(bounds) for facet in facets})

    def _family(self):
        return self._main if self._rng.random() < 0.9 else self._rng.choice(list(_FAMILIES))

    def _literal(self):
        return self._rng.choice(_FAMILIES[self._family()][1].split())

    def _axiom(self):
        rng = self._rng
        name, values, value = (
            rng.choice([":d", ":d", ":d", ":e"]),
            self.data_range(),
            self._literal(),
        )
        return rng.choice(
            [
                *[f"DataPropertyAssertion({name} :a {literal(value)})"] * 2,
                f"DataPropertyRange({name} DataComplementOf(DataOneOf({literal(value)})))",
                *[f"DataPropertyRange({name} {values})"] * 2,
                *[f"ClassAssertion(DataMinCardinality({rng.randint(1, 4)} {name} {values}) :a)"]
                * 3,
                f"ClassAssertion(DataMaxCardinality({rng.randrange(3)} {name} :t) :a)",
                f"FunctionalDataProperty({name})",
                rng.choice(["SubDataPropertyOf(:e :d)", "DisjointDataProperties(:d :e)"]),
            ]
        )
