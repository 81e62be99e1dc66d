"""Names that stand for data properties and values while a task runs; see `reduction`."""

from __future__ import annotations

from insep_reasoner.axioms import expressions as ex

_MARK = "~ "
"""No IRI starts so, and it sorts after those that users write."""
UNDECIDED = ex.DatatypeRestriction(ex.STRING, (ex.Facet(ex.XSD + "totalDigits", ex.Literal("")),))
"""No value is known to be in it, or not to be. An element that needs one is in no model."""


def stand_in(kind: str, *parts: object) -> str:
    return " ".join([_MARK + kind, *map(str, parts)])


def is_stand_in(name: object, kind: str = "") -> bool:
    return isinstance(name, str) and name.startswith(_MARK + kind)


def value_class(group: int, *parts: object) -> str:
    """A class of the values of one group of data properties."""
    return stand_in("values", group, *parts)


def group_of(name: object) -> int | None:
    """For a `value_class`."""
    return int(str(name).split(" ")[2]) if is_stand_in(name, "values") else None


def role_of(data_property: str) -> str:
    built_in = {ex.TOP_DATA_PROPERTY: ex.TOP_PROPERTY, ex.BOTTOM_DATA_PROPERTY: ex.BOTTOM_PROPERTY}
    return built_in.get(data_property) or stand_in("property", data_property)
