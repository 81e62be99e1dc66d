package org.insep;

import java.util.Collections;
import java.util.List;
import org.semanticweb.owlapi.model.OWLAxiom;

/** An ontology as functional syntax, and the way back from that text to the host's axioms. */
public final class Encoding {
    private final String text;
    private final List<OWLAxiom> logicalAxioms;

    Encoding(String text, List<OWLAxiom> logicalAxioms) {
        this.text = text;
        this.logicalAxioms = Collections.unmodifiableList(logicalAxioms);
    }

    /** One ontology document with full IRIs. It imports only what the host has not loaded. */
    public String text() {
        return text;
    }

    /** The host's own objects, annotations included: the n-th is the text's n-th logical axiom. */
    public List<OWLAxiom> logicalAxioms() {
        return logicalAxioms;
    }
}
