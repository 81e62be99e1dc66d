"""OWL API and HermiT for tests, in the same JVM that insep uses."""

import hashlib
import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import jpype

from insep.io import jvm
from insep.io.atomic import write_atomically

_POM = Path(__file__).parent / "java" / "pom.xml"
_CACHE = Path(__file__).parents[2] / "build" / "class-paths"
_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath"


def class_path(profile="owlapi4", pom=_POM):
    """The jars of `owlapi4` (with HermiT) or `owlapi5`, which Maven resolves on first use."""
    listing = _CACHE / f"{profile}-{hashlib.sha256(pom.read_bytes()).hexdigest()[:12]}.txt"
    if not listing.exists() or not all(map(os.path.exists, listing.read_text().split(os.pathsep))):
        _CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            output = Path(scratch, "class-path")
            options = ["-B", "-q", "-f", pom, f"-P{profile}", f"-Dmdep.outputFile={output}"]
            subprocess.run([shutil.which("mvn") or "mvn", *options, _GOAL], check=True)
            write_atomically(listing, output.read_text())
    return listing.read_text().split(os.pathsep)


@cache
def start():
    """Make OWL API 4 and HermiT visible to `jpype.JClass`, whether or not the JVM is running."""
    jvm.start()
    for jar in class_path():
        jpype.addClassPath(jar)


def java_class(name):
    start()
    return jpype.JClass(name)


def owl_ontology(text):
    """A functional-syntax document as an `OWLOntology`, in a manager of its own."""
    manager = java_class("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
    source = java_class("org.semanticweb.owlapi.io.StringDocumentSource")(
        text,
        java_class("org.semanticweb.owlapi.model.IRI").create("urn:insep:test"),
        java_class("org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat")(),
        None,
    )
    return manager.loadOntologyFromOntologyDocument(source)


def hermit(ontology):
    """HermiT as an `OWLReasoner` for an `OWLOntology`."""
    return java_class("org.semanticweb.HermiT.ReasonerFactory")().createReasoner(ontology)
