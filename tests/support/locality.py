"""OWL API's own STAR module."""

import insep
from support.jvm import java_class

_MODULARITY = "uk.ac.manchester.cs.owlapi.modularity."


def star_by_owlapi(ontology, names):
    """The logical axioms of the module of an `OWLOntology` for some classes and properties."""
    seed = java_class("java.util.HashSet")()
    for name in names:
        iri = java_class("org.semanticweb.owlapi.model.IRI").create(name)
        for entity in ontology.getEntitiesInSignature(iri):
            if entity.isOWLClass() or entity.isOWLObjectProperty() or entity.isOWLDataProperty():
                seed.add(entity)
    extractor = java_class(_MODULARITY + "SyntacticLocalityModuleExtractor")(
        ontology.getOWLOntologyManager(), ontology, java_class(_MODULARITY + "ModuleType").STAR
    )
    manager = java_class("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
    return set(insep.load(manager.createOntology(extractor.extract(seed))).ontology.axioms)
