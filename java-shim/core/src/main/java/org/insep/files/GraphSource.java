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
    /** Without the triples that are malformed whatever the other files declare. */
    final Graph graph;
    final List<SetAside> setAside = new ArrayList<>();
    private final boolean annotations;

    GraphSource(Graph parsed, boolean annotations) {
        if (parsed.size() == 0) {
            throw new Refusal("the file holds no triples; is it truncated?");
        }
        Graph whole = NamedDatatypes.asDefinitions(parsed);
        Faults faults = Shapes.faultsOf(whole);
        if (faults.isEmpty()) {
            graph = whole;
        } else {
            Pruning pruning = new Pruning(whole);
            setAside.addAll(pruning.setAside(faults, false));
            graph = pruning.rest();
        }
        Sizes.check(graph);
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
            if ((triple.keyword.equals("rdfs:range") || triple.keyword.endsWith("ValuesFrom")
                    || triple.keyword.equals("rdf:first") || Keywords.CONNECTIVES.contains(triple.keyword))
                    && triple.object != null && kinds.isClass(triple.object)) {
                classRanges.add(triple.object);
            }
        }
        graph.statements.stream().map(triple -> triple.subject).distinct()
                .filter(subject -> kinds.isSchema(graph, subject)).forEach(schemaSubjects::add);
        return List.of(roles, classRanges, schemaSubjects, kinds.credits(graph));
    }

    @Override
    public Translation translate(Vocabulary vocabulary) {
        return GraphReading.translate(this, vocabulary.propertyKinds(), annotations);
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
