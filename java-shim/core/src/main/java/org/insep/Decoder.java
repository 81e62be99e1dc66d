package org.insep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** Reads axioms in functional syntax, when they are first asked for and many at a time. */
final class Decoder {
    private final Set<String> expected = new LinkedHashSet<>();
    private final Map<String, OWLAxiom> decoded = new HashMap<>();

    /** Not the host's manager, whose listeners would see the scratch ontologies. */
    private static final class Scratch {
        static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();
    }

    synchronized void expect(List<String> texts) {
        expected.addAll(texts);
    }

    synchronized List<OWLAxiom> decode(List<String> texts) {
        if (!decoded.keySet().containsAll(texts)) {
            texts.stream().filter(text -> !decoded.containsKey(text)).forEach(expected::add);
            List<String> batch = new ArrayList<>(expected);
            for (OWLAxiom axiom : parse(numbered(batch))) {
                for (OWLAnnotation number : axiom.getAnnotations()) {
                    String text = batch.get(Integer.parseInt(((OWLLiteral) number.getValue()).getLiteral()));
                    decoded.put(text, axiom.getAxiomWithoutAnnotations());
                }
            }
            expected.clear();
        }
        return texts.stream().map(this::known).collect(Collectors.toList());
    }

    private OWLAxiom known(String text) {
        OWLAxiom axiom = decoded.get(text);
        if (axiom == null) {
            throw new InsepException("ParseError", "OWL API has no form for the axiom " + text, null);
        }
        return axiom;
    }

    /** An ontology has no order, so an annotation carries each axiom's number. */
    private static String numbered(List<String> axioms) {
        StringBuilder document = new StringBuilder("Ontology(\n");
        for (int number = 0; number < axioms.size(); number++) {
            String axiom = axioms.get(number);
            int inside = axiom.indexOf('(') + 1;
            document.append(axiom, 0, inside)
                    .append("Annotation(<urn:insep:number> \"").append(number).append("\") ")
                    .append(axiom, inside, axiom.length()).append('\n');
        }
        return document.append(')').toString();
    }

    private static List<OWLAxiom> parse(String document) {
        synchronized (Scratch.MANAGER) {
            try {
                OWLOntology scratch = Scratch.MANAGER.createOntology();
                try {
                    new OWLFunctionalSyntaxOWLParser().parse(
                            new StringDocumentSource(document), scratch, new OWLOntologyLoaderConfiguration());
                    return new ArrayList<>(scratch.getLogicalAxioms());
                } finally {
                    Scratch.MANAGER.removeOntology(scratch);
                }
            } catch (Exception e) { // The checked ones differ between OWL API 4 and 5.
                throw new InsepException("ParseError", "OWL API cannot read insep's result: " + e, e);
            }
        }
    }
}
