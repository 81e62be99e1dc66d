"""JSON-LD as Turtle. PyLD applies the contexts, and the expanded form is written out as triples.

PyLD's own conversion to RDF is not used: it rounds doubles, and drops the triples whose IRIs it
finds ill-formed.
"""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from insep.io.errors import ParseError
from insep_reasoner.axioms.expressions import RDF, XSD
from insep_reasoner.budget import Budget
from insep_reasoner.errors import InsepError

Contexts: TypeAlias = Callable[[str], tuple[str, str]]
"""From the URL of a context to what messages call it, and its text."""

_UNSAFE = re.compile(r'[\x00-\x20<>"{}|^`\\\ud800-\udfff]')
_PREFIX_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
_LANGUAGE = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*")
_RESERVED_PREFIXES = "rdf:", "rdfs:", "owl:", "xsd:"
_KEYS_SHOWN = 5


class Converted(NamedTuple):
    turtle: str
    warnings: tuple[str, ...]


def to_turtle(text: str, source: str, base: str, contexts: Contexts, budget: Budget) -> Converted:
    """The triples of all the document's graphs together."""
    prefixes: dict[str, str] = {}
    ignored: set[str | None] = set()

    def read(content: str, name: str) -> Any:
        value = _parsed(content, name)
        prefixes.update(_prefixes(value))
        return value

    def load_context(url: str, _: object = None) -> dict[str, Any]:
        name, content = contexts(url)
        return {"contextUrl": None, "documentUrl": url, "document": read(content, name)}

    try:
        options = {"base": base, "documentLoader": load_context}
        expanded = _expanded(read(text, source), source, options, ignored.add, budget)
    except RecursionError:
        raise _error(source, "it is nested too deeply") from None
    triples = list(_Triples(source, budget).of(expanded))
    if not triples:
        raise _error(source, "it holds no triples; does it lack its @context?")
    lines = [f"@prefix {name}: {_iri(namespace)} ." for name, namespace in prefixes.items()]
    return Converted("\n".join([*lines, *triples]), _warnings(ignored, source))


def _error(source: str, cause: str) -> ParseError:
    return ParseError(f"{source}: cannot be read as JSON-LD: {cause}")


def _parsed(text: str, source: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
            owner = f"the node {str(members['@id'])[:200]!r}" if "@id" in members else "an object"
            raise ValueError(f"{owner} has the key {key[:80]!r} twice; list its values in an array")
        return members

    try:
        value = json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}, column {error.colno}"
        cut = "; is the file truncated?" * (error.pos >= len(text.rstrip()))
        raise _error(place, error.msg.removesuffix(" at") + cut) from None
    except ValueError as error:
        raise _error(source, str(error)) from None
    # PyLD would take a string for a URL.
    if not isinstance(value, dict | list):
        raise _error(source, "it is neither an object nor an array")
    return value


def _prefixes(document: Any) -> Iterator[tuple[str, str]]:
    context = document.get("@context") if isinstance(document, dict) else None
    for part in context if isinstance(context, list) else [context]:
        for name, iri in part.items() if isinstance(part, dict) else ():
            if isinstance(iri, str) and "://" in iri and iri.endswith(("#", "/", "_")):
                if name == "@vocab":
                    yield "", iri
                elif _PREFIX_NAME.fullmatch(name):
                    yield name, iri


def _expanded(
    document: Any,
    source: str,
    options: dict[str, Any],
    on_ignored: Callable[[str | None], None],
    budget: Budget,
) -> Any:
    from pyld import jsonld

    class Processor(jsonld.JsonLdProcessor):  # type: ignore[misc]
        def _expand(self, *arguments: Any, **keywords: Any) -> Any:
            budget.tick()
            return super()._expand(*arguments, **keywords)

    try:
        return Processor(on_property_dropped=on_ignored).expand(document, options)
    except (jsonld.JsonLdError, AttributeError, LookupError, TypeError, ValueError) as error:
        cause: BaseException = error
        # PyLD wraps what the loader of contexts raises.
        while cause.__cause__ and not isinstance(cause, InsepError):
            cause = cause.__cause__
        if isinstance(cause, InsepError | RecursionError):
            raise cause from None
        if not isinstance(cause, jsonld.JsonLdError):
            raise _error(source, f"a keyword has a value of the wrong type ({cause})") from None
        shown = {key: value for key, value in (cause.details or {}).items() if key != "context"}
        details = f" {str(shown)[:200]}" if shown else ""
        message = cause.args[0].removeprefix("Invalid JSON-LD syntax; ")
        raise _error(source, message + details) from None


