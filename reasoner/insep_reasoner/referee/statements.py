"""Any axioms as the few kinds of statement that `translation` takes.

HermiT takes every individual for a named one, so rules and keys are confined to a class of those
that are. It skips a rule with no head, and its treatment of data and of equality in a rule's body
is not relied on.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import is_dataclass, replace
from itertools import count

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Variable
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes.ranges import DatatypeMap
from insep_reasoner.normal_form.inclusions import basics, has_value
from insep_reasoner.normal_form.nnf import complement, disjunction, nnf
from insep_reasoner.normal_form.normaliser import asserted_class

_NAMED = " named"
"""No IRI starts with a space."""


class Statements:
    """`individuals` are all that there are, if the axioms have a rule or a key."""

    def __init__(
        self, axioms: Sequence[owl.Axiom], individuals: Iterable[str], budget: Budget
    ) -> None:
        self.everywhere: list[ClassExpression] = []
        """What holds of every element, in negation normal form."""
        self.role_inclusions: list[owl.SubPropertyChainOf] = []
        self.others: list[owl.Axiom] = []
        self.ranges: dict[ex.DataRange, None] = {}
        self.compares = False
        """Whether anything depends on two values being different."""
        self.has_dropped = False
        definitions = [a for a in axioms if isinstance(a, owl.DatatypeDefinition)]
        self.datatypes = DatatypeMap((a.datatype, a.range) for a in definitions)
        self._numbers = count()
        names = sorted(individuals)
        built_in = _built_in_properties(axioms, budget)
        self._all_are_named = ex.TOP_PROPERTY not in built_in and not any(map(ex.is_blank, names))
        self.others += (owl.ClassAssertion(_NAMED, n) for n in names if not ex.is_blank(n))
        if (top := ex.TOP_PROPERTY) in built_in:
            chains = (top, top), (ex.inverse(top),)
            self.role_inclusions += (owl.SubPropertyChainOf(chain, top) for chain in chains)
        for axiom in (*axioms, *(a for name in sorted(built_in) for a in _MEANING[name])):
            budget.tick()
            self._add(axiom)

    def _add(self, axiom: owl.Axiom) -> None:
        if assertion := asserted_class(axiom):
            self.others.append(replace(assertion, type=self._noted(nnf(assertion.type))))
            return
        match axiom:
            case owl.DataPropertyAssertion(name, source, value):
                self._add(owl.ClassAssertion(ex.DataHasValue(name, value), source))
            case owl.ObjectPropertyAssertion():
                self.others.append(axiom)
            case owl.SameIndividual(names) if len(set(names)) > 1:
                self.others.append(axiom)
            case owl.DifferentIndividuals(names) if len(set(names)) < len(names):
                self.everywhere.append(NOTHING)
            case owl.DifferentIndividuals(names) if len(names) > 1:
                self.others.append(axiom)
            case owl.ObjectPropertyRange(role, filler):
                # As a domain of the inverse, it would cost HermiT its faster kind of blocking.
                self._include(THING, ex.ObjectAllValuesFrom(role, filler))
            case owl.HasKey(_, roles, names) if names:
                self.compares = True
                if ex.TOP_DATA_PROPERTY in names or (roles and not self._all_are_named):
                    self.has_dropped = True
                else:
                    keyed = self._above(ex.ObjectIntersectionOf((axiom.keyed, _NAMED)))
                    self.others.append(replace(axiom, keyed=keyed))
            case _:
                for basic in basics(axiom):
                    self._add_basic(basic)

    def _add_basic(self, basic: owl.Axiom) -> None:
        match basic:
            case owl.SubClassOf(sub, sup):
                self._include(sub, sup)
            case owl.SubPropertyChainOf(_, sup) if ex.property_name(sup) != ex.TOP_PROPERTY:
                self.role_inclusions.append(basic)
            case owl.SubDataPropertyOf(_, ex.TOP_DATA_PROPERTY):
                pass
            case owl.SubDataPropertyOf(ex.TOP_DATA_PROPERTY):
                self.has_dropped = True
            case owl.DisjointDataProperties(names) if ex.TOP_DATA_PROPERTY in names:
                self.has_dropped = True
            case owl.DisjointDataProperties((first, second)) if first == second:
                self._include(has_value(first), NOTHING)
            case owl.DisjointDataProperties():
                self.compares = True
                self.others.append(basic)
            case owl.SubDataPropertyOf() | owl.DisjointObjectProperties():
                self.others.append(basic)
            case owl.DatatypeDefinition(name):
                self.has_dropped |= name in self.datatypes.illegal
            case owl.DLSafeRule():
                self._add_rule(basic)

    def _add_rule(self, rule: owl.DLSafeRule) -> None:
        """What remains has only variables, class names, object properties and equality."""
        every = [*rule.body, *rule.head]
        uses = Counter(a.value for a in every if isinstance(a, atoms.DataPropertyAtom))
        guards: dict[atoms.Term, atoms.ClassAtom] = {}

        def variable(term: atoms.Term) -> atoms.Term:
            if term not in guards:
                guard = _NAMED if isinstance(term, Variable) else self._fresh()
                guards[term] = atoms.ClassAtom(guard, Variable(self._fresh()))
                if isinstance(term, str):
                    self.others.append(owl.ClassAssertion(guard, term))
            return guards[term].argument

        def plain(atom: atoms.RuleAtom, in_head: bool) -> atoms.RuleAtom | None:
            match atom:
                case atoms.ClassAtom(concept, term):
                    name = self._below(concept) if in_head else self._above(concept)
                    return atoms.ClassAtom(name, variable(term))
                case atoms.DataPropertyAtom(name, term, ex.Literal() as value):
                    return plain(atoms.ClassAtom(ex.DataHasValue(name, value), term), in_head)
                case atoms.DataPropertyAtom(name, term, value) if uses[value] == 1 and not in_head:
                    return plain(atoms.ClassAtom(has_value(name), term), in_head)
                case atoms.SameIndividualAtom() if not in_head:
                    return None
                case (
                    atoms.ObjectPropertyAtom()
                    | atoms.SameIndividualAtom()
                    | atoms.DifferentIndividualsAtom()
                ):
                    return replace(atom, source=variable(atom.source), target=variable(atom.target))
            return None

        body = [found for atom in rule.body if (found := plain(atom, False))]
        head = [found for atom in rule.head if (found := plain(atom, True))]
        if len(body) + len(head) < len(every):
            self.has_dropped = True
        elif not guards:
            self.everywhere.append(NOTHING)
        else:
            head = head or [atoms.ClassAtom(NOTHING, next(iter(guards.values())).argument)]
            self.others.append(owl.DLSafeRule((*body, *guards.values()), tuple(head)))

    def _include(self, sub: ClassExpression, sup: ClassExpression) -> None:
        self.everywhere.append(self._noted(disjunction([complement(nnf(sub)), nnf(sup)])))

    def _above(self, concept: ClassExpression) -> str:
        self._include(concept, name := self._fresh())
        return name

    def _below(self, concept: ClassExpression) -> str:
        self._include(name := self._fresh(), concept)
        return name

    def _fresh(self) -> str:
        return f" {next(self._numbers)}"

    def _noted(self, normal: ClassExpression) -> ClassExpression:
        parts = list(_parts(normal))
        # Under a maximum cardinality, "at most one" stands for "at least two".
        negates = any(isinstance(part, ex.ObjectMaxCardinality) for part in parts)
        for part in parts:
            if isinstance(part, ex.DataMinCardinality):
                self.ranges[part.range] = None
                self.compares |= part.cardinality > 1
            elif isinstance(part, ex.DataMaxCardinality):
                self.ranges[part.range] = None
                self.compares |= part.cardinality > 0 and negates
        return normal


_MEANING: dict[str, tuple[owl.Axiom, ...]] = {
    # Every element leads to one hub, so the transitive and symmetric closure has every pair.
    ex.TOP_PROPERTY: (owl.SubClassOf(THING, ex.ObjectHasValue(ex.TOP_PROPERTY, "_: hub")),),
    ex.BOTTOM_PROPERTY: (owl.ObjectPropertyDomain(ex.BOTTOM_PROPERTY, NOTHING),),
    ex.BOTTOM_DATA_PROPERTY: (owl.DataPropertyDomain(ex.BOTTOM_DATA_PROPERTY, NOTHING),),
}


def _built_in_properties(axioms: Sequence[owl.Axiom], budget: Budget) -> set[str]:
    found = set[str]()
    for axiom in axioms:
        budget.tick()
        found.update(part for part in _parts(axiom) if isinstance(part, str) and part in _MEANING)
    return found


def _parts(whole: object) -> Iterator[object]:
    pending = [whole]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, tuple):
            pending += part
        elif is_dataclass(part):
            construct: type = type(part)
            pending += (getattr(part, field.name) for field in fields_of(construct))
