package org.insep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

class EncoderTest {
    private static OWLOntology ontology(String axioms) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager()
                .loadOntologyFromOntologyDocument(new StringDocumentSource("Ontology(" + axioms + ")"));
    }

    private static List<String> logicalLines(Encoding encoding) {
        return encoding.text().lines()
                .filter(line -> !line.matches("(Prefix|Ontology|Declaration|AnnotationAssertion)\\(.*|\\)"))
                .collect(Collectors.toList());
    }

    @Test
    void eachLineLeadsBackToTheHostsAxiom() throws Exception {
        OWLOntology ontology = ontology("ClassAssertion(<a:A> _:x) Declaration(Class(<a:A>)) "
                + "SubClassOf(Annotation(rdfs:comment \"why\") <a:A> <a:B>) TransitiveObjectProperty(<a:r>)");
        Encoding encoding = Encoder.encode(ontology);
        List<String> lines = logicalLines(encoding);
        assertEquals(3, lines.size());
        for (int i = 0; i < lines.size(); i++) {
            OWLAxiom axiom = encoding.logicalAxioms().get(i);
            assertTrue(ontology.containsAxiom(axiom));
            assertTrue(lines.get(i).startsWith(axiom.getAxiomType().getName() + "("));
        }
        assertTrue(lines.contains("ClassAssertion(<a:A> _:b1)"));
    }

    @Test
    void onlyLabelsComeAlongUnlessAnnotationsAreAskedFor() throws Exception {
        OWLOntology ontology = ontology("AnnotationAssertion(rdfs:label <a:A> \"name\") "
                + "AnnotationAssertion(rdfs:comment <a:A> \"remark\")");
        assertTrue(Encoder.encode(ontology).text().contains("\"name\""));
        assertFalse(Encoder.encode(ontology).text().contains("\"remark\""));
        assertTrue(Encoder.encode(ontology, true).text().contains("\"remark\""));
    }

    @Test
    void anAxiomWithOneOperandIsNotLeftOut() throws Exception {
        assertEquals(
                List.of("DisjointObjectProperties(<a:r> <a:r>)"),
                logicalLines(Encoder.encode(ontology("DisjointObjectProperties(<a:r> <a:r>)"))));
    }

    @Test
    void anIriCannotEndItsBrackets() throws Exception {
        OWLOntology ontology = ontology("");
        OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        ontology.getOWLOntologyManager().addAxiom(ontology, factory.getOWLSubClassOfAxiom(
                factory.getOWLClass(IRI.create("a:A> <a:B")), factory.getOWLClass(IRI.create("a:C"))));
        assertEquals(List.of("SubClassOf(<a:A%3E %3Ca:B> <a:C>)"), logicalLines(Encoder.encode(ontology)));
    }

    @Test
    void placeholdersForUnreadExpressionsAreRefused() throws Exception {
        OWLOntology ontology = ontology("SubClassOf(<a:A> <http://org.semanticweb.owlapi/error#Error1>)");
        assertThrows(IllegalArgumentException.class, () -> Encoder.encode(ontology));
    }

    @Test
    void interruptionStopsTheEncoding() throws Exception {
        OWLOntology ontology = ontology("SubClassOf(<a:A> <a:B>)");
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Encoder.encode(ontology));
        } finally {
            Thread.interrupted();
        }
    }
}
