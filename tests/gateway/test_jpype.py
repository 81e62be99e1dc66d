"""The bridge's other direction: OWL API objects as arguments in Python."""

import json
import sys

import insep
from support import jvm
from support.commands import NEW, OLD
from support.java_programs import run

SCRIPT = """
import json, sys, insep, jpype
jpype.startJVM(classpath=sys.argv[3:])
manager = jpype.JClass("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager
files = map(jpype.JClass("java.io.File"), sys.argv[1:3])
sides = [manager().loadOntologyFromOntologyDocument(file) for file in files]
print(json.dumps(insep.check(*sides).to_dict()))
"""


def test_check_takes_ontologies_from_a_jvm_that_the_caller_started():
    done = run([sys.executable, "-c", SCRIPT, OLD, NEW, *jvm.class_path()])
    assert done.stderr == ""
    assert json.loads(done.stdout) == insep.check(OLD, NEW).to_dict()
