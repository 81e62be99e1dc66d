"""Gives a hidden data property just the values that right asks for, and states what that takes."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.normal_form.inclusions import Clause, has_value
from insep_reasoner.normal_form.nnf import conjunction, disjunction
from insep_reasoner.normal_form.rules import DatatypeAlias, Values
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.values import ValueBox
from insep_reasoner.tbox.elimination import clauses_of
from insep_reasoner.tbox.inclusions import Inclusion


def has_plain_values(theory: Theory) -> bool:
    """Whether only the axioms that name a data property bear on it, and in built-in terms."""
    about_all = (ex.TOP_DATA_PROPERTY in render(axiom) for axiom in theory.axioms)
    return not theory.by_kind[DatatypeAlias] and not any(about_all)


def without_values(name: str, about: Sequence[Inclusion], right: Theory) -> list[Inclusion] | None:
    """Inclusions without the property. Where they hold, it can be chosen to satisfy `about`.

    One set of values must meet all of its restrictions at once. Each element that needs a value
    gets that set, and the others get none.
    """
    key, valued = Name(name, "data property"), has_value(name)
    restrictions, givers, readers = [], [], []
    for inclusion in about:
        if not isinstance(inclusion, Clause):
            return None
        body = [part for part in inclusion.body if part != valued]
        if any(key in predicates_of(part) for part in body):
            return None
        match inclusion.head:
            case head if not any(key in predicates_of(part) for part in head):
                readers.append((body, head))
            case (ex.DataMinCardinality(number, _, values),):
                restrictions.append(Values(TOP, False, number, name, values))
                givers += [conjunction(body)] * (valued not in inclusion.body)
            case (ex.DataMaxCardinality(number, _, values),):
                restrictions.append(Values(TOP, True, number, name, values))
            case _:
                return None
    if not has_plain_values(right) or not ValueBox(restrictions, (), ()).satisfiable({TOP}):
        return None
    return [p for body, head in readers for p in clauses_of([*body, disjunction(givers)], head)]
