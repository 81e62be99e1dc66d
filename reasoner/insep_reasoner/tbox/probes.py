"""Data over the signature that makes one inclusion of an axiom fire."""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.stand_ins import group_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.matching.patterns import ANYTHING, Pattern
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import at_least, complement, conjunction, is_existential
from insep_reasoner.normal_form.vocabulary import BOTTOM, label_of
from insep_reasoner.tbox.consequences import rule_instance
from insep_reasoner.tbox.data import cases, data_of, path
from insep_reasoner.tbox.inclusions import Inclusion
from insep_reasoner.tbox.value_probes import samples_beside, with_values


def probes(inclusion: Inclusion, comparison: Comparison) -> Iterator[Facts]:
    """Names outside the signature are left out, so a probe may miss its aim."""
    for facts in _premises(inclusion, comparison):
        yield visible_part(facts, comparison)
        yield from (visible_part(each, comparison) for each in with_values(facts, comparison))


def visible_part(facts: Facts, comparison: Comparison) -> Facts:
    """An individual that has a nominal's concept takes its name."""
    view = comparison.view
    nominals = comparison.left.theory.nominals | comparison.right.theory.nominals
    names = {
        name: next((nominals[concept] for concept in concepts if concept in nominals), name)
        for name, concepts in facts.concepts.items()
    }
    visible = Facts({name: [] for name in (*names.values(), *nominals.values())})
    for name, concepts in facts.concepts.items():
        visible.concepts[names[name]] += (c for c in concepts if c in view.classes)
    visible.edges = [(names[a], r, names[b]) for a, r, b in facts.edges if view.roles >> r & 1]
    return visible


def _premises(inclusion: Inclusion, comparison: Comparison) -> Iterator[Facts]:
    theory, patterns = comparison.right.theory, comparison.patterns
    role = theory.vocabulary.role
    match inclusion:
        case Clause(body, head):
            for premise in cases(conjunction(body), theory.vocabulary, patterns) or ():
                yield data_of(premise)
                for option in head:
                    for against in _against(option, comparison):
                        yield data_of(patterns.both(premise, against))
        case owl.SubPropertyChainOf(chain, _):
            yield path(tuple(map(role, chain)))
        case owl.DisjointObjectProperties(roles):
            yield data_of(patterns.make((), [(label_of(map(role, roles)), ANYTHING)]))
        case owl.DLSafeRule() if instance := rule_instance(inclusion, theory):
            yield instance[0]


def _against(option: ex.ClassExpression, comparison: Comparison) -> Iterator[Pattern]:
    """Data that puts a head to work: neighbours for it to restrict, or one that rules it out."""
    theory, patterns = comparison.right.theory, comparison.patterns
    vocabulary = theory.vocabulary
    match option:
        case ex.ObjectMaxCardinality(1, role, filler) if is_existential(filler):
            label = 1 << vocabulary.role(role)
            back = patterns.make((), [(1 << vocabulary.role(ex.inverse(role)), ANYTHING)])
            # Two neighbours that merge show it when one of them has something more.
            for plain in cases(filler, vocabulary, patterns) or ():
                yield patterns.make((), [(label, plain), (label, patterns.both(plain, back))])
        case ex.ObjectAllValuesFrom(role, filler):
            opposite = complement(filler)
            wanted = at_least(1, role, opposite if is_existential(opposite) else ex.THING)
            yield from cases(wanted, vocabulary, patterns) or ()
        case str() if group_of(option) is not None:
            yield from (patterns.make([sample]) for sample in samples_beside(option, comparison))
        case str():
            partners = theory.binary.get(vocabulary.concept(option), {})
            for partner, conclusions in partners.items():
                if BOTTOM in conclusions and partner in comparison.view.classes:
                    yield patterns.make([partner])
                    break
