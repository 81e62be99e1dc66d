"""Two small versions of an ontology, on disk."""

import insep
from support.commands import ontology_file

EX = "http://example.org/"
OBO = "http://purl.obolibrary.org/obo/"


def versions(folder, old, new):
    return ontology_file(folder / "old.ofn", old), ontology_file(folder / "new.ofn", new)


def review(folder, old, new, **options):
    return insep.diff(*versions(folder, old, new), **options)


def obsolete(term, replacement=None):
    mark = f'AnnotationAssertion(owl:deprecated :{term} "true"^^xsd:boolean)\n'
    successor = f"AnnotationAssertion(<{OBO}IAO_0100001> :{term} :{replacement})\n"
    return f"Declaration(Class(:{term}))\n{mark}{successor if replacement else ''}"


def obo_file(path, *stanzas, header=""):
    terms = "".join(f"\n[Term]\n{stanza}\n" for stanza in stanzas)
    path.write_text(f"format-version: 1.2\n{header}ontology: xo\n{terms}", encoding="utf-8")
    return path


def local(iris):
    return [iri.removeprefix(EX) for iri in iris]
