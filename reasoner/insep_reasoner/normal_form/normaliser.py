"""Translates axioms into rules.

Fresh names are keyed by the expression they stand for, so they mean the same in every axiom and
on both sides. An axiom's rules include the definitions of its fresh names: any subset of the
axioms is normalised by collecting their rules.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import ClassExpression
from insep_reasoner.normal_form import rules
from insep_reasoner.normal_form.inclusions import Basic, Clause, basics, clauses, has_value
from insep_reasoner.normal_form.nnf import complement, is_existential, nnf
from insep_reasoner.normal_form.rules import Either, Forall, Implies, Rule
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, Vocabulary

_MAX_PAIRED = 32


class _NoTranslationError(Exception):
    """The axiom uses a universal property, which relates elements that no edge connects."""


class Normaliser:
    def __init__(self) -> None:
        self.vocabulary = Vocabulary()
        self.role_boxes: dict[Hashable, Any] = {}
        """What saturation has made of each set of role rules."""
        self._by_identity: dict[int, tuple[Rule, ...]] = {}
        """For the keys of `_translated`, which keeps them alive."""
        self._translated: dict[owl.Axiom, tuple[Rule, ...]] = {}

    def rules(self, axiom: owl.Axiom) -> tuple[Rule, ...]:
        """The rules of a TBox axiom, or those that define the class of an assertion."""
        if type(axiom) is owl.SubClassOf:
            sub, sup = axiom.sub, axiom.sup
            if type(sub) is str and type(sup) is str:
                concept = self.vocabulary.concept
                return (Implies(concept(sub), TOP, concept(sup)),)
        # Hashing an axiom takes longer than all that is then done with its rules.
        known = self._by_identity.get(id(axiom))
        if known is not None:
            return known
        found = self._translated.get(axiom)
        if found is None:
            translation = _Translation(self.vocabulary)
            try:
                translation.axiom(axiom)
            except _NoTranslationError:
                translation.rules = []
                translation.emit(Implies(TOP, TOP, translation.guard(axiom)))
            found = self._by_identity[id(axiom)] = self._translated[axiom] = tuple(
                translation.rules
            )
        return found

    def asserted(self, expression: ClassExpression) -> int:
        """The concept to assert for a class expression; `rules` of the assertion defines it."""
        return _implying(self.vocabulary, nnf(expression))


def asserted_class(axiom: owl.Axiom) -> owl.ClassAssertion | None:
    """The class assertion that says the same as the axiom, if it is best read as one."""
    match axiom:
        case owl.ClassAssertion():
            return axiom
        case owl.NegativeObjectPropertyAssertion(role, source, target):
            return owl.ClassAssertion(
                ex.ObjectComplementOf(ex.ObjectHasValue(role, target)), source
            )
        case owl.NegativeDataPropertyAssertion(name, source, value):
            return owl.ClassAssertion(ex.ObjectComplementOf(ex.DataHasValue(name, value)), source)
    return None


def _implying(vocabulary: Vocabulary, normal: ClassExpression) -> int:
    if isinstance(normal, str | ex.ObjectOneOf) or _is_has_value(normal):
        return vocabulary.concept(normal)
    return vocabulary.concept(("implies", normal))


def _is_has_value(normal: ClassExpression) -> bool:
    return isinstance(normal, ex.DataMinCardinality) and normal == has_value(normal.property)


class _Translation:
    """The rules of one axiom."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.rules: list[Rule] = []
        self._defined: set[int] = set()

    def emit(self, rule: Rule) -> None:
        self.rules.append(rule)

    def axiom(self, axiom: owl.Axiom) -> None:
        if assertion := asserted_class(axiom):
            self.implying(nnf(assertion.type))
        if isinstance(axiom, owl.DisjointClasses) and len(axiom.operands) > _MAX_PAIRED:
            self._all_disjoint(axiom.operands)
            return
        for basic in basics(axiom):
            self._basic(basic)

    def _all_disjoint(self, classes: Sequence[ClassExpression]) -> None:
        """Number the classes: any two differ in some bit. That takes n log n rules, not n²."""
        members = tuple(self.implied(nnf(operand)) for operand in classes)
        group = self.vocabulary.concept(("disjoint", members))
        for bit in range((len(members) - 1).bit_length()):
            halves = [self.vocabulary.concept(("half", group, bit, half)) for half in (0, 1)]
            self._imply(halves, BOTTOM)
            for number, member in enumerate(members):
                self._imply([member], halves[number >> bit & 1])

    def guard(self, axiom: owl.Axiom) -> int:
        concept = self.vocabulary.concept(("guard", axiom))
        self.emit(Either(concept, ()))
        return concept

    def _basic(self, basic: Basic) -> None:
        match basic:
            case owl.SubClassOf(sub, sup):
                for clause in clauses(sub, sup):
                    self._clause(clause)
            case owl.SubPropertyChainOf(chain, sup):
                if ex.property_name(sup) != ex.TOP_PROPERTY:
                    self.emit(rules.RoleInclusion(tuple(map(self._role, chain)), self._role(sup)))
            case owl.DisjointObjectProperties(roles):
                self.emit(rules.RoleDisjointness(*map(self._role, roles)))
            case owl.SubDataPropertyOf(sub, sup):
                if sup != ex.TOP_DATA_PROPERTY:
                    self.emit(rules.DataInclusion(sub, sup))
                    self._clause(Clause((has_value(sub),), (has_value(sup),)))
            case owl.DisjointDataProperties(names):
                for name, other in (names, names[::-1]):
                    self.implying(has_value(name))
                    self.emit(rules.Values(TOP, True, 0, name, ex.LITERAL, other))
            case owl.DatatypeDefinition(datatype, values):
                self.emit(rules.DatatypeAlias(datatype, values))
            case owl.DLSafeRule():
                self._safe_rule(basic)

    def _clause(self, clause: Clause, given: Sequence[int] = ()) -> None:
        body, head = clause
        if not given and not body and len(head) == 1:
            self._require(TOP, head[0])
            return
        if len(head) > 1:
            options = tuple(map(self.implying, head))
            conclusion = self.vocabulary.concept(("either", options))
            self.emit(Either(conclusion, options))
        else:
            conclusion = self.implying(head[0]) if head else BOTTOM
        match body:
            case (ex.ObjectSomeValuesFrom(role, ex.THING),) if not given:
                self.emit(Forall(TOP, self._role(role) ^ 1, conclusion))
            case _:
                self._imply([*given, *map(self.implied, body)], conclusion)

    def _imply(self, premises: Sequence[int], conclusion: int) -> None:
        """Conjunctions are split into pairs, which `tbox.data_trees` relies on."""
        first, *others = premises or [TOP]
        for partner in others[:-1]:
            both = self.vocabulary.concept(("both", first, partner))
            self.emit(Implies(first, partner, both))
            first = both
        self.emit(Implies(first, others[-1] if others else TOP, conclusion))

    def implying(self, normal: ClassExpression) -> int:
        """A concept X with `X ⊑ normal`."""
        concept = _implying(self.vocabulary, normal)
        if not isinstance(normal, str) and concept not in self._defined:
            self._defined.add(concept)
            self._require(concept, normal)
        return concept

    def _require(self, premise: int, normal: ClassExpression) -> None:
        match normal:
            case ex.ObjectSomeValuesFrom(role, filler):
                self.emit(rules.Exists(premise, self._role(role), self.implying(filler), 1))
            case ex.ObjectMinCardinality(number, role, filler):
                self.emit(rules.Exists(premise, self._role(role), self.implying(filler), number))
            case ex.ObjectAllValuesFrom(role, filler) if not _is_prohibition(normal):
                self.emit(Forall(premise, self._role(role), self.implying(filler)))
            case ex.ObjectMaxCardinality(number, role, filler):
                counted, along = self.implied(filler), self._role(role)
                marker = TOP
                if counted != TOP:
                    marker = self.vocabulary.concept(("counted", along, counted))
                    self.emit(Forall(counted, along ^ 1, marker))
                self.emit(rules.AtMost(premise, number, along, counted, marker))
            case ex.ObjectHasSelf(role):
                self.emit(rules.Loop(premise, self._role(role)))
            case ex.DataMaxCardinality(number, name, values) if not _is_prohibition(normal):
                self.implying(has_value(name))
                self.emit(rules.Values(premise, True, number, name, values))
            case ex.DataMinCardinality(number, name, values):
                if name == ex.TOP_DATA_PROPERTY:
                    raise _NoTranslationError
                some = self.implying(has_value(name))
                self._imply([premise], BOTTOM if name == ex.BOTTOM_DATA_PROPERTY else some)
                self.emit(rules.Values(premise, False, number, name, values))
            case ex.ObjectOneOf((individual,)):
                self._imply([premise], self.vocabulary.concept(normal))
                self.emit(rules.Nominal(self.vocabulary.concept(normal), individual))
            case str():
                self._imply([premise], self.vocabulary.concept(normal))
            case _:
                for clause in clauses(ex.THING, normal, ranges=False):
                    self._clause(clause, [premise])

    def implied(self, normal: ClassExpression) -> int:
        """A concept X with `normal ⊑ X`."""
        if isinstance(normal, str | ex.ObjectOneOf) or _is_has_value(normal):
            return self.implying(normal)
        concept = self.vocabulary.concept(("implied", normal))
        if concept in self._defined:
            return concept
        self._defined.add(concept)
        match normal:
            case _ if not is_existential(normal):
                options = concept, self.implying(complement(normal))
                excluded_middle = self.vocabulary.concept(("either", options))
                self._imply([], excluded_middle)
                self.emit(Either(excluded_middle, options))
            case ex.ObjectSomeValuesFrom(role, filler):
                self.emit(Forall(self.implied(filler), self._role(role) ^ 1, concept))
            case ex.ObjectIntersectionOf(operands):
                self._imply([self.implied(operand) for operand in operands], concept)
            case ex.ObjectUnionOf(operands):
                for operand in operands:
                    self._imply([self.implied(operand)], concept)
            case ex.ObjectHasSelf(role):
                self.emit(rules.OnLoop(self._role(role), concept))
        return concept

    def _role(self, expression: ex.PropertyExpression) -> int:
        name = ex.property_name(expression)
        if name == ex.TOP_PROPERTY:
            raise _NoTranslationError
        role = self.vocabulary.role(expression)
        if name == ex.BOTTOM_PROPERTY:
            self.emit(Forall(TOP, role, BOTTOM))
        return role

    def _safe_rule(self, rule: owl.DLSafeRule) -> None:
        """A rule with atoms that have no translation only marks where the rest of it matches."""
        body, whole_body = self._conditions(rule.body, in_head=False)
        head, whole_head = self._conditions(rule.head, in_head=True)
        if not rule.head:
            head = rules.Conditions(((BOTTOM, _any_term(body)),))
        if not (whole_body and whole_head):
            head = rules.Conditions(((self.guard(rule), _any_term(body)),))
        self.emit(rules.SafeRule(body, head))

    def _conditions(
        self, given: Iterable[atoms.RuleAtom], *, in_head: bool
    ) -> tuple[rules.Conditions, bool]:
        """The atoms that can be translated, and whether those say it all."""
        name = self.implying if in_head else self.implied
        classes, edges, same, whole = [], [], [], True
        for atom in given:
            match atom:
                case atoms.ClassAtom(expression, term):
                    classes.append((name(nnf(expression)), term))
                case atoms.ObjectPropertyAtom(role, source, target):
                    edges.append((self._role(role), source, target))
                case atoms.SameIndividualAtom(source, target) if in_head:
                    same.append((source, target))
                case atoms.DataPropertyAtom(data_property, source, _):
                    classes.append((name(has_value(data_property)), source))
                    whole = False
                case _:
                    whole = False
        return rules.Conditions(tuple(classes), tuple(edges), tuple(same)), whole


def _is_prohibition(normal: ClassExpression) -> bool:
    """Whether it only forbids a Horn premise, and so is a clause with an empty head."""
    return is_existential(complement(normal))


def _any_term(body: rules.Conditions) -> atoms.Term:
    return next(iter(body.terms()), atoms.Variable("any"))
