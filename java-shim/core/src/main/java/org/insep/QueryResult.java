package org.insep;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLPropertyAssertionObject;

/** The answers that hold in every model. Its axioms are the host's own objects. */
public final class QueryResult extends Result {
    QueryResult(Reply reply) {
        super(reply);
    }

    public enum Status {
        /** There are no further answers. */
        COMPLETE,
        /** There may be further answers. */
        UNKNOWN,
        /** Every tuple is an answer, and none is listed. */
        INCONSISTENT
    }

    public Status status() {
        return Json.constant(reply.report(), "verdict", Status.class);
    }

    /** Whether there is an answer, which is what ASK asks. Empty if that is unknown. */
    public Optional<Boolean> holds() {
        return Json.truth(reply.report(), "holds");
    }

    public List<String> variables() {
        return Json.strings(reply.report(), "variables");
    }

    /** Each has an individual or a literal for each of {@link #variables}. */
    public List<List<OWLPropertyAssertionObject>> values() {
        List<String> variables = variables();
        return Json.objects(reply.report(), "answers", answer -> variables.stream()
                .map(variable -> value(answer.get(variable).getAsString()))
                .collect(Collectors.toUnmodifiableList()));
    }

    /** The same, for a query that selects no data value. */
    public List<List<OWLNamedIndividual>> rows() {
        List<String> variables = variables();
        return Json.objects(reply.report(), "answers", answer -> row(answer, variables));
    }

    /** Why there may be further answers. */
    public Optional<String> reason() {
        return Json.text(reply.report(), "reason");
    }

    /** The axioms outside the supported logic that may give further answers. */
    public Set<OWLAxiom> blocking() {
        return reply.hostAxioms(reply.report(), "blocking");
    }

    /** If the ontology is inconsistent, axioms that clash. */
    public Set<OWLAxiom> clash() {
        return reply.hostAxioms(reply.report(), "clash");
    }

    private List<OWLNamedIndividual> row(JsonObject answer, List<String> variables) {
        return variables.stream().map(variable -> individual(answer.get(variable).getAsString()))
                .collect(Collectors.toUnmodifiableList());
    }

    private OWLNamedIndividual individual(String text) {
        if (Literals.isLiteral(text)) {
            throw new IllegalStateException("the query selects a data value: use values()");
        }
        return reply.individual(text);
    }

    private OWLPropertyAssertionObject value(String text) {
        return Literals.isLiteral(text) ? Literals.read(text, reply.factory()) : reply.individual(text);
    }
}
