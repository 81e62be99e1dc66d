"""Inputs with a known verdict. Each is put to the proofs alone and to the search alone."""

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.finite.proof.rounds import prove
from support.finite_cases import problem, search_up_to

CHAIN = "is(:A :a) sub(:A some(:r :A)) "
BACK = "is(:A :a) sub(:A some(inv(:r) :A)) "
CYCLE = "?x :r ?y . ?y :r* ?x"
LOOP = "?x :r ?x"
SHORT_CYCLE = "?x :r ?y . ?y :r ?x"
ALTERNATING = "is(:A :a) sub(:A some(:r :B)) sub(:B some(:s :A)) "
FORK = (
    "sub(:A some(:r and(:C some(:r :B)))) sub(:A some(:r and(:D some(:r :B)))) "
    "DisjointClasses(:C :D) "
)
DIAMOND = "?x a :C ; :r ?z . ?y a :D ; :r ?z"
BELOW = "is(:E :a) sub(:E some(:s :A)) sub(one(:a) not(:A)) "
COLOURS = CHAIN + "sub(:A or(:B :C)) "
LINE = "FunctionalObjectProperty(:r) edge(:r :a :b) edge(:r :b :c) "

ENTAILED = {
    "cycle": (CHAIN, CYCLE),
    "cycle backwards": (BACK, CYCLE),
    "cycle by a named inverse": (
        "is(:A :a) sub(:A some(:s :A)) InverseObjectProperties(:r :s)",
        CYCLE,
    ),
    "cycle without individuals": ("sub(owl:Thing some(:r owl:Thing))", "?x :r+ ?x"),
    "cycle reached from a name": (CHAIN, ":a :r* ?x . ?x a :A ; :r+ ?x"),
    "cycle behind another role": (BELOW + "sub(:A some(:r :A))", "?w :s/:r* ?x . ?x :r+ ?x"),
    "cycle through two classes": (
        "is(:A :a) sub(:A some(:r :B)) sub(:B some(:r :A))",
        "?x a :A ; :r+ ?y . ?y a :B ; :r+ ?x",
    ),
    "cycle with both eventualities": (
        "is(:A :a) sub(owl:Thing some(:rs :A)) sub(owl:Thing some(:rs :B))",
        "?x a :A ; :r* ?y . ?y a :B ; :r* ?x",
    ),
    "union of cycles": (COLOURS, "{ ?x a :B ; :r+ ?x } UNION { ?x a :C ; :r+ ?x }"),
    "union of roles": (
        "is(:A :a) sub(:A or(:B :C)) sub(:B some(:r :B)) sub(:C some(:s :C))",
        "{ ?x :r+ ?x } UNION { ?x :s+ ?x }",
    ),
    "reasoning by cases": (
        "is(some(:rs :B) :a) is(not(:B) :a) sub(not(:B) :C)",
        "?x a :C ; :r ?y . ?y a :B",
    ),
    "eventuality never fulfilled": ("is(some(:rs :B) :a) sub(:B owl:Nothing)", "?x a :Z"),
    "eventuality round the names": (
        LINE + "edge(:r :c :a) is(some(:rs :B) :a)",
        "{ :a a :B } UNION { :b a :B } UNION { :c a :B }",
    ),
    "eventuality round a nominal": (
        "FunctionalObjectProperty(:r) is(some(:r some(:r one(:a))) :a) is(some(:rs :B) :a)",
        "{ :a a :B } UNION { :a :r [ a :B ] }",
    ),
    "cycle of assertions": (
        LINE + "edge(:r :c :a) is(or(:B only(:r :B)) :a)",
        "?x a :B ; :r+ ?x",
    ),
    "cycle of assertions and a nominal": (
        LINE + "is(some(:r some(:r one(:a))) :c)",
        ":b :r ?x . ?x :r+ ?x",
    ),
    "closure assertion": ("edge(:rs :a :b)", ":a :r+ :b"),
    "nominal closes a cycle": ("is(some(:r some(:r one(:a))) :a)", SHORT_CYCLE),
    "nominal joins paths": (FORK + "is(:A :a) sub(:B one(:b))", DIAMOND),
    "nominal on a path": (
        "is(some(:r and(:B some(:rs one(:a)))) :a)",
        "?x a :B ; :r+ ?x",
    ),
    "nominals bound the domain": (CHAIN + "sub(:A one(:a :b))", SHORT_CYCLE),
    "counting merges successors": (
        "is(and(some(:r :B) some(:r :C) some(:r :D) max(2 :r)) :a)",
        "{ ?x a :B, :C } UNION { ?x a :B, :D } UNION { ?x a :C, :D }",
    ),
    "counting distinct names": (
        "edge(:r :a :b) edge(:r :a :c) is(max(2 :r) :a) is(some(:r :B) :a)",
        "{ :b a :B } UNION { :c a :B }",
    ),
    "counting with a cycle": (
        "is(:A :a) sub(:A and(min(2 :r) max(1 :r not(:A))))",
        "?x a :A ; :r+ ?x",
    ),
    "at most one over a closure": (CHAIN + "is(max(1 :rs :A) :a)", LOOP),
    "at most two over a closure": (CHAIN + "sub(:A max(2 :rs :A))", SHORT_CYCLE),
    "at most three over a closure": (
        CHAIN + "sub(:A max(3 :rs :A))",
        f"{{ {SHORT_CYCLE} }} UNION {{ ?x :r/:r/:r ?x }}",
    ),
    "closure bound joins paths": (FORK + "is(:A :a) sub(:A max(1 :rs :B))", DIAMOND),
    "closure bound on an anonymous element": (
        BELOW + FORK + "sub(:A max(1 :rs :B))",
        "?v a :E ; :s ?w . ?w :r ?x, ?y . " + DIAMOND,
    ),
    "closure bound within a closure bound": (
        "is(and(max(1 :rs :E) some(:r some(:r :A))) :a) " + FORK + "sub(:A max(1 :rs :B))",
        DIAMOND,
    ),
    "closure bound merges classes": (
        BELOW + "sub(:A and(max(1 :rs :B) some(:rs and(:B :C)) some(:rs and(:B :D))))",
        "?x a :C, :D",
    ),
    "at least two over a closure": ("is(:A :a) sub(:A min(2 :rs :A))", CYCLE),
    "at least three over a closure": (
        LINE + "is(min(3 :rs :B) :a) is(not(:B) :b)",
        ":c :r+ [ a :B ]",
    ),
    "a cycle of names is not pumped": (LINE + "edge(:r :c :a) is(min(3 :rs :B) :a)", ":b a :B"),
    "a cycle through a nominal is not pumped": (
        "FunctionalObjectProperty(:r) is(some(:r and(min(2 :rs :B) some(:r one(:a)))) :a)",
        ":a a :B",
    ),
    "blank node": ("is(:A _:x) sub(:A some(:r :A))", CYCLE),
    "blank node is some name": (
        "is(:B _:x) sub(owl:Thing one(:a :b))",
        "{ :a a :B } UNION { :b a :B }",
    ),
    "names are distinct": ("SameIndividual(:a :b)", "?x a :Z"),
    "transitive role": (CHAIN + "TransitiveObjectProperty(:r)", LOOP),
    "sub-role": (
        COLOURS + "SubObjectPropertyOf(:r :s)",
        "{ :a :s [ a :B ] } UNION { :a :s [ a :C ] }",
    ),
}

