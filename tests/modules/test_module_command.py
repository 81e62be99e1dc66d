"""`insep module` and `insep.extract_module`, as users meet them."""

import json
import re

import pytest

import insep
from insep.cli import run
from insep_reasoner.axioms.rendering import render
from insep_reasoner.errors import LimitError
from insep_reasoner.modules.goals import OwnData
from support.commands import ROOT, ontology_file

CARS = ROOT / "examples" / "cars" / "cars.ofn"
TERMS = ["Automobile", "Engine", "poweredBy"]
OPTIONS = [part for term in TERMS for part in ("-t", term)]


def short(axioms):
    return {render(axiom, lambda iri: re.split("[#/]", iri)[-1]) for axiom in axioms}


@pytest.fixture
def module(capsys, tmp_path):
    def invoke(*arguments, name="module.ofn"):
        status = run(["module", *map(str, arguments), "-o", str(tmp_path / name)])
        return status, *capsys.readouterr(), tmp_path / name

    return invoke


def test_the_car_module_of_the_paper(module):
    status, out, _, path = module(CARS, *OPTIONS, "--mode", "kb")
    assert (status, "Proved minimal" in out) == (0, True)
    assert short(insep.load(path).ontology.axioms) == {
        "SubClassOf(Minivan Automobile)",
        "SubClassOf(Automobile ObjectSomeValuesFrom(poweredBy Engine))",
        "SubClassOf(InternalCombustionEngine Engine)",
        "ClassAssertion(Minivan toyota_highlander)",
        "ClassAssertion(Minivan nissan_note)",
        "ObjectPropertyAssertion(poweredBy nissan_note hr15de)",
        "ClassAssertion(InternalCombustionEngine hr15de)",
    }


def test_all_terms_leave_out_just_the_redundant_axioms(module, tmp_path):
    chain = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C)"
    *_, path = module(ontology_file(tmp_path / "o.ofn", chain), "--signature", "all")
    assert short(insep.load(path).ontology.axioms) == {"SubClassOf(A B)", "SubClassOf(B C)"}


def test_the_car_module_for_chosen_individuals(module):
    chosen = ["--individual", "Toyota Highlander", "--individual", "nissan_note"]
    *_, path = module(CARS, *OPTIONS, *chosen, "--mode", "kb")
    assert short(insep.load(path).ontology.axioms) == {
        "SubClassOf(Minivan Automobile)",
        "SubClassOf(Automobile ObjectSomeValuesFrom(poweredBy Engine))",
        "ClassAssertion(Minivan toyota_highlander)",
        "ClassAssertion(Minivan nissan_note)",
    }


@pytest.mark.parametrize("suffix", ["ofn", "owl", "ttl", "owx", "omn"])
def test_the_file_passes_check_and_keeps_labels(module, suffix):
    iri = "http://example.org/module"
    *_, path = module(CARS, *OPTIONS, "--iri", iri, name=f"module.{suffix}")
    assert insep.check(CARS, path, signature=TERMS).verdict == "inseparable"
    written = insep.load(path)
    assert (written.iri, set(written.labels.values())) == (
        iri,
        {"Nissan Note", "Toyota Highlander"},
    )


def test_annotations_come_with_their_axioms_and_terms(tmp_path):
    source = ontology_file(
        tmp_path / "source.ofn",
        'SubClassOf(Annotation(rdfs:comment "why") :A :B) SubClassOf(:C :A) '
        'AnnotationAssertion(:definition :A "kept") AnnotationAssertion(rdfs:label :C "gone") '
        "Declaration(Class(:Unused))",
    )
    text = insep.extract_module(source, ["A", "B", "Unused"]).to_functional()
    assert 'SubClassOf(Annotation(rdfs:comment "why") :A :B)' in text
    assert '"kept"' in text and "Declaration(Class(:Unused))" in text and "gone" not in text


def test_a_syntax_that_would_lose_an_axiom_is_refused(module, tmp_path):
    source = ontology_file(tmp_path / "source.ofn", "FunctionalObjectProperty(ObjectInverseOf(:r))")
    status, _, err, path = module(source, "-t", "r", "--kind", "locality", name="module.omn")
    assert (status, "would" in err, path.exists()) == (2, True, False)


def test_an_individual_that_only_the_tbox_describes_is_declared(tmp_path):
    source = ontology_file(tmp_path / "s.ofn", "SubClassOf(owl:Thing :A) ClassAssertion(:B :b)")
    result = insep.extract_module(source, ["A"])
    assert short(result.axioms) == {"SubClassOf(Thing A)"}
    assert result.to_dict()["declared_individuals"] == ["http://example.org/b"]
    assert insep.check(source, result.document, signature=["A"]).verdict == "inseparable"


