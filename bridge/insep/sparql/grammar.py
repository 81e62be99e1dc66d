"""The syntax of queries, put together from rdflib's productions.

rdflib's own rule for a group recurses once per triple, which ends at some dozens of triples, and
keeps no offsets. So groups are defined here, and all within a statement is left to rdflib.
"""

from __future__ import annotations

import threading
from dataclasses import dataclass
from typing import Any

import pyparsing as pp
from rdflib.plugins.sparql import parser
from rdflib.plugins.sparql.parserutils import Comp

from insep.sparql.text import QueryText
from insep_reasoner.budget import Budget


@dataclass(frozen=True, slots=True)
class Located:
    """rdflib's tokens for a declaration, a query form, or the triples of one subject."""

    offset: int
    tokens: list[Any]


@dataclass(frozen=True, slots=True)
class Group:
    parts: list[Located | Union]


@dataclass(frozen=True, slots=True)
class Union:
    offset: int
    groups: list[Group]


def _located(production: pp.ParserElement) -> pp.ParserElement:
    return pp.Group(production).add_parse_action(lambda _, at, found: Located(at, list(found[0])))


def _grammar(budget: Budget) -> pp.ParserElement:
    group = pp.Forward()
    group.set_name("'{'")
    union = group + pp.ZeroOrMore(pp.CaselessKeyword("UNION").suppress() - group)
    union.add_parse_action(lambda _, at, found: Union(at, list(found)))
    end = (pp.Suppress(".") | pp.FollowedBy(pp.one_of("{ }"))).set_name("'.' or '}'")
    part = _located(parser.TriplesSameSubjectPath) - end | union + pp.Opt(pp.Suppress("."))
    part.add_parse_action(lambda: budget.tick())
    close = pp.Suppress("}").set_name("a triple pattern or '}'")
    group <<= pp.Suppress("{") - pp.ZeroOrMore(part) + close
    group.add_parse_action(lambda found: Group(list(found)))
    prologue = pp.Group(pp.ZeroOrMore(_located(parser.BaseDecl | parser.PrefixDecl)))
    form = Comp("Select", parser.SelectClause) | Comp("Ask", pp.CaselessKeyword("ASK"))
    head = _located(form.set_name("PREFIX, ASK, or SELECT with variables"))
    where = pp.Opt(pp.CaselessKeyword("WHERE")).suppress()
    return (prologue + head + where + group).parse_with_tabs()


# pyparsing adapts its parse actions on first use, which is not safe across threads.
_PARSING = threading.Lock()


def parse_syntax(text: QueryText, budget: Budget) -> tuple[list[Located], Located, Group]:
    """The declarations, the query form and the pattern."""
    while not _PARSING.acquire(timeout=0.1):
        budget.check()
    try:
        prologue, form, pattern = _grammar(budget).parse_string(text.clean, parse_all=True)
    except pp.ParseBaseException as error:
        line = text.clean[error.loc : error.loc + 40].partition("\n")[0].strip()
        found = repr(line) if line else "the end of the query"
        expected = error.msg.replace("Expected", "expected", 1)
        raise text.error(error.loc, f"{expected}, found {found}") from None
    finally:
        _PARSING.release()
    return list(prologue), form, pattern
