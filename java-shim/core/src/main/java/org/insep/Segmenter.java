package org.insep;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.modularity.OntologySegmenter;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Like OWL API's own extractor, it adds annotations and passes over terms that do not occur. */
final class Segmenter implements OntologySegmenter {
    private final OWLOntology ontology;
    private final Options options;
    private final Function<Options, ModuleResult> extractor;

    Segmenter(OWLOntology ontology, Options options, Function<Options, ModuleResult> extractor) {
        this.ontology = ontology;
        this.options = options.ignoreMissingTerms();
        this.extractor = extractor;
    }

    @Override
    public Set<OWLAxiom> extract(Set<OWLEntity> signature) {
        return extract(signature, 0, 0, null);
    }

    @Override
    public Set<OWLAxiom> extract(Set<OWLEntity> signature, int up, int down, OWLReasoner reasoner) {
        return new LinkedHashSet<>(module(signature, up, down, reasoner).axiomsWithAnnotations());
    }

    @Override
    public OWLOntology extractAsOntology(Set<OWLEntity> signature, IRI iri) throws OWLOntologyCreationException {
        return extractAsOntology(signature, iri, 0, 0, null);
    }

    @Override
    public OWLOntology extractAsOntology(Set<OWLEntity> signature, IRI iri, int up, int down, OWLReasoner reasoner)
            throws OWLOntologyCreationException {
        return module(signature, up, down, reasoner).toOntology(ontology.getOWLOntologyManager(), iri);
    }

    private ModuleResult module(Set<OWLEntity> signature, int up, int down, OWLReasoner reasoner) {
        Set<OWLClass> classes = signature.stream()
                .filter(OWLEntity::isOWLClass).map(OWLEntity::asOWLClass).collect(Collectors.toSet());
        return extractor.apply(options.signature(signature)
                .signature(within(up, classes, named -> reasoner.getSuperClasses(named, true)))
                .signature(within(down, classes, named -> reasoner.getSubClasses(named, true))));
    }

    /** The classes at most that many steps away, or any number of steps if it is negative. */
    private static Set<OWLClass> within(int steps, Set<OWLClass> start, Function<OWLClass, NodeSet<OWLClass>> step) {
        Set<OWLClass> found = new HashSet<>(start);
        Set<OWLClass> frontier = start;
        for (int taken = 0; taken != steps && !frontier.isEmpty(); taken++) {
            frontier = frontier.stream().flatMap(named -> step.apply(named).getFlattened().stream())
                    .filter(found::add).collect(Collectors.toSet());
        }
        return found;
    }
}
