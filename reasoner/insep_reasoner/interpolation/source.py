"""The input's materialisation, as queries over the target's names see it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.challenges import Challenges
from insep_reasoner.interpolation.target import Target
from insep_reasoner.matching.patterns import Conjunction, Edge, Patterns
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.unfolding import Individual


class Context(NamedTuple):
    """An element, with the label of the edge to each neighbour that is not an anonymous child."""

    node: Node
    beside: frozenset[tuple[int, Node]]
    below: tuple[Place, ...]

    @property
    def around(self) -> list[tuple[int, Node]]:
        """Every edge, the element's loop included."""
        children = ((place.label, place.node) for place in self.below)
        return [(self.node.loop, self.node), *self.beside, *children]

    def child(self, place: Place) -> Context:
        return Context(place.node, frozenset([(place.up, self.node)]), place.node.successors)


def context_of(individual: Individual) -> Context:
    beside = frozenset((label, other.node) for other, label in individual.neighbours.items())
    return Context(individual.node, beside, tuple(individual.own_successors()))


def bounds_of(workspace: Workspace, axioms: Sequence[Axiom], names: Iterable[str] = ()) -> Bounds:
    facts = facts_of(workspace.normaliser, axioms, names, workspace.budget)
    return Bounds(workspace.reasoner(axioms), facts)


class Source:
    def __init__(self, ontology: Ontology, target: Target, budget: Budget) -> None:
        self.ontology = ontology
        self.target = target
        self.budget = budget
        self.workspace = Workspace(target.names.objects(), budget)
        self.view = self.workspace.view
        self.vocabulary = self.workspace.normaliser.vocabulary
        self.patterns = Patterns(budget)
        self.bounds = self.bounds_of(ontology.axioms, ontology.signature.individuals)
        self.model = self.bounds.best_lower
        self.theory = self.model.theory
        self._taken = ontology.signature.individuals
        self.blanks = (label for n in count(1) if (label := f"_:n{n}") not in self._taken)

    def bounds_of(self, axioms: Sequence[Axiom], names: Iterable[str] = ()) -> Bounds:
        return bounds_of(self.workspace, axioms, names)

    @cached_property
    def names(self) -> dict[Individual, list[str]]:
        """What the result calls each individual that some query can find."""
        found = {}
        for individual in filter(self._takes_part, self.model.individuals):
            own = sorted(individual.names)
            names = [name for name in own if name in self.target.names.individuals]
            if self.target.nulls:
                names += (name for name in own if is_blank(name) and name in self._taken)
                names = names or [next(self.blanks)]
            if names:
                found[individual] = names
        return found

    @cached_property
    def answers(self) -> frozenset[str]:
        """The individuals that occur in an answer."""
        return self.target.names.individuals & {n for names in self.names.values() for n in names}

    @property
    def is_plain(self) -> bool:
        """Whether `contexts` describe a model in full, which the proofs of non-existence need."""
        return (
            self.bounds.exact
            and not self.theory.roles.complex & self.view.roles
            and all(len(names) == 1 for names in self.names.values())
        )

    @cached_property
    def contexts(self) -> dict[Context, bool]:
        """Every kind of element, and whether a query can single out an element of that kind."""

        def children(context: Context) -> Iterator[Context]:
            self.budget.tick()
            return map(context.child, context.below)

        def distinct_children(context: Context) -> Iterator[Context]:
            self.budget.tick()
            return (context.child(p) for p in context.below if self._stands_out(p, context))

        answers = (context_of(self.model.by_name[name]) for name in self.answers)
        singled_out = reach(answers, distinct_children)
        everyone = reach(map(context_of, self.model.individuals), children)
        return {context: context in singled_out for context in everyone}

    def _stands_out(self, place: Place, parent: Context) -> bool:
        """Whether no other neighbour of the parent has this child's visible edge and classes."""
        label, classes = place.label & self.view.roles, self.view.pattern(place.node).classes
        alike = sum(not label & ~theirs and classes <= node.type for theirs, node in parent.around)
        return bool(label) and alike == 1

    def goals(self, data: Materialisation) -> list[Conjunction]:
        """What a result must give besides the facts in `data`: one tree at a time, if it can."""
        trees: dict[tuple[str, Edge], None] = {}
        for individual, names in self.names.items():
            for edge in self.view.edges(individual.own_successors()):
                trees[names[0], edge] = None
        if self.target.nulls:
            nodes = dict.fromkeys(individual.node for individual in self.model.individuals)
            parts: Iterable[Conjunction] = (Conjunction({0: p}) for p in self.view.floating(nodes))
        else:
            parts = Challenges(self.model, self.view, self.patterns, self.answers).of_trees(data)
        others = []
        for part in parts:
            if part.links or not part.names:
                others.append(part)
            else:
                ((variable, name),) = part.names.items()
                trees.update(dict.fromkeys((name, edge) for edge in part.patterns[variable].edges))
        return [*self._rooted(trees), *others]

    def _rooted(self, trees: Iterable[tuple[str, Edge]]) -> Iterator[Conjunction]:
        for name, edge in trees:
            yield Conjunction({0: self.patterns.make((), [edge])}, [], {0: name})

    def _takes_part(self, individual: Individual) -> bool:
        roles, walker = self.view.roles, self.model.saturator.walker
        return (
            not self.view.pattern(individual.node).is_trivial
            or any(label & roles for label in individual.neighbours.values())
            or any(walker.individuals(individual, role) for role in self.path_roles)
        )

    @cached_property
    def path_roles(self) -> list[int]:
        """The visible roles that a chain implies."""
        return list(roles_in(self.theory.roles.complex & self.view.roles))
