package org.insep.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;

/** An RDF file. */
final class GraphSource implements Source {
    final Graph graph;
    private final boolean annotations;

    GraphSource(Graph graph, boolean annotations) {
        if (graph.isEmpty()) {
            throw new Refusal("the file holds no triples; is it truncated?");
        }
        Shapes.check(graph);
        this.graph = graph;
        this.annotations = annotations;
    }

    @Override
    public List<String> imports() {
        return graph.structure.stream()
                .filter(triple -> triple.keyword.equals("owl:imports"))
                .map(triple -> triple.object.toString())
                .distinct()
                .sorted()
                .collect(Collectors.toList());
    }

    /** Those of the first ontology header that is not itself imported. */
    @Override
    public List<String> names() {
        List<String> imports = imports();
        List<String> names = new ArrayList<>();
        for (IRI node : graph.structuredNodes()) {
            if (!Graph.isBlank(node) && graph.hasType(node, "owl:Ontology")
                    && (!imports.contains(node.toString()) || graph.find(node, "owl:imports") != null)) {
                names.add(node.toString());
                Triple version = graph.find(node, "owl:versionIRI");
                if (version != null && version.object != null) {
                    names.add(version.object.toString());
                }
                break;
            }
        }
        return names;
    }

    @Override
    public boolean readsAlike(Vocabulary first, Vocabulary second) {
        return relevantPart(first).equals(relevantPart(second));
    }

    private Object relevantPart(Vocabulary vocabulary) {
        PropertyKinds kinds = vocabulary.propertyKinds();
        Map<IRI, Object> roles = new HashMap<>();
        Set<IRI> classRanges = new HashSet<>();
        Set<IRI> schemaSubjects = new HashSet<>();
        for (IRI node : typedNodes()) {
            roles.put(node, List.of(
                    kinds.of(node), kinds.isInferred(node), kinds.isUntyped(node), kinds.isDataRange(graph, node)));
        }
        for (Triple triple : graph.structure) {
            if ((triple.keyword.equals("rdfs:range") || triple.keyword.endsWith("ValuesFrom"))
                    && kinds.isClass(triple.object)) {
                classRanges.add(triple.object);
            }
        }
        graph.statements.stream().map(triple -> triple.subject).distinct()
                .filter(kinds::isSchema).forEach(schemaSubjects::add);
        return List.of(roles, classRanges, schemaSubjects);
    }

    @Override
    public Translation translate(Vocabulary vocabulary) {
        return new GraphTranslator(this, vocabulary.propertyKinds(), annotations).translate();
    }

    /** The nodes whose kind can change how a triple is read. */
    Set<IRI> typedNodes() {
        Set<IRI> nodes = new HashSet<>();
        for (Triple triple : graph.structure) {
            nodes.add(triple.subject);
            nodes.add(triple.object);
        }
        graph.statements.forEach(triple -> nodes.add(triple.predicate));
        nodes.removeIf(node -> node == null || Graph.isBlank(node));
        return nodes;
    }
}
