"""A summary under the rules that merge elements, forbid something or look at several edges.

Where one may apply, left must have it too and apply it to the images. A rule that only adds facts
may be right's own; nothing is then known of them.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import combinations_with_replacement

from insep_reasoner.axioms.atoms import Variable
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.vocabulary import TOP, converse, roles_in
from insep_reasoner.summaries.counting import counted
from insep_reasoner.summaries.graph import Summary
from insep_reasoner.summaries.paths import paths
from insep_reasoner.summaries.sites import Edge, Site, Step


def doubts(summary: Summary) -> Iterator[Step]:
    """If there is none, the chase has no clash, and its map keeps all that is visible."""
    reported, before = 0, None
    while True:
        while reported < len(summary.doubts) or not summary.is_settled():
            if reported == len(summary.doubts):
                summary.work()
            else:
                yield summary.doubts[reported]
                reported += 1
        if before == (before := summary.changes):
            break
        for site in summary.sites():
            summary.budget.tick()
            if not summary.right.nominals.keys().isdisjoint(site.facts):
                summary.merge(summary.named, site)
            if not site.merged_into:
                _close_loops(summary, site)
                yield from counted(summary, site)
        for rule in summary.right.safe_rules:
            yield from _apply(summary, rule)
    sites = summary.sites()
    for role in roles_in(summary.view.properties):
        yield from (path.step for path in paths(summary, role, sites) if not path.is_kept)
    for site in sites:
        yield from _forbidden_edges(summary, site)
        yield from _unmet_values(summary, site)


def _close_loops(summary: Summary, site: Site) -> None:
    for edge in site.each_edge() if summary.right.on_loop else ():
        if edge.target is site and (isinstance(edge.rule, nf.Loop) or not site.has_one_parent):
            label, kept = (roles | converse(roles) for roles in (edge.label, edge.kept))
            known = edge.known
            for role, conclusion in summary.left.on_loop:
                if kept >> role & 1:
                    known = summary.knowledge.adding(known, conclusion)
            facts = [concept for role, concept in summary.right.on_loop if label >> role & 1]
            summary.give(site, known, facts, Step(edge.premises))


def _apply(summary: Summary, rule: nf.SafeRule) -> Iterator[Step]:
    """Each atom is matched by itself, so no match is missed."""
    named, left, right, (body, head) = summary.named, summary.left, summary.right, rule
    if any(concept not in named.facts for concept, _ in body.classes):
        return
    premises = [named.origin(concept) for concept, _ in body.classes]
    is_kept = (
        _numbered(rule) in map(_numbered, left.safe_rules)
        and all(named.surely_has(concept) for concept, _ in body.classes)
        # Left's rule does not apply to an individual that only right names.
        and {*right.nominals.values(), *right.rule_individuals}
        <= {*left.nominals.values(), *left.rule_individuals}
    )
    for role, _, _ in body.edges:
        found = [path for path in paths(summary, role, [named]) if path.end is named]
        if not found:
            return
        worst = min(found, key=lambda path: path.is_kept)
        is_kept &= worst.is_kept
        premises.append((TOP, worst.step))
    step, knowledge = Step(tuple(premises)), summary.knowledge
    if head.same and not is_kept:
        yield step
    for concept, _ in head.classes:
        summary.give(named, knowledge.alone(concept if is_kept else TOP), [concept], step)
    for role, _, _ in head.edges:
        labels = right.roles.label(role), left.roles.label(role) if is_kept else 0
        edge = Edge(named, *labels, knowledge.nothing, step.premises)
        summary.connect(named, knowledge.nothing, edge)


def _numbered(rule: nf.SafeRule) -> Hashable:
    """Editors rename the variables of a rule when they save it."""
    terms = dict.fromkeys([*rule.body.terms(), *rule.head.terms()])
    numbers: dict[object, object] = {t: at for at, t in enumerate(terms) if isinstance(t, Variable)}
    return tuple(
        tuple(tuple(numbers.get(term, term) for term in atom) for atom in atoms)
        for conditions in rule
        for atoms in conditions
    )


def _forbidden_edges(summary: Summary, site: Site) -> Iterator[Step]:
    """Successors that must differ and may be merged, and edges that may have disjoint roles."""
    ours, theirs = summary.right.roles, summary.left.roles
    parallel: dict[Site, dict[tuple[int, int], Edge]] = {}
    for edge in site.each_edge():
        if edge.number > 1 and not edge.are_distinct and not edge.target.has_one_parent:
            yield Step(edge.premises)
        parallel.setdefault(edge.target, {})[edge.label, edge.kept] = edge
    for edges in parallel.values() if ours.disjoint else ():
        for one, other in combinations_with_replacement(edges.values(), 2):
            if ours.clashes(one.label | other.label) and not theirs.clashes(one.kept | other.kept):
                yield Step(one.premises + other.premises)


def _unmet_values(summary: Summary, site: Site) -> Iterator[Step]:
    """An element takes the values it needs from its image, where left restricts them alike.

    For the other properties, there must be values that meet all restrictions of the site at once.
    """
    left, right = summary.left, summary.right
    if right.values.satisfiable(site.facts.keys()):
        return
    rules = [rule for rule in right.by_kind[nf.Values] if rule.premise in site.facts]
    if {*left.by_kind[nf.DatatypeAlias]} == {*right.by_kind[nf.DatatypeAlias]}:
        inclusions = right.by_kind[nf.DataInclusion]
        own = [r.property for r in rules if not (left.has(r) and site.surely_has(r.premise))]
        own += (rule.sub for rule in inclusions if not left.has(rule))
        links = [*inclusions, *((r.property, r.shared_with) for r in rules if r.shared_with)]
        linked = reach(own, lambda name: (n for pair in links if name in pair for n in pair))
        rules = [rule for rule in rules if rule.property in linked]
    premises = {rule.premise for rule in rules}
    if not right.values.satisfiable(premises):
        yield Step(tuple(site.origin(premise) for premise in sorted(right.values.unmet(premises))))
