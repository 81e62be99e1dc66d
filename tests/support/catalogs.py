"""Folders in which an import must lead to `right/x.ofn`, for Python and for the plugins."""

IRI = "http://example.org/imp/x.ofn"
RIGHT = "Ontology(SubClassOf(<http://example.org/A> <http://example.org/B>))"
WRONG = "Ontology(SubClassOf(<http://example.org/B> <http://example.org/A>))"
IMPORTERS = {
    "main.ofn": "Ontology(Import(<{}>))",
    "main.ttl": "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
    "<urn:main> a owl:Ontology ; owl:imports <{}> .",
    "main.owl": '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
    'xmlns="http://www.w3.org/2002/07/owl#">'
    '<Ontology rdf:about="urn:main"><imports rdf:resource="{}"/></Ontology></rdf:RDF>',
    "main.owx": '<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Import>{}</Import></Ontology>',
    "main.omn": "Ontology: <urn:main>\nImport: <{}>\n",
    "main.obo": "ontology: main\nimport: {}\n",
}


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


def uri(folder):
    return f'<uri name="{IRI}" uri="{folder}/x.ofn"/>'


def rewrite(folder, start="http://example.org/imp/"):
    return f'<rewriteURI uriStartString="{start}" rewritePrefix="{folder}/"/>'


def suffix(folder, end="/x.ofn"):
    return f'<uriSuffix uriSuffix="{end}" uri="{folder}/x.ofn"/>'


def delegate(name, start="http://example.org/"):
    return f'<delegateURI uriStartString="{start}" catalog="{name}.xml"/>'


def following(name):
    return f'<nextCatalog catalog="{name}.xml"/>'


_OTHERS = {
    "right": uri("right"),
    "wrong": uri("wrong"),
    "empty": "",
    "to-right": following("right"),
    "back": following("catalog-v001"),
    "rewrites": rewrite("right"),
}
# In each, the entry that must lose comes first where it can.
ORDER = {
    "uri-before-rewrite": rewrite("wrong") + uri("right"),
    "longest-rewrite": rewrite("wrong", "http://example.org/") + rewrite("right"),
    "rewrite-before-suffix": suffix("wrong") + rewrite("right"),
    "longest-suffix": suffix("wrong", ".ofn") + suffix("right"),
    "suffix-before-delegate": delegate("wrong") + suffix("right"),
    "longest-delegate": delegate("wrong", "http://") + delegate("right"),
    "every-delegate": delegate("empty") + delegate("right", "http://"),
    "delegate-before-next": following("wrong") + delegate("right"),
    "rewrite-before-next": following("wrong") + rewrite("right"),
    "next-in-order": following("rewrites") + following("wrong"),
    "next-depth-first": following("to-right") + following("wrong"),
    "next-in-a-cycle": following("back") + following("right"),
    "group-with-base": f'<group xml:base="right/">{uri(".")}</group>{rewrite("wrong")}',
    "base-ends-with-group": f'<group xml:base="wrong/"/><group xml:base="">{uri("right")}</group>',
    "foreign-element": f'<o:off xmlns:o="urn:other">{uri("wrong")}</o:off>{rewrite("right")}',
    "backslashes": uri("wrong\\..\\right"),
}


def lay_out(folder, entries="", importer="main.ofn", imported=IRI):
    """Returns the importing file. Its import should lead to `right/x.ofn`."""
    files = {
        "right/x.ofn": RIGHT,
        "wrong/x.ofn": WRONG,
        "catalog-v001.xml": catalog(entries),
        importer: IMPORTERS[importer].format(imported),
        **{f"{name}.xml": catalog(content) for name, content in _OTHERS.items()},
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder / importer
