package org.insep.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;

/** Refuses the malformed expressions and lists that OWL API would read as something else. */
final class Shapes {
    private static final Set<String> CARDINALITIES = Set.of(
            "owl:minCardinality", "owl:maxCardinality", "owl:cardinality",
            "owl:minQualifiedCardinality", "owl:maxQualifiedCardinality", "owl:qualifiedCardinality");
    private static final Set<String> QUANTIFIERS =
            Set.of("owl:someValuesFrom", "owl:allValuesFrom", "owl:hasValue", "owl:hasSelf");
    private static final Set<String> CONNECTIVES = Set.of(
            "owl:intersectionOf", "owl:unionOf", "owl:complementOf", "owl:oneOf",
            "owl:datatypeComplementOf", "owl:onDatatype");
    private static final Set<String> SINGLE = Set.of(
            "owl:onProperty", "owl:onClass", "owl:onDataRange", "rdf:first", "rdf:rest", "owl:members",
            "owl:distinctMembers", "owl:sourceIndividual", "owl:assertionProperty",
            "owl:targetIndividual", "owl:targetValue");
    private static final Set<String> LISTS_OF_NODES = Set.of(
            "owl:intersectionOf", "owl:unionOf", "owl:members", "owl:distinctMembers", "owl:hasKey",
            "owl:disjointUnionOf", "owl:propertyChainAxiom", "owl:withRestrictions", "swrl:body", "swrl:head");
    private static final Set<String> NODE_VALUED = Set.of(
            "rdf:type", "rdf:rest", "rdfs:subPropertyOf", "rdfs:domain", "rdfs:range", "owl:equivalentProperty",
            "owl:propertyDisjointWith", "owl:inverseOf", "owl:sameAs", "owl:differentFrom", "owl:imports",
            "owl:onProperty");
    private static final Set<String> CLASS_AXIOMS =
            Set.of("rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith");
    private static final Set<String> ONE_OPERAND = Set.of(
            "owl:complementOf", "owl:datatypeComplementOf", "owl:someValuesFrom", "owl:allValuesFrom",
            "owl:onClass", "owl:onDataRange");

    /** Above the limit of the Python side, which has the last word on nesting. */
    private static final int MAX_DEPTH = 200;
    private static final long MAX_REPEATS = 100_000;

    private final Graph graph;
    private final Map<IRI, Long> sizes = new HashMap<>();

    private Shapes(Graph graph) {
        this.graph = graph;
    }

    static void check(Graph graph) {
        Shapes shapes = new Shapes(graph);
        graph.structure.forEach(shapes::checkTriple);
        graph.structuredNodes().forEach(shapes::checkNode);
        graph.structuredNodes().forEach(node -> shapes.size(node, 0));
    }

    /** The size of an expression written out, which shared blank nodes can make exponential. */
    private long size(IRI node, int depth) {
        if (node == null || !Graph.isBlank(node)) {
            return 1;
        }
        if (depth > MAX_DEPTH) {
            throw new Refusal("expressions are nested too deeply, or contain themselves");
        }
        if (!sizes.containsKey(node)) {
            long size = 1;
            for (Triple triple : graph.structureOf(node)) {
                if (triple.keyword.equals("owl:intersectionOf") || triple.keyword.equals("owl:unionOf")) {
                    size += graph.list(triple).stream().mapToLong(item -> size(item.object, depth + 1)).sum();
                } else if (ONE_OPERAND.contains(triple.keyword)) {
                    size += size(triple.object, depth + 1);
                }
            }
            if (size > graph.structure.size() + MAX_REPEATS) {
                throw new Refusal("an expression repeats shared blank nodes more than " + MAX_REPEATS + " times");
            }
            sizes.put(node, size);
        }
        return sizes.get(node);
    }

