"""The fragments for which a procedure is complete, recognised on the normal form."""

from __future__ import annotations

from insep_reasoner.normal_form.rules import AtMost
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, label_of, roles_in
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.theory import Theory


def is_elh(theory: Theory) -> bool:
    """ELH with ⊥, domain and range: nothing but ranges flows along the direction of an edge."""
    return (
        not (theory.either or theory.at_most or theory.nominals or theory.safe_rules)
        and not (theory.loops or theory.on_loop or theory.roles.chains)
        and not theory.roles.mixes_directions()
        and not any(rule.role & 1 for rules in theory.exists.values() for rule in rules)
        and all(
            rule.premise == TOP or rule.role & 1
            for rules in theory.foralls.values()
            for rule in rules
        )
    )


def is_ql(reasoner: Reasoner, visible: int | None = None) -> bool:
    """OWL 2 QL, as far as classes go: every rule has one premise or concludes ⊥.

    Transitivity is allowed where it derives no class; given the `visible` roles, so is
    functionality where merging successors gives them nothing new.
    """
    theory = reasoner.theory
    structure = reasoner.plain.structure
    follows_paths = structure.propagation.follows_paths
    return (
        not (theory.either or theory.nominals or theory.safe_rules)
        and all(
            _is_idle(rule, theory, visible) for rules in theory.at_most.values() for rule in rules
        )
        and (
            theory.values.has_only_ranges()
            or bool(theory.values.satisfiable(theory.values.concepts))
        )
        # `Self` only as reflexivity and irreflexivity. The loops of data have negative premises.
        and all(premise <= TOP for premise in theory.loops)
        and all(BOTTOM in structure.node({rule.conclusion}).type for rule in theory.on_loop)
        and theory.foralls.keys() <= {TOP}
        and not any(map(follows_paths, theory.foralls.get(TOP, ())))
        and all(chain == (sup, sup) for chain, sup in theory.roles.chains)
        and all(
            conclusion == BOTTOM
            for partners in theory.binary.values()
            for conclusions in partners.values()
            for conclusion in conclusions
        )
    )


def _is_idle(limit: AtMost, theory: Theory, visible: int | None) -> bool:
    """A functional role with no sub-role, whose successors are bare: all of them are alike."""
    if visible is None or (limit.premise, limit.number, limit.filler) != (TOP, 1, TOP):
        return False
    label, own = theory.roles.label, (limit.role, limit.role ^ 1)
    demands = [rule for rules in theory.exists.values() for rule in rules]
    used = [*roles_in(visible), *(rule.role for rule in demands)]
    nameable = {label(role) for role in roles_in(visible)}
    # If a context can name the role, it can make any visible role a sub-role of it.
    merged = visible if label(limit.role) in nameable else 0
    return (
        not theory.loops
        and not theory.roles.disjoint
        and all(label(role) == label(f) for role in used for f in own if label(role) >> f & 1)
        and all(
            (rule.filler, rule.number) == (TOP, 1)
            for rule in demands
            if label(rule.role) & (label_of(own) | merged)
        )
        and all(label(rule.role) in nameable for rule in demands if label(rule.role) & merged)
    )
