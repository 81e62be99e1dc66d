import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

final class Fixtures {
    static final OWLDataFactory FACTORY = OWLManager.getOWLDataFactory();

    private Fixtures() {}

    static OWLOntology example(String name) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File("examples", name));
    }

    static OWLOntology ontology(String axioms) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new StringDocumentSource(
                "Prefix(:=<a:>) Ontology(" + axioms + ")", IRI.create("a:text"), new FunctionalSyntaxDocumentFormat(), null));
    }

    static Set<OWLAxiom> axioms(String axioms) throws OWLOntologyCreationException {
        return ontology(axioms).getAxioms();
    }

    static OWLClass named(String name) {
        return FACTORY.getOWLClass(IRI.create("a:" + name));
    }

    static Set<OWLEntity> terms(OWLOntology ontology, String... localNames) {
        return ontology.getSignature().stream()
                .filter(term -> Stream.of(localNames).anyMatch(
                        name -> term.getIRI().toString().matches(".*[:#]" + name)))
                .collect(Collectors.toSet());
    }

    /** Equality would not do: these must be the very objects that the host has. */
    static void assertOwn(OWLOntology host, Set<OWLAxiom> axioms) {
        assertTrue(!axioms.isEmpty());
        List<OWLAxiom> own = new ArrayList<>(host.getAxioms());
        axioms.forEach(axiom -> assertTrue(own.stream().anyMatch(each -> each == axiom), axiom::toString));
    }

    /** Nine groups, each joined to all others, have no clique of ten; a search for one does not end. */
    static OWLOntology noClique() throws OWLOntologyCreationException {
        StringBuilder edges = new StringBuilder();
        for (int i = 0; i < 36; i++) {
            for (int j = 0; j < 36; j++) {
                edges.append(i % 9 == j % 9 ? "" : "ObjectPropertyAssertion(:r :n" + i + " :n" + j + ")");
            }
        }
        return ontology(edges.toString());
    }

    static String clique() {
        StringJoiner atoms = new StringJoiner(" . ", "ASK { ", " }");
        for (int i = 0; i < 10; i++) {
            for (int j = 0; j < i; j++) {
                atoms.add("?x" + i + " <a:r> ?x" + j);
            }
        }
        return atoms.toString();
    }

    static void eventually(BooleanSupplier condition) throws InterruptedException {
        for (int waited = 0; !condition.getAsBoolean(); waited += 10) {
            assertTrue(waited < 30_000, "the condition never came true");
            Thread.sleep(10);
        }
    }
}
