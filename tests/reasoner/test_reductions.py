"""The hardness proofs of the papers, run forwards: a verdict must agree with brute force.

Botoeva et al., "Games for query inseparability of description logic knowledge bases"; Konev et
al., "Conjunctive query inseparability of OWL 2 QL TBoxes".
"""

import random
from itertools import combinations, product

import pytest

from support.audit import checked
from support.notation import case

PRIMES = 2, 3, 5


def random_cnf(rng, variables, number):
    """A literal is a variable's number and the value that makes it true."""
    sizes = (rng.randint(1, variables) for _ in range(number))
    return [{(v, rng.randrange(2)) for v in rng.sample(range(variables), n)} for n in sizes]


def is_true(cnf, quantifiers, values=()):
    if len(values) == len(quantifiers):
        return all(any(values[v] == value for v, value in clause) for clause in cnf)
    return quantifiers[len(values)](is_true(cnf, quantifiers, (*values, b)) for b in (0, 1))


def qbf(rng):
    """Konev et al., theorem 11. Its first role is invisible, so that the tree may float."""
    quantifiers = [rng.choice([all, any, any]) for _ in range(rng.randint(2, 4))]
    last = len(quantifiers)
    cnf = random_cnf(rng, last, rng.randint(1, 3))
    left, right = ["Sub(:A Some(:s0 ⊤))"], ["Sub(:A Some(:s0 ⊤))"]
    for i, quantifier in enumerate(quantifiers, 1):
        for k in 0, 1:
            shared = f"ObjectPropertyRange(:q{i}_{k} :X{i}_{k}); SubRole(:q{i}_{k} :s{i})"
            step = f"Sub(Some(Inv(:s{i - 1}) ⊤) Some(:q{i}_{k} ⊤))"
            free = f"Sub(Some(Inv(:s{i - 1}) ⊤) Some(:s{i} ⊤))"
            left += [shared, step, f"SubRole(:s{i} :r)"]
            right += [shared, step if quantifier is all else free, f"SubRole(:s{i} :r)"]
    for j, clause in enumerate(cnf):
        endless = f"Sub(Some(Inv(:p{j}) ⊤) Some(:p{j} ⊤)); SubRole(:p{j} :t{j})"
        left += [endless, *(f"Sub(:X{v + 1}_{k} Some(:p{j} ⊤))" for v, k in sorted(clause))]
        left += [f"SubRole(:s{i} Inv(:t{j}))" for i in range(1, last + 1)]
        right += [endless, f"Sub(Some(Inv(:s{last}) ⊤) Some(:p{j} ⊤))"]
    names = ["A", "r", *(f"t{j}" for j in range(len(cnf)))]
    names += [f"X{i + 1}_{k}" for i in range(last) for k in (0, 1)]
    return case(";".join(left), ";".join(right), names), "tbox", is_true(cnf, quantifiers)


def prime_cycles(rng):
    """Botoeva et al., lemma 24, with a role `v` on every edge so that no path is cut."""
    variables = rng.randint(2, len(PRIMES))
    cnf = random_cnf(rng, variables, rng.randint(2, 6))
    left, right = ["Is(:A :a)"], ["Is(:A :a); Sub(:A Some(:r ⊤))"]
    for j, prime in enumerate(PRIMES[:variables]):
        right.append(f"Sub(Some(Inv(:r) ⊤) Some(:s{j}_0 ⊤))")
        for k in range(prime):
            right.append(f"Sub(Some(Inv(:s{j}_{k}) ⊤) Some(:s{j}_{(k + 1) % prime} ⊤))")
            right.append(f"SubRole(:s{j}_{k} :v)")
    for i, clause in enumerate(cnf):
        right += [f"SubRole(:s{j}_{k} :c{i})" for j, k in sorted(clause)]
        left.append(f"Sub(:A Some(:t{i} :A)); SubRole(:t{i} Inv(:v))")
        left += [f"SubRole(:t{i} Inv(:c{other}))" for other in range(len(cnf)) if other != i]
    names = ["v", *(f"c{i}" for i in range(len(cnf)))]
    return case(";".join(left), ";".join(right), names), "kb", not is_true(cnf, [any] * variables)


def horn_clauses(rng):
    """Botoeva et al., theorem 33, in its EL encoding."""
    goal, facts = 7, rng.sample(range(4), 3)
    rules = [(rng.randrange(j), rng.randrange(j), j) for j in rng.choices(range(3, 8), k=8)]
    true = set(facts)
    for first, second, head in sorted(rules, key=lambda rule: rule[2]):
        true |= {head} if {first, second} <= true else set()
    data = [f"Is(:F :p{goal})", *(f"Edge(:{r} :p{i} :p{i})" for i in facts for r in "slr")]
    for c, (first, second, head) in enumerate(rules):
        data.append(f"Edge(:s :p{head} :c{c}); Edge(:l :c{c} :p{first}); Edge(:r :c{c} :p{second})")
    proof = f"; Is(:V :p{goal}); Sub(:V Some(:s And(Some(:l :V) Some(:r :V))))"
    return case(";".join(data), ";".join(data) + proof, "Fslr"), "kb", goal in true


def colouring(rng):
    """Botoeva et al., theorem 37: a graph maps to a triangle if it is 3-colourable."""
    nodes = range(7)
    edges = [pair for pair in combinations(nodes, 2) if rng.random() < 0.55]
    colourable = any(all(c[a] != c[b] for a, b in edges) for c in product(range(3), repeat=7))
    prefix, chosen = rng.choice([("_:n", None), (":n", ())])
    triangle = "SymmetricObjectProperty(:e); Edge(:e :a :b); Edge(:e :b :c); Edge(:e :c :a)"
    graph = ";".join(f"Edge(:e {prefix}{a} {prefix}{b})" for a, b in edges)
    return case(triangle, graph, "e", chosen), "kb", colourable


@pytest.mark.parametrize("reduction", [qbf, prime_cycles, horn_clauses, colouring])
def test_the_verdict_solves_the_problem(reduction):
    seen = set()
    for seed in range(25):
        pair, mode, expected = reduction(random.Random(seed))
        assert checked(pair, mode).left_entails_right.holds is expected, seed
        assert checked(pair, mode, fast=True).left_entails_right.holds in (None, expected), seed
        seen.add(expected)
    assert seen == {True, False}
