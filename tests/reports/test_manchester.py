import pytest

from insep.io.functional import parse_axioms
from insep.reports import manchester
from insep.reports.witnesses import headline
from insep_reasoner.axioms import atoms, expressions, model
from insep_reasoner.results import Witness
from support.reports import EX, FRESH, subject, witness


@pytest.mark.parametrize(
    ("axiom", "expected"),
    [
        (
            "SubClassOf(:A ObjectSomeValuesFrom(:r "
            "ObjectIntersectionOf(:B ObjectComplementOf(:C))))",
            "'big thing' SubClassOf r some (B and (not C))",
        ),
        (
            "ClassAssertion(ObjectMaxCardinality(2 ObjectInverseOf(:r) ObjectOneOf(:b :c)) :a)",
            "a Type inverse(r) max 2 {b, c}",
        ),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)", "r o s SubPropertyOf t"),
        (
            'DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))',
            'd Range xsd:int[minInclusive "1"^^xsd:int]',
        ),
        ('DataPropertyAssertion(:d _:n "{0}\n")', '_:n d "{0} "'),
        (
            "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) :a)) "
            "Head(ClassAtom(:B Variable(:x))))",
            "Rule: r(?x, a) -> B(?x)",
        ),
        ("SubClassOf(<urn:x:B> :B)", "<urn:x:B> SubClassOf ex:B"),
        ("SubClassOf(:Twin1 :Twin2)", "twin (ex:Twin1) SubClassOf twin (ex:Twin2)"),
    ],
)
def test_axioms_read_like_manchester_syntax(axiom, expected):
    labels = {"A": "big thing", "Twin1": "twin", "Twin2": "twin"}
    names = subject(axiom, "", labels).names
    assert manchester.readable_all(parse_axioms(axiom), names) == [expected]


def test_every_construct_has_a_form():
    unions = model.Axiom, expressions.ClassExpression, expressions.DataRange, atoms.RuleAtom
    assert {kind for union in unions for kind in union.__args__} - {str} <= set(manchester._FORMS)


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (
            witness("r x y, B y, s z y", {"x": "a"}, "ClassAssertion(:A :a)"),
            "A SubClassOf r some (B and (inverse(s) some owl:Thing))",
        ),
        (witness("B x", {"x": "b"}, "ClassAssertion(:A :a)"), "given [a Type A]: b Type B"),
        (witness("B x", None, "ClassAssertion(:A :a)"), "given [a Type A]: something Type B"),
        (witness("r x y", {"x": "a", "y": "b"}), "a r b"),
        (witness("r x y, s x y", {"x": "a"}), "a r ?y, a s ?y"),
        (witness("r x y, s x y, B z", {"x": "a"}), "a r ?y, a s ?y, ?z Type B"),
        (
            Witness("inconsistency", data=(model.ClassAssertion(EX + "A", FRESH),)),
            "A SubClassOf owl:Nothing",
        ),
        (
            Witness("inconsistency", data=parse_axioms("ObjectPropertyAssertion(:r :a :b)")),
            "given [a r b]: inconsistent",
        ),
    ],
)
def test_headline_is_an_axiom_only_where_the_witness_is_one(shown, expected):
    assert headline(shown, subject().names) == expected
