"""An edge from an anonymous element to an individual is more than an edge to some element."""

from support.audit import checked
from support.generators import Case


def test_terms_mode_sees_a_new_edge_to_an_individual():
    shared = "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :E))"
    left = shared, "SubObjectPropertyOf(:r :s)"
    right = *left, "SubClassOf(:E ObjectHasValue(:s :o))"
    outcome = checked(Case(left, right, ("A", "s")), "terms").left_entails_right
    assert outcome.holds is False
    assert [name for _, name in outcome.witness.answer] == ["http://example.org/o"]
