package org.insep.files;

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

    Triple(IRI subject, IRI predicate, String keyword, IRI object, OWLLiteral literal) {
        this.subject = subject;
        this.predicate = predicate;
        this.keyword = keyword;
        this.object = object;
        this.literal = literal;
    }

    Object value() {
        return object == null ? literal : object;
    }

    @Override
    public String toString() {
        return show(subject) + " " + show(predicate) + " " + show(value());
    }

    static String show(Object node) {
        if (node instanceof OWLLiteral) {
            String text = ((OWLLiteral) node).getLiteral();
            return '"' + text.substring(0, Math.min(60, text.length())) + '"';
        }
        IRI iri = (IRI) node;
        String keyword = Graph.keyword(iri);
        return Graph.isBlank(iri) ? "[]" : keyword.isEmpty() ? "<" + iri + ">" : keyword;
    }
}
