"""Small data sets: made from patterns, and written back as assertions."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice, product

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.errors import LimitError
from insep_reasoner.matching.patterns import ANYTHING, Pattern, Patterns
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import Vocabulary, roles_in

MAX_INDIVIDUALS = 100_000
MAX_CASES = 256


def individual(number: int, *, blank: bool = False) -> str:
    """The name of a made-up individual. A blank one stands for any element, named or not."""
    suffix = chr(ord("a") + number) if number < 26 else f"a{number}"
    return f"_: {suffix}" if blank else f"urn:insep:{suffix}"


BLANK_ROOT = individual(0, blank=True)


def data_of(pattern: Pattern, *, blank: bool = False) -> Facts:
    """The pattern as a tree of individuals; the root is individual 0."""
    names = (individual(number, blank=blank) for number in count())
    facts, queue = Facts(), [(next(names), pattern)]
    for name, here in queue:
        if len(queue) > MAX_INDIVIDUALS:
            raise LimitError(f"the data to try outgrew {MAX_INDIVIDUALS:,} individuals")
        facts.concepts[name] = sorted(here.classes)
        facts.edges += ((name, role, name) for role in roles_in(here.loop))
        for label, target in here.edges:
            queue.append((other := next(names), target))
            facts.edges += ((name, role, other) for role in roles_in(label))
    return facts


def path(roles: tuple[int, ...], *, blank: bool = False) -> Facts:
    names = [individual(number, blank=blank) for number in range(len(roles) + 1)]
    return Facts({name: [] for name in names}, list(zip(names, roles, names[1:], strict=False)))


def assertions_of(facts: Facts, vocabulary: Vocabulary) -> list[owl.Axiom]:
    """The facts must use classes only, no fresh names."""
    found: list[owl.Axiom] = [
        owl.ClassAssertion(vocabulary.class_iri(concept), name)
        for name, concepts in facts.concepts.items()
        for concept in concepts
    ]
    for source, role, target in facts.edges:
        ends = (target, source) if role & 1 else (source, target)
        found.append(owl.ObjectPropertyAssertion(vocabulary.property_iri(role), *ends))
    return list(dict.fromkeys(found))


def cases(
    normal: ex.ClassExpression, vocabulary: Vocabulary, patterns: Patterns
) -> list[Pattern] | None:
    """An existential normal form as a union of patterns; None past `MAX_CASES` of them."""

    def of(part: ex.ClassExpression) -> list[Pattern]:
        match part:
            case ex.THING:
                return [ANYTHING]
            case ex.ObjectSomeValuesFrom(role, filler):
                label = 1 << vocabulary.role(role)
                return [patterns.make((), [(label, below)]) for below in of(filler)]
            case ex.ObjectHasSelf(role):
                return [patterns.make(loop=1 << vocabulary.role(role))]
            case ex.ObjectUnionOf(operands):
                return _few(case for operand in operands for case in of(operand))
            case ex.ObjectIntersectionOf(operands):
                found = [ANYTHING]
                for operand in operands:
                    found = _few(patterns.both(*pair) for pair in product(found, of(operand)))
                return found
        return [patterns.make([vocabulary.concept(part)])]

    try:
        return of(normal)
    except _TooManyError:
        return None


class _TooManyError(Exception):
    pass


def _few(patterns: Iterator[Pattern]) -> list[Pattern]:
    found = list(islice(patterns, MAX_CASES + 1))
    if len(found) > MAX_CASES:
        raise _TooManyError
    return found
