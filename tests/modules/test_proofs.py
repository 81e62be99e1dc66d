"""Each argument that only modules use, by itself against the oracles."""

import random
from collections import Counter

import pytest

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.redirection import models_with_doubles
from insep_reasoner.games.links import Links
from insep_reasoner.modules.cores import CoreParts, Cores
from insep_reasoner.modules.goals import AllData
from insep_reasoner.modules.growth import Growth
from insep_reasoner.modules.necessity import Necessity
from insep_reasoner.modules.subsets import Subset
from insep_reasoner.modules.support import supporting
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.module import extract_module
from support.audit import Audit, Oracle
from support.bounded_game import query_of
from support.differential.ontologies import chained
from support.differential.trial import Steps
from support.families import beyond, crowded, horn
from support.generators import EXTRAS, GUARDED, Case, ontology, random_data, signature
from support.queries import random_query

FAMILIES = [horn, chained(), chained("union", "nominals"), *map(beyond, (*EXTRAS, *GUARDED))]
FAMILIES += [crowded("functional", other) for other in ("counting", "nominals", "self", "union")]


def drawn(seed):
    rng = random.Random(seed)
    case = FAMILIES[seed % len(FAMILIES)](rng, "tbox")
    data = ["ClassAssertion(:A :a)"] if seed % 3 else random_data(rng, "ABCDrst")
    return rng, case, ontology(data).axioms


def facts_for(workspace, data, axioms):
    return facts_of(workspace.normaliser, data, signature_of(axioms).individuals, workspace.budget)


def audit_necessity(seed, *, with_hermit=False):
    """Whether or not the whole gives the answer, it is not given without an axiom that is named."""
    rng, case, data = drawn(seed)
    tbox, counts = ontology(dict.fromkeys(case.left + case.right)).tbox, Counter()
    workspace = Workspace(case.signature, Budget())
    reasoner, facts = workspace.reasoner(tbox), facts_for(workspace, data, tbox)
    necessity, whole = Necessity(reasoner, workspace.view.classes), Bounds(reasoner, facts).lower

    def without(axiom):
        return Oracle([*(a for a in tbox if a != axiom), *data], with_hermit=with_hermit)

    if not whole.consistent:
        for axiom in necessity.needed(facts, None):
            assert without(axiom).consistent(expected=True) is not False, (seed, axiom)
            counts["clash"] += 1
        return counts
    answerer = Answerer(Evaluator(reasoner.theory, workspace.budget), whole)
    for _ in range(4):
        query = random_query(rng, [*tbox, *data])
        atoms, answer = (
            query.branches[0],
            [(v, rng.choice([*facts.concepts])) for v in query.answer],
        )
        conjunction = answerer.as_conjunction(atoms, dict(answer))
        needed = necessity.needed(facts, conjunction)
        is_given = answerer.satisfies(conjunction)
        for axiom in needed if is_given else needed[:1]:
            assert not without(axiom).gives(*query_of(atoms, answer), expected=False), (seed, axiom)
            counts["answer"] += bool(is_given)
    return counts


def audit_cores(seed):
    """Left is right without some axioms."""
    rng, case, data = drawn(seed)
    right = ontology(dict.fromkeys(case.left + case.right)).tbox
    left = tuple(axiom for axiom in right if rng.random() < 0.8)
    workspace = Workspace(case.signature, Budget())
    view, facts = workspace.view, facts_for(workspace, data, right)
    subset = Subset.of(workspace, left)
    model = next(models_with_doubles(Bounds(workspace.reasoner(right), facts)), None)
    if model is None or not (lower := subset.lower(facts)).consistent:
        return Counter()
    links = Links(subset.reasoner.theory, [model], view.roles, workspace.budget)
    cores = Cores([model], view.classes.union(model.theory.nominals), links, workspace.budget)
    if not links.suffice or any(CoreParts(model, cores).lost(subset.games[1], lower)):
        return Counter(["lost"])
    Audit(case, "terms").on_data(left, right, data, Entailment(True))
    return Counter(["embeds"])


def audit_support(seed, *, with_hermit=False):
    """Also with `check`, which looks for a witness where the oracles only try random data."""
    _, case, _ = drawn(seed)
    whole = ontology(dict.fromkeys(case.left + case.right)).tbox
    workspace = Workspace(case.signature, Budget())
    kept = supporting(workspace.reasoner(whole).theory, workspace.view, workspace.budget)
    if len(kept) == len(whole):
        return Counter(["all"])
    Audit(case, "tbox", with_hermit, samples=3).direction(tuple(kept), whole, Entailment(True))
    result = check(Ontology(kept), Ontology(whole), case.signature, "tbox", budget=Steps(5_000))
    assert result.left_entails_right.holds is not False, seed
    return Counter(["fewer"])


@pytest.mark.parametrize(
    ("audit", "claims"),
    [
        (audit_necessity, {"clash", "answer"}),
        (audit_cores, {"embeds", "lost"}),
        (audit_support, {"all", "fewer"}),
    ],
)
def test_the_oracles_agree(audit, claims):
    assert set(sum(map(audit, range(100)), Counter())) == claims


def module_of(lines, names, mode):
    return extract_module(ontology(lines), signature(names), "query", [mode], budget=Budget())


def test_a_term_that_is_a_union_is_taken_case_by_case():
    cases = [
        "SubClassOf(:A ObjectUnionOf(:P :Q))",
        "SubClassOf(:P ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))",
        "SubClassOf(:Q ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :D)))",
        "SubClassOf(:B ObjectSomeValuesFrom(:r :B))",
    ]
    spare = ["SubClassOf(:P :E)", "SubClassOf(:E ObjectSomeValuesFrom(:r :C))"]
    module = module_of(cases + spare, "ABCDr", "terms")
    assert set(module.axioms) == ontology(cases).axiom_set
    audit = Audit(Case(tuple(cases), tuple(cases + spare), tuple("ABCDr")), "terms")
    audit.direction(*audit.sides, Entailment(True))


def test_a_terms_module_is_the_one_for_all_data_if_growth_does_not_end(monkeypatch):
    def endless(growth):
        while True:
            growth._budget.tick()

    monkeypatch.setattr(Growth, "run", endless)
    kept = ["SubClassOf(:A :P)", "SubClassOf(:P :B)", "DisjointClasses(:B :C)"]
    unsupported = ["SubClassOf(:A ObjectSomeValuesFrom(:s :Q))", "SubClassOf(:Q :R)"]
    unsupported += ["SubClassOf(ObjectIntersectionOf(:R :A) :B)"]
    module = module_of(kept + unsupported, "ABC", "terms")
    assert set(module.axioms) == set(module.undecided) == ontology(kept).axiom_set
    assert module.reason == "the search took too many steps"


def test_a_module_shrinks_although_no_search_ends(monkeypatch):
    monkeypatch.setattr(AllData, "_outcome", lambda *_: Entailment(None, reason="left open"))
    needed = ["SubClassOf(:A :P)", "SubClassOf(:P :B)", "DisjointClasses(:B :C)"]
    unsupported = ["SubClassOf(:A ObjectSomeValuesFrom(:s :Q))", "SubClassOf(:Q :R)"]
    unsupported += ["SubClassOf(ObjectIntersectionOf(:R :A) :B)"]
    entailed = ["SubClassOf(:A ObjectUnionOf(:B :C))"]
    module = module_of(needed + unsupported + entailed, "ABCr", "tbox")
    assert set(module.axioms) == ontology(needed).axiom_set and not module.undecided