# With the size of the smallest counter-model.
NOT_ENTAILED = {
    "loop": (CHAIN, LOOP, 2),
    "loop backwards": (BACK, LOOP, 2),
    "short cycles": (CHAIN, f"{{ {SHORT_CYCLE} }} UNION {{ ?x :r/:r/:r ?x }}", 4),
    "cycle through the name": (CHAIN, ":a :r+ :a", 2),
    "cycle over two roles": (ALTERNATING, "{ ?x :r+ ?x } UNION { ?x :s+ ?x }", 2),
    "zigzag": ("is(:A :a) sub(:A some(:r :B)) sub(:B some(inv(:r) :A))", CYCLE, 2),
    "edge into a cycle of assertions": (
        LINE + "edge(:r :c :b) is(:B :a)",
        "?x a :B ; :r+ ?x",
        3,
    ),
    "one branch of a union": (COLOURS, "?x a :B ; :r+ ?x", 1),
    "the chain may end": ("is(:A :a) sub(:A or(:B some(:r :A)))", CYCLE, 1),
    "paths stay apart": (FORK + "is(:A :a)", DIAMOND, 3),
    "two nominals keep paths apart": (FORK + "is(:A :a) sub(:B one(:b :c))", DIAMOND, 3),
    "nominals leave room": (CHAIN + "sub(:A one(:a :b :c))", SHORT_CYCLE, 3),
    "counting leaves room": ("is(and(some(:r :B) some(:r :C) max(2 :r)) :a)", "?x a :B, :C", 2),
    "many successors": ("is(min(6 :r) :a)", LOOP, 7),
    "at most two over a closure": (CHAIN + "sub(:A max(2 :rs :A))", LOOP, 2),
    "at most three over a closure": (CHAIN + "sub(:A max(3 :rs :A))", SHORT_CYCLE, 3),
    "closure bound leaves room": (BELOW + FORK + "sub(:A max(2 :rs :B))", DIAMOND, 3),
    "at least over a closure": ("is(min(4 :rs :B) :a) FunctionalObjectProperty(:r)", CYCLE, 4),
    "blank node may be a name": ("is(:B _:x) sub(owl:Thing one(:a))", LOOP, 1),
    "no axioms": ("", "?x a :A", 1),
    "role axioms": (
        CHAIN + "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s) AsymmetricObjectProperty(:s)",
        LOOP,
        3,
    ),
    "data": (
        CHAIN + 'DataPropertyAssertion(:age :a "3") DataPropertyDomain(:age :B)',
        "?x a :B ; :r ?x",
        2,
    ),
}


@pytest.mark.parametrize("name", ENTAILED)
def test_entailed(name):
    asked = problem(*ENTAILED[name])
    assert prove(asked, Budget(60)) is not None
    assert search_up_to(asked, 4) is None


@pytest.mark.parametrize("name", NOT_ENTAILED)
def test_not_entailed(name):
    axioms, pattern, size = NOT_ENTAILED[name]
    asked = problem(axioms, pattern)
    assert len(search_up_to(asked, size).elements) == size
    assert prove(asked, Budget(60), rounds=3) is None


def test_a_counter_model_past_the_first_sizes_is_found():
    """A binary counter of four bits has no cycle shorter than 16."""
    axioms = "is(:A :a) sub(owl:Thing some(:r owl:Thing))"
    for bit in range(4):
        carry = f"and(owl:Thing owl:Thing {' '.join(f':B{lower}' for lower in range(bit))})"
        flips = f"or(and(:B{bit} only(:r not(:B{bit}))) and(not(:B{bit}) only(:r :B{bit})))"
        stays = f"or(and(:B{bit} only(:r :B{bit})) and(not(:B{bit}) only(:r not(:B{bit}))))"
        axioms += f" sub({carry} {flips}) sub(not({carry}) {stays})"
    assert len(search_up_to(problem(axioms, LOOP), 16).elements) == 16
    assert prove(problem(axioms, "?x a :B0, :B1, :B2, :B3 ; :r+ ?x"), Budget(60)) is not None
