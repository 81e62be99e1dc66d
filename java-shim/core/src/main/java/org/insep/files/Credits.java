package org.insep.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;

/** The blank nodes that only annotate the ontology, such as its editors and their employers. */
final class Credits {
    /** What such a node may have besides named classes and property values. */
    private static final Set<String> PLAIN_TYPES =
            Set.of("owl:Thing", "owl:NamedIndividual", "rdfs:Resource", "rdf:List", "rdf:Bag", "rdf:Seq", "rdf:Alt");

    private Credits() {}

    /** {@code canAnnotate} is false for a property that gives assertions even about the ontology. */
    static Set<IRI> of(Graph graph, Predicate<IRI> canAnnotate) {
        Predicate<Triple> annotates =
                triple -> graph.hasType(triple.subject, "owl:Ontology") && canAnnotate.test(triple.predicate);
        List<IRI> values = graph.statements.stream().filter(Triple::hasBlankValue).filter(annotates)
                .map(triple -> triple.object).collect(Collectors.toList());
        if (values.isEmpty()) {
            return Set.of();
        }
        Map<IRI, List<IRI>> links = new HashMap<>();
        Stream.concat(graph.statements.stream(), graph.structure.stream().filter(Credits::isPlain))
                .filter(Triple::hasBlankValue)
                .forEach(triple -> links.computeIfAbsent(triple.subject, key -> new ArrayList<>()).add(triple.object));
        Set<IRI> credits = reachable(values, links);
        List<IRI> data = new ArrayList<>();
        for (Triple triple : graph.statements) {
            if (credits.contains(triple.object) && !credits.contains(triple.subject) && !annotates.test(triple)) {
                data.add(triple.object);
            }
        }
        for (Triple triple : graph.structure) {
            if (!(isPlain(triple) && credits.contains(triple.subject)) && !triple.keyword.startsWith("owl:annotated")) {
                Stream.of(triple.subject, triple.object).filter(credits::contains).forEach(data::add);
            }
        }
        credits.removeAll(reachable(data, links));
        return credits;
    }

    private static boolean isPlain(Triple triple) {
        return PLAIN_TYPES.contains(triple.type()) || triple.keyword.equals("rdf:first")
                || triple.keyword.equals("rdf:rest");
    }

    private static Set<IRI> reachable(Collection<IRI> starts, Map<IRI, List<IRI>> links) {
        Set<IRI> found = new HashSet<>(starts);
        for (Deque<IRI> pending = new ArrayDeque<>(found); !pending.isEmpty();) {
            links.getOrDefault(pending.pop(), List.of()).stream().filter(found::add).forEach(pending::push);
        }
        return found;
    }
}