def test_the_kinds_differ(tmp_path):
    source = ontology_file(
        tmp_path / "source.ofn",
        "SubClassOf(:A :B) SubClassOf(:A :H) SubClassOf(:H :B) SubClassOf(:B :G) "
        "SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing)) "
        "SubClassOf(:C ObjectSomeValuesFrom(:s :K)) SubObjectPropertyOf(:s :r) "
        "SubClassOf(:C ObjectSomeValuesFrom(:r owl:Thing)) DisjointClasses(:K :B) "
        "SubClassOf(:C ObjectSomeValuesFrom(:t owl:Thing)) ObjectPropertyDomain(:t :C)",
    )
    kinds = "query", "strong", "depleting", "locality"
    sizes = [len(insep.extract_module(source, list("ABCr"), kind=kind).axioms) for kind in kinds]
    assert sizes == sorted(set(sizes))


def test_a_disjunction_is_chosen_anew_for_each_set_of_classes(tmp_path):
    source = ontology_file(
        tmp_path / "source.ofn",
        "SubClassOf(:A ObjectUnionOf(:P :Q)) DisjointClasses(:B :P) DisjointClasses(:C :Q) "
        "SubClassOf(:D ObjectUnionOf(:R :S)) SubClassOf(:R :A)",
    )
    result = insep.extract_module(source, list("ABCD"))
    assert result.minimal and short(result.axioms) == {
        "SubClassOf(A ObjectUnionOf(P Q))",
        "DisjointClasses(B P)",
        "DisjointClasses(C Q)",
    }


def test_an_axiom_whose_removal_is_undecided_stays(module, tmp_path):
    source = ontology_file(
        tmp_path / "source.ofn", "SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))"
    )
    status, out, _, path = module(source, "-t", "A", "-t", "B", "--format", "json")
    report = json.loads(out)
    assert (status, report["minimal"], report["undecided"]) == (0, False, report["axioms"])
    assert report["reason"] and len(insep.load(path).ontology.axioms) == 1


class Countdown(insep.Budget):
    """A time limit that comes at a given check."""

    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    def check(self):
        self.checks -= 1
        if self.checks < 0:
            raise LimitError("the limit was reached")


@pytest.mark.parametrize("kind", ["query", "strong", "depleting", "locality"])
def test_whenever_the_limit_comes_the_module_is_valid(kind):
    document, unlimited = insep.load(CARS), Countdown(10**9)
    insep.extract_module(document, TERMS, kind=kind, budget=unlimited)
    mode = "strong" if kind in ("strong", "depleting") else None
    stopped = 0
    for checks in range(10**9 - unlimited.checks):
        result = insep.extract_module(document, TERMS, kind=kind, budget=Countdown(checks))
        outcome = insep.check(document, result.document, signature=TERMS, mode=mode)
        assert outcome.verdict == "inseparable"
        stopped += "the limit was reached" in result.to_text() and not result.minimal
    assert stopped


def test_no_time_to_load(module):
    status, _, err, path = module(CARS, *OPTIONS, "--timeout", "1e-9")
    assert (status, "no module was written" in err, path.exists()) == (3, True, False)


def test_many_assertions_take_few_checks(tmp_path, monkeypatch):
    checks, original = [], OwnData.outcome_with
    monkeypatch.setattr(OwnData, "outcome_with", lambda *a: checks.append(1) or original(*a))
    lines = ["ObjectPropertyDomain(:r :A)"]
    for n in range(200):
        lines.append(f"ClassAssertion(:A :a{n})")
        lines += [f"ObjectPropertyAssertion(:r :a{n} :hub)"] * (n % 2)
    source = ontology_file(tmp_path / "source.ofn", "\n".join(lines))
    result = insep.extract_module(source, ["A", "r"], mode="kb")
    assert result.minimal and len(result.axioms) in (201, 300) and len(checks) < 20


@pytest.mark.parametrize(
    ("arguments", "name", "message"),
    [
        ([], "m.ofn", "name the terms"),
        (["-t", "Engin"], "m.ofn", "did you mean"),
        ([*OPTIONS, "--kind", "strong", "--mode", "kb"], "m.ofn", "kb mode needs the kind query"),
        (OPTIONS, "m.docx", "m.docx"),
        (OPTIONS, "nowhere/m.ofn", "there is no folder"),
        ([*OPTIONS, "--iri", "no iri>"], "m.ofn", "not an absolute IRI"),
    ],
)
def test_bad_arguments(module, arguments, name, message):
    status, _, err, path = module(CARS, *arguments, name=name)
    assert (status, message in err, path.exists()) == (2, True, False)
