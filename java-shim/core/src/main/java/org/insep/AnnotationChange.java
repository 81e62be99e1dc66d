package org.insep;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.semanticweb.owlapi.model.IRI;

/** The values of one annotation property on one subject, where the two versions differ. */
public final class AnnotationChange {
    private final JsonObject json;

    AnnotationChange(JsonObject json) {
        this.json = json;
    }

    /** Empty for the ontology's own header. */
    public Optional<IRI> subject() {
        return json.get("header").getAsBoolean() ? Optional.empty() : Json.text(json, "subject").map(IRI::create);
    }

    public IRI property() {
        return IRI.create(json.get("property").getAsString());
    }

    /** If it is an axiom about the subject that is annotated: that, in functional syntax. */
    public Optional<String> axiom() {
        return Json.text(json, "axiom");
    }

    /** All values in the old version: IRIs, or texts with any {@code @language}. */
    public List<String> oldValues() {
        return Json.strings(json, "old");
    }

    public List<String> newValues() {
        return Json.strings(json, "new");
    }

    /** The values of the old version only, in functional syntax, with their own annotations in brackets. */
    public List<String> removed() {
        return Json.strings(json, "removed_values");
    }

    public List<String> added() {
        return Json.strings(json, "added_values");
    }
}
