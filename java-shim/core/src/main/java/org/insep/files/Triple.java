package org.insep.files;

import java.util.Objects;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLLiteral;

/** An RDF triple. Exactly one of {@code object} and {@code literal} is set. */
final class Triple {
    final IRI subject;
    final IRI predicate;
    /** The predicate's short name if it is RDF, RDFS or OWL vocabulary, such as "owl:onClass". */
    final String keyword;
    final IRI object;
    final OWLLiteral literal;
    /** Where the file has it, or 0. A triple that is written twice is still one. */
    final int line;

    Triple(IRI subject, IRI predicate, String keyword, IRI object, OWLLiteral literal, int line) {
        this.subject = subject;
        this.predicate = predicate;
        this.keyword = keyword;
        this.object = object;
        this.literal = literal;
        this.line = line;
    }

    Object value() {
        return object == null ? literal : object;
    }

    boolean hasBlankValue() {
        return object != null && Graph.isBlank(object);
    }

    /** The short name of the type that it gives, if that is reserved vocabulary, and otherwise "". */
    String type() {
        return object != null && keyword.equals("rdf:type") ? Graph.keyword(object) : "";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Triple && subject.equals(((Triple) other).subject)
                && predicate.equals(((Triple) other).predicate) && value().equals(((Triple) other).value());
    }

    @Override
    public int hashCode() {
        return Objects.hash(subject, predicate, value());
    }

    @Override
    public String toString() {
        return show(subject) + " " + show(predicate) + " " + show(value());
    }

    static String show(Object node) {
        if (node instanceof OWLLiteral) {
            OWLLiteral literal = (OWLLiteral) node;
            String text = literal.getLiteral().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            boolean plain = literal.isRDFPlainLiteral() || literal.getDatatype().isString();
            String type = plain ? "" : "^^" + show(literal.getDatatype().getIRI());
            return '"' + text + '"' + (literal.hasLang() ? "@" + literal.getLang() : type);
        }
        IRI iri = (IRI) node;
        String keyword = Graph.keyword(iri);
        return Graph.isBlank(iri) ? "[]" : keyword.isEmpty() || Graph.isRetired(keyword) ? "<" + iri + ">" : keyword;
    }
}
