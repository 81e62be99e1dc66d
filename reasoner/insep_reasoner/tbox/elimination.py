"""Replaces the names that only the right side has by what its own axioms say of them.

The choice is Ackermann's: a class that is only ever concluded outright becomes the union of its
premises, any other the intersection of its consequences. `methods.elimination` has the argument.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Set
from typing import Any

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import conjunction, disjunction
from insep_reasoner.tbox.inclusions import Inclusion, parts_of, split_clauses

_MAX_REPLACEMENT = 200
"""In constructors. It bounds the work, and with `MAX_NESTING` the depth of the result."""


def eliminated(given: Iterable[Inclusion], private: Signature, budget: Budget) -> list[Inclusion]:
    """`given` must include every inclusion that mentions a `private` name."""
    current = dict.fromkeys(given)
    if roles := _super_roles(current, private.properties):
        current = dict.fromkeys(
            p for inclusion in current for p in _rewritten(inclusion, {}, roles)
        )
    mentions: dict[str, list[Inclusion]] = {name: [] for name in sorted(private.classes)}

    def note(inclusion: Inclusion) -> None:
        current[inclusion] = None
        for name in signature_of(parts_of(inclusion)).classes & private.classes:
            mentions[name].append(inclusion)

    for inclusion in list(current):
        note(inclusion)
    for name, noted in mentions.items():
        budget.tick()
        about = [inclusion for inclusion in dict.fromkeys(noted) if inclusion in current]
        replacement = _replacement(name, about)
        if replacement is None:
            continue
        rewritten = [
            p for inclusion in about for p in _rewritten(inclusion, {name: replacement}, {})
        ]
        if all(_nesting(inclusion) <= ex.MAX_NESTING for inclusion in rewritten):
            for inclusion in about:
                del current[inclusion]
            for inclusion in rewritten:
                note(inclusion)
    return list(current)


def _super_roles(
    given: Collection[Inclusion], private: Set[str]
) -> dict[str, ex.PropertyExpression]:
    """A role stands for an equivalent one or, if a clause creates its edges, for a super-role."""
    created = signature_of(h for p in given if isinstance(p, Clause) for h in p.head).properties
    found: dict[str, ex.PropertyExpression] = {}
    for inclusion in given:
        match inclusion:
            case owl.SubPropertyChainOf((sub,), sup) if (
                ex.property_name(sub) in private and ex.property_name(sup) not in private
            ):
                name, meaning = (
                    ex.property_name(sub),
                    sup if isinstance(sub, str) else ex.inverse(sup),
                )
                if owl.SubPropertyChainOf((sup,), sub) in given:
                    found[name] = meaning
                elif name in created:
                    found.setdefault(name, meaning)
    return found


def _replacement(name: str, about: list[Inclusion]) -> ex.ClassExpression | None:
    clauses = [inclusion for inclusion in about if isinstance(inclusion, Clause)]
    concluding = [clause for clause in clauses if name in signature_of(clause.head).classes]
    if all(clause.head == (name,) for clause in concluding):
        found = disjunction(conjunction(c.body) for c in concluding if name not in c.body)
    else:
        found = conjunction(disjunction(c.head) for c in clauses if c.body == (name,))
    if name in signature_of([found]).classes or render(found).count("(") > _MAX_REPLACEMENT:
        return None
    return found


def _nesting(inclusion: Inclusion) -> int:
    depth = deepest = 0
    for character in render(inclusion, lambda _: ""):
        depth += (character == "(") - (character == ")")
        deepest = max(deepest, depth)
    return deepest


def _rewritten(
    inclusion: Inclusion,
    classes: Mapping[str, ex.ClassExpression],
    roles: Mapping[str, ex.PropertyExpression],
) -> Iterable[Inclusion]:
    def replaced(value: Any, sort: str) -> Any:
        if isinstance(value, ex.ObjectInverseOf):
            return ex.inverse(replaced(value.property, "PropertyExpression"))
        if isinstance(value, str):
            table = {"ClassExpression": classes, "PropertyExpression": roles}.get(sort, {})
            return table.get(value, value)
        if isinstance(value, tuple):
            return tuple([replaced(item, sort) for item in value])
        if isinstance(value, int):
            return value
        kind: type = type(value)
        return kind(*[replaced(getattr(value, f.name), f.sort) for f in fields_of(kind)])

    if not isinstance(inclusion, Clause):
        return [replaced(inclusion, "")]
    body, head = (replaced(side, "ClassExpression") for side in inclusion)
    found = split_clauses(ex.ObjectIntersectionOf(body), ex.ObjectUnionOf(head))
    return [clause for clause in found if set(clause.body).isdisjoint(clause.head)]
