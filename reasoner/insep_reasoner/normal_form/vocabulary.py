"""Integer names. Both sides of a comparison share one vocabulary, so their atoms compare.

A *concept* stands for a class or, as a fresh name, for a class expression. Role `2k` is a property
and `2k + 1` its inverse. A *label* is a set of roles, held as a bit mask.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache

from insep_reasoner.axioms import expressions as ex

TOP = 0
BOTTOM = 1


class Vocabulary:
    def __init__(self) -> None:
        self._keys: list[Hashable] = [ex.THING, ex.NOTHING]
        self._concepts: dict[Hashable, int] = {ex.THING: TOP, ex.NOTHING: BOTTOM}
        self._properties: list[str] = []
        self._roles: dict[str, int] = {}

    def concept(self, key: Hashable) -> int:
        """The concept of a class IRI; any other key gives a fresh name."""
        found = self._concepts.get(key)
        if found is None:
            found = self._concepts[key] = len(self._keys)
            self._keys.append(key)
        return found

    def class_iri(self, concept: int) -> str:
        key = self._keys[concept]
        assert isinstance(key, str), "fresh names never leave the reasoner"
        return key

    def key(self, concept: int) -> Hashable:
        return self._keys[concept]

    def purpose(self, concept: int) -> object:
        """The first part of a fresh name's key, such as `implies`; None if it has no parts."""
        key = self._keys[concept] if concept >= 0 else None
        return key[0] if type(key) is tuple else None

    def role(self, expression: ex.PropertyExpression) -> int:
        if not isinstance(expression, str):
            return self.role(expression.property) ^ 1
        found = self._roles.get(expression)
        if found is None:
            found = self._roles[expression] = 2 * len(self._properties)
            self._properties.append(expression)
        return found

    def property_iri(self, role: int) -> str:
        return self._properties[role >> 1]

    def role_expression(self, role: int) -> ex.PropertyExpression:
        iri = self.property_iri(role)
        return ex.ObjectInverseOf(iri) if role & 1 else iri


def label_of(roles: Iterable[int]) -> int:
    label = 0
    for role in roles:
        label |= 1 << role
    return label


def roles_in(label: int) -> Iterator[int]:
    while label:
        lowest = label & -label
        yield lowest.bit_length() - 1
        label ^= lowest


@lru_cache(maxsize=1 << 16)
def converse(label: int) -> int:
    """The label of the same edge, read the other way."""
    return label_of(role ^ 1 for role in roles_in(label))
