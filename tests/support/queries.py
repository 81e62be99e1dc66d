"""Random queries, and their certain answers held against the oracles."""

from itertools import product

from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Query, Variable
from insep_reasoner.axioms.expressions import is_blank
from support.audit import Oracle
from support.bounded_game import as_query, maps_into, query_of
from support.chase import Chase
from support.generators import signature


def random_query(rng, axioms):
    """Parts of a chase, bent a little, so that answers and near misses are both common."""
    names = signature("ABCDrst")
    facts, named = as_query(Chase(axioms, rng).grow(20, 4), names)
    facts = facts or [(min(names.classes), 0)]
    answer = (Variable("v0"), Variable("v1"))[: rng.choice([0, 1, 1, 2])]

    def branch():
        part, terms = [rng.choice(facts)], {}
        for _ in range(rng.randrange(5)):
            seen = {end for _, *ends in part for end in ends}
            part.append(rng.choice([fact for fact in facts if not seen.isdisjoint(fact[1:])]))

        def term(element):
            fresh = Variable(f"v{len(terms)}")
            if element not in terms:
                terms[element] = element if element in named and rng.random() < 0.1 else fresh
            elif rng.random() < 0.2:
                return terms.setdefault(fresh, fresh)
            return terms[element] if rng.random() < 0.9 else rng.choice(list(terms.values()))

        return tuple(
            (ClassAtom if len(ends) == 1 else ObjectPropertyAtom)(predicate, *map(term, ends))
            for predicate, *ends in part
        )

    return Query(answer, tuple(branch() for _ in range(rng.choice([1, 1, 2]))))


def audit_answers(axioms, query, answers, *, with_hermit=False):
    oracle = Oracle(axioms, with_hermit=with_hermit)
    if answers.clash:
        assert oracle.consistent(expected=False) is not True, "no clash"
        return
    names = [name for name in oracle.chase.element if not is_blank(name)]
    rows = list(product(names, repeat=len(query.answer)))
    assert set(answers.rows) <= set(rows)
    for row in rows:
        branches = [query_of(b, zip(query.answer, row, strict=True)) for b in query.branches]
        if row not in answers.rows:
            missed = answers.complete and any(oracle.gives(*b, expected=False) for b in branches)
            assert not missed, f"{row} is missing"
        elif not any(maps_into(oracle.chase.grow(25, 4), *branch) for branch in branches):
            given = any(oracle.gives(*branch, expected=True) is not False for branch in branches)
            # Under disjunctions a union may hold though none of its branches does.
            by_cases = len(branches) > 1 and not oracle.chase.exact
            assert given or by_cases, f"{row} is no answer"
