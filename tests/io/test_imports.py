import pytest

from insep.io.errors import ReadError, UnresolvedImportError
from insep.io.functional import parse_axioms
from insep.io.loading import load, load_sides
from support.catalogs import IMPORTERS, catalog

BASE = "SubClassOf(:A :B)"


@pytest.mark.parametrize("name", IMPORTERS)
def test_the_network_is_used_only_on_request(write, server, name):
    write("www/base.ofn", BASE)
    iri = f"{server.url}/base.ofn"
    main = write(name, IMPORTERS[name].format(iri))
    with pytest.raises(UnresolvedImportError, match=f"{name}: the import <{iri}> is unresolved"):
        load(main)
    ignored = load(main, ignore_imports=True)
    assert iri in ignored.warnings[0]
    assert (ignored.ontology.axioms, server.requests) == ((), [])
    assert load(main, fetch_imports=True).ontology.axioms == parse_axioms(BASE)


def test_failed_and_improper_downloads_are_unresolved(write, server):
    write("www/local.ofn", f"Import(<{write('base.ofn', BASE).as_uri()}>)")
    for path, cause in [("absent", "404"), ("local.ofn", "only from the web")]:
        with pytest.raises(UnresolvedImportError, match=cause):
            load(write("main.ofn", f"Import(<{server.url}/{path}>)"), fetch_imports=True)


@pytest.mark.parametrize("name", IMPORTERS)
def test_the_catalog_beside_a_file_is_used(write, name):
    write("my imports/base.ofn", BASE)
    entry = '<group><uri name="http://example.org/base" uri="my%20imports/base.ofn"/></group>'
    write("catalog-v001.xml", catalog(entry))
    main = write(name, IMPORTERS[name].format("http://example.org/base"))
    document = load(main)
    assert document.ontology.axioms == parse_axioms(BASE)
    assert (document.sources, document.imports) == ((str(main),), ())


def test_each_side_has_its_own_catalog(write):
    main = write("main.ofn", "Import(<urn:x:base.ofn>)")
    write("old/base.ofn", BASE)
    write("new/base.ofn", "SubClassOf(:A :C)")
    old = write(
        "old.xml",
        catalog('<group xml:base="old/"><uri name="urn:x:base.ofn" uri="base.ofn"/></group>'),
    )
    write(
        "rules.xml",
        catalog(
            '<rewriteURI uriStartString="urn:x:" rewritePrefix="new/"/>'
            '<nextCatalog catalog="new.xml"/>'
        ),
    )
    new = write("new.xml", catalog('<nextCatalog catalog="rules.xml"/>'))
    left, right = load_sides([main, main], catalogs=[old, new])
    assert left.ontology.axioms == parse_axioms(BASE)
    assert right.ontology.axioms == parse_axioms("SubClassOf(:A :C)")


def test_a_named_file_satisfies_an_import_before_any_catalog(write):
    write("old.ofn", "<urn:onto> SubClassOf(:A :Old)")
    write("catalog-v001.xml", catalog('<uri name="urn:onto" uri="old.ofn"/>'))
    data = write("data.ttl", "[] a owl:Ontology ; owl:imports <urn:onto> .")
    new = write("new.ttl", "<urn:onto> a owl:Ontology . :A rdfs:subClassOf :B .")
    assert load([data, new]).ontology.axioms == parse_axioms(BASE)


def test_cycles_and_relative_imports(write):
    first = write("a.ofn", "Import(<sub/b.ttl>) ClassAssertion(:A _:x)")
    write("sub/b.ttl", "<> owl:imports <../a.ofn> , <b.ttl> . :A rdfs:subClassOf :B .")
    assert load(first).ontology.axioms == parse_axioms(f"{BASE} ClassAssertion(:A _:x)")


def test_broken_catalogs_are_named(write):
    main = write("main.ofn", "Import(<urn:base>)")
    with pytest.raises(UnresolvedImportError, match=r"c\.xml maps it to .*gone\.owl"):
        load(main, catalog=write("c.xml", catalog('<uri name="urn:base" uri="gone.owl"/>')))
    with pytest.raises(ReadError, match=r"c\.xml: not an XML catalog"):
        load(main, catalog=write("c.xml", "<catalog"))


@pytest.mark.parametrize("name", IMPORTERS)
def test_a_relative_import_is_beside_its_file(write, monkeypatch, name):
    sides = [write(f"{folder}/{name}", IMPORTERS[name].format("part.ofn")) for folder in "ab"]
    write("a/part.ofn", BASE)
    monkeypatch.chdir(write("b/part.ofn", "").parent)
    assert [side.ontology.axioms for side in load_sides(sides)] == [parse_axioms(BASE), ()]


@pytest.mark.parametrize("name", IMPORTERS)
def test_one_relative_name_means_another_file_in_each_folder(write, name):
    files = [write(f"{folder}/{name}", IMPORTERS[name].format("part.ofn")) for folder in "ab"]
    write("a/part.ofn", BASE)
    with pytest.raises(UnresolvedImportError, match=r"b.part\.ofn, which is not a file"):
        load(files)
    write("b/part.ofn", "SubClassOf(:B :C)")
    assert load(files).ontology.axioms == parse_axioms(f"{BASE} SubClassOf(:B :C)")


@pytest.mark.parametrize(
    "clause",
    [
        "import: my parts/é.ofn ! a comment",
        "import: file:my%20parts/é.ofn",
        "owl-axioms: Ontology(Import(<my%20parts/é.ofn>))",
    ],
)
def test_obo_imports_are_paths(write, clause):
    write("my parts/é.ofn", BASE)
    assert load(write("m.obo", f"ontology: m\n{clause}\n")).ontology.axioms == parse_axioms(BASE)


def test_an_owl_xml_import_follows_xml_base(write):
    write("sub/part.ofn", BASE)
    text = IMPORTERS["main.owx"].format(" part.ofn ").replace("<Import", '<Import xml:base="sub/"')
    assert load(write("main.owx", text)).ontology.axioms == parse_axioms(BASE)


def test_links_to_one_file_have_their_own_imports(write):
    main = write("a/main.ofn", "Import(<part.ofn>)")
    write("a/part.ofn", BASE)
    (link := write("b/part.ofn", "").with_name("main.ofn")).symlink_to(main)
    assert [side.ontology.axioms for side in load_sides([main, link])] == [parse_axioms(BASE), ()]
