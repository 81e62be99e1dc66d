"""Which of the syntaxes a text is in, or a file name asks for."""

from __future__ import annotations

import os
import re
from enum import Enum
from pathlib import PurePath

from insep.io.errors import ReadError, WriteError


class Syntax(Enum):
    FUNCTIONAL = "functional syntax"
    RDF_XML = "RDF/XML"
    TURTLE = "Turtle"
    OWL_XML = "OWL/XML"
    MANCHESTER = "Manchester syntax"
    OBO = "OBO"
    JSON_LD = "JSON-LD"
    OBO_GRAPHS = "OBO Graphs JSON"


_BY_SUFFIX = {
    "": Syntax.FUNCTIONAL,
    ".ofn": Syntax.FUNCTIONAL,
    ".owl": Syntax.RDF_XML,
    ".rdf": Syntax.RDF_XML,
    ".xml": Syntax.RDF_XML,
    ".ttl": Syntax.TURTLE,
    ".owx": Syntax.OWL_XML,
    ".omn": Syntax.MANCHESTER,
    ".obo": Syntax.OBO,
}

_COMMENT = re.compile(r"\s*+(?:[#!][^\n]*+)?")
_XML_PROLOG = re.compile(
    r"""[^<]++|<\?.*?\?>|<!--.*?-->|<!(?!--)(?:[^<>"']|"[^"]*+"|'[^']*+')*+""", re.S
)
_XML_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)(\s[^>]*|/?)>")
_OPENINGS = {
    Syntax.FUNCTIONAL: re.compile(r"(?:Prefix|Ontology)\s*\("),
    Syntax.MANCHESTER: re.compile(
        r"(?:Prefix|Ontology|Class|(?:Object|Data|Annotation)Property|Individual):(?:[\s<]|$)"
    ),
    Syntax.OBO: re.compile(
        r"\[(?:Term|Typedef|Instance)\]|(?:format-version|data-version|ontology|date|saved-by"
        r"|auto-generated-by|default-namespace|import|idspace|subsetdef|remark"
        r"|synonymtypedef|property_value|owl-axioms):"
    ),
    Syntax.TURTLE: re.compile(
        r'@prefix|@base|(?i:prefix|base)[\s<]|_:|\[\s*(?:\]|a\s|<)|<[^\s<>"]*>'
    ),
}
_JSON = re.compile(r"\{|\[\s*\{")
# A quotation mark inside a JSON string has a backslash, so this finds keys only.
_GRAPHS_KEY = re.compile(r'"(?:(graphs)"\s*:\s*\[|@graph"\s*:)')
_LOOKALIKES = {
    "a Git LFS pointer; run `git lfs pull`": re.compile(r"version https://git-lfs"),
    "a list of axioms that lacks Ontology(...) around it": re.compile(r"[A-Z][A-Za-z]+\("),
}


def recognise(text: str, source: str) -> Syntax:
    """The syntax that the first statement shows. Trying one parser after another would not do:
    the lenient ones accept almost anything as an empty ontology."""
    start = _skip(_COMMENT, text, 0)
    if start == len(text):
        raise ReadError(
            f"{source}: the file is empty" + (" but for comments" if text.strip() else "")
        )
    if re.match(
        r"<[?!]|<[\w.:-]+\s|<(?:html|Ontology|rdf:RDF)/?>", text[start : start + 200], re.I
    ):
        return _xml_syntax(text, start, source)
    if _JSON.match(text, start):
        key = _GRAPHS_KEY.search(text)
        return Syntax.OBO_GRAPHS if key and key[1] else Syntax.JSON_LD
    for syntax, opening in _OPENINGS.items():
        if opening.match(text, start):
            return syntax
    for what, opening in _LOOKALIKES.items():
        if opening.match(text, start):
            raise ReadError(f"{source}: this is {what}")
    line = text.count("\n", 0, start) + 1
    begins = text[start : start + 40].partition("\n")[0]
    known = ", ".join(syntax.value for syntax in Syntax)
    raise ReadError(
        f"{source}, line {line}: not an ontology in any of {known}: it begins {begins!r}"
    )


def syntax_for(path: str | os.PathLike[str]) -> Syntax:
    """The syntax that a file name asks for; a final `.gz` only asks for compression."""
    suffix = PurePath(PurePath(path).name.lower().removesuffix(".gz")).suffix
    if suffix not in _BY_SUFFIX:
        known = ", ".join(filter(None, _BY_SUFFIX))
        raise WriteError(f"{path}: the ending {suffix} names no syntax; use one of {known}")
    return _BY_SUFFIX[suffix]


def _xml_syntax(text: str, start: int, source: str) -> Syntax:
    root = _XML_ROOT.match(text, _skip(_XML_PROLOG, text, start))
    if root is None:
        raise ReadError(f"{source}: this XML has no root element; is it truncated?")
    if root[1] == "RDF":
        return Syntax.RDF_XML
    if root[1] == "Ontology":
        return Syntax.OWL_XML
    if root[1].lower() == "html":
        raise ReadError(f"{source}: this is a web page, not an ontology; download the raw file")
    raise ReadError(f"{source}: XML whose root is <{root[1][:40]}>, not <rdf:RDF> or <Ontology>")


def _skip(pattern: re.Pattern[str], text: str, position: int) -> int:
    while (found := pattern.match(text, position)) and found.end() > position:
        position = found.end()
    return position
