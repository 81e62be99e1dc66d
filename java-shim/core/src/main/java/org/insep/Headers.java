package org.insep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;

/** Ontology headers as annotation assertions, which outlast the merging of an imports closure. */
final class Headers {
    static final String IMPORTED_TERM = "urn:insep:importedTerm";

    private static final String OWL = "http://www.w3.org/2002/07/owl#";

    private Headers() {}

    static List<OWLAxiom> annotations(OWLOntology ontology, IRI subject) {
        List<OWLAxiom> axioms = new ArrayList<>();
        for (OWLAnnotation annotation : ontology.getAnnotations()) {
            axioms.add(factory(ontology).getOWLAnnotationAssertionAxiom(subject, annotation));
        }
        return axioms;
    }

    /** Which terms are the imports' and, with {@code annotations}, what is imported in which version. */
    static List<OWLAxiom> ofImports(OWLOntology root, boolean annotations) {
        List<OWLAxiom> axioms = new ArrayList<>();
        Set<OWLEntity> terms = new HashSet<>();
        for (OWLOntology part : root.getImportsClosure()) {
            // A closure may hold the object that the root wraps, in place of the root.
            boolean isRoot = part.getOntologyID().equals(root.getOntologyID());
            List<String> names = Encoder.names(part);
            if (!isRoot) {
                terms.addAll(part.getSignature());
                // Once merged, an import's header could not be told from a term.
                part.getAnnotations().stream().map(OWLAnnotation::getValue)
                        .filter(OWLAnonymousIndividual.class::isInstance)
                        .forEach(credit -> axioms.add(link(root, Encoder.HEADER, IMPORTED_TERM, credit)));
            }
            if (annotations && (isRoot || !names.isEmpty())) {
                IRI subject = isRoot ? Encoder.HEADER : IRI.create(names.get(0));
                for (OWLImportsDeclaration imported : part.getImportsDeclarations()) {
                    axioms.add(link(root, subject, OWL + "imports", imported.getIRI()));
                }
                if (!isRoot) {
                    axioms.addAll(annotations(part, subject));
                    names.stream().skip(1).forEach(
                            version -> axioms.add(link(root, subject, OWL + "versionIRI", IRI.create(version))));
                }
            }
        }
        // An import may mention a term that the ontology itself introduces, and so labels.
        terms.stream().filter(term -> term.isOWLClass() || term.isOWLObjectProperty() || term.isOWLDataProperty())
                .map(OWLEntity::getIRI).filter(term -> !hasLabel(root, term))
                .forEach(term -> axioms.add(link(root, Encoder.HEADER, IMPORTED_TERM, term)));
        return axioms;
    }

    private static boolean hasLabel(OWLOntology ontology, IRI term) {
        return ontology.getAnnotationAssertionAxioms(term).stream().anyMatch(
                axiom -> Encoder.LABELS.contains(axiom.getAnnotation().getProperty().getIRI().toString()));
    }

    private static OWLAxiom link(OWLOntology ontology, IRI subject, String property, OWLAnnotationValue value) {
        OWLDataFactory factory = factory(ontology);
        return factory.getOWLAnnotationAssertionAxiom(
                factory.getOWLAnnotationProperty(IRI.create(property)), subject, value);
    }

    private static OWLDataFactory factory(OWLOntology ontology) {
        return ontology.getOWLOntologyManager().getOWLDataFactory();
    }
}
