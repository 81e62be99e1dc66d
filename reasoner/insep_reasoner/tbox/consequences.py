"""Whether a theory entails an inclusion.

The premise is given as data, and the conclusion asked as a query. Where that fails for a conclusion
that is no query, an element that violates the inclusion is shown to be inconsistent.
"""

from __future__ import annotations

from collections.abc import Sequence, Set
from functools import cached_property
from itertools import count

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Name, property_of, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Pattern, Patterns
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.inclusions import Clause, has_value
from insep_reasoner.normal_form.nnf import (
    complement,
    conjunction,
    disjunction,
    is_existential,
)
from insep_reasoner.normal_form.vocabulary import label_of, roles_in
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.data import BLANK_ROOT, cases, data_of, individual, path
from insep_reasoner.tbox.inclusions import Inclusion, is_query


class Consequences:
    """Conclusions count without their `ignored` names. `entails` is asked about `wanted` only."""

    def __init__(
        self, left: Reasoner, wanted: Sequence[Inclusion], ignored: Set[Name] = frozenset()
    ) -> None:
        self._left = left
        self._wanted = wanted
        self._vocabulary = vocabulary = left.theory.vocabulary
        self._ignored = ignored
        self._ignored_concepts = frozenset(
            vocabulary.concept(iri if kind == "class" else has_value(iri))
            for iri, kind in sorted(ignored)
            if kind != "property"
        )
        self._patterns = Patterns(left.budget)
        self._evaluator = Evaluator(left.theory, left.budget)

    def entails(self, inclusion: Inclusion) -> bool:
        self._left.budget.tick()
        role = self._vocabulary.role
        match inclusion:
            case Clause():
                return self._follows(inclusion) or (
                    not is_query(inclusion) and self._refuted(inclusion)
                )
            case owl.SubPropertyChainOf(chain, sup):
                if property_of(sup) in self._ignored or ex.property_name(sup) == ex.TOP_PROPERTY:
                    return True
                ends = {0: BLANK_ROOT, 1: individual(len(chain), blank=True)}
                edge = Conjunction(dict.fromkeys(ends, ANYTHING), [(0, 1 << role(sup), 1)], ends)
                return self._gives(path(tuple(map(role, chain)), blank=True), edge)
            case owl.DisjointObjectProperties(roles):
                both = self._patterns.make((), [(label_of(map(role, roles)), ANYTHING)])
                return self._gives(data_of(both, blank=True), None)
            case owl.DLSafeRule() if instance := rule_instance(inclusion, self._left.theory):
                return self._gives(*instance)
        return False

    def _follows(self, clause: Clause) -> bool:
        """In each case of the body, left gives one of the heads."""
        premises = cases(conjunction(clause.body), self._vocabulary, self._patterns)
        heads = disjunction(filter(is_existential, clause.head))
        goals = cases(heads, self._vocabulary, self._patterns) if heads != ex.NOTHING else []
        if premises is None or goals is None:
            return False
        queries: list[Conjunction | None] = [self._query(goal) for goal in goals]
        return all(
            any(self._gives(data_of(premise, blank=True), query) for query in queries or [None])
            for premise in premises
        )

    def _gives(self, data: Facts, query: Conjunction | None) -> bool:
        """Whether left, with the data, answers the query or is inconsistent."""

        def answers(side: Materialisation) -> bool | None:
            return query is not None and Answerer(self._evaluator, side).satisfies(query)

        return Bounds(self._left, data).proves(answers)

    def _query(self, goal: Pattern) -> Conjunction:
        """A pattern at the root, less ignored names. What hangs from such a role floats."""
        query, numbers = Conjunction({}, [], {0: BLANK_ROOT}), count(1)
        queue = [(0, goal)]
        for variable, pattern in queue:
            query.patterns[variable] = self._patterns.make(pattern.classes - self._ignored_concepts)
            ends = [(1 << role, variable) for role in roles_in(pattern.loop)]
            for label, target in pattern.edges:
                queue.append((other := next(numbers), target))
                ends.append((label, other))
            for label, other in ends:
                role = self._vocabulary.role_expression(label.bit_length() - 1)
                if property_of(role) not in self._ignored:
                    query.links.append((variable, label, other))
        return query

    def _refuted(self, clause: Clause) -> bool:
        """Whether an element that violates the clause is inconsistent with left."""
        reasoner = self._with_violators
        data = facts_of(reasoner.theory.normaliser, [_violator(clause)], (), reasoner.budget)
        return any(not lower.consistent for lower in Bounds(reasoner, data).lowers())

    @cached_property
    def _with_violators(self) -> Reasoner:
        left, budget = self._left.theory, self._left.budget
        extra = [_violator(p) for p in self._wanted if isinstance(p, Clause) and not is_query(p)]
        return Reasoner(Theory(left.normaliser, [*left.axioms, *extra], budget), budget)


def _violator(clause: Clause) -> owl.ClassAssertion:
    return owl.ClassAssertion(
        conjunction([*clause.body, *map(complement, clause.head)]), BLANK_ROOT
    )


def rule_instance(rule: owl.DLSafeRule, theory: Theory) -> tuple[Facts, Conjunction | None] | None:
    """A plain rule's body as data and its head as a query; None for any other rule."""
    vocabulary = theory.vocabulary
    facts, numbers = Facts(), dict[atoms.Term, int]()
    query, patterns = Conjunction({}), Patterns(Budget())
    # A variable stands for anyone, so its name must be one that no axiom speaks of.
    taken = {*theory.nominals.values(), *theory.rule_individuals, *signature_of([rule]).individuals}
    fresh = (name for name in map(individual, count()) if name not in taken)

    def number(term: atoms.Term) -> int:
        at = numbers.setdefault(term, len(numbers))
        if at not in query.names:
            query.names[at] = term if isinstance(term, str) else next(fresh)
        query.patterns.setdefault(at, ANYTHING)
        facts.concepts.setdefault(query.names[at], [])
        return at

    for in_head, atom in [(False, a) for a in rule.body] + [(True, a) for a in rule.head]:
        match atom:
            case atoms.ClassAtom(str() as name, term):
                at, concept = number(term), vocabulary.concept(name)
                if in_head:
                    query.patterns[at] = patterns.make(query.patterns[at].classes | {concept})
                else:
                    facts.concepts[query.names[at]].append(concept)
            case atoms.ObjectPropertyAtom(role, source, target):
                a, along, b = number(source), vocabulary.role(role), number(target)
                if in_head:
                    query.links.append((a, 1 << along, b))
                else:
                    facts.edges.append((query.names[a], along, query.names[b]))
            case _:
                return None
    return facts, query if rule.head else None
