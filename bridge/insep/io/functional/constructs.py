"""Builds each construct from its arguments, checking them against the sorts of its fields."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from insep.io.annotations import Annotation, Statement
from insep.io.functional.tokens import MalformedError
from insep.io.ordering import sorted_operands
from insep_reasoner.axioms import atoms, model
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.fields import fields_of

Builder = Callable[[list[Any]], Any]


class Group(NamedTuple):
    """Parentheses that are no construct of their own: `Body(...)`, `Class(...)`, `(...)`."""

    keyword: str
    items: list[Any]


class _Sort(NamedTuple):
    description: str
    types: frozenset[type]
    blank: bool = False

    def check(self, value: object) -> None:
        if type(value) not in self.types or (
            type(value) is str and not self.blank and value.startswith("_:")
        ):
            raise MalformedError(f"expected {self.description}, found {describe(value)}")


def _sort(description: str, union: Any, blank: bool = False) -> _Sort:
    return _Sort(description, frozenset(getattr(union, "__args__", (union,))), blank)


_SORTS = {
    "Class": _sort("a class name", str),
    "ClassExpression": _sort("a class expression", ex.ClassExpression),
    "ObjectProperty": _sort("an object property name", str),
    "PropertyExpression": _sort("an object property", ex.PropertyExpression),
    "DataProperty": _sort("a data property", str),
    "Datatype": _sort("a datatype", str),
    "DataRange": _sort("a data range", ex.DataRange),
    "Individual": _sort("an individual", str, blank=True),
    "Literal": _sort("a literal", ex.Literal),
    "Facet": _sort("a facet and its value", ex.Facet),
    "Term": _sort("a variable or an individual", atoms.Term, blank=True),
    "DataTerm": _sort("a variable or a literal", atoms.DataTerm),
    "RuleAtom": _sort("an atom", atoms.RuleAtom),
    "int": _sort("a number", int),
    "str": _sort("an IRI", str),
}
_IRI = _SORTS["str"]
_SUBJECT = _sort("an IRI or a blank node", str, blank=True)
_VALUE = _sort("an IRI, a blank node or a literal", str | ex.Literal, blank=True)

ENTITY_KINDS = (
    "Class",
    "ObjectProperty",
    "DataProperty",
    "NamedIndividual",
    "AnnotationProperty",
    "Datatype",
)
_CONNECTIVES = (ex.ObjectIntersectionOf, ex.ObjectUnionOf, ex.DataIntersectionOf, ex.DataUnionOf)
_ONE_IS_ENOUGH = (
    *_CONNECTIVES,
    ex.ObjectOneOf,
    ex.DataOneOf,
    ex.DatatypeRestriction,
    model.DisjointUnion,
)


def describe(value: object) -> str:
    if isinstance(value, str):
        return f"the blank node {value[:80]!r}" if ex.is_blank(value) else repr(value[:200])
    if isinstance(value, ex.Literal | int):
        return "a literal" if isinstance(value, ex.Literal) else f"the number {value}"
    return f"{value.keyword if isinstance(value, Group | Statement) else type(value).__name__}(...)"


def split_annotations(arguments: list[Any]) -> tuple[tuple[Annotation, ...], list[Any]]:
    """The annotations that lead the arguments, and the rest."""
    count = 0
    while count < len(arguments) and type(arguments[count]) is Annotation:
        count += 1
    return tuple(arguments[:count]), arguments[count:]


def _check(arguments: list[Any], sorts: list[_Sort]) -> None:
    if len(arguments) != len(sorts):
        wanted = ", ".join(sort.description for sort in sorts)
        raise MalformedError(
            f"expected {len(sorts)} argument(s) ({wanted}), found {len(arguments)}"
        )
    for sort, argument in zip(sorts, arguments, strict=True):
        sort.check(argument)


def _all(arguments: list[Any], sort: _Sort, least: int = 0) -> list[Any]:
    if len(arguments) < least:
        raise MalformedError(f"expected {sort.description}: at least {least} must be listed")
    for argument in arguments:
        sort.check(argument)
    return arguments


def _fixed(kind: type) -> Builder:
    sorts = [_SORTS[field.sort] for field in fields_of(kind)]
    default = ex.THING if kind.__name__.startswith("Object") else ex.LITERAL
    counting = kind.__name__.endswith("Cardinality")

    def build(arguments: list[Any]) -> Any:
        if counting and len(arguments) == 2:
            arguments = [*arguments, default]
        _check(arguments, sorts)
        return kind(*arguments)

    return build


def _n_ary(kind: type) -> Builder:
    *leading, sort = (_SORTS[field.sort] for field in fields_of(kind))
    least = 1 if kind in _ONE_IS_ENOUGH else 2

    def build(arguments: list[Any]) -> Any:
        head = arguments[: len(leading)]
        _check(head, leading)
        operands = sorted_operands(_all(arguments[len(leading) :], sort, least))
        if len(operands) == 1 and kind in _CONNECTIVES:
            return operands[0]
        # DisjointClasses(A A) says that A is empty, so a sole operand keeps its repetition.
        return kind(*head, operands * 2 if len(operands) < least else operands)

    return build


def _items(group: object, keyword: str, sort: str, least: int = 0) -> list[Any]:
    if not isinstance(group, Group) or group.keyword != keyword:
        raise MalformedError(f"expected {keyword}(...), found {describe(group)}")
    return _all(group.items, _SORTS[sort], least)


def _exactly(count: int, arguments: list[Any]) -> list[Any]:
    if len(arguments) != count:
        raise MalformedError(f"expected {count} argument(s), found {len(arguments)}")
    return arguments


def _sub_property(arguments: list[Any]) -> model.Axiom:
    sub, sup = _exactly(2, arguments)
    if not isinstance(sub, Group):
        return model.SubObjectPropertyOf(*_all(arguments, _SORTS["PropertyExpression"]))
    _SORTS["PropertyExpression"].check(sup)
    chain = _items(sub, "ObjectPropertyChain", "PropertyExpression", least=1)
    if len(chain) == 1:
        return model.SubObjectPropertyOf(chain[0], sup)
    return model.SubPropertyChainOf(tuple(chain), sup)


def _inverse_properties(arguments: list[Any]) -> model.Axiom:
    operands = sorted_operands(_all(_exactly(2, arguments), _SORTS["PropertyExpression"]))
    return model.InverseObjectProperties(operands[0], operands[-1])


def _has_key(arguments: list[Any]) -> model.Axiom:
    keyed, properties, data_properties = _exactly(3, arguments)
    _SORTS["ClassExpression"].check(keyed)
    return model.HasKey(
        keyed,
        sorted_operands(_items(properties, "", "PropertyExpression")),
        sorted_operands(_items(data_properties, "", "DataProperty")),
    )


def _rule(arguments: list[Any]) -> model.Axiom:
    body, head = _exactly(2, arguments)
    return model.DLSafeRule(
        sorted_operands(_items(body, "Body", "RuleAtom")),
        sorted_operands(_items(head, "Head", "RuleAtom")),
    )


def _built_in(arguments: list[Any]) -> atoms.BuiltInAtom:
    _check(arguments[:1], [_IRI])
    return atoms.BuiltInAtom(arguments[0], tuple(_all(arguments[1:], _SORTS["DataTerm"])))


def _restriction(arguments: list[Any]) -> Any:
    facets = [_facet(arguments[i : i + 2]) for i in range(1, len(arguments), 2)]
    return _restriction_of_facets(arguments[:1] + facets)


def _annotation(arguments: list[Any]) -> Annotation:
    annotations, rest = split_annotations(arguments)
    _check(rest, [_IRI, _VALUE])
    return Annotation(rest[0], rest[1], annotations)


def _declaration(arguments: list[Any]) -> Statement:
    annotations, rest = split_annotations(arguments)
    (entity,) = _exactly(1, rest)
    if not isinstance(entity, Group) or entity.keyword not in ENTITY_KINDS:
        raise MalformedError(f"expected an entity such as Class(...), found {describe(entity)}")
    _check(entity.items, [_IRI])
    return Statement(entity.keyword, tuple(entity.items), annotations)


def _statement(keyword: str, *sorts: _Sort) -> Builder:
    def build(arguments: list[Any]) -> Statement:
        annotations, rest = split_annotations(arguments)
        _check(rest, list(sorts))
        return Statement(keyword, tuple(rest), annotations)

    return build


def _group(keyword: str) -> Builder:
    return lambda arguments: Group(keyword, arguments)


def _regular(*unions: Any) -> dict[str, Builder]:
    """Builders for the constructs whose fields are their arguments."""
    kinds = [kind for union in unions for kind in union.__args__ if kind is not str]
    return {
        kind.__name__: _n_ary(kind) if fields_of(kind)[-1].many else _fixed(kind)
        for kind in kinds
        if kind is not model.SubPropertyChainOf
    }


_facet = _fixed(ex.Facet)
_restriction_of_facets = _n_ary(ex.DatatypeRestriction)

EXPRESSIONS: dict[str, Builder] = {
    **_regular(ex.ClassExpression, ex.PropertyExpression, ex.DataRange, atoms.RuleAtom, atoms.Term),
    "DatatypeRestriction": _restriction,
    "BuiltInAtom": _built_in,
}
AXIOMS: dict[str, Builder] = {
    **_regular(model.Axiom),
    "SubObjectPropertyOf": _sub_property,
    "InverseObjectProperties": _inverse_properties,
    "HasKey": _has_key,
    "DLSafeRule": _rule,
}
OTHERS: dict[str, Builder] = {
    **{word: _group(word) for word in ("", "Body", "Head", "ObjectPropertyChain", *ENTITY_KINDS)},
    **{
        word: _statement(word, _IRI, _IRI)
        for word in (
            "SubAnnotationPropertyOf",
            "AnnotationPropertyDomain",
            "AnnotationPropertyRange",
        )
    },
    "AnnotationAssertion": _statement("AnnotationAssertion", _IRI, _SUBJECT, _VALUE),
    "Import": _statement("Import", _IRI),
    "Annotation": _annotation,
    "Declaration": _declaration,
}
