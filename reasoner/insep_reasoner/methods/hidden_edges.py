"""Claim: left entails right, also under any context.

Preconditions: left has right's data, and entails all of right but some property inclusions and
chains. Call a property basic if it is visible or right asks for its edges outright. Where a path of
basic edges implies a property in right alone, that property is hidden, and nothing reads it but a
domain or range that left gives the ends of such paths too.

Argument: in a model of left, keep the basic edges and add what right derives from them. The visible
properties stay as they were, and no axiom of right objects to the edges that are new.
"""

from __future__ import annotations

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.method import Direction
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.vocabulary import TOP, converse, label_of, roles_in
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.data import BLANK_ROOT, path
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import uses_universal_property
from insep_reasoner.tbox.role_paths import RolePaths


def attempt(direction: Direction) -> Entailment | None:
    edits = direction.edits
    if edits is None or not differ_in_paths_alone(edits):
        return None
    right, paths = edits.comparison.right.theory, edits.once(RolePaths)
    # What a guarded axiom does with its properties is not known, so they must stay as they are.
    names = edits.signature | signature_of(right.blame(set(right.guards())))
    fixed = _both_ways(label_of(map(right.vocabulary.role, sorted(names.properties))))
    basic = fixed | asked_for(right)
    read = fixed | _read(right)
    for role in paths.suspects:
        if any(True for _ in paths.new_paths(role, basic)) and (
            read >> role & 1 or not _has_its_domain(role, basic, edits)
        ):
            return None
    return Entailment(True, method="axioms")


def differ_in_paths_alone(edits: Edits) -> bool:
    return (
        bool(edits.unentailed)
        and all(isinstance(inclusion, owl.SubPropertyChainOf) for inclusion in edits.unentailed)
        and not any(map(uses_universal_property, edits.unentailed))
        and not edits.comparison.right.theory.roles.irregular
    )


def asked_for(theory: Theory) -> int:
    """The roles of the edges that axioms other than role inclusions add."""
    roles = [rule.role for kind in (nf.Exists, nf.Loop) for rule in theory.by_kind[kind]]
    roles += (role for rule in theory.safe_rules for role, _, _ in rule.head.edges)
    return _both_ways(label_of(roles))


def _read(theory: Theory) -> int:
    """The roles in which one more edge can break a rule other than a domain or a range."""
    roles = [rule.role for kind in (nf.AtMost, nf.OnLoop) for rule in theory.by_kind[kind]]
    roles += (rule.role for rule in theory.by_kind[nf.Forall] if rule.premise != TOP)
    roles += (role for pair in theory.by_kind[nf.RoleDisjointness] for role in pair)
    roles += (role for rule in theory.safe_rules for role, _, _ in rule.body.edges)
    return _both_ways(label_of(roles))


def _has_its_domain(role: int, basic: int, edits: Edits) -> bool:
    """Whether left gives right's domain to each element where a path of the role can begin."""
    left, right = edits.comparison.left, edits.comparison.right.theory
    domain = {rule.filler for rule in right.foralls.get(TOP, ()) if rule.role == role ^ 1}
    start = right.automata.start(role).roles
    firsts = (edge for edge in roles_in(basic) if domain and right.roles.label(edge) & start)
    return all(
        Bounds(left, path((edge,), blank=True)).proves(
            lambda side: domain <= side.by_name[BLANK_ROOT].node.type
        )
        for edge in firsts
    )


def _both_ways(label: int) -> int:
    return label | converse(label)
