package org.insep;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;

/** The result of a job, and the way from its strings to OWL API objects. */
final class Reply {
    private final JsonObject json;
    private final Map<String, Snapshot> ontologies;
    private final List<String> warnings;
    private final OWLDataFactory factory;
    private final Decoder decoder = new Decoder();

    Reply(JsonObject json, Map<String, Snapshot> ontologies, List<String> warnings) {
        this.json = json;
        this.ontologies = ontologies;
        this.warnings = warnings;
        Snapshot any = ontologies.values().iterator().next();
        factory = any.ontology().getOWLOntologyManager().getOWLDataFactory();
        List<String> added = new ArrayList<>();
        for (Map.Entry<String, JsonElement> axiom : json.getAsJsonObject("axioms").entrySet()) {
            if (axiom.getValue().getAsJsonObject().isEmpty()) {
                added.add(axiom.getKey());
            }
        }
        decoder.expect(added);
    }

    JsonObject report() {
        return json.getAsJsonObject("report");
    }

    /** What the task made, if it made an ontology. */
    Optional<JsonObject> ontology() {
        return Json.field(json, "ontology").map(JsonElement::getAsJsonObject);
    }

    /** The imports closures of the task's ontologies, as they are now. */
    Set<OWLOntology> inputs() {
        Set<OWLOntology> inputs = Collections.newSetFromMap(new IdentityHashMap<>());
        ontologies.values().forEach(snapshot -> inputs.addAll(snapshot.ontology().getImportsClosure()));
        return inputs;
    }

    JsonObject renderedReports() {
        return json.getAsJsonObject("reports");
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(Json.strings(report(), "warnings"));
        return Collections.unmodifiableList(all);
    }

    OWLDataFactory factory() {
        return factory;
    }

    /** The host's own objects, from every ontology that has them. */
    Set<OWLAxiom> hostAxioms(JsonObject holder, String field) {
        return hostAxioms(holder, field, "");
    }

    /** The host's own objects, from the ontology in the role {@code owner} if that has them. */
    Set<OWLAxiom> hostAxioms(JsonObject holder, String field, String owner) {
        Set<OWLAxiom> axioms = new LinkedHashSet<>();
        for (String text : Json.strings(holder, field)) {
            List<OWLAxiom> found = lookUp(text, owner);
            axioms.addAll(found.isEmpty() ? decoder.decode(List.of(text)) : found);
        }
        return Collections.unmodifiableSet(axioms);
    }

    /** The host's objects for an axiom: several if they differ in annotations, or none. */
    List<OWLAxiom> lookUp(String text, String owner) {
        JsonObject positions = json.getAsJsonObject("axioms").getAsJsonObject(text);
        List<OWLAxiom> found = new ArrayList<>();
        for (String role : positions.has(owner) ? Set.of(owner) : positions.keySet()) {
            found.addAll(Json.list(positions, role, at -> ontologies.get(role).axiom(at.getAsInt())));
        }
        return found;
    }

    /** Axioms that insep made. */
    Set<OWLAxiom> newAxioms(JsonObject holder, String field) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(decoder.decode(Json.strings(holder, field))));
    }

    OWLNamedIndividual individual(String iri) {
        return factory.getOWLNamedIndividual(IRI.create(iri));
    }

    OWLEntity entity(String kind, String iri) {
        switch (kind) {
            case "class":
                return factory.getOWLClass(IRI.create(iri));
            case "property":
                return factory.getOWLObjectProperty(IRI.create(iri));
            case "data property":
                return factory.getOWLDataProperty(IRI.create(iri));
            default:
                return individual(iri);
        }
    }
}
