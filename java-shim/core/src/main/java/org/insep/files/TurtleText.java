package org.insep.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;

/** Writes triples with their expressions nested in them, so that equal structures give equal text. */
final class TurtleText {
    private static final Set<String> UNORDERED = Set.of(
            "owl:intersectionOf", "owl:unionOf", "owl:oneOf", "owl:members", "owl:distinctMembers", "owl:hasKey",
            "owl:disjointUnionOf", "owl:withRestrictions");

    /** Every triple that has been written. */
    final Set<Triple> written = new HashSet<>();

    private final Graph graph;
    private final Function<IRI, List<Triple>> description;
    private final Set<IRI> open = new HashSet<>();
    private long repeats;

    /** {@code description} gives the triples that are written in place of a node. */
    TurtleText(Graph graph, Function<IRI, List<Triple>> description) {
        this.graph = graph;
        this.description = description;
    }

    String of(Triple triple) {
        written.add(triple);
        return node(triple.subject) + " " + pair(triple);
    }

    /** The triple that a reification stands for. */
    String of(Triple source, Triple property, Triple target) {
        written.add(target);
        return value(source) + " " + value(property) + " " + value(target, Graph.keyword(property.object));
    }

    String of(IRI node, List<Triple> parts) {
        return Graph.isBlank(node) ? node(node) : Triple.show(node) + " " + pairs(parts);
    }

    private String pairs(Collection<Triple> triples) {
        return triples.stream().distinct().map(this::pair).sorted().collect(Collectors.joining(" ; "));
    }

    private String pair(Triple triple) {
        note(triple);
        return (triple.keyword.equals("rdf:type") ? "a" : Triple.show(triple.predicate)) + " " + value(triple);
    }

    private void note(Triple triple) {
        Jobs.checkCancelled();
        if (!written.add(triple)) {
            Sizes.checkRepeats(++repeats);
        }
    }

    private String value(Triple triple) {
        return value(triple, triple.keyword);
    }

    private String value(Triple triple, String keyword) {
        if (triple.object == null) {
            return Triple.show(triple.literal);
        }
        if (Graph.keyword(triple.object).equals("rdf:nil")) {
            return "()";
        }
        List<Triple> cells = plainList(triple.object);
        if (cells.isEmpty() || !open.add(triple.object)) {
            return node(triple.object);
        }
        Sizes.checkDepth(open.size());
        cells.forEach(this::note);
        List<String> items = cells.stream()
                .filter(part -> part.keyword.equals("rdf:first")).map(this::value).collect(Collectors.toList());
        open.remove(triple.object);
        if (UNORDERED.contains(keyword)) {
            items.sort(null);
        }
        return "( " + String.join(" ", items) + " )";
    }

    private String node(IRI node) {
        List<Triple> parts = description.apply(node);
        if (parts.isEmpty() || !open.add(node)) {
            return Triple.show(node);
        }
        Sizes.checkDepth(open.size());
        String text = "[ " + pairs(parts) + " ]";
        open.remove(node);
        return text;
    }

    /** The triples of a list that has nothing but one item and one link in each cell, or else none. */
    private List<Triple> plainList(IRI head) {
        List<Triple> triples = new ArrayList<>();
        Set<IRI> seen = new HashSet<>();
        IRI cell = head;
        while (cell == null || !Graph.keyword(cell).equals("rdf:nil")) {
            Triple rest = graph.find(cell, "rdf:rest");
            if (rest == null || graph.find(cell, "rdf:first") == null || !seen.add(cell)) {
                return List.of();
            }
            List<Triple> parts = description.apply(cell).stream().distinct().collect(Collectors.toList());
            if (parts.stream().filter(part -> !part.type().endsWith("List")).count() != 2) {
                return List.of();
            }
            triples.addAll(parts);
            cell = rest.object;
        }
        return triples;
    }
}
