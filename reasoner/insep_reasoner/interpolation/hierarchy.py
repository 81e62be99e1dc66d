"""What the input says of how the target's names relate, by way of other names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import property_name
from insep_reasoner.interpolation.admissibility import Admissibility
from insep_reasoner.interpolation.source import Source
from insep_reasoner.normal_form.vocabulary import BOTTOM, roles_in
from insep_reasoner.saturation.theory import Theory


def hierarchy(source: Source, base: Sequence[owl.Axiom]) -> list[owl.Axiom]:
    """Inclusions between names that the input entails and `base` does not.

    The data may not need them, but whoever forgets B in A ⊑ B ⊑ C expects A ⊑ C.
    """
    view, vocabulary = source.view, source.vocabulary
    theory = source.workspace.reasoner(base).theory

    def superclasses(under: Theory, concept: int) -> set[int]:
        source.budget.tick()
        found: set[int] = set()
        under.close(found, [concept])
        return {concept} if BOTTOM in found else found & view.classes

    classes = {concept: superclasses(source.theory, concept) for concept in sorted(view.classes)}
    roles = {
        role: set(roles_in(source.theory.roles.label(role) & view.roles))
        for role in roles_in(view.roles)
    }
    return [
        *(
            owl.SubClassOf(*map(vocabulary.class_iri, pair))
            for pair in _lost(classes, lambda concept: superclasses(theory, concept))
        ),
        *(
            owl.SubObjectPropertyOf(*map(vocabulary.role_expression, pair))
            for pair in _lost(roles, lambda role: roles_in(theory.roles.label(role)))
            if not pair[0] & 1
        ),
    ]


def _lost(
    above: Mapping[int, Set[int]], known: Callable[[int], Iterable[int]]
) -> Iterator[tuple[int, int]]:
    """The pairs that are not known and have no name strictly between them."""
    for sub, sups in above.items():
        missing = set(sups).difference(known(sub))
        between = [name for name in sups if sub not in above[name]] if missing else []
        for sup in sorted(missing):
            if not any(sup in above[name] and name not in above[sup] for name in between):
                yield sub, sup


def chains(source: Source, base: Sequence[owl.Axiom]) -> list[owl.Axiom]:
    """The input's chains that `base` lacks, where each of their roles equals a visible one."""
    roles, expression = source.theory.roles, source.vocabulary.role_expression
    known = source.workspace.reasoner(base).theory.roles.chains
    visible = {roles.leader(role): role for role in reversed(list(roles_in(source.view.roles)))}
    found: list[owl.Axiom] = []
    for inclusion in roles.chains:
        leaders = [roles.leader(role) for role in (*inclusion.chain, inclusion.sup)]
        if inclusion not in known and visible.keys() >= set(leaders):
            *links, sup = (expression(visible[leader]) for leader in leaders)
            if links == [sup, sup]:
                found.append(owl.TransitiveObjectProperty(property_name(sup)))
            else:
                found.append(owl.SubPropertyChainOf(tuple(links), sup))
    return found


def transitivity(source: Source, base: Sequence[owl.Axiom]) -> list[owl.Axiom]:
    """For the properties that have lost their chains, where it is admissible."""
    if not source.path_roles:
        return []
    chained = source.workspace.reasoner(base).theory.roles.complex
    lost = [role for role in source.path_roles if not role & 1 and not chained >> role & 1]
    axioms = [owl.TransitiveObjectProperty(source.vocabulary.property_iri(role)) for role in lost]
    return list(filter(Admissibility(source).holds, axioms))
