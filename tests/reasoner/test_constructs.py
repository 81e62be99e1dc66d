"""The table of constructs, the manual's page and the reasoner say the same."""

import pytest

from insep.io.functional import parse_axioms
from insep.reports.manual import constructs_table, methods_table
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.constructs import CONSTRUCTS, construct_of
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.tasks.check import check
from support.commands import ROOT


@pytest.mark.parametrize("table", [constructs_table, methods_table])
def test_the_manual_has_the_table(table):
    assert table() in (ROOT / "docs/logic.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("construct", CONSTRUCTS, ids=lambda construct: construct.name[:30])
def test_an_example_is_treated_as_its_row_says(construct):
    (axiom,) = parse_axioms(construct.example)
    assert construct in map(construct_of, Normaliser().rules(axiom))
    signature = Signature(frozenset({"http://example.org/A"}))
    result = check(Ontology([axiom]), Ontology(), signature, "tbox", budget=Budget())
    assert result.left.unsupported == ((axiom,) if construct.bounded else ())