    private void checkTriple(Triple triple) {
        Jobs.checkCancelled();
        String keyword = triple.keyword;
        boolean hasExpression = CLASS_AXIOMS.contains(keyword) || ONE_OPERAND.contains(keyword);
        if (triple.object == null && (hasExpression || NODE_VALUED.contains(keyword))) {
            throw new Refusal("a literal stands where an IRI or a blank node is needed: " + triple);
        }
        if (CARDINALITIES.contains(keyword)
                && (triple.literal == null || !triple.literal.getLiteral().strip().matches("\\+?\\d{1,9}"))) {
            throw malformed(triple.subject, "its cardinality is not a natural number");
        }
        if (keyword.equals("owl:hasSelf")
                && (triple.literal == null || !triple.literal.getLiteral().strip().matches("true|1"))) {
            throw malformed(triple.subject, "owl:hasSelf can only be true");
        }
        if (hasExpression) {
            checkDescribed(triple, triple.object);
        }
        if (LISTS_OF_NODES.contains(keyword) || keyword.equals("owl:oneOf") || keyword.equals("swrl:arguments")) {
            List<Triple> items = graph.list(triple);
            long literals = items.stream().filter(item -> item.object == null).count();
            boolean mixed = keyword.equals("owl:oneOf") && literals < items.size();
            if (literals > 0 && (mixed || LISTS_OF_NODES.contains(keyword))) {
                throw malformed(triple.subject, "its " + keyword + " list holds a literal");
            }
        }
    }

    private void checkDescribed(Triple use, IRI expression) {
        if (Graph.isBlank(expression)
                && graph.structureOf(expression).stream().allMatch(triple -> triple.keyword.equals("rdf:type"))) {
            throw new Refusal("malformed OWL, as the blank node is not an expression: " + use);
        }
    }

    private void checkNode(IRI node) {
        Map<String, Object> values = new HashMap<>();
        for (Triple triple : graph.structureOf(node)) {
            String slot = slot(triple);
            List<Object> value = List.of(triple.keyword, triple.value());
            if (slot != null && !values.computeIfAbsent(slot, key -> value).equals(value)) {
                throw malformed(node, "it has more than one " + slot);
            }
        }
        boolean restricts = graph.structureOf(node).stream().anyMatch(triple -> restricts(triple.keyword));
        boolean onProperty = values.containsKey("owl:onProperty");
        if (restricts && !onProperty) {
            throw malformed(node, "the restriction has no owl:onProperty");
        }
        if (restricts && !Graph.isBlank(node)) {
            throw malformed(node, "a restriction must be a blank node; name it with owl:equivalentClass");
        }
        boolean qualified = graph.structureOf(node).stream()
                .anyMatch(triple -> triple.keyword.endsWith("ualifiedCardinality"));
        if (qualified != (values.containsKey("owl:onClass") || values.containsKey("owl:onDataRange"))) {
            throw malformed(node, "a qualified cardinality and owl:onClass or owl:onDataRange go together");
        }
        if (!restricts && (onProperty || graph.hasType(node, "owl:Restriction"))
                && !graph.hasType(node, "owl:SelfRestriction")) {
            throw malformed(node, "the restriction has no filler, value or cardinality");
        }
    }

    /** The name of what a node may have only once, or null. A named class may have many definitions. */
    private static String slot(Triple triple) {
        if (restricts(triple.keyword) || CONNECTIVES.contains(triple.keyword) && Graph.isBlank(triple.subject)) {
            return "constructor";
        }
        return SINGLE.contains(triple.keyword) ? triple.keyword : null;
    }

    private static boolean restricts(String keyword) {
        return QUANTIFIERS.contains(keyword) || CARDINALITIES.contains(keyword);
    }

    private Refusal malformed(IRI node, String cause) {
        String content = graph.structureOf(node).stream()
                .limit(8)
                .map(triple -> triple.keyword + " " + Triple.show(triple.value()))
                .collect(Collectors.joining(" ; "));
        String user = graph.structure.stream()
                .filter(triple -> node.equals(triple.object))
                .map(triple -> Triple.show(triple.subject) + " " + triple.keyword + " ")
                .findFirst()
                .orElse("");
        String shown = Graph.isBlank(node) ? user + "[ " + content + " ]" : Triple.show(node) + " " + content;
        return new Refusal("malformed OWL, as " + cause + ": " + shown);
    }
}
