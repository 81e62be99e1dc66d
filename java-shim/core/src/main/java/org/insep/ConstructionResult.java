package org.insep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;

/** The outcome of forgetting or exchange. It has axioms only if its status is {@code FOUND}. */
public final class ConstructionResult extends OntologyResult {
    private Set<OWLAxiom> axioms;

    ConstructionResult(Reply reply) {
        super(reply);
    }

    public enum Status {
        /** A result was constructed and verified. */
        FOUND,
        /** It is proved that there is none. */
        NONE_EXISTS,
        /** There may still be one. */
        NONE_FOUND
    }

    /** OWL 2 QL or Horn-ALCHI. */
    public enum Language {
        QL,
        HORN
    }

    public Status status() {
        return Json.constant(reply.report(), "verdict", Status.class);
    }

    /** Axioms with anonymous individuals are all read afresh, so that old and new ones share them. */
    @Override
    public synchronized Set<OWLAxiom> axioms() {
        if (axioms == null) {
            Set<OWLAxiom> all = new LinkedHashSet<>();
            List<String> fresh = new ArrayList<>();
            for (String text : Json.strings(made(), "axioms")) {
                List<OWLAxiom> own = reply.lookUp(text, "");
                if (own.isEmpty() || !own.get(0).getAxiomWithoutAnnotations().getAnonymousIndividuals().isEmpty()) {
                    fresh.add(text);
                } else {
                    all.addAll(own);
                }
            }
            all.addAll(new Decoder().decode(fresh));
            axioms = Collections.unmodifiableSet(all);
        }
        return axioms;
    }

    /** Why there is no result. */
    public Optional<String> reason() {
        return Json.text(reply.report(), "reason");
    }

    /** If there is no result: an answer that the best candidate loses. */
    public Optional<Witness> witness() {
        return Json.field(reply.report(), "witness").map(json -> new Witness(json.getAsJsonObject(), reply));
    }

    /** The host's axioms outside the supported logic that stand in the way. */
    public Set<OWLAxiom> blocking() {
        return reply.hostAxioms(reply.report(), "blocking");
    }

    /** An annotation must not bring a forgotten name back. */
    @Override
    boolean keeps(OWLAnnotationAssertionAxiom note, Set<IRI> names, Set<OWLOntology> inputs) {
        OWLAnnotationValue value = note.getAnnotation().getValue();
        return !(value instanceof IRI)
                || names.contains(value)
                || inputs.stream().noneMatch(input -> input.containsEntityInSignature((IRI) value));
    }
}
