package org.insep.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.insep.files.PropertyKinds.Kind;
import org.semanticweb.owlapi.model.IRI;

/** Translates a graph again and again, each time without what the last attempt could not use. */
final class GraphReading {
    private GraphReading() {}

    static Translation translate(GraphSource source, PropertyKinds kinds, boolean annotations) {
        List<SetAside> setAside = new ArrayList<>(source.setAside);
        List<Triple> idle = source.graph.structure.stream()
                .filter(triple -> saysNothing(triple, kinds)).distinct().collect(Collectors.toList());
        Graph graph = idle.isEmpty() ? source.graph : new Pruning(source.graph).drop(idle).rest();
        while (true) {
            GraphTranslator translator = new GraphTranslator(source, graph, kinds, annotations);
            Faults faults = translator.run();
            if (faults.isEmpty()) {
                return translator.translation(idle, setAside);
            }
            Pruning pruning = new Pruning(graph);
            setAside.addAll(pruning.setAside(faults, true));
            Graph rest = pruning.rest();
            if (rest.size() == graph.size()) {
                throw new Refusal("these triples are not part of any OWL axiom: " + GraphTranslator.sample(
                        faults.triples.keySet().stream().map(Triple::toString).collect(Collectors.toList()), " . "));
            }
            graph = rest;
        }
    }

    /** The axioms about annotation properties that OWL 2 lacks. Like those it has, they change no answer. */
    private static boolean saysNothing(Triple triple, PropertyKinds kinds) {
        switch (triple.keyword) {
            case "owl:equivalentProperty":
            case "owl:propertyDisjointWith":
                return onlyAnnotates(triple.subject, kinds) && onlyAnnotates(triple.object, kinds);
            case "rdfs:domain":
            case "rdfs:range":
                return Graph.isBlank(triple.object) && onlyAnnotates(triple.subject, kinds);
            default:
                return triple.type().equals("owl:FunctionalProperty") && onlyAnnotates(triple.subject, kinds);
        }
    }

    private static boolean onlyAnnotates(IRI property, PropertyKinds kinds) {
        return kinds.of(property).equals(Set.of(Kind.ANNOTATION)) && Graph.structuralKeyword(property).isEmpty();
    }
}
