"""SPARQL SELECT and ASK as unions of conjunctive queries."""

from __future__ import annotations

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, TypeAlias
from urllib.parse import urljoin

import rdflib

from insep.sparql.grammar import Group, Located, parse_syntax
from insep.sparql.text import QueryText
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    ClosureAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Query,
    Term,
    Variable,
    terms,
)
from insep_reasoner.budget import Budget

MAX_BRANCHES = 4096
MAX_ATOMS = 200_000
"""Both hold once every union is multiplied out."""

_TYPE = ex.RDF + "type"
_STANDARD_PREFIXES = {"owl": ex.OWL, "rdf": ex.RDF, "rdfs": ex.RDFS, "xsd": ex.XSD}
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")

_Branches: TypeAlias = list[tuple[Atom | ClosureAtom, ...]]


def parse_query(
    text: str, source: str, prefixes: Mapping[str, str] | None = None, budget: Budget | None = None
) -> Query:
    """Read a query, or raise a `QueryError` that names `source` and the place in it.

    `prefixes` (names without the colon) serve wherever the query declares none of that name.
    """
    query = QueryText(text, source)
    declarations, form, pattern = parse_syntax(query, budget or Budget())
    translator = _Translator(query, {**_STANDARD_PREFIXES, **(prefixes or {})})
    for declaration in declarations:
        translator.declare(declaration)
    branches = [tuple(dict.fromkeys(branch)) for branch in translator.group(pattern)]
    return Query(_answer(query, form, branches), tuple(dict.fromkeys(branches)))


def _answer(query: QueryText, form: Located, branches: _Branches) -> tuple[Variable, ...]:
    (clause,) = form.tokens
    if clause.name == "Ask":
        return ()
    names = [str(item.var) for item in clause.projection or ()] or query.variables
    answer = tuple(dict.fromkeys(map(Variable, names)))
    for branch in branches:
        bound = {term for atom in branch for term in terms(atom)}
        for variable in answer:
            if variable not in bound:
                place = "every branch of the UNION" if len(branches) > 1 else "the pattern"
                cause = f"?{variable.name} is selected but does not occur in {place}"
                raise query.error(form.offset, cause)
    return answer


def _is_literal(node: Any) -> bool:
    return isinstance(node, rdflib.Literal) or getattr(node, "name", None) == "literal"


