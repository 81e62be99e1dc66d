"""The rules of some axioms, indexed by premise."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.data_use import data_properties_of
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import missing_from
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.constructs import is_bounded
from insep_reasoner.normal_form.inclusions import has_value
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, label_of
from insep_reasoner.saturation.automata import Automata
from insep_reasoner.saturation.roles import RoleBox
from insep_reasoner.saturation.values import ValueBox
from insep_reasoner.saturation.walks import Walks


class Theory:
    def __init__(
        self,
        normaliser: Normaliser,
        axioms: Sequence[Axiom],
        budget: Budget,
    ) -> None:
        self.normaliser = normaliser
        self.vocabulary = normaliser.vocabulary
        self.axioms = axioms
        self.unary: dict[int, list[int]] = {}
        self.binary: dict[int, dict[int, list[int]]] = {}
        kinds: dict[type, dict[Any, None]] = defaultdict(dict)
        for axiom in axioms:
            budget.tick()
            for rule in normaliser.rules(axiom):
                if type(rule) is nf.Implies:
                    self._add(*rule)
                else:
                    kinds[type(rule)][rule] = None
        self.roles, self.automata, self.walks = _role_machinery(normaliser, kinds)
        self._guarded: dict[int, nf.Rule] = {}
        self._guard_non_simple(kinds)
        self.by_kind: Mapping[type, Collection[Any]] = kinds
        """All rules but the `Implies`, which are in `unary` and `binary`."""
        self.exists: dict[int, list[nf.Exists]] = _by_premise(kinds[nf.Exists])
        self.foralls: dict[int, list[nf.Forall]] = _by_premise(kinds[nf.Forall])
        self.at_most: dict[int, list[nf.AtMost]] = _by_premise(kinds[nf.AtMost])
        self.loops: dict[int, list[nf.Loop]] = _by_premise(kinds[nf.Loop])
        self.either: dict[int, tuple[int, ...]] = dict(kinds[nf.Either].keys())
        self.on_loop: list[nf.OnLoop] = list(kinds[nf.OnLoop])
        self.nominals: dict[int, str] = dict(kinds[nf.Nominal].keys())
        self.safe_rules: list[nf.SafeRule] = list(kinds[nf.SafeRule])
        self.rule_individuals = [
            term
            for rule in self.safe_rules
            for term in (*rule.body.terms(), *rule.head.terms())
            if isinstance(term, str)
        ]
        self.values = ValueBox(kinds[nf.Values], kinds[nf.DataInclusion], kinds[nf.DatatypeAlias])
        self.counted = label_of(rule.role for rule in kinds[nf.AtMost])
        """The roles under an at-most restriction."""
        self.markers = frozenset(rule.marker for rule in kinds[nf.AtMost]) - {TOP}
        self._beyond: WeakKeyDictionary[Theory, list[Axiom]] = WeakKeyDictionary()
        self._specificity: dict[int, int] = {}
        self._private: dict[Hashable, int] = {}

    def close(self, concepts: set[int], added: Iterable[int]) -> list[int]:
        """Add to a closed set, and close it again under the `Implies` rules. Returns the news."""
        unary, binary = self.unary, self.binary
        pending, news = list(added), []
        while pending:
            concept = pending.pop()
            if concept in concepts:
                continue
            concepts.add(concept)
            news.append(concept)
            if concept in unary:
                pending += unary[concept]
            if concept in binary:
                partners = binary[concept]
                for partner in partners.keys() & concepts:
                    pending += partners[partner]
        return news

    def closure(self, concept: int) -> set[int]:
        concepts: set[int] = set()
        self.close(concepts, (TOP, concept))
        return concepts

    def specificity(self, concept: int) -> int:
        """The depth in the stated hierarchy: greater than that of each proper superclass."""
        depths, stack = self._specificity, [(concept, False)]
        while stack:
            current, finishing = stack.pop()
            above = self.unary.get(current, ())
            if finishing:
                depths[current] = 1 + max(map(depths.__getitem__, above), default=0)
            elif current not in depths:
                depths[current] = 0
                stack += [(current, True), *((parent, False) for parent in above)]
        return depths[concept]

    def private(self, key: Hashable) -> int:
        """A concept that only this theory knows. These are negative and odd."""
        return self._private.setdefault(key, -1 - 2 * len(self._private))

    def loop_concept(self, role: int) -> int:
        """A concept for `∃role.Self`, so that an assertion `role(a, a)` is part of a's type."""
        concept = self.private(("loop", role))
        self.loops.setdefault(concept, [nf.Loop(concept, role)])
        return concept

    def value_concepts(self, name: str, literal: ex.Literal) -> tuple[int, ...]:
        """The concepts that say an element has this value, as far as the rules can tell."""
        some = self.vocabulary.concept(has_value(name))
        if self.values.always_admits(name, literal):
            return (some,)
        known = (name, literal) in self._private
        concept = self.private((name, literal))
        if not known:
            self.values.demand(nf.Values(concept, False, 1, name, ex.DataOneOf((literal,))))
        return some, concept

    @cached_property
    def bounded_axioms(self) -> tuple[Axiom, ...]:
        """The axioms that the table of constructs holds between bounds."""
        rules, guarded = self.normaliser.rules, set(self._guarded.values())
        return tuple(
            axiom
            for axiom in self.axioms
            if any(is_bounded(r) or r in guarded or self.values.is_illegal(r) for r in rules(axiom))
        )

    @cached_property
    def signature(self) -> Signature:
        return signature_of(self.axioms)

    @cached_property
    def beside_values(self) -> frozenset[str]:
        """The classes that occur in an axiom with a data property."""
        return signature_of(axiom for axiom in self.axioms if data_properties_of(axiom)).classes

    @cached_property
    def reacting(self) -> set[int]:
        """⊥, and the concepts that a rule reacts to by more than adding concepts to their node."""
        tables = self.exists, self.foralls, self.at_most, self.loops, self.either, self.nominals
        return {BOTTOM}.union(*tables, self.values.concepts)

    def beyond(self, other: Theory) -> list[Axiom]:
        """The axioms that the other theory lacks."""
        if other not in self._beyond:
            self._beyond[other] = missing_from(other.axioms, self.axioms)
        return self._beyond[other]

    def has(self, rule: nf.Rule) -> bool:
        if type(rule) is not nf.Implies:
            return rule in self.by_kind.get(type(rule), ())
        premise, partner, conclusion = rule
        if partner in (TOP, premise) or premise == TOP:
            return conclusion in self.unary.get(premise or partner, ())
        return conclusion in self.binary.get(premise, {}).get(partner, ())

    def guards(self) -> list[int]:
        """The concepts that mark where an axiom with no translation may apply."""
        return [premise for premise, options in self.either.items() if not options]

    def blame(self, premises: Set[int]) -> tuple[Axiom, ...]:
        """The axioms behind the violations that `saturation.violations` reports."""
        return tuple(axiom for axiom, marks in self._marks if not marks.isdisjoint(premises))

    @cached_property
    def _marks(self) -> list[tuple[Axiom, set[int]]]:
        guards = {rule: guard for guard, rule in self._guarded.items()}
        found = []
        for axiom in self.axioms:
            rules = self.normaliser.rules(axiom)
            marks = {self.mark(rule) for rule in rules if isinstance(rule, _BREAKABLE)}
            marks.update(guards[rule] for rule in rules if rule in guards)
            marks.update(*map(self.values.left_open_by, rules))
            if marks:
                found.append((axiom, marks))
        return found

    def mark(self, rule: nf.Either | nf.AtMost | nf.Values | nf.Nominal) -> int:
        """What stands for a rule in a set of violations."""
        return self.private(rule) if isinstance(rule, nf.AtMost) else rule[0]

    def _add(self, premise: int, partner: int, conclusion: int) -> None:
        if partner in (TOP, premise) or premise == TOP:
            self.unary.setdefault(premise or partner, []).append(conclusion)
        else:
            self.binary.setdefault(premise, {}).setdefault(partner, []).append(conclusion)
            self.binary.setdefault(partner, {}).setdefault(premise, []).append(conclusion)

    def _guard_non_simple(self, kinds: dict[type, dict[Any, None]]) -> None:
        """Guard what OWL 2 DL forbids: irregular chains, and constraints on complex roles."""
        paths: list[tuple[nf.Rule, tuple[int, ...]]] = [
            (inclusion, inclusion.chain) for inclusion in self.roles.irregular
        ]
        if self.roles.complex:
            uses = [(rule, rule.role) for rule in (*kinds[nf.AtMost], *kinds[nf.OnLoop])]
            uses += [(rule, role) for rule in kinds[nf.RoleDisjointness] for role in rule]
            for rule, role in uses:
                paths += (
                    (rule, chain)
                    for sup, chains in self.roles.chains_into.items()
                    if self.roles.label(sup) >> role & 1
                    for chain in chains
                )
        for rule, path in paths:
            reached = TOP
            for length, role in enumerate(path, 1):
                end = self.vocabulary.concept(("path", type(rule).__name__, rule, path[:length]))
                kinds[nf.Forall][nf.Forall(reached, role, end)] = None
                reached = end
            guard = self.vocabulary.concept(("guard", type(rule).__name__, rule))
            self._add(reached, TOP, guard)
            kinds[nf.Either][nf.Either(guard, ())] = None
            self._guarded[guard] = rule


_ROLE_BOXES_KEPT = 200
_BREAKABLE = nf.Either, nf.AtMost, nf.Values, nf.Nominal


def _role_machinery(
    normaliser: Normaliser, kinds: dict[type, dict[Any, None]]
) -> tuple[RoleBox, Automata, Walks]:
    """Theories with the same role axioms share it, so that their walks are numbered alike."""
    inclusions, disjoint = kinds[nf.RoleInclusion], kinds[nf.RoleDisjointness]
    key, known = (frozenset(inclusions), frozenset(disjoint)), normaliser.role_boxes
    if key not in known:
        if len(known) >= _ROLE_BOXES_KEPT:
            del known[next(iter(known))]
        roles = RoleBox(inclusions, disjoint)
        automata = Automata(roles)
        known[key] = roles, automata, Walks(automata)
    # The one used longest ago stays first.
    found: tuple[RoleBox, Automata, Walks] = known.pop(key)
    known[key] = found
    return found


def _by_premise(rules: Iterable[Any]) -> dict[int, list[Any]]:
    index: dict[int, list[Any]] = {}
    for rule in rules:
        index.setdefault(rule.premise, []).append(rule)
    return index
