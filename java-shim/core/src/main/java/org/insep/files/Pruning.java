package org.insep.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;

/**
 * Takes whole axioms out of a graph. A fault in one triple of an expression takes with it each axiom
 * that has the expression, since the rest of that axiom would say something else.
 */
final class Pruning {
    private final Graph graph;
    /** The triples that have a node as an operand. */
    private final Map<IRI, List<Triple>> uses = new HashMap<>();
    private final Map<IRI, List<Triple>> statements = new HashMap<>();
    private final Set<Triple> removed = new HashSet<>();
    private final Set<Triple> counted = new HashSet<>();
    private final Map<String, SetAside> setAside = new LinkedHashMap<>();

    Pruning(Graph graph) {
        this.graph = graph;
        graph.structure.forEach(triple -> index(uses, triple.object, triple));
        graph.statements.stream().filter(triple -> Graph.isBlank(triple.subject))
                .forEach(triple -> index(statements, triple.subject, triple));
    }

    private static void index(Map<IRI, List<Triple>> index, IRI node, Triple triple) {
        if (node != null) {
            index.computeIfAbsent(node, key -> new ArrayList<>(1)).add(triple);
        }
    }

    Graph rest() {
        return graph.without(removed);
    }

    /** Removes axioms that say nothing. */
    Pruning drop(Collection<Triple> axioms) {
        axioms.forEach(this::remove);
        return this;
    }

    /**
     * Removes the faulty axioms, and says what they were. If the expressions are known to be
     * {@code wellFormed}, one that no axiom uses says nothing, and goes without a word.
     */
    Collection<SetAside> setAside(Faults faults, boolean wellFormed) {
        faults.triples.keySet().stream().filter(triple -> triple.keyword.isEmpty())
                .forEach(triple -> index(uses, triple.object, triple));
        for (IRI node : wellFormed ? graph.structuredNodes() : List.<IRI>of()) {
            if (Keywords.isExpression(graph, node) && graph.structureOf(node).stream().allMatch(Keywords::describes)) {
                removeIfUnused(node);
            }
        }
        Map<Triple, String> axioms = new LinkedHashMap<>();
        Map<IRI, String> nodes = new LinkedHashMap<>();
        spread(faults, axioms, nodes);
        axioms.forEach((triple, cause) -> report(text -> text.of(triple), cause, List.of(triple)));
        nodes.forEach((node, cause) -> {
            if (!isNested(node) || dependents(node).isEmpty()) {
                report(node, cause);
            }
        });
        // What is left is used only in a cycle.
        nodes.forEach((node, cause) -> {
            if (!counted.containsAll(parts(node))) {
                report(node, cause);
            }
        });
        axioms.keySet().forEach(this::remove);
        nodes.keySet().forEach(this::removeNode);
        counted.stream().filter(this::removedWithSubject).forEach(removed::add);
        return setAside.values();
    }

    /** What is said of an expression would otherwise be left as data about a bare blank node. */
    private boolean removedWithSubject(Triple triple) {
        return triple.keyword.isEmpty() && removed.containsAll(parts(triple.subject));
    }

    /** From each fault up to the axioms that have it. */
    private void spread(Faults faults, Map<Triple, String> axioms, Map<IRI, String> nodes) {
        Deque<Map.Entry<Triple, String>> pending = new ArrayDeque<>();
        // The cause in a node comes first, as triples around it are often left over because of it.
        faults.nodes.forEach((node, cause) -> (parts(node).isEmpty() ? dependents(node) : parts(node))
                .forEach(triple -> pending.add(Map.entry(triple, cause))));
        pending.addAll(faults.triples.entrySet());
        while (!pending.isEmpty()) {
            Jobs.checkCancelled();
            Triple triple = pending.peek().getKey();
            String cause = pending.pop().getValue();
            if (removed.contains(triple)) {
                continue;
            }
            if (!Keywords.isPart(triple)) {
                axioms.putIfAbsent(triple, cause);
            } else if (nodes.putIfAbsent(triple.subject, cause) == null && isNested(triple.subject)) {
                dependents(triple.subject).forEach(dependent -> pending.push(Map.entry(dependent, cause)));
            }
        }
    }

