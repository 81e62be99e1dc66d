"""When a proof that looks at no data value also covers queries about values.

Such a proof maps a model of right into a given model of left. Let each element take the values of
its image, for the data properties that it has some value of. That meets right's axioms about those
properties if left has them too, and they start from a class that the map preserves and never ask
what a value is. Domains must be in the signature, so that they can stand in for the data. Two names
for one element would have to share their values, so right must not equate individuals.
"""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import (
    AboutValuesOnly,
    Restriction,
    data_properties_of,
    definitions_in,
    groups_of,
)
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.theory import Theory


def values_are_passive(
    signature: Signature, left: Theory, right: Theory, data: Sequence[Facts] = ()
) -> bool:
    """`data` is that of left and right, if the question is not about all data."""
    names = {n for group in groups_of(signature.data_properties, right.axioms) for n in group}
    about = [axiom for axiom in right.axioms if not names.isdisjoint(data_properties_of(axiom))]
    asserted = [a for facts in data[1:] for a in facts.values if a.property in names]
    if data and not asserted and all(isinstance(axiom, AboutValuesOnly) for axiom in about):
        return True
    if right.at_most or right.nominals or right.safe_rules or any(f.same for f in data[1:]):
        return False
    if asserted and not set(data[0].values).issuperset(asserted):
        return False
    return (
        definitions_in(left.axioms) == definitions_in(right.axioms)
        and set(left.axioms).issuperset(about)
        and all(_is_passive(axiom, signature) for axiom in about)
    )


def _is_passive(axiom: owl.Axiom, signature: Signature) -> bool:
    match axiom:
        case owl.DataPropertyDomain(_, name):
            return name == ex.THING or name in signature.classes
        case owl.SubClassOf(name, sup) if name == ex.THING or name in signature.classes:
            return isinstance(sup, Restriction)
    return isinstance(axiom, AboutValuesOnly)
