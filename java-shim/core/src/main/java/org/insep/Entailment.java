package org.insep;

import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;

/** Whether one side gives every answer that the other gives. */
public final class Entailment {
    private final JsonObject json;
    private final Reply reply;

    Entailment(JsonObject json, Reply reply) {
        this.json = json;
        this.reply = reply;
    }

    /** Empty if it is unknown. */
    public Optional<Boolean> holds() {
        return Json.truth(json, "holds");
    }

    public Optional<Witness> witness() {
        return Json.field(json, "witness").map(witness -> new Witness(witness.getAsJsonObject(), reply));
    }

    /** Whether there is no witness because it would have over 10,000 atoms. */
    public boolean witnessTooLarge() {
        return Json.truth(json, "witness_too_large").orElse(false);
    }

    /** The procedure that decided. */
    public Optional<String> method() {
        return Json.text(json, "method");
    }

    /** Why it is unknown, or has no witness. */
    public Optional<String> reason() {
        return Json.text(json, "reason");
    }

    /** If it is unknown: the host's axioms outside the supported logic that leave it so. */
    public Set<OWLAxiom> blocking() {
        return reply.hostAxioms(json, "blocking");
    }

    /** If it is unknown: whether it holds without those axioms, which is no verdict. */
    public Optional<Boolean> supportedPart() {
        return Json.truth(json, "supported_part");
    }
}
