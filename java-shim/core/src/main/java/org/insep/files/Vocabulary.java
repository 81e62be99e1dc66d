package org.insep.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;

/** What all the files of one side declare. Fill it before any of them is translated. */
public final class Vocabulary {
    private static final Map<String, EntityType<?>> RDF_TYPES = Map.of(
            "owl:Class", EntityType.CLASS,
            "rdfs:Class", EntityType.CLASS,
            "owl:ObjectProperty", EntityType.OBJECT_PROPERTY,
            "owl:DatatypeProperty", EntityType.DATA_PROPERTY,
            "owl:AnnotationProperty", EntityType.ANNOTATION_PROPERTY,
            "owl:OntologyProperty", EntityType.ANNOTATION_PROPERTY,
            "owl:NamedIndividual", EntityType.NAMED_INDIVIDUAL,
            "rdfs:Datatype", EntityType.DATATYPE,
            "owl:DataRange", EntityType.DATATYPE);

    private final Map<String, Set<IRI>> declared = new HashMap<>();
    private final List<Graph> graphs = new ArrayList<>();
    private PropertyKinds propertyKinds;

    public Vocabulary() {}

    /** Declares IRIs, one a line. The kind is a keyword of functional syntax, such as "Class". */
    public synchronized void declare(String kind, String iris) {
        iris.lines().map(IRI::create).forEach(iri -> declare(kind, iri));
        propertyKinds = null;
    }

    /** Adds the declarations of an RDF file. */
    public synchronized void add(Source source) {
        if (source instanceof GraphSource) {
            Graph graph = ((GraphSource) source).graph;
            graphs.add(graph);
            for (Triple triple : graph.structure) {
                if (triple.keyword.equals("rdf:type") && !Graph.isBlank(triple.subject)) {
                    EntityType<?> kind = RDF_TYPES.get(Graph.keyword(triple.object));
                    if (kind != null) {
                        declare(kind.getName(), triple.subject);
                    }
                }
            }
            propertyKinds = null;
        }
    }

    private void declare(String kind, IRI iri) {
        declared.computeIfAbsent(kind, key -> new HashSet<>()).add(iri);
    }

    boolean isEmpty() {
        return declared.isEmpty();
    }

    boolean declares(EntityType<?> kind, IRI iri) {
        return declared.getOrDefault(kind.getName(), Set.of()).contains(iri);
    }

    synchronized PropertyKinds propertyKinds() {
        if (propertyKinds == null) {
            propertyKinds = new PropertyKinds(this, graphs);
        }
        return propertyKinds;
    }
}
