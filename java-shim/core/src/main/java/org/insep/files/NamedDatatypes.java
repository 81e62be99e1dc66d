package org.insep.files;

import java.util.LinkedHashSet;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/** A datatype with a constructor of its own is defined by it, as OWL 2 reads a class with one. */
final class NamedDatatypes {
    private NamedDatatypes() {}

    static Graph asDefinitions(Graph graph) {
        Set<IRI> defined = new LinkedHashSet<>();
        for (Triple triple : graph.structure) {
            IRI name = triple.subject;
            if (Keywords.CONNECTIVES.contains(triple.keyword) && !Graph.isBlank(name)
                    && !graph.hasType(name, "owl:Class") && (triple.keyword.equals("owl:onDatatype")
                            || graph.hasType(name, "rdfs:Datatype") || graph.hasType(name, "owl:DataRange"))) {
                defined.add(name);
            }
        }
        if (defined.isEmpty()) {
            return graph;
        }
        Set<Triple> moved = new LinkedHashSet<>();
        for (IRI name : defined) {
            graph.structureOf(name).stream().filter(NamedDatatypes::constructs).forEach(moved::add);
        }
        Graph rewritten = graph.without(moved);
        IRI type = OWLRDFVocabulary.RDF_TYPE.getIRI();
        IRI datatype = OWLRDFVocabulary.RDFS_DATATYPE.getIRI();
        for (Triple triple : moved) {
            IRI range = graph.node("_: " + triple.subject);
            if (defined.remove(triple.subject)) {
                rewritten.add(triple.subject, type, datatype, null, triple.line);
                rewritten.add(triple.subject, OWLRDFVocabulary.OWL_EQUIVALENT_CLASS.getIRI(), range, null, triple.line);
                rewritten.add(range, type, datatype, null, triple.line);
            }
            rewritten.add(range, triple.predicate, triple.object, triple.literal, triple.line);
        }
        return rewritten;
    }

    private static boolean constructs(Triple triple) {
        return Keywords.CONNECTIVES.contains(triple.keyword) || Keywords.FACETS.contains(triple.keyword)
                || triple.keyword.equals("owl:withRestrictions");
    }
}
