"""Reads a document statement by statement, with an explicit stack."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

from insep.io.annotations import LABEL_PROPERTIES, Annotation, Annotations, Statement, label_rank
from insep.io.collector import paused_collector
from insep.io.credits import credit_assertions
from insep.io.document import Document
from insep.io.errors import ParseError
from insep.io.functional import constructs, tokens
from insep.io.functional.tokens import GAP, LITERAL, NAME, NAMED, TOKEN, MalformedError
from insep.io.notes import HEADER, MARKS, Notes
from insep.io.ordering import sorted_axioms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import BUILT_IN, Signature
from insep_reasoner.budget import Budget

_PREFIX = re.compile(
    rf"{GAP}Prefix{GAP}\({GAP}({tokens.PREFIX_NAME}){GAP}={GAP}({tokens.FULL_IRI}){GAP}\)"
)
# Most statements of a large file have one of these shapes, and are read with a single match.
_COMMON = re.compile(
    rf"{GAP}(?:ObjectPropertyAssertion\(({NAMED}) ({NAME}) ({NAME})"
    rf"|ClassAssertion\(({NAMED}) ({NAME})"
    rf"|DataPropertyAssertion\(({NAMED}) ({NAME}) ({LITERAL})"
    rf"|SubClassOf\(({NAMED}) ({NAMED})"
    rf"|Declaration\(({'|'.join(constructs.ENTITY_KINDS)})\(({NAMED})\)"
    rf"|(AnnotationAssertion\(((?:Annotation\({NAMED} (?:{LITERAL}|{NAMED})\) )*+)"
    rf"({NAMED}) ({NAME}) ({LITERAL}|{NAME})))\)"
)
_ROLE_ASSERTION, _CLASS_ASSERTION, _DATA_ASSERTION, _SUBCLASS, _DECLARATION = 3, 5, 8, 10, 12
_KEYWORDS = {*constructs.EXPRESSIONS, *constructs.AXIOMS, *constructs.OTHERS}
_LONGEST_REMEMBERED = 2_000
_ALWAYS_READ = MARKS.union(LABEL_PROPERTIES)
_BLANK = "_:", "<_:"

_Annotated: TypeAlias = tuple[model.Axiom, tuple[Annotation, ...]]
KnownLines: TypeAlias = dict[frozenset[tuple[str, str]], dict[str, _Annotated]]
"""For each choice of prefixes, the axioms of the lines that earlier texts had."""


class Parser:
    """Reads one text, once."""

    def __init__(
        self,
        text: str,
        source: str,
        budget: Budget,
        annotations: bool,
        known: KnownLines | None = None,
    ) -> None:
        self._text = text.removeprefix("\ufeff")
        self._source = source
        self._budget = budget
        self._names = tokens.Names()
        self._literals = tokens.Literals(self._names)
        self._shared: dict[tuple[object, ...], object] = {}
        self.axioms: list[model.Axiom] = []
        self._declared: dict[str, set[str]] = {kind: set() for kind in constructs.ENTITY_KINDS}
        self._labels: dict[str, tuple[int, int, str]] = {}
        self._imports: list[str] = []
        self._blank_values: dict[str, list[str]] = {}
        self._notes = notes = Notes(source)
        self._annotations = Annotations(notes.of_axioms, notes.statements) if annotations else None
        self._last_annotations: tuple[Annotation, ...] = ()
        self._known = None if annotations else known
        self._lines: dict[str, _Annotated] | None = None

    def document(self) -> Document:
        position, prefixes = 0, {}
        while prefix := _PREFIX.match(self._text, position):
            self._budget.tick()
            prefixes[prefix[1][:-1]] = prefix[2][1:-1]
            position = prefix.end()
        self._names.prefixes.update(prefixes)
        self._notes.prefixes = prefixes
        if self._known is not None:
            self._lines = self._known.setdefault(frozenset(prefixes.items()), {})
        iris, position = self._header(position)
        with paused_collector():
            closing = self._statements(position)
            if closing.lastindex != tokens.CLOSE:
                raise self._error(closing.end(), "the text ends before Ontology(...) is closed")
            self._expect_end(self._token(closing.end()))
            self._release_text()
            ontology = Ontology(sorted_axioms(self._logical(), self._budget), self._signature())
        return Document(
            ontology,
            labels={iri: rank[-1] for iri, rank in self._labels.items()},
            prefixes=prefixes,
            sources=(self._source,),
            iri=iris[0] if iris else None,
            version_iri=iris[1] if len(iris) > 1 else None,
            imports=tuple(self._imports),
            annotation_properties=frozenset(self._declared["AnnotationProperty"]),
            datatypes=frozenset(self._declared["Datatype"]),
            blank_nodes=frozenset(self._names.blank_nodes),
            annotations=self._annotations,
            notes=self._notes,
        )

    def bare_axioms(self, prefixes: dict[str, str]) -> tuple[model.Axiom, ...]:
        self._names.prefixes.update(prefixes)
        with paused_collector():
            self._expect_end(self._statements(0))
        return tuple(self.axioms)

    def _logical(self) -> list[model.Axiom]:
        if HEADER not in self._blank_values:
            return self.axioms
        found = credit_assertions(self.axioms, self._signature(), self._blank_values)
        self._notes.statements += found.values()
        return [axiom for axiom in self.axioms if axiom not in found]

    def _release_text(self) -> None:
        """Sorting then reuses the memory of the tables."""
        self._text = ""
        self._names.clear()
        self._literals.clear()
        self._shared.clear()

    def _signature(self) -> Signature:
        kinds = constructs.ENTITY_KINDS[:4]
        return Signature(*(frozenset(self._declared[kind] - BUILT_IN) for kind in kinds))

    def _header(self, position: int) -> tuple[list[str], int]:
        token = self._token(position)
        if token[tokens.OPEN] != "Ontology":
            raise self._unexpected(token, "Prefix(name:=<IRI>) or Ontology(")
        iris: list[str] = []
        while len(iris) < 2 and (name := self._token(token.end()))[tokens.NAME_TOKEN]:
            token = name
            try:
                iris.append(self._names[name[tokens.NAME_TOKEN]])
            except MalformedError as mistake:
                raise self._error(_start(name), str(mistake)) from None
        return iris, token.end()

    def _statements(self, position: int) -> re.Match[str]:
        """Read up to a closing parenthesis or the end of the text, and return that token."""
        text, names, literals = self._text, self._names, self._literals
        match, add, tick = _COMMON.match, self.axioms.append, self._budget.tick
        while True:
            tick()
            found = match(text, position)
            if found is None:
                token = self._token(position)
                if token.lastindex in (tokens.CLOSE, tokens.END):
                    return token
                position = self._line(token)
                continue
            shape = found.lastindex
            try:
                if shape == _ROLE_ASSERTION:
                    role, source, target = found.group(1, 2, 3)
                    add(model.ObjectPropertyAssertion(names[role], names[source], names[target]))
                elif shape == _CLASS_ASSERTION:
                    add(model.ClassAssertion(names[found[4]], names[found[5]]))
                elif shape == _DATA_ASSERTION:
                    role, source, value = found.group(6, 7, 8)
                    add(model.DataPropertyAssertion(names[role], names[source], literals[value]))
                elif shape == _SUBCLASS:
                    add(self._subsumption(found))
                elif shape == _DECLARATION:
                    self._declared[found[11]].add(names[found[12]])
                else:
                    self._annotation_assertion(found)
            except MalformedError:
                self._statement(self._token(position))  # fails again, at the exact place
                raise
            position = found.end()

    def _subsumption(self, found: re.Match[str]) -> model.Axiom:
        """Versions hold what they have in common as the same objects, which compare at once."""
        line = found[0]
        if self._lines and line in self._lines:
            return self._lines[line][0]
        axiom = model.SubClassOf(self._names[found[9]], self._names[found[10]])
        is_plain = len(line) <= _LONGEST_REMEMBERED and not self._names.blank_nodes
        if self._lines is not None and is_plain:
            self._lines[line] = axiom, ()
        return axiom

    def _annotation_assertion(self, found: re.Match[str]) -> None:
        """Unless all annotations are wanted, only labels and marks are parsed."""
        line, nested, *written = found.group(13, 14, 15, 16, 17)
        names, wanted = self._names, self._annotations is not None
        if wanted and nested:
            self._statement(self._token(found.start()))
            return
        if not wanted:
            if written[1].startswith(_BLANK) or written[2].startswith(_BLANK):
                self._notes.blank_lines.append(line + ")")
                if written[2].startswith(_BLANK):
                    self._link(names[written[1]], names[written[2]])
            else:
                self._notes.lines[line + ")"] = names[written[1]]
        if wanted or names[written[0]] in _ALWAYS_READ:
            value = self._literals.read(written[2]) if written[2][0] == '"' else names[written[2]]
            arguments = names[written[0]], names[written[1]], value
            (self._note if wanted else self._heed)(Statement("AnnotationAssertion", arguments))

    def _line(self, first: re.Match[str]) -> int:
        """`_statement`, which is spared if another version of the file had the same line."""
        if self._lines is None:
            return self._statement(first)
        start, count = _start(first), len(self.axioms)
        end = self._text.find("\n", start, start + _LONGEST_REMEMBERED)
        line = self._text[start : max(start, end)]
        if line in self._lines:
            self._add(*self._lines[line])
            return end
        position = self._statement(first)
        # Blank nodes are noted as they are read, so their lines must be read every time.
        if position == end and len(self.axioms) > count and not self._names.blank_nodes:
            self._lines[line] = self.axioms[-1], self._last_annotations
        return position

    def _statement(self, first: re.Match[str]) -> int:
        """Read one statement of any shape, and return the position after it."""
        if first.lastindex != tokens.OPEN:
            raise self._unexpected(first, "an axiom")
        stack: list[tuple[re.Match[str], list[Any]]] = []
        arguments: list[Any] = []
        place = first
        names, tick = self._names, self._budget.tick
        try:
            for token in TOKEN.finditer(self._text, first.start()):
                tick()
                place, kind = token, token.lastindex
                if kind == tokens.NAME_TOKEN:
                    arguments.append(names[token[kind]])
                elif kind == tokens.OPEN:
                    _check_opening(token[kind], len(stack))
                    stack.append((token, arguments))
                    arguments = []
                elif kind == tokens.CLOSE:
                    place, outer = stack.pop()
                    if not stack:
                        self._accept(place[tokens.OPEN], arguments)
                        break
                    outer.append(self._build(place[tokens.OPEN], arguments))
                    arguments = outer
                elif kind == tokens.LITERAL_TOKEN:
                    arguments.append(self._literals[token[kind]])
                elif kind == tokens.NUMBER:
                    arguments.append(int(token[kind]))
                else:
                    raise self._unexpected(token, f"the rest of {stack[-1][0][tokens.OPEN]}(...)")
        except MalformedError as mistake:
            within = "" if place is token else f"in {place[tokens.OPEN]}(...): "
            raise self._error(_start(place), f"{within}{mistake}") from None
        return token.end()

    def _build(self, keyword: str, arguments: list[Any]) -> object:
        build = constructs.EXPRESSIONS.get(keyword)
        if build is None:
            if keyword in constructs.AXIOMS:
                raise MalformedError("an axiom cannot stand here; is a ')' missing before it?")
            return constructs.OTHERS[keyword](arguments)
        # Valid arguments are shared and stay alive, so their identities make a cheap key.
        key = (keyword, *[(a,) if type(a) is int else id(a) for a in arguments])
        expression = self._shared.get(key)
        if expression is None:
            expression = self._shared[key] = build(arguments)
        return expression

    def _accept(self, keyword: str, arguments: list[Any]) -> None:
        build = constructs.AXIOMS.get(keyword)
        if build is None:
            statement = self._build(keyword, arguments)
            if isinstance(statement, Statement):
                self._note(statement)
            elif isinstance(statement, Annotation):
                about = statement.property, HEADER, statement.value
                self._note(Statement("AnnotationAssertion", about, statement.annotations))
            else:
                raise MalformedError("this is not an axiom")
            return
        annotations, arguments = constructs.split_annotations(arguments)
        self._add(build(arguments), annotations)

    def _add(self, axiom: model.Axiom, annotations: tuple[Annotation, ...]) -> None:
        self.axioms.append(axiom)
        self._last_annotations = annotations
        if annotations:
            self._notes.of_axioms.setdefault(axiom, []).append(annotations)

    def _note(self, statement: Statement) -> None:
        first = str(statement.arguments[0])
        if statement.keyword == "Import":
            self._imports.append(first)
            return
        if statement.keyword in self._declared:
            self._declared[statement.keyword].add(first)
            if not statement.annotations:
                return
        elif statement.keyword == "AnnotationAssertion":
            if first in _ALWAYS_READ:
                self._heed(statement)
            if isinstance(value := statement.arguments[2], str) and ex.is_blank(value):
                self._link(str(statement.subject), value)
        self._notes.statements.append(statement)

    def _link(self, subject: str, blank_value: str) -> None:
        self._blank_values.setdefault(subject, []).append(blank_value)

    def _heed(self, assertion: Statement) -> None:
        """Take in a label or a mark."""
        name, subject, value = str(assertion.arguments[0]), *assertion.arguments[1:]
        if name in MARKS:
            self._notes.marks.append(assertion)
        elif isinstance(value, ex.Literal) and value.lexical.strip() and subject != HEADER:
            rank = label_rank(name, value)
            self._labels[str(subject)] = min(rank, self._labels.get(str(subject), rank))

    def _token(self, position: int) -> re.Match[str]:
        token = TOKEN.match(self._text, position)
        assert token is not None  # the pattern accepts any character, and the end
        return token

    def _expect_end(self, token: re.Match[str]) -> None:
        if token.lastindex != tokens.END:
            raise self._unexpected(token, "the end of the text")

    def _unexpected(self, token: re.Match[str], wanted: str) -> ParseError:
        start = _start(token)
        words = self._text[start : start + 40].split()
        found = repr(words[0]) if words else "the end of the text"
        if token[tokens.STRAY] == '"':
            found = "a string that is never closed"
        return self._error(start, f"expected {wanted}, found {found}")

    def _error(self, position: int, message: str) -> ParseError:
        line = self._text.count("\n", 0, position) + 1
        column = position - self._text.rfind("\n", 0, position)
        return ParseError(f"{self._source}, line {line}, column {column}: {message}")


def _start(token: re.Match[str]) -> int:
    return token.start(token.lastindex or 0)


def _check_opening(keyword: str, depth: int) -> None:
    if keyword not in _KEYWORDS:
        raise MalformedError(f"{keyword[:60]!r} is not a keyword of OWL functional syntax")
    if depth > ex.MAX_NESTING:
        raise MalformedError(f"expressions are nested more than {ex.MAX_NESTING} deep")
