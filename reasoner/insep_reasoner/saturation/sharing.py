"""Lets two versions of a theory use each other's nodes, so that the work follows the edit.

A node is a function of its key and of the rules that fire at or below it. If the premise of no
changed rule holds there, it is the same in both theories.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable
from functools import partial

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.structure import Key, Structure

_BEYOND_NODES = nf.Either, nf.Nominal, nf.SafeRule
"""These play no part in a plain structure."""


def share_nodes(first: Structure, second: Structure, changed: Iterable[nf.Rule]) -> None:
    """Both must be new. `changed` has at least the rules that only one of them has."""
    if touched := _lend(first, second, changed):
        first.borrow = partial(_untouched, second, touched)


def extend_nodes(base: Structure, extension: Structure, added: Iterable[nf.Rule]) -> None:
    """The same for a new structure whose theory adds a little to that of one in use."""
    _lend(base, extension, added)


def _lend(
    first: Structure, second: Structure, changed: Iterable[nf.Rule]
) -> Fixpoint[Node, bool] | None:
    ours, theirs = first.propagation, second.propagation
    second.pool = first.pool
    if first.theory.walks is not second.theory.walks:
        return None
    if ours.starts.get(TOP) != theirs.starts.get(TOP):
        return None
    premises: dict[int, set[int]] = {}
    for rule in changed:
        if isinstance(rule, _BEYOND_NODES) or (first.theory.has(rule) and second.theory.has(rule)):
            continue
        if isinstance(rule, nf.Implies):
            premises.setdefault(rule.premise or rule.partner, set()).add(rule.partner)
        elif isinstance(rule, nf.Exists | nf.Forall | nf.Loop):
            premises.setdefault(rule.premise, set()).add(TOP)
        else:
            return None
    theirs.messages = ours.messages
    touched = Fixpoint(partial(_is_touched, premises), False, first.budget)
    second.borrow = partial(_untouched, first, touched)
    return touched


def _untouched(owner: Structure, touched: Fixpoint[Node, bool], key: Key) -> Node | None:
    node = owner.nodes.get(key)
    # A negative concept means something else in each theory.
    if (
        node is None
        or not node.finished
        or node.filler < 0
        or min(node.core.concepts, default=0) < 0
    ):
        return None
    return None if touched[node] else node


def _is_touched(premises: dict[int, set[int]], node: Node) -> Generator[Node, bool, bool]:
    # After a clash, or a merge with the parent, the successors do not show all that fired.
    if BOTTOM in node.type or node.absorbed:
        return True
    for premise in premises.keys() & node.type:
        if not premises[premise].isdisjoint(node.type):
            return True
    for place in node.successors:
        if (yield place.node):
            return True
    return False
