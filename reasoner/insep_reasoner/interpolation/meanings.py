"""Forgetting in `terms` mode: each kept term keeps what it means in the other kept terms.

The result starts from the axioms that use no forgotten name. Wherever a term's probe has a piece
that the result lacks, the piece becomes an axiom about that term, which the input entails.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.along_paths import Parts
from insep_reasoner.entailment.pieces import Piece
from insep_reasoner.games.links import Links
from insep_reasoner.games.named import has_distinct_names
from insep_reasoner.games.situated import Shapes, situated_games
from insep_reasoner.interpolation.target import Target
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Element, Individual
from insep_reasoner.tbox.consequences import Consequences
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.inclusions import split
from insep_reasoner.tbox.single_assertions import SingleAssertions, among_individuals

_MAX_DEPTH = 12
"""A cycle through forgotten classes would ask for ever deeper axioms."""
_MAX_ROUNDS = 50


class Meanings:
    def __init__(self, ontology: Ontology, target: Target, budget: Budget) -> None:
        self._workspace = workspace = Workspace(target.names.objects(), budget)
        self._view, self._vocabulary = workspace.view, workspace.normaliser.vocabulary
        self._budget = budget
        self._input = workspace.reasoner(
            bottom_module(ontology.tbox, target.names.predicates(), budget)
        )
        self._kept = [axiom for axiom in ontology.tbox if signature_of([axiom]) <= target.names]
        self._added: list[owl.Axiom] = []
        self._refresh()

    def candidate(self) -> list[owl.Axiom]:
        theory = self._input.theory
        assertions = SingleAssertions(self._view, self._vocabulary, {})
        self._add(list(self._role_axioms()))
        # General terms go first, so that the others inherit what is said of them.
        terms = sorted(assertions.terms, key=lambda t: -1 if t < 0 else theory.specificity(t))
        for done, term in enumerate(terms):
            self._budget.report("keeping meanings", done, len(terms))
            for facts in assertions.of(term):
                self._complete(among_individuals(facts, theory))
        for axiom in list(self._added):
            others = [other for other in self._added if other is not axiom]
            if self._entails([*self._kept, *others], axiom):
                self._added = others
        return [*self._kept, *self._added]

    def _role_axioms(self) -> Iterator[owl.Axiom]:
        """The inclusions and the transitivity, which may have run through forgotten properties."""
        theory, expression = self._input.theory, self._vocabulary.role_expression
        roles = list(roles_in(self._view.roles))
        for role in (role for role in roles if not role & 1):
            sups = roles_in(theory.roles.label(role) & self._view.roles & ~(1 << role))
            yield from (owl.SubObjectPropertyOf(expression(role), expression(sup)) for sup in sups)
            is_complex, twice = theory.roles.complex >> role & 1, [theory.roles.label(role)] * 2
            if is_complex and theory.automata.accepts(role, twice):
                yield owl.TransitiveObjectProperty(expression(role))

    def _complete(self, facts: Facts) -> None:
        right = Bounds(self._input, facts).best_lower
        if not right.consistent:
            self._add([self._about(individual(0), facts, ex.NOTHING)])
        if not has_distinct_names(right):
            return
        parts = Parts(right, self._shapes)
        for _ in range(_MAX_ROUNDS):
            left = Bounds(self._result, facts).lower
            pieces = islice(parts.lost(self._game, left), 20) if left.consistent else ()
            # A class may bring the other pieces along, so each is added by itself.
            found = next(filter(None, (self._axioms(piece, facts, left) for piece in pieces)), None)
            if not (found and self._add(found)):
                return

    def _axioms(self, piece: Piece, facts: Facts, left: Materialisation) -> list[owl.Axiom]:
        """Nothing for a piece that hangs from no individual of the assertion."""
        root = next(iter(piece.classes))
        names = [individual(0), individual(1)][: 1 + len(facts.edges)]
        if not isinstance(root, Individual) or root.names[0] not in names:
            return []
        if piece.edges:
            said = self._described(root, piece, 0)
        else:
            missing = piece.classes[root] - left.by_name[root.names[0]].node.type
            said = self._most_specific(missing)
        return [self._about(root.names[0], facts, each) for each in said or ()]

    def _about(self, name: str, facts: Facts, said: ex.ClassExpression) -> owl.Axiom:
        if not facts.edges:
            return owl.SubClassOf(self._vocabulary.class_iri(facts.concepts[name][0]), said)
        source, role, _ = facts.edges[0]
        kind = owl.ObjectPropertyDomain if name == source else owl.ObjectPropertyRange
        return kind(self._vocabulary.property_iri(role), said)

    def _described(
        self, element: Element, piece: Piece, depth: int
    ) -> list[ex.ClassExpression] | None:
        """Its edges in the piece, and below the root also its classes. None if it is too deep."""
        found = self._most_specific(self._view.classes & element.place.node.type) if depth else []
        edges = dict.fromkeys(edge[1:] for edge in piece.edges if edge[0] is element)
        for label, target in edges:
            roles = map(self._vocabulary.role_expression, self._input.theory.roles.reduced(label))
            if target is element:
                found += map(ex.ObjectHasSelf, roles)
                continue
            if depth >= _MAX_DEPTH or target.parent is not element:
                return None
            if (below := self._described(target, piece, depth + 1)) is None:
                return None
            filler = ex.ObjectIntersectionOf(tuple(below)) if below[1:] else [*below, ex.THING][0]
            found += (ex.ObjectSomeValuesFrom(role, filler) for role in roles)
        return found

    def _most_specific(self, concepts: set[int] | frozenset[int]) -> list[ex.ClassExpression]:
        """Of equivalent classes, one."""
        kept = set(concepts)
        for concept in sorted(concepts):
            if concept in kept:
                kept -= self._input.plain.structure.seed(concept).type - {concept}
        return [*sorted(map(self._vocabulary.class_iri, kept))]

    def _add(self, axioms: Sequence[owl.Axiom]) -> bool:
        known = set(self._result.theory.axioms)
        if new := [axiom for axiom in axioms if axiom not in known]:
            self._added += new
            self._refresh()
        return bool(new)

    def _refresh(self) -> None:
        self._result = self._workspace.reasoner([*self._kept, *self._added])
        self._game = situated_games(self._result.theory, self._budget)[1]
        links = Links(self._result.theory, [], self._view.roles, self._budget)
        self._shapes = Shapes(self._view.classes, links)

    def _entails(self, axioms: Sequence[owl.Axiom], axiom: owl.Axiom) -> bool:
        parts = list(split(axiom))
        return all(map(Consequences(self._workspace.reasoner(axioms), parts).entails, parts))
