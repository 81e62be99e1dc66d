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
        current = dict.fromkeys(p for inclusion in current for p in rewritten(inclusion, {}, roles))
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
        without = [p for inclusion in about for p in rewritten(inclusion, {name: replacement}, {})]
        if all(map(is_shallow, without)):
            for inclusion in about:
                del current[inclusion]
            for inclusion in without:
                note(inclusion)
    return list(current)


def narrowing_classes(given: Collection[Inclusion], private: Set[str]) -> set[str]:
    """Those that are needed as a filler, and that narrow a premise. Replacing one by its
    consequences makes that premise hold in more places than it does on either side."""
    clauses = [inclusion for inclusion in given if isinstance(inclusion, Clause)]
    concluded = (option for _, head in clauses for option in head if not isinstance(option, str))
    premises = (c for body, _ in clauses for c in body if body[1:] or not isinstance(c, str))
    return set(signature_of(concluded).classes & signature_of(premises).classes & private)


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
    if name in signature_of([found]).classes or not is_small(found):
        return None
    return found


def _nesting(inclusion: Inclusion) -> int:
    depth = deepest = 0
    for character in render(inclusion, lambda _: ""):
        depth += (character == "(") - (character == ")")
        deepest = max(deepest, depth)
    return deepest


def substituted(
    part: Any,
    classes: Mapping[str, ex.ClassExpression],
    roles: Mapping[str, ex.PropertyExpression],
    sort: str = "ClassExpression",
) -> Any:
    """`sort` is that of `part` if it is a bare IRI."""
    if isinstance(part, ex.ObjectInverseOf):
        return ex.inverse(roles.get(part.property, part.property))
    if isinstance(part, str):
        table = {"ClassExpression": classes, "PropertyExpression": roles}.get(sort, {})
        return table.get(part, part)
    if isinstance(part, tuple):
        return tuple([substituted(item, classes, roles, sort) for item in part])
    if isinstance(part, int):
        return part
    kind: type = type(part)
    return kind(
        *[substituted(getattr(part, f.name), classes, roles, f.sort) for f in fields_of(kind)]
    )


def rewritten(
    inclusion: Inclusion,
    classes: Mapping[str, ex.ClassExpression],
    roles: Mapping[str, ex.PropertyExpression],
) -> Iterable[Inclusion]:
    if not isinstance(inclusion, Clause):
        return [substituted(inclusion, classes, roles)]
    return clauses_of(*(substituted(side, classes, roles) for side in inclusion))


def clauses_of(
    body: Iterable[ex.ClassExpression], head: Iterable[ex.ClassExpression]
) -> list[Inclusion]:
    """Without those that are plainly true."""
    found = split_clauses(ex.ObjectIntersectionOf(tuple(body)), ex.ObjectUnionOf(tuple(head)))
    return [clause for clause in found if set(clause.body).isdisjoint(clause.head)]


def is_small(part: object) -> bool:
    """Whether an expression may replace a name."""
    return render(part).count("(") <= _MAX_REPLACEMENT


def is_shallow(inclusion: Inclusion) -> bool:
    return _nesting(inclusion) <= ex.MAX_NESTING
