package org.insep;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;

/** What a new version breaks: answers over terms that are not obsolete, coherence, or its terms. */
public final class Breakage {
    private final JsonObject json;
    private final Reply reply;

    Breakage(JsonObject json, Reply reply) {
        this.json = json;
        this.reply = reply;
    }

    /** Empty if nothing is known to break, and something is open. */
    public Optional<Boolean> isBreaking() {
        return Json.truth(json, "holds");
    }

    /** What breaks and what is open, in words. */
    public List<String> reasons() {
        return Json.strings(json, "reasons");
    }

    /** An answer that is lost over the terms that are not obsolete. */
    public Optional<Witness> lostAnswer() {
        return Json.field(json, "witness").map(witness -> new Witness(witness.getAsJsonObject(), reply));
    }

    /** If the new version became inconsistent: axioms that clash. */
    public Set<OWLAxiom> clash() {
        return reply.hostAxioms(json, "clash", "right");
    }

    /** Each class, new ones included, with the axioms that leave it no instance. */
    public Map<OWLClass, Set<OWLAxiom>> newlyUnsatisfiable() {
        Map<OWLClass, Set<OWLAxiom>> classes = new LinkedHashMap<>();
        for (JsonObject entry : Json.objects(json, "unsatisfiable", each -> each)) {
            OWLClass term = reply.entity("class", entry.get("term").getAsString()).asOWLClass();
            classes.put(term, reply.hostAxioms(entry, "because", "right"));
        }
        return Collections.unmodifiableMap(classes);
    }

    /** The old version's own terms that are gone without being obsoleted or renamed. */
    public List<IRI> deleted() {
        return Json.iris(json, "deleted");
    }
}