def _warnings(ignored: set[str | None], source: str) -> tuple[str, ...]:
    """A key that its context maps to null is ignored on purpose."""
    keys = sorted(filter(None, ignored))
    shown = ", ".join(repr(key[:80]) for key in keys[:_KEYS_SHOWN])
    more = f" and {len(keys) - _KEYS_SHOWN} more" * (len(keys) > _KEYS_SHOWN)
    warning = f"{source}: JSON-LD ignores the keys that no context defines: {shown}{more}"
    return (warning,) if keys else ()


def _iri(iri: str) -> str:
    return "<" + _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04X}", iri) + ">"


class _Triples:
    def __init__(self, source: str, budget: Budget) -> None:
        self._source = source
        self._budget = budget
        self._numbers = count()
        self._blank_nodes: dict[str, str] = {}
        self._pending: list[tuple[str, dict[str, Any]]] = []

    def of(self, expanded: list[dict[str, Any]]) -> Iterator[str]:
        for item in expanded:
            self._term(item)
        # The list grows as nested nodes are met.
        for subject, node in self._pending:
            self._budget.tick()
            for key, values in node.items():
                if key == "@type":
                    yield from (f"{subject} a {self._name(each)} ." for each in values)
                elif key == "@reverse":
                    for name, others in values.items():
                        link = self._property(name)
                        yield from (f"{self._term(each)} {link} {subject} ." for each in others)
                elif key in ("@graph", "@included"):
                    for each in values:
                        self._term(each)
                elif not key.startswith("@"):
                    link = self._property(key)
                    yield from (f"{subject} {link} {self._term(each)} ." for each in values)

    def _property(self, iri: str) -> str:
        if iri.startswith("_:"):
            raise _error(self._source, f"the blank node {iri[:80]!r} stands for a property")
        return self._name(iri)

    def _name(self, name: str | None) -> str:
        if name is None:
            return f"_:b{next(self._numbers)}"
        if name.startswith("_:"):
            return self._blank_nodes.setdefault(name, self._name(None))
        # To JSON-LD that is an IRI with a strange scheme, which would turn axioms into annotations.
        if name.startswith(_RESERVED_PREFIXES):
            raise _error(self._source, f"no context defines the prefix of {name[:80]!r}")
        return _iri(name)

    def _term(self, item: dict[str, Any]) -> str:
        if "@value" in item:
            return self._literal(item)
        if "@list" in item:
            return f"( {' '.join(map(self._term, item['@list']))} )"
        subject = self._name(item.get("@id"))
        self._pending.append((subject, item))
        return subject

    def _literal(self, item: dict[str, Any]) -> str:
        value, datatype = item["@value"], item.get("@type")
        if datatype == "@json":
            value, datatype = json.dumps(value, sort_keys=True, separators=(",", ":")), RDF + "JSON"
        elif isinstance(value, bool):
            value, datatype = json.dumps(value), datatype or XSD + "boolean"
        elif not isinstance(value, str):
            whole = value % 1 == 0 and (isinstance(value, int) or abs(value) < 1e21)
            value = str(int(value)) if whole else json.dumps(value).replace("Infinity", "INF")
            datatype = datatype or XSD + ("integer" if whole else "double")
        if language := item.get("@language"):
            return f"{json.dumps(value)}@{language if _LANGUAGE.fullmatch(language) else 'und'}"
        return json.dumps(value) + (f"^^{self._name(datatype)}" if datatype else "")
