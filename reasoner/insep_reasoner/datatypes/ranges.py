"""What a data range holds, under the datatype definitions of an ontology.

A datatype that is not built in and has no definition is *uninterpreted*: all that is known is that
it has some value, and the values of its own literals. A datatype whose definition OWL 2 DL forbids
is uninterpreted too, even a built-in one. So an answer holds whichever meaning is the intended one.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache
from itertools import chain, islice
from typing import TypeAlias

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import OWL, RDF, XSD, DataRange, Literal
from insep_reasoner.datatypes import facets, literals, regexes, spaces
from insep_reasoner.datatypes.definitions import Definitions, datatypes_in, literals_in, parts
from insep_reasoner.datatypes.regions import Region, regions
from insep_reasoner.datatypes.spaces import FAMILIES, SPACES, Position, Value
from insep_reasoner.fixpoint import reach
from insep_reasoner.results import all_of, negated


@dataclass(frozen=True, slots=True)
class Unknown:
    """The value of a literal that cannot be read or, with no text, some value of the datatype."""

    datatype: str
    lexical: str | None = None
    language: str = ""


Datum: TypeAlias = Value | Unknown

_ROOMY = frozenset(
    {ex.LITERAL, ex.STRING, ex.PLAIN_LITERAL, OWL + "rational", OWL + "real"}
    | {XSD + name for name in ("integer", "nonNegativeInteger", "decimal", "anyURI", "dateTime")}
)
ELSEWHERE = Region("", 0, 0, math.inf, lambda: iter(()))
"""The data domain may have values that are in no built-in datatype."""


def any_of(truths: Iterable[bool | None]) -> bool | None:
    return negated(all_of(map(negated, truths)))


def same(first: Datum, second: Datum) -> bool | None:
    if first == second:
        return True
    return None if isinstance(first, Unknown) or isinstance(second, Unknown) else False


def fewest(data: Iterable[Datum]) -> int:
    """How many different values there are at least."""
    distinct = set(data)
    return sum(isinstance(datum, Value) for datum in distinct) or min(1, len(distinct))


class DatatypeMap:
    def __init__(self, definitions: Iterable[tuple[str, DataRange]] = ()) -> None:
        self._definitions = Definitions(definitions)
        self.illegal = self._definitions.illegal
        self._needed = cache(self._definitions.needed)
        self._listed = cache(self._listed_in)
        self._reads_patterns = True
        self._inhabited: set[str] = set()
        """The illegally defined datatypes that have a value under each of their definitions."""
        for name in filter(self.illegal.__contains__, self._definitions.acyclic):
            if all(map(self._has_member, self._definitions.stated[name])):
                self._inhabited.add(name)

    def without_patterns(self) -> DatatypeMap:
        """It knows no more of a text than of the region that the text is in."""
        coarse = copy(self)
        coarse._reads_patterns = False
        return coarse

    def value_of(self, literal: Literal) -> Datum:
        value = self.known(literal)
        return value or Unknown(literal.datatype, literal.lexical, literal.language.lower())

    def known(self, literal: Literal) -> Value | None:
        return None if literal.datatype in self.illegal else literals.value_of(literal)

    def contains(self, values: DataRange, subject: Datum | Region) -> bool | None:
        defined: dict[str, bool | None] = {}
        for name in self._needed(values) if self._definitions.legal else ():
            defined[name] = self._contains(self._definitions.legal[name], subject, defined)
        return self._contains(values, subject, defined)

    def most(self, ranges: Sequence[DataRange]) -> int | float:
        """No less than the number of values that lie in all of the ranges."""
        inside, outside = self._conjuncts(ranges)
        if not inside.keys().isdisjoint(outside):
            return 0
        common = ex.DataIntersectionOf(tuple(ranges))
        listed = (self._listed(values)[0] for values in inside if isinstance(values, ex.DataOneOf))
        subjects = next(listed, None) or [*self.partition(common), ELSEWHERE]
        sizes = [
            subject.size if isinstance(subject, Region) else 1
            for subject in subjects
            if self.contains(common, subject) is not False
        ]
        return math.inf if math.inf in sizes else sum(sizes)

    def samples(
        self, wanted: DataRange, others: Sequence[DataRange], number: int
    ) -> Iterator[Datum]:
        """Values that may be in `wanted`: up to `number` for each way to lie in `others`."""
        together = ex.DataUnionOf((wanted, *others))
        unfolded = self._definitions.unfolded_parts(together)
        listed = [d for p in unfolded if isinstance(p, ex.DataOneOf) for d in self._listed(p)[0]]
        yield from listed
        yield from (Unknown(p) for p in unfolded if isinstance(p, str) and self._has_sample(p))
        restrictions = (p for p in unfolded if isinstance(p, ex.DatatypeRestriction))
        patterns = (
            f.value.lexical for p in restrictions for f in p.facets if f.iri == facets.PATTERN
        )
        texts = (self.known(Literal(text)) for p in patterns for text in regexes.samples(p))
        matching = [value for value in dict.fromkeys(texts) if value and value not in listed]
        yield from matching
        named = {*listed, *matching}
        for subject in self.partition(together):
            if not isinstance(subject, Region):
                yield subject
            elif self.contains(wanted, subject) is not False:
                yield from islice((v for v in subject.members() if v not in named), number)

    def is_roomy(self, values: DataRange) -> bool:
        """Whether it, or its complement, is a datatype of OWL 2 QL. Those meet in infinite sets."""
        datatype = values.operand if isinstance(values, ex.DataComplementOf) else values
        return datatype in _ROOMY and datatype not in self.illegal

    def illegal_in(self, values: DataRange) -> frozenset[str]:
        """The illegally defined datatypes that the meaning of a range depends on."""
        unfolded = self._definitions.unfolded_parts(values)
        names = [literal.datatype for part in unfolded for literal in literals_in(part)]
        return self.illegal.intersection([*names, *unfolded])

    def definitions_behind(self, values: DataRange) -> set[tuple[str, frozenset[DataRange]]]:
        """Each datatype that the meaning of a range depends on, with its definitions, if any."""
        stated = self._definitions.stated

        def named(whole: DataRange) -> list[str]:
            typed = (literal.datatype for part in parts(whole) for literal in literals_in(part))
            return [*datatypes_in(whole), *typed]

        found = reach(named(values), lambda name: chain(*map(named, stated.get(name, ()))))
        return {(name, frozenset(stated.get(name, ()))) for name in found}

    def _contains(
        self, values: DataRange, subject: Datum | Region, defined: Mapping[str, bool | None]
    ) -> bool | None:
        match values:
            case str():
                return defined[values] if values in defined else self._in_datatype(values, subject)
            case ex.DataComplementOf(operand):
                return negated(self._contains(operand, subject, defined))
            case ex.DataIntersectionOf(operands):
                return all_of([self._contains(part, subject, defined) for part in operands])
            case ex.DataUnionOf(operands):
                return any_of([self._contains(part, subject, defined) for part in operands])
            case ex.DataOneOf():
                members, all_known = self._listed(values)
                if subject in members:
                    return True
                return False if all_known and not isinstance(subject, Unknown) else None
            case ex.DatatypeRestriction(datatype, restrictions):
                met = (self._meets(datatype, facet, subject) for facet in restrictions)
                return all_of([self._contains(datatype, subject, defined), *met])

    def _in_datatype(self, datatype: str, subject: Datum | Region) -> bool | None:
        if datatype == ex.LITERAL:
            return None if datatype in self.illegal else True
        space = self._space(datatype)
        if isinstance(subject, Unknown):
            return (subject.datatype == datatype and self._is_well_typed(subject)) or None
        if space:
            return space.family == subject.family and space.has(*facets.place_of(subject))
        # RDF 1.1 gives this datatype to every literal with a language tag.
        return (datatype == RDF + "langString" and facets.is_tagged(subject)) or None

    def _is_well_typed(self, unknown: Unknown) -> bool:
        if unknown.datatype in self._definitions.stated and unknown.datatype not in self._inhabited:
            return False
        # Parsers seldom make XML canonical, as the datatype demands.
        if unknown.lexical is None or unknown.datatype == spaces.XML:
            return True
        literal = Literal(unknown.lexical, unknown.datatype, unknown.language)
        return unknown.datatype not in SPACES or literals.value_of(literal) is not None

    def _meets(self, datatype: str, facet: ex.Facet, subject: Datum | Region) -> bool | None:
        bound = self.value_of(facet.value)
        if not self._space(datatype) or isinstance(bound, Unknown) or isinstance(subject, Unknown):
            return None
        reads_tag = facet.iri == facets.LANGUAGE_RANGE and facets.is_tagged(subject)
        if (reads_tag or facet.iri == facets.PATTERN) and not self._reads_patterns:
            return None
        return facets.meets(subject, facet.iri, bound)

    def _space(self, datatype: str) -> spaces.Space | None:
        return None if datatype in self.illegal else SPACES.get(datatype)

    def _listed_in(self, values: ex.DataOneOf) -> tuple[dict[Datum, None], bool]:
        """Its members, and whether all of them are known."""
        members = dict.fromkeys(map(self.value_of, values.literals))
        return members, all(isinstance(member, Value) for member in members)

    def _has_sample(self, datatype: str) -> bool:
        """Whether it is uninterpreted, and may be taken to have a value."""
        if datatype in self._definitions.stated:
            return datatype in self._inhabited
        return datatype not in spaces.BUILT_IN_DATATYPES

    def _has_member(self, values: DataRange) -> bool:
        return any(self.contains(values, datum) for datum in self.samples(values, (), 1))

    def partition(self, values: DataRange) -> Iterator[Region | Value]:
        """All built-in values, in parts that no datatype, list or bound in the range divides."""
        cuts: dict[str, set[Position]] = defaultdict(set)
        named: list[Value] = []
        for part in self._definitions.unfolded_parts(values):
            known = [v for v in map(self.value_of, literals_in(part)) if isinstance(v, Value)]
            if isinstance(part, ex.DataOneOf):
                named += known
            elif isinstance(part, str) and (space := self._space(part)):
                cuts[space.family].update(space.bounds or ())
            for bound in known if isinstance(part, ex.DatatypeRestriction) else ():
                if bound.family in spaces.ORDERED and bound.content != "nan":
                    cuts[bound.family].add(spaces.position_of(bound))
                if SPACES[XSD + "nonNegativeInteger"].has(*facets.place_of(bound)):
                    for family in spaces.WITH_LENGTH:
                        cuts[family].add(spaces.position_of(bound))
        for family in FAMILIES:
            yield from regions(family, cuts[family], named)

    def _conjuncts(
        self, ranges: Iterable[DataRange]
    ) -> tuple[dict[DataRange, None], list[DataRange]]:
        """Ranges that a common value must lie in, and ranges that it cannot lie in."""
        legal = self._definitions.legal

        def consequences(signed: tuple[DataRange, bool]) -> list[tuple[DataRange, bool]]:
            match signed:
                case str() as name, sign if name in legal:
                    return [(legal[name], sign)]
                case ex.DataComplementOf(operand), sign:
                    return [(operand, not sign)]
                case (ex.DataIntersectionOf(operands), True) | (ex.DataUnionOf(operands), False):
                    return [(operand, signed[1]) for operand in operands]
                case ex.DatatypeRestriction(datatype, _), True:
                    return [(datatype, True)]
            return []

        found = reach([(values, True) for values in ranges], consequences)
        return {r: None for r, sign in found if sign}, [r for r, sign in found if not sign]