    /** Whether the node stands for nothing but its parts. The cells and atoms of a rule may have names. */
    private boolean isNested(IRI node) {
        return Graph.isBlank(node) || Stream.of("rdf:first", "swrl:argument1", "swrl:arguments")
                .anyMatch(keyword -> graph.find(node, keyword) != null);
    }

    private boolean standsForAxiom(IRI node) {
        return graph.structureOf(node).stream().anyMatch(triple -> Keywords.AXIOM_TYPES.contains(triple.type()));
    }

    private List<Triple> parts(IRI node) {
        return graph.structureOf(node).stream().filter(Keywords::isPart).collect(Collectors.toList());
    }

    private List<Triple> dependents(IRI node) {
        Stream<Triple> used = uses.getOrDefault(node, List.of()).stream();
        return Stream.concat(
                used.filter(use -> !graph.hasType(use.subject, "owl:Annotation")),
                graph.structureOf(node).stream().filter(triple -> !Keywords.isPart(triple)))
                .collect(Collectors.toList());
    }

    private List<Triple> description(IRI node) {
        List<Triple> parts = isNested(node) ? parts(node) : List.of();
        if (!parts.isEmpty() && !standsForAxiom(node)) {
            parts.addAll(statements.getOrDefault(node, List.of()));
        }
        return parts;
    }

    private void report(IRI node, String cause) {
        List<Triple> reified = reified(node);
        report(text -> reified.isEmpty()
                ? text.of(node, parts(node))
                : text.of(reified.get(0), reified.get(1), reified.get(2)), cause, parts(node));
    }

    private void report(Function<TurtleText, String> writing, String cause, List<Triple> own) {
        TurtleText writer = new TurtleText(graph, this::description);
        String text = writing.apply(writer) + " .";
        int line = writer.written.stream().mapToInt(triple -> triple.line).min().orElse(0);
        int count = (int) writer.written.stream().filter(counted::add).count();
        counted.addAll(own);
        setAside.putIfAbsent(text, new SetAside(text, cause, line, count));
    }

    /** The source, property and target of a well-formed reification, or else nothing. */
    private List<Triple> reified(IRI node) {
        List<Triple> found = Stream.of("owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget")
                .map(keyword -> graph.find(node, keyword)).filter(Objects::nonNull).collect(Collectors.toList());
        boolean whole = found.size() == 3 && found.get(1).object != null
                && parts(node).stream().distinct().count() == 4;
        return whole ? found : List.of();
    }

    /** With its reifications, from which OWL API would build the axiom again. */
    private void remove(Triple axiom) {
        removed.add(axiom);
        for (Triple use : uses.getOrDefault(axiom.subject, List.of())) {
            List<Triple> reified = use.keyword.equals("owl:annotatedSource") ? reified(use.subject) : List.of();
            if (!reified.isEmpty() && axiom.predicate.equals(reified.get(1).object)) {
                TurtleText text = new TurtleText(graph, this::description);
                if (text.of(axiom).equals(text.of(reified.get(0), reified.get(1), reified.get(2)))) {
                    removeNode(use.subject);
                }
            }
        }
        removeIfUnused(axiom.subject);
        removeIfUnused(axiom.object);
    }

    private void removeNode(IRI node) {
        if (standsForAxiom(node)) {
            removed.addAll(statements.getOrDefault(node, List.of()));
        }
        List<Triple> parts = parts(node);
        removed.addAll(parts);
        parts.forEach(part -> removeIfUnused(part.object));
    }

    private void removeIfUnused(IRI start) {
        Deque<IRI> pending = new ArrayDeque<>(start == null ? List.of() : List.of(start));
        while (!pending.isEmpty()) {
            IRI node = pending.pop();
            if (isNested(node) && !standsForAxiom(node) && removed.containsAll(dependents(node))) {
                parts(node).stream().filter(removed::add).filter(part -> part.object != null)
                        .forEach(part -> pending.push(part.object));
            }
        }
    }
}
