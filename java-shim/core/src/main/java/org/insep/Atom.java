package org.insep;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;

/** A class with one variable, a property with two, or a data property with one and a literal. */
public final class Atom {
    private final OWLEntity predicate;
    private final List<String> variables;
    private final OWLLiteral literal;

    Atom(OWLEntity predicate, List<String> variables, OWLLiteral literal) {
        this.literal = literal;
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

    /** The value that a data property is asked to have, if that is no variable. */
    public Optional<OWLLiteral> literal() {
        return Optional.ofNullable(literal);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Atom
                && predicate.equals(((Atom) other).predicate)
                && variables.equals(((Atom) other).variables)
                && Objects.equals(literal, ((Atom) other).literal);
    }

    @Override
    public int hashCode() {
        return Objects.hash(predicate, variables, literal);
    }

    @Override
    public String toString() {
        String value = literal == null ? "" : ", " + literal;
        return "<" + predicate.getIRI() + ">(?" + String.join(", ?", variables) + value + ")";
    }
}
