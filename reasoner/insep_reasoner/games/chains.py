"""The right side's chains add edges that the game, which is played on trees, does not see.

A chain is *matched* if the left side derives the same visible roles from the visible part of its
links. By induction, a homomorphism of the trees then preserves the edges of matched chains. The
edges of the others have to be listed, so the elements that they touch are unfolded.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from insep_reasoner.answering.evaluator import Below, Evaluator
from insep_reasoner.fixpoint import reach
from insep_reasoner.matching.patterns import ANYTHING, Pattern, Patterns
from insep_reasoner.normal_form.rules import RoleInclusion
from insep_reasoner.normal_form.vocabulary import converse, label_of, roles_in
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.roles import mirrored
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.unfolding import Element, child

_MAX_UNFOLDED = 60


def unmatched_chains(left: Theory, right: Theory, visible: int) -> list[RoleInclusion]:
    def matched(inclusion: RoleInclusion) -> bool:
        path = [closed(left, right.roles.label(link) & visible) for link in inclusion.chain]
        results = left.roles.reduced(right.roles.label(inclusion.sup) & visible)
        return all(left.automata.accepts(role, path) for role in results)

    return [inclusion for inclusion in right.roles.chains if not matched(inclusion)]


def widened(left: Theory, right: Theory, visible: int) -> int | None:
    """More visible roles, such that every chain is matched; None if that does not help."""
    while chains := unmatched_chains(left, right, visible):
        links = label_of(link for inclusion in chains for link in inclusion.chain)
        if not links & ~visible:
            return None
        visible |= links | converse(links)
    return visible


def stay_below(chains: Iterable[RoleInclusion], theory: Theory, data_roles: int) -> bool:
    """Whether each path of these chains only descends, through anonymous elements.

    Then every edge that they derive lies in the tree under one successor of one individual.
    """
    roles = theory.roles
    used = [rule.role for rules in theory.exists.values() for rule in rules]
    used += (role for chain, sup in roles.chains for role in (*chain, sup))
    if any(role & 1 for role in used) or roles.mixes_directions():
        return False
    if theory.safe_rules or theory.nominals or any(premise >= 0 for premise in theory.loops):
        return False

    def made_with(role: int) -> list[int]:
        return [*roles_in(roles.label(role)), *(s for chain, s in roles.chains if role in chain)]

    through_data = reach(roles_in(data_roles), made_with)
    return not any(link in through_data for chain, _ in chains for link in chain)


def closed(theory: Theory, label: int) -> int:
    """The label with the roles that it implies in this theory."""
    for role in theory.roles.reduced(label):
        label |= theory.roles.label(role)
    return label


class DerivedEdges:
    """The visible edges that some chains of the evaluator's theory derive."""

    def __init__(
        self, chains: list[RoleInclusion], visible: int, evaluator: Evaluator, patterns: Patterns
    ) -> None:
        self._evaluator = evaluator
        roles = evaluator.theory.roles

        def path(inclusion: RoleInclusion) -> Pattern:
            pattern = ANYTHING
            for link in reversed(inclusion.chain):
                pattern = patterns.make((), [(1 << link, pattern)])
            return pattern

        self._sources = [(path(chain), roles.label(chain.sup) & visible) for chain in chains]
        self._ends = [Below(path(way)) for chain in chains for way in (chain, mirrored(chain))]

    def unfold(self, starts: Iterable[Element]) -> tuple[list[Element], bool]:
        """The copies at or above an end of a derived edge, and whether those are all."""
        queue = list(starts)
        given = len(queue)
        for element in queue:
            for place in element.place.node.successors:
                copy = child(element, place)
                if any(self._evaluator.at(end, copy) for end in self._ends):
                    if len(queue) >= 2 * given + _MAX_UNFOLDED:
                        return queue[given:], False
                    queue.append(copy)
        return queue[given:], True

    def among(
        self, elements: dict[Element, None], materialisation: Materialisation
    ) -> Iterator[tuple[Element, int, Element]]:
        walker = materialisation.saturator.walker
        for source in elements:
            results = 0
            for path, label in self._sources:
                if label & ~results and self._evaluator.at(path, source):
                    results |= label
            for role in roles_in(results):
                for target in walker.ends(source, role, lambda e, p: child(e, p) in elements):
                    if target in elements:
                        yield source, 1 << role, target
