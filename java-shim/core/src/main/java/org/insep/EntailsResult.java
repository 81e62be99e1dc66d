package org.insep;

import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;

/** Whether a query has a match in every finite model. */
public final class EntailsResult extends Result {
    EntailsResult(Reply reply) {
        super(reply);
    }

    public enum Status {
        ENTAILED,
        NOT_ENTAILED,
        UNKNOWN
    }

    public Status status() {
        return Json.constant(reply.report(), "verdict", Status.class);
    }

    /** If it is not entailed: a model without a match, as assertions. */
    public Optional<Set<OWLAxiom>> countermodel() {
        return Json.field(reply.report(), "countermodel")
                .map(model -> reply.newAxioms(model.getAsJsonObject(), "axioms"));
    }

    /** Whether it is entailed because the ontology has no finite model at all. */
    public boolean isInconsistent() {
        return Json.truth(reply.report(), "inconsistent").orElse(false);
    }

    /** Why it is unknown. */
    public Optional<String> reason() {
        return Json.text(reply.report(), "reason");
    }

    /** If it is unknown: the host's axioms outside the supported logic that leave it so. */
    public Set<OWLAxiom> blocking() {
        return reply.hostAxioms(reply.report(), "blocking");
    }
}
