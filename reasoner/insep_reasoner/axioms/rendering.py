"""Axioms and expressions as functional syntax."""

from __future__ import annotations

from collections.abc import Callable

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.atoms import Variable
from insep_reasoner.axioms.fields import fields_of


def full_iri(iri: str) -> str:
    return iri if ex.is_blank(iri) else f"<{iri}>"


def render(construct: object, name: Callable[[str], str] = full_iri) -> str:
    """Write an axiom, expression or atom; `name` writes each IRI."""
    if isinstance(construct, str):
        return name(construct)
    if isinstance(construct, tuple):
        return " ".join([render(part, name) for part in construct])
    match construct:
        case int():
            return str(construct)
        case ex.Literal():
            return _literal(construct, name)
        case ex.Facet(facet, value):
            return render((facet, value), name)
        case Variable(iri):
            return f"Variable({name(iri)})"
        case model.SubPropertyChainOf(chain, sup):
            links = render(chain, name)
            return f"SubObjectPropertyOf(ObjectPropertyChain({links}) {render(sup, name)})"
        case model.HasKey(keyed, properties, data_properties):
            keys = f"({render(properties, name)}) ({render(data_properties, name)})"
            return f"HasKey({render(keyed, name)} {keys})"
        case model.DLSafeRule(body, head):
            return f"DLSafeRule(Body({render(body, name)}) Head({render(head, name)}))"
    kind: type = type(construct)
    parts = [render(getattr(construct, field.name), name) for field in fields_of(kind)]
    return f"{kind.__name__}({' '.join(parts)})"


def _literal(literal: ex.Literal, name: Callable[[str], str]) -> str:
    quoted = '"' + literal.lexical.replace("\\", "\\\\").replace('"', '\\"') + '"'
    if literal.language:
        return f"{quoted}@{literal.language}"
    return quoted if literal.datatype == ex.STRING else f"{quoted}^^{name(literal.datatype)}"
