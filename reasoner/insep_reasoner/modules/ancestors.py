"""The terms above some seeds, which an import module is expected to show."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.fixpoint import reach
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import has_value
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import individual, path


def with_ancestors(tbox: Sequence[owl.Axiom], seeds: Signature, budget: Budget) -> Signature:
    """Their named superclasses, superproperties, domains and ranges, stated or entailed."""
    axioms = bottom_module(tbox, seeds.predicates(), budget)
    workspace, names = Workspace(seeds, budget), signature_of(axioms)
    reasoner, vocabulary = workspace.reasoner(axioms), workspace.normaliser.vocabulary
    roles = [vocabulary.role(name) for name in sorted(seeds.properties)]
    subjects = [*sorted(seeds.classes), *map(has_value, sorted(seeds.data_properties))]
    probes = [Facts({individual(0): [vocabulary.concept(subject)]}) for subject in subjects]
    concepts, above = set[int](), 0
    for facts in (*probes, *(path((role,)) for role in roles)):
        budget.report("finding ancestors")
        lower = Bounds(reasoner, facts).best_lower
        concepts.update(*(lower.by_name[name].node.type for name in facts.concepts))
    for role in roles:
        above |= reasoner.theory.roles.label(role)
    return seeds | Signature(
        frozenset(name for name in names.classes if vocabulary.concept(name) in concepts),
        frozenset(name for name in names.properties if above >> vocabulary.role(name) & 1),
        _data_properties_above(seeds, axioms),
    )


def _data_properties_above(seeds: Signature, axioms: Sequence[owl.Axiom]) -> frozenset[str]:
    sups: dict[str, list[str]] = {}
    for axiom in axioms:
        match axiom:
            case owl.SubDataPropertyOf(sub, sup):
                sups.setdefault(sub, []).append(sup)
            case owl.EquivalentDataProperties(equal):
                for name in equal:
                    sups.setdefault(name, []).extend(equal)
    found = reach(seeds.data_properties, lambda name: sups.get(name, ()))
    return signature_of(axioms).data_properties.intersection(found)