class _Translator:
    """Brings a pattern into disjunctive normal form. `QueryText` has bounded its depth."""

    def __init__(self, query: QueryText, prefixes: dict[str, str]) -> None:
        self._query = query
        self._prefixes = prefixes
        self._base = ""
        self._offset = 0
        names = (f"_b{number}" for number in itertools.count())
        self._fresh = (Variable(name) for name in names if name not in query.variables)
        self._blanks: defaultdict[str, Variable] = defaultdict(self._fresh.__next__)

    def declare(self, declaration: Located) -> None:
        self._offset = declaration.offset
        (declared,) = declaration.tokens
        if declared.name == "Base":
            self._base = self._iri(declared.iri)
        else:
            self._prefixes[declared.prefix or ""] = self._iri(declared.iri)

    def group(self, group: Group) -> _Branches:
        factors = []
        for part in group.parts:
            self._offset = part.offset
            if isinstance(part, Located):
                triples = [part.tokens[at : at + 3] for at in range(0, len(part.tokens), 3)]
                factors += [self._path(p, self._term(s), self._object(o)) for s, p, o in triples]
            else:
                factors.append(self._union([self.group(branch) for branch in part.groups]))
        return self._join(factors)

    def _path(self, path: Any, source: Term | ex.Literal, target: Term | ex.Literal) -> _Branches:
        if isinstance(path, rdflib.Variable):
            raise self._query.refusal(self._offset, f"a variable as predicate (?{path})")
        match getattr(path, "name", "pname"):
            case "pname":
                return [(self._atom(self._iri(path), source, target),)]
            case "PathAlternative":
                return self._union([self._path(part, source, target) for part in path.part])
            case "PathSequence":
                stops: list[Term | ex.Literal] = [
                    source,
                    *itertools.islice(self._fresh, len(path.part) - 1),
                    target,
                ]
                steps = zip(path.part, stops, stops[1:], strict=False)
                return self._join([self._path(*step) for step in steps])
            case "PathEltOrInverse":
                return self._path(path.part, target, source)
            case "PathElt":
                step = self._path(path.part, source, target)
                return self._closure(step, path.mod) if path.mod else step
        raise self._query.refusal(self._offset, "a negated or DISTINCT path")

    def _closure(self, step: _Branches, modifier: str) -> _Branches:
        if modifier == "?":
            raise self._query.refusal(self._offset, "the optional path p?")
        match step:
            case [(ObjectPropertyAtom(str(name), source, target),)]:
                return [(ClosureAtom(name, source, target, reflexive=modifier == "*"),)]
        raise self._query.refusal(self._offset, f"{modifier} on more than a single property")

    def _atom(self, predicate: str, source: Term | ex.Literal, target: Term | ex.Literal) -> Atom:
        if isinstance(source, ex.Literal):
            raise self._query.refusal(self._offset, "a literal as subject")
        if isinstance(target, ex.Literal) and predicate != _TYPE:
            return DataPropertyAtom(predicate, source, target)
        if isinstance(target, ex.Literal):
            raise self._query.refusal(self._offset, "rdf:type with a literal")
        if predicate != _TYPE:
            return ObjectPropertyAtom(predicate, source, target)
        if isinstance(target, Variable):
            raise self._query.refusal(self._offset, "rdf:type with anything but a named class")
        return ClassAtom(target, source)

    def _term(self, node: Any) -> Term:
        if isinstance(node, rdflib.Variable):
            return Variable(str(node))
        if isinstance(node, rdflib.BNode):
            return self._blanks[str(node)]
        if _is_literal(node):
            raise self._query.refusal(self._offset, "a literal as subject")
        return self._iri(node)

    def _object(self, node: Any) -> Term | ex.Literal:
        if not _is_literal(node):
            return self._term(node)
        literal = self._query.literals.popleft()
        if isinstance(node, rdflib.Literal):
            return literal
        if node.lang:
            return ex.Literal(literal.lexical, ex.PLAIN_LITERAL, str(node.lang))
        if node.datatype is None:
            return literal
        datatype = self._iri(node.datatype)
        if datatype == ex.PLAIN_LITERAL and "@" in literal.lexical:
            text, _, language = literal.lexical.rpartition("@")
            return ex.Literal(text, datatype if language else ex.STRING, language)
        return ex.Literal(literal.lexical, datatype)

    def _iri(self, node: Any) -> str:
        if isinstance(node, rdflib.URIRef):
            return self._absolute(self._query.unescape(str(node), self._offset))
        prefix = node.prefix or ""
        if prefix not in self._prefixes:
            raise self._query.error(self._offset, f"the prefix '{prefix}:' is not declared")
        return self._prefixes[prefix] + re.sub(r"\\(.)", r"\1", node.localname or "")

    def _absolute(self, iri: str) -> str:
        if not self._base or _SCHEME.match(iri):
            return iri
        reference, mark, fragment = iri.partition("#")  # urljoin drops an empty fragment.
        try:
            return urljoin(self._base.partition("#")[0], reference) + mark + fragment
        except ValueError as error:
            raise self._query.error(self._offset, f"cannot resolve <{iri}>: {error}") from None

    def _union(self, options: list[_Branches]) -> _Branches:
        branches = list(itertools.chain.from_iterable(options))
        self._limit(len(branches), sum(map(len, branches)))
        return branches

    def _join(self, factors: list[_Branches]) -> _Branches:
        count = math.prod(map(len, factors))
        self._limit(count, 0)
        self._limit(count, sum(sum(map(len, each)) * count // len(each) for each in factors))
        return [tuple(itertools.chain(*choice)) for choice in itertools.product(*factors)]

    def _limit(self, branches: int, atoms: int) -> None:
        if branches > MAX_BRANCHES or atoms > MAX_ATOMS:
            raise self._query.error(
                self._offset,
                f"with its unions multiplied out, a query may have at most {MAX_BRANCHES:,} "
                f"branches and {MAX_ATOMS:,} atoms",
            )
