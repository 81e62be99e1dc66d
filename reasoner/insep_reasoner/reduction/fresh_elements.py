"""Whether a model can take further elements, to stand for values, without a change of answers.

Add copies of the model in which all names are empty but those of the axioms that speak of every
element. If these name no individual, the result is a model that maps onto the first.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.locality.syntactic import Extent, Locality


@dataclass(frozen=True, slots=True)
class _WithoutIndividuals(Locality):
    def extent(self, expression: ex.ClassExpression) -> Extent:
        if isinstance(expression, ex.ObjectOneOf):
            return False
        return Locality.extent(self, expression)


def obstacles(tbox: Sequence[owl.Axiom], budget: Budget) -> list[owl.Axiom]:
    """The axioms that would take such an element for an individual; none, as a rule."""
    rules = [axiom for axiom in tbox if isinstance(axiom, owl.DLSafeRule | owl.HasKey)]
    if all(map(_WithoutIndividuals((), outside=False).is_local, tbox)):
        return [rule for rule in rules if isinstance(rule, owl.DLSafeRule) and _is_loose(rule)]
    module = bottom_module(tbox, (), budget, _WithoutIndividuals)
    names = signature_of(module)
    return [
        *(axiom for axiom in module if axiom in rules or signature_of([axiom]).individuals),
        *(
            r
            for r in rules
            if isinstance(r, owl.DLSafeRule) and _is_loose(r, names.classes | names.properties)
        ),
    ]


def _is_loose(rule: owl.DLSafeRule, filled: frozenset[str] = frozenset()) -> bool:
    """Whether some variable could stand for an element that has only the `filled` names."""
    free, bound = set[atoms.Term](), set[atoms.Term]()
    for atom in rule.body:
        if isinstance(atom, atoms.ClassAtom | atoms.ObjectPropertyAtom | atoms.DataPropertyAtom):
            ends = (atom.source,) if isinstance(atom, atoms.DataPropertyAtom) else atoms.terms(atom)
            name = atom.predicate
            name = name.property if isinstance(name, ex.ObjectInverseOf) else name
            binds = isinstance(name, str) and name != ex.THING and name not in filled
            (bound if binds else free).update(ends)
    return any(isinstance(term, atoms.Variable) for term in free - bound)
