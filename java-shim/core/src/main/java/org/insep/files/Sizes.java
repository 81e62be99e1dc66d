package org.insep.files;

import java.util.HashMap;
import java.util.Map;
import org.semanticweb.owlapi.model.IRI;

/** Refuses expressions that are too deep, or that shared blank nodes make exponential when written out. */
final class Sizes {
    /** Above the limit of the Python side, which has the last word on nesting. */
    private static final int MAX_DEPTH = 200;
    private static final long MAX_REPEATS = 100_000;

    private final Graph graph;
    private final Map<IRI, Long> sizes = new HashMap<>();

    private Sizes(Graph graph) {
        this.graph = graph;
    }

    static void check(Graph graph) {
        Sizes sizes = new Sizes(graph);
        graph.structuredNodes().forEach(node -> sizes.size(node, 0));
    }

    static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw new Refusal("expressions are nested too deeply, or contain themselves");
        }
    }

    static void checkRepeats(long repeats) {
        if (repeats > MAX_REPEATS) {
            throw new Refusal("an expression repeats shared blank nodes more than " + MAX_REPEATS + " times");
        }
    }

    private long size(IRI node, int depth) {
        if (node == null || !Graph.isBlank(node)) {
            return 1;
        }
        checkDepth(depth);
        if (!sizes.containsKey(node)) {
            long size = 1;
            for (Triple triple : graph.structureOf(node)) {
                if (triple.keyword.equals("owl:intersectionOf") || triple.keyword.equals("owl:unionOf")) {
                    size += graph.list(triple).stream().mapToLong(item -> size(item.object, depth + 1)).sum();
                } else if (Shapes.ONE_OPERAND.contains(triple.keyword)) {
                    size += size(triple.object, depth + 1);
                }
            }
            checkRepeats(size - graph.structure.size());
            sizes.put(node, size);
        }
        return sizes.get(node);
    }
}
