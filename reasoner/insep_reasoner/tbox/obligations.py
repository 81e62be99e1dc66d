"""Proves entailment axiom by axiom.

Let Σ' be the signature plus every name that some axiom of the right side can react to. Suppose that
whenever the premise of such an axiom is given as data, left entails the Σ'-part of its conclusion.
Then the chase of the right side can be steered into any model of the left, so left entails right
on all data, and under any context, whose axioms both sides share. If Σ' is the signature, an unmet
obligation is itself a counterexample.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from functools import cached_property
from itertools import count

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import names_in
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Pattern, Patterns
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.inclusions import Basic, Clause, basics, clauses, has_value
from insep_reasoner.normal_form.nnf import (
    at_least,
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

Piece = Clause | Basic
"""A clause with no `∀` as its one head, or a basic axiom other than a class inclusion."""


def pieces(axiom: owl.Axiom) -> Iterator[Piece]:
    for basic in basics(axiom):
        if isinstance(basic, owl.SubClassOf):
            yield from clause_pieces(basic.sub, basic.sup)
        else:
            yield basic


def clause_pieces(sub: ex.ClassExpression, sup: ex.ClassExpression) -> Iterator[Clause]:
    for clause in clauses(sub, sup):
        match clause.head:
            case (ex.ObjectAllValuesFrom(role, filler),):
                source = at_least(1, ex.inverse(role), conjunction(clause.body))
                yield from clause_pieces(source, filler)
            case _:
                yield clause


def is_query(clause: Clause) -> bool:
    """Whether the head is a conjunctive query about one element."""

    def conjunctive(normal: ex.ClassExpression) -> bool:
        match normal:
            case ex.ObjectSomeValuesFrom(_, filler):
                return conjunctive(filler)
            case ex.ObjectIntersectionOf(operands):
                return all(map(conjunctive, operands))
        return is_existential(normal) and not isinstance(normal, ex.ObjectUnionOf | ex.ObjectOneOf)

    return len(clause.head) == 1 and conjunctive(clause.head[0])


def parts_of(piece: Piece) -> Sequence[object]:
    return piece.body + piece.head if isinstance(piece, Clause) else [piece]


def names_of_piece(piece: Piece) -> frozenset[str]:
    return names_in(signature_of(parts_of(piece)))


def triggers(piece: Piece) -> frozenset[str]:
    """The names that the piece reacts to; all of them unless it just adds facts."""
    match piece:
        case Clause(body, _) if is_query(piece):
            return names_in(signature_of(body))
        case owl.SubPropertyChainOf(chain, _):
            return frozenset(map(ex.property_name, chain))
    return names_of_piece(piece)


class Obligations:
    """`ignored` names lie outside Σ'. `wanted` are the pieces that `met` will be asked about."""

    def __init__(
        self, left: Reasoner, wanted: Sequence[Piece], ignored: Set[str] = frozenset()
    ) -> None:
        self._left = left
        self._wanted = wanted
        self._vocabulary = vocabulary = left.theory.vocabulary
        self._ignored = ignored
        self._ignored_concepts = frozenset(
            vocabulary.concept(key) for name in sorted(ignored) for key in (name, has_value(name))
        )
        self._patterns = Patterns(left.budget)
        self._evaluator = Evaluator(left.theory, left.budget)

    def met(self, piece: Piece) -> bool:
        self._left.budget.tick()
        role = self._vocabulary.role
        match piece:
            case Clause():
                return self._follows(piece) or (not is_query(piece) and self._refuted(piece))
            case owl.SubPropertyChainOf(chain, sup):
                if ex.property_name(sup) in (*self._ignored, ex.TOP_PROPERTY):
                    return True
                ends = {0: BLANK_ROOT, 1: individual(len(chain), blank=True)}
                edge = Conjunction(dict.fromkeys(ends, ANYTHING), [(0, 1 << role(sup), 1)], ends)
                return self._gives(path(tuple(map(role, chain)), blank=True), edge)
            case owl.DisjointObjectProperties(roles):
                both = self._patterns.make((), [(label_of(map(role, roles)), ANYTHING)])
                return self._gives(data_of(both, blank=True), None)
            case owl.DLSafeRule() if instance := rule_instance(piece, self._left.theory):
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
        """The Σ'-part of a pattern at the root. What hangs from an ignored role floats."""
        query, numbers = Conjunction({}, [], {0: BLANK_ROOT}), count(1)
        queue = [(0, goal)]
        for variable, pattern in queue:
            query.patterns[variable] = self._patterns.make(pattern.classes - self._ignored_concepts)
            ends = [(1 << role, variable) for role in roles_in(pattern.loop)]
            for label, target in pattern.edges:
                queue.append((other := next(numbers), target))
                ends.append((label, other))
            for label, other in ends:
                if self._vocabulary.property_iri(label.bit_length() - 1) not in self._ignored:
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
