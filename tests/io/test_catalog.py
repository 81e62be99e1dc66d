import pytest

from insep.io import urls
from insep.io.errors import UnresolvedImportError
from insep.io.functional import parse_axioms
from insep.io.loading import load
from support.catalogs import IRI, ORDER, delegate, following, lay_out, rewrite, uri

EXPECTED = parse_axioms("SubClassOf(:A :B)")


@pytest.mark.parametrize("case", ORDER)
def test_the_order_of_the_standard(tmp_path, case):
    document = load(lay_out(tmp_path, ORDER[case]))
    assert (document.ontology.axioms, document.warnings) == (EXPECTED, ())


def test_a_delegation_is_final(tmp_path):
    with pytest.raises(UnresolvedImportError):
        load(lay_out(tmp_path, delegate("empty") + following("right")))


def test_a_name_that_is_listed_twice(tmp_path):
    document = load(lay_out(tmp_path, uri("right") + uri("wrong")))
    assert document.ontology.axioms == EXPECTED
    assert document.warnings == (
        f"{tmp_path}/catalog-v001.xml lists <{IRI}> more than once: insep takes the first entry "
        f"({tmp_path}/right/x.ofn), and ROBOT the last ({tmp_path}/wrong/x.ofn)",
    )
    assert load(lay_out(tmp_path, uri("right") + uri("./right"))).warnings == ()


def test_a_missing_catalog_is_skipped_with_a_warning(tmp_path):
    document = load(lay_out(tmp_path, following("gone") + following("right")))
    assert document.ontology.axioms == EXPECTED
    assert "gone.xml, which is not a local file" in document.warnings[0]


@pytest.mark.parametrize(("listed", "imported"), [("é", "%C3%A9"), ("%C3%A9", "é")])
def test_names_are_compared_escaped(tmp_path, listed, imported):
    main = lay_out(tmp_path, rewrite("right", f"urn:{listed}:"), imported=f"urn:{imported}:x.ofn")
    assert load(main).ontology.axioms == EXPECTED


@pytest.mark.parametrize(
    ("catalog", "entry", "path"),
    [
        ("file:///C:/o/catalog.xml", r"imports\a%20b.owl", r"C:\o\imports\a b.owl"),
        ("file:///C:/o/catalog.xml", r"D:\my o\a.owl", r"D:\my o\a.owl"),
        ("file:///C:/o/catalog.xml", "file:/D:/a.owl", r"D:\a.owl"),
        ("file:///C:/o/catalog.xml", "file://D:/a.owl", r"D:\a.owl"),
        ("file:///C:/o/catalog.xml", "file:D:/a.owl", r"D:\a.owl"),
        ("file:///C:/o/catalog.xml", "file://localhost/D|/a.owl", r"D:\a.owl"),
        ("file:///C:/o/catalog.xml", r"\\host\share\a.owl", r"\\host\share\a.owl"),
        ("file:///C:/o/catalog.xml", "file:////host/share/a.owl", r"\\host\share\a.owl"),
        ("file://host/share/o/catalog.xml", "../a.owl", r"\\host\share\a.owl"),
        ("file://host/share/o/catalog.xml", "C:/a.owl", r"C:\a.owl"),
        ("file://host/share/o/catalog.xml", "file:/C:/a.owl", r"C:\a.owl"),
    ],
)
def test_windows_paths(catalog, entry, path):
    assert urls.windows_path(urls.absolute(entry, catalog)) == path
