"""A terse spelling of functional syntax, for small cases."""

import re

from support.generators import Case

_SHORT = {
    "Sub": "SubClassOf",
    "SubRole": "SubObjectPropertyOf",
    "Chain": "ObjectPropertyChain",
    "Is": "ClassAssertion",
    "Edge": "ObjectPropertyAssertion",
    "Some": "ObjectSomeValuesFrom",
    "All": "ObjectAllValuesFrom",
    "And": "ObjectIntersectionOf",
    "Or": "ObjectUnionOf",
    "Not": "ObjectComplementOf",
    "Inv": "ObjectInverseOf",
    "Self": "ObjectHasSelf",
    "Has": "ObjectHasValue",
    "Min": "ObjectMinCardinality",
    "Max": "ObjectMaxCardinality",
}


def lines(text):
    """Axioms separated by semicolons, with the short names above, `⊤` and `⊥`."""
    text = re.sub(r"\b\w+(?=\()", lambda word: _SHORT.get(word[0], word[0]), text)
    text = text.replace("⊤", "owl:Thing").replace("⊥", "owl:Nothing")
    return tuple(filter(None, map(str.strip, text.split(";"))))


def case(left, right, names, chosen=None):
    """`names` is a string of one-letter names, or a list."""
    return Case(lines(left), lines(right), tuple(names), chosen)
