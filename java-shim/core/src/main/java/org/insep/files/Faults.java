package org.insep.files;

import java.util.LinkedHashMap;
import java.util.Map;
import org.semanticweb.owlapi.model.IRI;

/** The triples and the blank nodes of a graph that have no meaning in OWL 2, each with the first cause found. */
final class Faults {
    final Map<Triple, String> triples = new LinkedHashMap<>();
    final Map<IRI, String> nodes = new LinkedHashMap<>();

    void add(Triple triple, String cause) {
        triples.putIfAbsent(triple, cause);
    }

    void add(IRI node, String cause) {
        nodes.putIfAbsent(node, cause);
    }

    boolean isEmpty() {
        return triples.isEmpty() && nodes.isEmpty();
    }
}
