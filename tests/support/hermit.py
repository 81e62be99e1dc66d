"""HermiT as an oracle for consistency and tree-shaped queries. None means that it cannot tell."""

from collections import defaultdict
from functools import cache

import jpype

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.rendering import render
from support.jvm import java_class, owl_ontology

_MILLISECONDS = 2_000
# HermiT's rules and keys do not see the edges that chains derive.
_RULES = {owl.DLSafeRule, owl.HasKey}
_CHAINS = {owl.SubPropertyChainOf, owl.TransitiveObjectProperty}


def consistent(axioms):
    """None outside OWL 2 DL, or when time runs out."""
    found = reasoner(axioms)
    return found and asked(found.isConsistent)


def reasoner(axioms):
    kinds = set(map(type, axioms))
    if kinds & _RULES and kinds & _CHAINS:
        return None
    ontology = owl_ontology("Ontology(\n" + "\n".join(map(render, axioms)) + "\n)")
    configuration = java_class("org.semanticweb.HermiT.Configuration")()
    configuration.individualTaskTimeout = _MILLISECONDS
    try:
        return java_class("org.semanticweb.HermiT.Reasoner")(configuration, ontology)
    except jpype.JException:
        return None


def asked(question, *arguments):
    try:
        return bool(question(*arguments))
    except jpype.JException:
        return None


def is_entailed(found, axiom):
    return asked(found.isEntailed, _as_java(axiom))


@cache
def _as_java(axiom):
    return owl_ontology(f"Ontology({render(axiom)})").getLogicalAxioms().iterator().next()


def entails(axioms, facts, names):
    """For a query as in `bounded_game`. None too if its unnamed variables form a cycle."""
    denials = _denials(facts, names)
    # OWL 2 DL cannot ask for a loop that a chain derives, and HermiT does not always refuse to.
    loops = any(len(ends) == 2 and ends[0] == ends[1] not in names for _, *ends in facts)
    if denials is None or (loops and not _CHAINS.isdisjoint(map(type, axioms))):
        return None
    outcomes = []
    for denial in denials:
        outcomes.append(consistent([*axioms, denial]))
        if outcomes[-1]:
            return False
    return None if None in outcomes else True


def _denials(facts, names):
    """For each independent part of the query, an axiom that says it has no match."""
    parts = rolled_up(facts, names)
    return parts and [
        owl.ClassAssertion(ex.ObjectComplementOf(part), name)
        if name
        else owl.SubClassOf(part, ex.NOTHING)
        for name, part in parts
    ]


def rolled_up(facts, names):
    """The query as class expressions, each with the name it is about, if any. None if cyclic."""
    about = defaultdict(list)
    for fact in dict.fromkeys(facts):
        for variable in dict.fromkeys(fact[1:]):
            about[variable].append(fact)
    used, visited, cyclic = set(), set(), False

    def along(fact, variable):
        nonlocal cyclic
        used.add(fact)
        predicate, *ends = fact
        if len(ends) == 1:
            return predicate
        role, other = (
            (predicate, ends[1]) if ends[0] == variable else (ex.inverse(predicate), ends[0])
        )
        if other in names:
            return ex.ObjectHasValue(role, names[other])
        if other == variable:
            return ex.ObjectHasSelf(role)
        cyclic |= other in visited
        return ex.ObjectSomeValuesFrom(role, ex.THING if cyclic else below(other))

    def below(variable):
        visited.add(variable)
        parts = [along(fact, variable) for fact in about[variable] if fact not in used]
        return ex.ObjectIntersectionOf(tuple(parts)) if len(parts) > 1 else [*parts, ex.THING][0]

    parts = [
        (names[variable], along(fact, variable))
        for variable in names
        for fact in about.get(variable, ())
        if fact not in used
    ]
    parts += [(None, below(v)) for v in about if v not in names and v not in visited]
    return None if cyclic else parts
