"""The counter-models of one size, as a ground answer set program.

The program is written rule by rule, because clingo's grounder cannot be interrupted.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count, islice
from typing import TYPE_CHECKING, TypeAlias

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.finite import patterns
from insep_reasoner.finite.concepts import TOP, Concept, Kind, Node, Pattern, Role
from insep_reasoner.finite.interpretation import ELEMENT, Interpretation
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.translation import KnowledgeBase

if TYPE_CHECKING:
    from clingo import Backend


Rule: TypeAlias = tuple[int | None, Sequence[int]]
"""A head, or None for a constraint, and a body."""
Edges: TypeAlias = list[dict[int, int]]
"""For each element, the literal of the edge to each possible successor."""
Table: TypeAlias = tuple[tuple[int, ...], dict[tuple[int, ...], int]]
"""Some query variables, and a literal for each tuple of elements they can take."""


class Program:
    """If `sparse`, two named individuals are linked only if an assertion or a nominal allows it."""

    def __init__(
        self, problem: Problem, kb: KnowledgeBase, size: int, backend: Backend, *, sparse: bool
    ) -> None:
        self._problem, self._kb, self._backend = problem, kb, backend
        self._domain = range(size)
        self._index = {name: x for x, name in enumerate(problem.names)}
        self._sparse = sparse
        self._true = backend.add_atom()
        self._blanks: dict[str, list[int]] = {}
        self._edges: dict[Role, Edges] = {}
        self._closures: dict[Role, Edges] = {}
        self._atoms: list[list[int]] = [[]]

    def write(self) -> Iterator[None]:
        """Yields after each rule, so that the caller can pause or give up."""
        for head, body in self._rules():
            if -self._true not in body:
                self._backend.add_rule([] if head is None else [head], body)
            yield

    def read(self, is_true: Callable[[int], bool]) -> Interpretation:
        kb, problem = self._kb, self._problem
        fresh = (name for n in count(1) if (name := f"{ELEMENT}{n}") not in self._index)
        elements = [*problem.names, *islice(fresh, len(self._domain) - len(problem.names))]

        def members(literals: Iterable[int]) -> list[str]:
            return [elements[x] for x, literal in enumerate(literals) if is_true(literal)]

        def pairs(edges: Edges) -> frozenset[tuple[str, str]]:
            possible = ((x, y, edge) for x, row in enumerate(edges) for y, edge in row.items())
            return frozenset((elements[x], elements[y]) for x, y, edge in possible if is_true(edge))

        classes = {
            node.name: frozenset(members(self._atoms[concept]))
            for concept in range(TOP, len(self._atoms))
            if (node := kb.concepts[concept]).kind is Kind.CLASS
        }
        properties = {
            name: pairs(self._edges[kb.roles.role(name)])
            for name in sorted(problem.signature.properties - problem.closures.keys())
        }
        blanks = {blank: members(literals)[0] for blank, literals in self._blanks.items()}
        return Interpretation(tuple(elements), classes, properties, blanks)

    def _rules(self) -> Iterator[Rule]:
        kb = self._kb
        yield self._true, ()
        for blank in self._problem.blanks:
            self._blanks[blank] = choices = [self._choice() for _ in self._domain]
            yield None, [-self._at_least(1, choices)]
            yield None, [self._at_least(2, choices)]
        yield from self._roles()
        for concept in range(TOP, len(kb.concepts) + 1):
            self._atoms.append([self._backend.add_atom() for _ in self._domain])
            yield from self._define(self._atoms[concept], kb.concepts[concept])
        for concept in kb.tbox:
            for x in self._domain:
                yield None, [-self._literal(concept, x)]
        for individual, concept in kb.facts:
            for x, denotes in self._denotations(individual):
                yield None, [denotes, -self._literal(concept, x)]
        for role, source, target in kb.edges:
            for x, first in self._denotations(source):
                for y, second in self._denotations(target):
                    yield None, [first, second, -self._edge(Role(role), x, y)]
        yield None, [self._literal(kb.query, 0)]

    def _choice(self) -> int:
        atom = self._backend.add_atom()
        self._backend.add_rule([atom], choice=True)
        return atom

    def _at_least(self, number: int, literals: Sequence[int]) -> int:
        if number > len(literals):
            return -self._true
        atom = self._backend.add_atom()
        self._backend.add_weight_rule([atom], number, [(literal, 1) for literal in literals])
        return atom

    def _literal(self, concept: Concept, x: int) -> int:
        return self._atoms[concept][x] if concept > 0 else -self._atoms[-concept][x]

    def _edge(self, role: Role, x: int, y: int) -> int:
        return self._edges[role][x].get(y, -self._true)

    def _denotations(self, individual: str) -> Iterable[tuple[int, int]]:
        if individual in self._blanks:
            return enumerate(self._blanks[individual])
        return [(self._index[individual], self._true)]

    def _roles(self) -> Iterator[Rule]:
        roles = self._kb.roles
        names = self._problem.signature.properties - roles.closures.keys()
        for name in sorted({roles.role(name).name for name in names}):
            edges: Edges = [{} for _ in self._domain]
            for x, y in self._possible_edges(name):
                edges[x][y] = self._backend.add_atom()
                yield edges[x][y], [self._choice()]
            self._store(self._edges, Role(name), edges)
        self._store(self._edges, Role(ex.BOTTOM_PROPERTY), [{} for _ in self._domain])
        everything = [dict.fromkeys(self._domain, self._true)] * len(self._domain)
        self._edges[Role(ex.TOP_PROPERTY)] = self._edges[Role(ex.TOP_PROPERTY, True)] = everything
        in_axioms = {role.name for chain, sup in roles.chains for role in (*chain, sup)}
        in_axioms.update(role.name for pair in roles.disjoint for role in pair)
        for name in sorted(in_axioms & roles.closures.keys()):
            base, _ = roles.path(name)
            yield from self._close(base)
            self._store(self._edges, Role(name), self._closures[base])
        for chain, sup in roles.chains:
            yield from self._chain(chain, sup)
        for first, second in roles.disjoint:
            for x, row in enumerate(self._edges[first]):
                for y, edge in row.items():
                    yield None, [edge, self._edge(second, x, y)]

    @cached_property
    def _free(self) -> set[int]:
        """The elements that may be linked to any other."""
        index, concepts = self._index, self._kb.concepts
        free = set(self._domain[len(index) :] if self._sparse else self._domain)
        nodes = (concepts[concept] for concept in range(TOP, len(concepts) + 1))
        return free | {index[n.name] for n in nodes if n.kind is Kind.NOMINAL and n.name in index}

    def _possible_edges(self, role: str) -> Iterator[tuple[int, int]]:
        index, free = self._index, self._free
        asserted: list[set[int]] = [set() for _ in self._domain]
        for name, source, target in self._kb.edges:
            if name == role and source in index and target in index:
                asserted[index[source]].add(index[target])
        for x in self._domain:
            for y in self._domain if x in free else sorted(free | asserted[x]):
                yield x, y

    def _store(self, relations: dict[Role, Edges], role: Role, edges: Edges) -> None:
        backwards: Edges = [{} for _ in self._domain]
        for x, row in enumerate(edges):
            for y, edge in row.items():
                backwards[y][x] = edge
        relations[role], relations[role.reversed()] = edges, backwards

    def _atom_in(self, row: dict[int, int], y: int) -> int:
        if y not in row:
            row[y] = self._backend.add_atom()
        return row[y]

    def _close(self, role: Role) -> Iterator[Rule]:
        """Answer sets are minimal, so these rules define reachability exactly."""
        if role in self._closures:
            return
        closure = [{x: self._true} for x in self._domain]
        for x, row in enumerate(closure):
            reached = [x]
            for y in reached:
                for z, edge in self._edges[role][y].items():
                    if z not in row:
                        reached.append(z)
                    yield self._atom_in(row, z), [row[y], edge]
        self._store(self._closures, role, closure)

    def _chain(self, chain: Sequence[Role], sup: Role) -> Iterator[Rule]:
        for x in self._domain:
            reached = self._edges[chain[0]][x]
            for role in chain[1:]:
                previous, reached = reached, {}
                for y, path in previous.items():
                    for z, edge in self._edges[role][y].items():
                        yield self._atom_in(reached, z), [path, edge]
            for y, path in reached.items():
                yield None, [path, -self._edge(sup, x, y)]

    def _define(self, atoms: list[int], node: Node) -> Iterator[Rule]:
        match node.kind:
            case Kind.AND:
                for x, atom in enumerate(atoms):
                    yield atom, [self._literal(operand, x) for operand in node.operands]
            case Kind.CLASS:
                for atom in atoms:
                    yield atom, [self._choice()]
            case Kind.DATA:
                for individual in sorted(self._kb.valued):
                    for x, denotes in self._denotations(individual):
                        yield atoms[x], [denotes, self._choice()]
            case Kind.NOMINAL:
                for x, denotes in self._denotations(node.name):
                    yield atoms[x], [denotes]
            case Kind.SELF:
                for x, atom in enumerate(atoms):
                    yield atom, [self._edge(node.role, x, x)]
            case Kind.REACH if node.number == 1:
                for x, atom in enumerate(atoms):
                    yield atom, [self._literal(node.filler, x)]
                    for y, edge in self._edges[node.role][x].items():
                        yield atom, [edge, atoms[y]]
            case Kind.REACH:
                yield from self._close(node.role)
                yield from self._count(atoms, node, self._closures[node.role])
            case Kind.AT_LEAST:
                yield from self._count(atoms, node, self._edges[node.role])
            case Kind.SOMEWHERE | Kind.QUERY:
                labelled = Pattern(labels=((1, node.filler),))
                yield from self._match(atoms, node.pattern if node.kind is Kind.QUERY else labelled)

    def _count(self, atoms: list[int], node: Node, edges: Edges) -> Iterator[Rule]:
        for atom, row in zip(atoms, edges, strict=True):
            counted = []
            for y, edge in row.items():
                counted.append(atom if node.number == 1 else self._backend.add_atom())
                yield counted[-1], [edge, self._literal(node.filler, y)]
            if node.number > 1:
                yield atom, [self._at_least(node.number, counted)]

    def _match(self, atoms: list[int], pattern: Pattern) -> Iterator[Rule]:
        """Variables are projected away one by one, the least connected first."""
        tables: list[Table] = [
            ((variable,), {(x,): self._literal(label, x) for x in self._domain})
            for variable, label in pattern.labels
        ]
        for link in pattern.links:
            if link.closed:
                yield from self._close(Role(link.role))
            edges = (self._closures if link.closed else self._edges)[Role(link.role)]
            tables.append(((link.source, link.target), {}))
            for x, row in enumerate(edges):
                tables[-1][1].update(((x, y), edge) for y, edge in row.items())
        left = patterns.variables(pattern)
        while left:
            scopes = {v: {u for scope, _ in tables if v in scope for u in scope} for v in left}
            variable = min(left, key=lambda v: len(scopes[v]))
            left.remove(variable)
            joined = [table for table in tables if variable in table[0]]
            tables = [table for table in tables if variable not in table[0]]
            tables.append((tuple(sorted(scopes[variable] - {variable})), {}))
            yield from self._project(joined, variable, tables[-1])
        for atom in atoms:
            yield atom, [rows.get((), -self._true) for _, rows in tables]

    def _project(self, joined: list[Table], variable: int, result: Table) -> Iterator[Rule]:
        scope, rows = result
        by_value: list[dict[int, list[tuple[dict[int, int], int]]]] = []
        for columns, table in joined:
            by_value.append({x: [] for x in self._domain})
            for row, literal in table.items():
                binding = dict(zip(columns, row, strict=True))
                if row == tuple(binding[column] for column in columns):
                    by_value[-1][binding[variable]].append((binding, literal))
        pending: list[tuple[dict[int, int], list[int]]] = [
            ({variable: x}, []) for x in self._domain
        ]
        while pending:
            bound, body = pending.pop()
            if len(body) == len(joined):
                key = tuple(bound[column] for column in scope)
                if key not in rows:
                    rows[key] = self._backend.add_atom()
                yield rows[key], body
                continue
            for binding, literal in by_value[len(body)][bound[variable]]:
                if all(bound.get(column, x) == x for column, x in binding.items()):
                    pending.append((bound | binding, [*body, literal]))
