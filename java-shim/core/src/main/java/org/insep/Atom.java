package org.insep;

import java.util.List;
import java.util.Objects;
import org.semanticweb.owlapi.model.OWLEntity;

/** A class with one variable, or an object property with two. */
public final class Atom {
    private final OWLEntity predicate;
    private final List<String> variables;

    Atom(OWLEntity predicate, List<String> variables) {
        this.predicate = predicate;
        this.variables = List.copyOf(variables);
    }

    public OWLEntity predicate() {
        return predicate;
    }

    /** Their names, without the {@code ?}. */
    public List<String> variables() {
        return variables;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Atom
                && predicate.equals(((Atom) other).predicate)
                && variables.equals(((Atom) other).variables);
    }

    @Override
    public int hashCode() {
        return Objects.hash(predicate, variables);
    }

    @Override
    public String toString() {
        return "<" + predicate.getIRI() + ">(?" + String.join(", ?", variables) + ")";
    }
}
