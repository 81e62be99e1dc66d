"""The term that an axiom is about: the one in whose frame an editor shows it."""

from __future__ import annotations

from insep_reasoner.axioms import model
from insep_reasoner.axioms.expressions import ObjectInverseOf, is_blank
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import BUILT_IN


def subject_of(axiom: Axiom) -> str | None:
    """None for a rule, a general class axiom, and an assertion about a blank node."""
    kind: type = type(axiom)
    fields = fields_of(kind)
    field = next((each for each in fields if each.sort == "Individual"), fields[0])
    value = axiom.sup if isinstance(axiom, model.SubPropertyChainOf) else getattr(axiom, field.name)
    if isinstance(value, tuple):
        value = value[0] if value else None
    if isinstance(value, ObjectInverseOf):
        value = value.property
    return value if isinstance(value, str) and not (value in BUILT_IN or is_blank(value)) else None
