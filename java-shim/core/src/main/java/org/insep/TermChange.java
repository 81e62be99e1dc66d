package org.insep;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLEntity;

/** A term that the new version adds, deletes or makes obsolete. */
public final class TermChange {
    public enum Event {
        ADDED,
        DELETED,
        OBSOLETED
    }

    /** How far a term stands in for an obsoleted one. */
    public final class Replacement {
        private final JsonObject entry;

        private Replacement(JsonObject entry) {
            this.entry = entry;
        }

        public IRI by() {
            return IRI.create(entry.get("by").getAsString());
        }

        /** What followed from an instance of the old term, and does not from one of this. */
        public List<Witness> missing() {
            return Json.objects(entry, "missing", witness -> new Witness(witness, reply));
        }

        /** The old term's stated subclasses or subproperties that are not under this one. */
        public List<IRI> leftBehind() {
            return Json.iris(entry, "left_behind");
        }

        /** Why there may be more. */
        public Optional<String> reason() {
            return Json.text(entry, "reason");
        }
    }

    private final JsonObject json;
    private final Reply reply;

    TermChange(JsonObject json, Reply reply) {
        this.json = json;
        this.reply = reply;
    }

    public Event event() {
        return Json.constant(json, "event", Event.class);
    }

    public OWLEntity term() {
        return reply.entity(json.get("kind").getAsString(), json.get("term").getAsString());
    }

    /** False for an added or deleted term of another ontology, which is only imported or mentioned. */
    public boolean isOwn() {
        return !json.has("own") || json.get("own").getAsBoolean();
    }

    /** From the new version, or else from the old. */
    public Optional<String> label() {
        return Json.text(json, "label");
    }

    /** Those that are stated for an added term. */
    public List<IRI> parents() {
        return Json.iris(json, "parents");
    }

    public List<IRI> replacedBy() {
        return Json.iris(json, "replaced_by");
    }

    /** One for each of {@link #replacedBy}, unless the term is an individual. */
    public List<Replacement> replacements() {
        return Json.objects(json, "replacements", Replacement::new);
    }
}
