"""In `terms` mode, an assertion of a data property brings a value that an edit can react to."""

import insep
from support.commands import ontology_file


def test_a_value_reaches_an_edit_that_the_property_alone_does_not(tmp_path):
    shared = "Declaration(DataProperty(:e)) Declaration(Class(:A)) SubClassOf(:C :B)"
    added = 'SubClassOf(DataHasValue(:e "2"^^xsd:integer) :B)'
    old = ontology_file(tmp_path / "old.ofn", shared)
    new = ontology_file(tmp_path / "new.ofn", f"{shared} {added}")
    assert insep.check(old, new, mode="terms").verdict == "separable"
