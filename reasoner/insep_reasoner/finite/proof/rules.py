"""The normal form: what each concept asks of an element and of its neighbours.

A rule is only written for the polarity in which its concept is needed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.finite.concepts import TOP, Concept, Kind, Node, Role
from insep_reasoner.finite.proof import matches
from insep_reasoner.finite.translation import KnowledgeBase

MAX_CONCEPTS = 200_000


class Restriction(NamedTuple):
    concept: Concept
    role: Role
    filler: Concept
    number: int = 1


class Eventuality(NamedTuple):
    """`concept ⊑ goal ⊔ ∃role.(guard ⊓ concept)`, where the goal cannot be put off for ever."""

    concept: Concept
    role: Role
    goal: Concept
    guard: Concept


class Scope(NamedTuple):
    """An at-most restriction over a closure. What it counts are the paper's relevant elements."""

    concept: Concept
    filler: Concept
    reached: dict[str, Concept]
    """For each name: there is a path to it."""
    unnamed: Concept
    """Some element that it counts has no name."""

    def is_open(self, type_: frozenset[Concept]) -> bool:
        return TOP in type_ and self.concept in type_ and self.unnamed in type_


class Rules:
    """`nested` prepares for an inner prover. Unless `exact`, a count over a closure may include a
    name twice, which is much cheaper.
    """

    def __init__(
        self, kb: KnowledgeBase, names: Sequence[str], budget: Budget, *, nested: bool, exact: bool
    ) -> None:
        self.concepts = kb.concepts
        self.roles = kb.roles
        self.names = names
        self.clauses: list[tuple[Concept, ...]] = []
        self.universals: list[Restriction] = []
        self.at_least: list[Restriction] = []
        self.at_most: list[Restriction] = []
        self.eventualities: list[Eventuality] = []
        self.scopes: list[Scope] = []
        self.remote: list[Concept] = []
        """Concepts of the kind `AT`, or their complements."""
        self.is_exact = True
        self.rigid: list[Concept] = []
        """Concepts that hold everywhere or nowhere."""
        self.required: dict[Concept, None] = {TOP: None}
        self.components: dict[str, list[tuple[Concept, Concept]]] = {}
        """For each role whose cycles the query can see: being after, and before, each nominal."""
        self._budget = budget
        self._nested = nested
        self._exact = exact
        self._pending: list[Concept] = []
        self._anonymous = -self.concepts.any_of(map(self.concepts.nominal, names))
        for concept in kb.tbox:
            self._implies(TOP, concept)
        self.require(())

    def require(self, concepts: Iterable[Concept]) -> None:
        """Write the rules for these concepts, and for all that they need."""
        self._pending += concepts
        while self._pending:
            self._budget.tick()
            concept = self._pending.pop()
            if concept not in self.required:
                self.required[concept] = None
                node = self.concepts[concept]
                (self._assert if concept > 0 else self._deny)(concept, node)

    def finish(self) -> None:
        """Once the nominals are known, track the cycles through them."""
        for name, sides in self.components.items():
            for nominal in map(self.concepts.nominal, self.nominals()):
                after = self.concepts.reach(1, Role(name, inverse=True), nominal)
                before = self.concepts.reach(1, Role(name), nominal)
                sides.append((after, before))
                self.require((-after, -before))

    def nominals(self) -> list[str]:
        """The names that an anonymous element may need an edge to.

        Nothing requires of any other name that it be itself, so an anonymous copy can stand in.
        """
        if self.scopes:
            return list(self.names)
        return [name for name in self.names if self.concepts.nominal(name) in self.required]

    def _implies(self, concept: Concept, consequence: Concept) -> None:
        self._budget.tick()
        if len(self.concepts) > MAX_CONCEPTS:
            raise LimitError(f"the proof reached its limit of {MAX_CONCEPTS:,} concepts")
        node = self.concepts[consequence]
        is_union = consequence < 0 and node.kind is Kind.AND
        options = [-operand for operand in node.operands] if is_union else [consequence]
        self.clauses.append((-concept, *options))
        self._pending += options

    def _universal(self, concept: Concept, role: Role, filler: Concept) -> None:
        self.universals.append(Restriction(concept, role, filler))
        self._pending.append(filler)
        if role.internal:
            self.components.setdefault(role.name, [])

    def _assert(self, concept: Concept, node: Node) -> None:
        match node.kind:
            case Kind.AND:
                for operand in node.operands:
                    self._implies(concept, operand)
            case Kind.AT_LEAST:
                self.at_least.append(Restriction(concept, node.role, node.filler, node.number))
                self._pending.append(node.filler)
            case Kind.REACH if node.number == 1:
                self._eventually(concept, node, node.filler)
            case Kind.REACH if not self._exact or self._unnamed(node.guard) == node.guard:
                self.is_exact = self._exact
                self._eventually(concept, node, self.concepts.any_of(self._branchings(node)))
            case Kind.REACH:
                self._count_by_last_name(concept, node)
            case Kind.AT:
                self.remote.append(concept)
                self._pending.append(node.filler)
            case Kind.SELF:
                for role in (node.role, node.role.reversed()):
                    self._implies(concept, self.concepts.some(role, concept))

    def _deny(self, concept: Concept, node: Node) -> None:
        concepts = self.concepts
        match node.kind:
            case Kind.AND:
                self._implies(concept, concept)
            case Kind.AT_LEAST if node.number == 1:
                self._universal(concept, node.role, -node.filler)
                if node.role.name in self.roles.transitive and not node.role.internal:
                    self._universal(concept, node.role, concept)
            case Kind.AT_LEAST:
                self.at_most.append(Restriction(concept, node.role, node.filler, node.number - 1))
                self._pending.append(-node.filler)
            case Kind.REACH if node.number == 1:
                self._implies(concept, -node.filler)
                self._universal(concept, node.role, concept)
                if node.role.internal:
                    self._universal(concept, node.role.reversed(), concept)
            case Kind.REACH:
                self._bound_closure(concept, node)
            case Kind.AT:
                self.remote.append(concept)
                self._pending.append(-node.filler)
            case Kind.SOMEWHERE:
                self._implies(concept, -node.filler)
                self.rigid.append(concept)
            case Kind.QUERY:
                names, nested = self.names, self._nested
                ways = matches.ways_anywhere(concepts, node.pattern, names, from_above=nested)
                self._rule_out(concept, ways)
            case Kind.MATCH:
                self._rule_out(concept, matches.ways_in_tree(concepts, node.pattern))

    def _rule_out(self, concept: Concept, ways: Iterable[Concept]) -> None:
        for way in ways:
            self._budget.check()
            self._implies(concept, -way)

    def _unnamed(self, concept: Concept) -> Concept:
        return self.concepts.all_of((concept, self._anonymous))

    def _eventually(self, concept: Concept, node: Node, goal: Concept) -> None:
        self.eventualities.append(Eventuality(concept, node.role, goal, node.guard))
        self._pending += [goal, node.guard]

    def _branchings(self, node: Node) -> Iterator[Concept]:
        """How a tree that spans `number` fillers can start, other than with all in one subtree.

        Anonymous successors can be copied, so their subtrees may be taken as disjoint.
        """
        concepts, number = self.concepts, node.number
        for own, total in ((TOP, number), (node.filler, number - 1)):
            for shares in _partitions(total, number - 1):
                self._budget.tick()
                successors = [own]
                for rank, share in enumerate(shares, 1):
                    below = concepts.reach(share, node.role, node.filler, node.guard)
                    subtree = concepts.all_of((node.guard, below))
                    successors.append(concepts.at_least(rank, node.role, subtree))
                yield concepts.all_of(successors)

    def _count_by_last_name(self, concept: Concept, node: Node) -> None:
        """Names cannot be copied: a filler is counted at the last name on the path to it."""
        concepts, role, guard = self.concepts, node.role, node.guard
        terms = []
        for number in range(1, node.number + 1):
            below = concepts.reach(number, role, node.filler, self._unnamed(guard))
            terms.append(below)
            for name in self.names:
                self._budget.tick()
                nominal = concepts.nominal(name)
                reached = concepts.reach(1, role, nominal, guard)
                terms.append(concepts.all_of((-nominal, reached, concepts.at(name, below))))
        self._implies(concept, concepts.several_of(node.number, terms, self._budget))
        # An element that reaches the name above it counts its own subtree twice. The name does not.
        above = -concepts.some(role.reversed(), -concept)
        self._implies(concept, concepts.any_of((-guard, above)))

    def _bound_closure(self, concept: Concept, node: Node) -> None:
        """Count the named fillers, and all unnamed ones as one. `prover` names them."""
        concepts, role, filler = self.concepts, node.role, node.filler
        unnamed = concepts.reach(1, role, self._unnamed(filler))
        reached = {name: concepts.reach(1, role, concepts.nominal(name)) for name in self.names}
        named = [concepts.all_of((reached[name], concepts.at(name, filler))) for name in self.names]
        self._implies(concept, -concepts.several_of(node.number, [*named, unnamed], self._budget))
        self._universal(concept, role, concept)
        self.scopes.append(Scope(concept, filler, reached, unnamed))
        self._pending += [-unnamed, -filler, *(-path for path in reached.values())]


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    """The descending sums that give `total`."""
    pending: list[tuple[tuple[int, ...], int]] = [((), total)]
    while pending:
        shares, rest = pending.pop()
        if rest == 0:
            yield shares
        for share in range(1, min(rest, shares[-1] if shares else largest) + 1):
            pending.append(((*shares, share), rest - share))
