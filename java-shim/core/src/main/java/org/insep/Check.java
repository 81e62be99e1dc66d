package org.insep;

import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;

/** A comparison in one mode. Its axioms are the host's own objects. */
public final class Check {
    private final JsonObject json;
    private final Reply reply;

    Check(JsonObject json, Reply reply) {
        this.json = json;
        this.reply = reply;
    }

    /** What the check found out about one side by itself. */
    public final class Side {
        private final String role;

        private Side(String role) {
            this.role = role;
        }

        /** Its axioms outside the supported logic, whether or not they mattered. */
        public Set<OWLAxiom> unsupported() {
            return reply.hostAxioms(json.getAsJsonObject(role), "unsupported", role);
        }

        /** If it is inconsistent, axioms that clash. */
        public Set<OWLAxiom> clash() {
            return reply.hostAxioms(json.getAsJsonObject(role), "clash", role);
        }
    }

    public Mode mode() {
        return Json.constant(json, "mode", Mode.class);
    }

    public Verdict verdict() {
        return Json.constant(json, "verdict", Verdict.class);
    }

    /** Where {@link Mode#TBOX} stays unknown, the verdict of {@link Mode#TERMS}. */
    public Optional<Verdict> termsVerdict() {
        return json.has("terms_verdict")
                ? Optional.of(Json.constant(json, "terms_verdict", Verdict.class))
                : Optional.empty();
    }

    /** Whether no answer is lost (right entails left), or none is gained (left entails right). */
    public Entailment entailment(Direction direction) {
        String field = direction == Direction.LOST ? "right_entails_left" : "left_entails_right";
        return new Entailment(json.getAsJsonObject(field), reply);
    }

    public Side left() {
        return new Side("left");
    }

    public Side right() {
        return new Side("right");
    }
}
