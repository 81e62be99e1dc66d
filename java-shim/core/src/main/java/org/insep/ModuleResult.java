package org.insep;

import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;

/** A subset of an ontology that is proved inseparable from it. */
public final class ModuleResult extends OntologyResult {
    ModuleResult(Reply reply) {
        super(reply);
    }

    /** As {@code insep module --kind}. */
    public enum Kind {
        QUERY,
        STRONG,
        DEPLETING,
        LOCALITY
    }

    @Override
    public Set<OWLAxiom> axioms() {
        return reply.hostAxioms(made(), "axioms");
    }

    /** Whether it is proved that no axiom can go. */
    public boolean isMinimal() {
        return reply.report().get("minimal").getAsBoolean();
    }

    /** Why that is not proved. */
    public Optional<String> reason() {
        return Json.text(reply.report(), "reason");
    }

    /** The axioms that stay because it is open whether they can go. */
    public Set<OWLAxiom> undecided() {
        return reply.hostAxioms(reply.report(), "undecided");
    }
}
