"""Claim: left entails right, also under any context.

Preconditions: left has right's data. Left entails what remains of right's inclusions when each
defined private class is replaced by its definition, each hidden property by a choice of just the
successors or values that are asked for, and the other private classes as in `elimination`. A key
may go if it has a hidden data property whose values are interchangeable with infinitely many.

Argument: a model of left becomes one of right when the hidden names are read so, and each
individual gets values of its own for those keys. No query can see that change.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Name, Signature, predicates_of, signature_of
from insep_reasoner.axioms.stand_ins import stand_in
from insep_reasoner.budget import Budget
from insep_reasoner.directions.method import Direction
from insep_reasoner.locality.modules import star_module
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import disjuncts
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.elimination import (
    eliminated,
    is_shallow,
    is_small,
    rewritten,
    substituted,
)
from insep_reasoner.tbox.fresh_keys import is_met_by_fresh_values
from insep_reasoner.tbox.inclusions import Inclusion, parts_of, predicates_in, split
from insep_reasoner.tbox.private_roles import without_role
from insep_reasoner.tbox.private_values import without_values

_ANYWHERE = frozenset({Name(ex.TOP_PROPERTY, "property")})
_MAX_INCLUSIONS = 2_000
"""Each private name takes a pass over them."""
_MAX_SHARED = 8


def attempt(direction: Direction) -> Entailment | None:
    edits = direction.edits
    for remaining in _conditions(edits) if edits else ():
        if edits and edits.are_entailed(remaining, _ANYWHERE):
            return Entailment(True, method="axioms")
    return None


def _conditions(edits: Edits) -> Iterator[list[Inclusion]]:
    """Left must entail one of these lists."""
    visible = edits.signature.predicates()
    if any(predicates_in(inclusion) <= visible for inclusion in edits.each_unentailed()):
        return
    keys = [a for a in edits.axioms if type(a) is owl.HasKey and is_met_by_fresh_values(a, edits)]
    used = signature_of(part for inclusion in edits.unentailed for part in parts_of(inclusion))
    hidden = Signature(properties=used.properties, data_properties=used.data_properties)
    hidden -= edits.signature | edits.private
    if edits.unentailed and (keys or edits.private.predicates()):
        yield from _interpreted(edits, keys, Signature())
    if 0 < hidden.count_predicates() <= _MAX_SHARED:
        yield from _interpreted(edits, keys, hidden)


def _interpreted(
    edits: Edits, keys: Sequence[owl.Axiom], shared: Signature
) -> Iterator[list[Inclusion]]:
    """The `shared` properties are hidden, and right's reading of them may be a part of left's."""
    right, budget = edits.comparison.right.theory, edits.comparison.budget
    private, again = edits.private, shared.predicates()
    names = private.predicates() | again
    # The properties that are read anew must satisfy the shared axioms too.
    others = (a for a in right.axioms if not again.isdisjoint(predicates_of(a))) if again else ()
    axioms = [axiom for axiom in dict.fromkeys([*edits.axioms, *others]) if axiom not in keys]
    public = signature_of(axioms).predicates() - private.predicates()
    unentailed = set(edits.unentailed)
    parts = {
        axiom: [p for p in split(axiom) if p in unentailed or names & predicates_in(p)]
        for axiom in star_module(axioms, public, budget)
    }
    if sum(map(len, parts.values())) > _MAX_INCLUSIONS:
        return
    current = _without_definitions(parts, private.classes, budget)
    copies = {name: stand_in("copy", name) for name in sorted(shared.properties)}
    if copies:
        current = [part for inclusion in current for part in rewritten(inclusion, {}, copies)]
        current += (owl.SubPropertyChainOf((copy,), name) for name, copy in copies.items())
    current = _without_roles(current, private.properties.union(copies.values()), budget)
    for name in sorted(shared.data_properties):
        about = [p for p in current if Name(name, "data property") in predicates_in(p)]
        if (found := without_values(name, about, right)) is not None:
            current = [*(p for p in current if p not in about), *found]
    current = eliminated(current, private, budget)
    yield [inclusion for inclusion in current if not _asks_for_an_individual(inclusion)]


def _without_definitions(
    parts: dict[owl.Axiom, list[Inclusion]], private: Set[str], budget: Budget
) -> list[Inclusion]:
    meanings: dict[str, ex.ClassExpression] = {}
    others: list[Inclusion] = []
    for axiom, inclusions in parts.items():
        budget.tick()
        operands = axiom.operands if type(axiom) is owl.EquivalentClasses else ()
        for name, given in (operands, operands[::-1]) if len(operands) == 2 else ():
            if isinstance(name, str) and name in private and name not in meanings:
                new = {name: substituted(given, meanings, {})}
                wider = {n: substituted(e, new, {}) for n, e in meanings.items()} | new
                if Name(name, "class") not in predicates_of(new[name]) and all(
                    is_small(e) and is_shallow(Clause((e,), ())) for e in wider.values()
                ):
                    meanings = wider
                    break
        else:
            others += inclusions
    found = [part for inclusion in others for part in rewritten(inclusion, meanings, {})]
    return found if all(map(is_shallow, found)) else [p for each in parts.values() for p in each]


def _without_roles(current: list[Inclusion], private: Set[str], budget: Budget) -> list[Inclusion]:
    for name in sorted(private):
        if (other := _equivalent(name, current)) is not None:
            current = [p for inclusion in current for p in rewritten(inclusion, {}, {name: other})]
    # A property with a private superproperty goes first, as it adds to that one's demands.
    subs = {p.chain[0] for p in current if isinstance(p, owl.SubPropertyChainOf)}
    for name in sorted(private, key=lambda name: (name not in subs, name)):
        budget.tick()
        about = [p for p in current if Name(name, "property") in predicates_in(p)]
        found = without_role(name, about)
        if found is not None and len(found) <= _MAX_INCLUSIONS and all(map(is_shallow, found)):
            gone = set(about)
            current = [*(p for p in current if p not in gone), *found]
    return current


def _equivalent(name: str, given: Iterable[Inclusion]) -> ex.PropertyExpression | None:
    pairs: dict[tuple[ex.PropertyExpression, ex.PropertyExpression], None] = {}
    for inclusion in given:
        match inclusion:
            case owl.SubPropertyChainOf((sub,), sup):
                pairs |= {(sub, sup): None, (ex.inverse(sub), ex.inverse(sup)): None}
    found = (sup for sub, sup in pairs if sub == name and (sup, sub) in pairs)
    return next((sup for sup in found if ex.property_name(sup) != name), None)


def _asks_for_an_individual(inclusion: Inclusion) -> bool:
    """Every name denotes some element."""
    match inclusion:
        case Clause(_, (ex.ObjectSomeValuesFrom(ex.TOP_PROPERTY, filler),)):
            return any(isinstance(option, ex.ObjectOneOf) for option in disjuncts(filler))
    return False
