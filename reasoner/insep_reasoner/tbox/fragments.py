"""The fragments for which a procedure is complete, recognised on the normal form."""

from __future__ import annotations

from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.theory import Theory


def is_elh(theory: Theory) -> bool:
    """ELH with ⊥, domain and range: nothing but ranges flows along the direction of an edge."""
    return (
        _is_horn_alchi(theory)
        and not (theory.loops or theory.on_loop or theory.roles.chains)
        and not theory.roles.mixes_directions()
        and not any(rule.role & 1 for rules in theory.exists.values() for rule in rules)
        and all(
            rule.premise == TOP or rule.role & 1
            for rules in theory.foralls.values()
            for rule in rules
        )
    )


def is_ql(reasoner: Reasoner) -> bool:
    """OWL 2 QL, as far as classes go: every rule has one premise or concludes ⊥.

    Transitivity is allowed where it derives no class.
    """
    theory = reasoner.theory
    structure = reasoner.plain.structure
    follows_paths = structure.pushes.follows_paths
    return (
        _is_horn_alchi(theory)
        and theory.values.has_only_ranges()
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


def _is_horn_alchi(theory: Theory) -> bool:
    return not (theory.either or theory.at_most or theory.nominals or theory.safe_rules)
