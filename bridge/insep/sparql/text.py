"""The text of a query: its limits, places in it, and the keywords that are refused."""

from __future__ import annotations

import re
from collections import deque

from insep_reasoner.axioms.expressions import XSD, Literal
from insep_reasoner.errors import InsepError

MAX_CHARACTERS = 5_000_000
MAX_BYTES = 4 * MAX_CHARACTERS
MAX_NESTING = 25

# rdflib's IRI token admits no backslash, so escapes pass through it under this stand-in. It is a
# lone surrogate, which no decoded text contains.
_BACKSLASH = "\ud800"
_ESCAPE = re.compile(_BACKSLASH + "(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8}))?")
_TEXT_ESCAPE = re.compile(r"\\(?:u.{0,4}|U.{0,8}|.)", re.DOTALL)
_IN_TEXT = {
    f"\\{key}": meaning for key, meaning in zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True)
}

_TOKEN = re.compile(
    r"""(?P<iri><[^<>"{}|^`\x00-\x20]*>)
    | (?P<comment>\#[^\n]*)
    | (?P<text>(?P<long>\"\"\"|''')(?:\\[\s\S]|[^\\])*?(?P=long)
        | (?P<short>["'])(?:\\.|[^\\\n])*?(?P=short))
    | (?P<unclosed>["'])
    | (?P<language>@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*)
    | (?P<value>[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+)
        | (?:true|false)(?![\w:%-]|\.+[\w:]*:))
    | (?P<open>[({\[]) | (?P<close>[)}\]])
    | [?$](?P<variable>\w+)
    | (?P<word>[\w:](?:[\w:%-]|\\.|\.+(?=[\w:%\\-]))*)""",
    re.VERBOSE,
)
_KEYWORDS = (
    "AS BIND CLEAR CONSTRUCT CREATE DELETE DESCRIBE DROP EXISTS FILTER FROM GRAPH HAVING INSERT"
    " LIMIT LOAD MINUS OFFSET OPTIONAL SERVICE VALUES WITH"
)
_REFUSED = {word: word for word in _KEYWORDS.split()} | {
    "AS": "an expression in SELECT",
    "GROUP": "GROUP BY",
    "ORDER": "ORDER BY",
}


class QueryError(InsepError):
    """A query is malformed, too large, or no union of conjunctive queries."""


class QueryText:
    """`clean` is the text with comments blanked out, so offsets in it are those of the file."""

    def __init__(self, text: str, source: str) -> None:
        self._source = source
        if len(text) > MAX_CHARACTERS:
            raise QueryError(f"{source}: a query may have at most {MAX_CHARACTERS:,} characters")
        self._text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
        self._depth = 0
        self.variables: dict[str, None] = {}
        """In order of first occurrence."""
        self.literals: deque[Literal] = deque()
        """In order, without tags and `^^`. rdflib sees placeholders, since it rewrites numerals."""
        self.clean = _TOKEN.sub(self._screen, self._text)
        if not self.clean.strip():
            raise QueryError(f"{source}: there is no query in it")

    def error(self, offset: int, cause: str) -> QueryError:
        line = self._text.count("\n", 0, offset) + 1
        column = offset - self._text.rfind("\n", 0, offset)
        return QueryError(f"{self._source}:{line}:{column}: {cause}")

    def refusal(self, offset: int, construct: str) -> QueryError:
        return self.error(
            offset,
            f"{construct} is not supported: a query is a SELECT or ASK over classes and "
            "properties, made of triple patterns, paths and UNION",
        )

    def unescape(self, iri: str, offset: int, what: str = "an IRI") -> str:
        def character(escape: re.Match[str]) -> str:
            code = int(escape[1] or escape[2] or "-1", 16)
            if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                raise self.error(offset, f"{what} has a backslash that is no valid \\uXXXX escape")
            return chr(code)

        return _ESCAPE.sub(character, iri)

    def _screen(self, token: re.Match[str]) -> str:
        match token.lastgroup:
            case "iri":
                return token[0].replace("\\", _BACKSLASH)
            case "comment":
                return " " * len(token[0])
            case "text":
                return self._screen_text(token)
            case "value":
                return self._screen_value(token[0])
            case "unclosed":
                raise self.error(token.start(), "a string is not closed")
            case "variable":
                self.variables[token["variable"]] = None
            case "word":
                self._screen_word(token[0].upper(), token.start())
            case "open":
                self._depth += 1
                if self._depth > MAX_NESTING:
                    raise self.error(token.start(), f"nested more than {MAX_NESTING} deep")
            case "close":
                self._depth -= 1
        return token[0]

    def _screen_text(self, token: re.Match[str]) -> str:
        def character(escape: re.Match[str]) -> str:
            if escape[0] in _IN_TEXT:
                return _IN_TEXT[escape[0]]
            return self.unescape(escape[0].replace("\\", _BACKSLASH, 1), token.start(), "a string")

        quotes = len(token["long"] or token["short"])
        self.literals.append(Literal(_TEXT_ESCAPE.sub(character, token[0][quotes:-quotes])))
        return f'"{"." * (len(token[0]) - 2)}"'

    def _screen_value(self, text: str) -> str:
        datatype = "decimal" if "." in text else "integer"
        datatype = "boolean" if text.isalpha() else "double" if "e" in text.lower() else datatype
        self.literals.append(Literal(text, XSD + datatype))
        return "0".ljust(len(text))

    def _screen_word(self, word: str, offset: int) -> None:
        if word in _REFUSED:
            raise self.refusal(offset, _REFUSED[word])
        if word == "SELECT" and self._depth > 0:
            raise self.refusal(offset, "a subquery")
