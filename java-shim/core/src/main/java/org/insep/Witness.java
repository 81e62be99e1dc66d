package org.insep;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/** A query with an answer that only one side gives, or data that only one side clashes with. */
public final class Witness {
    private final JsonObject json;
    private final Reply reply;

    Witness(JsonObject json, Reply reply) {
        this.json = json;
        this.reply = reply;
    }

    /** If so, it has no query. */
    public boolean isInconsistency() {
        return json.get("kind").getAsString().equals("inconsistency");
    }

    public List<Atom> atoms() {
        Set<Integer> valued = Set.copyOf(Json.list(json, "data_atoms", JsonElement::getAsInt));
        List<JsonElement> atoms = Json.list(json, "atoms", element -> element);
        return IntStream.range(0, atoms.size()).mapToObj(at -> atom(atoms.get(at), valued.contains(at)))
                .collect(Collectors.toUnmodifiableList());
    }

    /** From answer variable to individual; empty for a yes/no query. */
    public Map<String, OWLNamedIndividual> answer() {
        Map<String, OWLNamedIndividual> answer = new LinkedHashMap<>();
        json.getAsJsonObject("answer").asMap()
                .forEach((variable, iri) -> answer.put(variable, reply.individual(iri.getAsString())));
        return Collections.unmodifiableMap(answer);
    }

    /** The assertions to add to both sides; none in kb mode. */
    public Set<OWLAxiom> data() {
        return reply.newAxioms(json, "data");
    }

    /** The other axioms to add to both sides, in strong mode. */
    public Set<OWLAxiom> context() {
        return reply.newAxioms(json, "context");
    }

    public Optional<String> sparql() {
        return Json.text(json, "sparql");
    }

    /**
     * The query as a class: the answer is an instance of it, or for a yes/no query something is.
     * There is one if the query is a tree, at most 100 deep, with at most one answer variable.
     */
    public Optional<OWLClassExpression> classExpression() {
        Set<String> answers = answer().keySet();
        List<Atom> atoms = atoms();
        if (atoms.isEmpty() || answers.size() > 1) {
            return Optional.empty();
        }
        String root = answers.isEmpty() ? atoms.get(0).variables().get(0) : answers.iterator().next();
        return RollUp.of(atoms, root, reply.factory());
    }

    @Override
    public String toString() {
        return json.toString();
    }

    private Atom atom(JsonElement element, boolean isData) {
        List<String> parts = element.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString).collect(Collectors.toList());
        String kind = isData ? "data property" : parts.size() == 2 ? "class" : "property";
        OWLEntity predicate = reply.entity(kind, parts.get(0));
        if (isData && Literals.isLiteral(parts.get(2))) {
            return new Atom(predicate, parts.subList(1, 2), Literals.read(parts.get(2), reply.factory()));
        }
        return new Atom(predicate, parts.subList(1, parts.size()), null);
    }
}
