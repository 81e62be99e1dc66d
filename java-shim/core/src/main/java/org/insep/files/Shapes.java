package org.insep.files;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.IRI;

/** Finds the malformed expressions and axioms that OWL API would read as something else, or fail on. */
final class Shapes {
    static final Set<String> ONE_OPERAND = Set.of(
            "owl:complementOf", "owl:datatypeComplementOf", "owl:someValuesFrom", "owl:allValuesFrom",
            "owl:onClass", "owl:onDataRange");

    private static final Set<String> SINGLE = Set.of(
            "owl:onProperty", "owl:onClass", "owl:onDataRange", "rdf:first", "rdf:rest", "owl:members",
            "owl:distinctMembers", "owl:sourceIndividual", "owl:assertionProperty", "owl:targetIndividual",
            "owl:targetValue", "owl:withRestrictions", "swrl:body", "swrl:head", "swrl:argument1", "swrl:argument2",
            "swrl:arguments", "swrl:classPredicate", "swrl:propertyPredicate", "swrl:dataRange", "swrl:builtin");
    private static final Set<String> NEVER_EMPTY = Set.of(
            "owl:intersectionOf", "owl:unionOf", "owl:oneOf", "owl:disjointUnionOf", "owl:propertyChainAxiom",
            "owl:withRestrictions");
    private static final Set<String> LISTS = Keywords.union(
            NEVER_EMPTY, "owl:members", "owl:distinctMembers", "owl:hasKey", "swrl:body", "swrl:head",
            "swrl:arguments");
    private static final Set<String> NODE_VALUED = Keywords.union(
            ONE_OPERAND, "rdf:type", "rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith",
            "rdfs:subPropertyOf", "rdfs:domain", "rdfs:range", "owl:equivalentProperty", "owl:propertyDisjointWith",
            "owl:inverseOf", "owl:sameAs", "owl:differentFrom", "owl:imports", "owl:onProperty", "owl:onDatatype",
            "owl:sourceIndividual", "owl:assertionProperty", "owl:targetIndividual", "swrl:classPredicate",
            "swrl:propertyPredicate", "swrl:dataRange", "swrl:builtin");
    private static final String PROPERTY_ATOM = "swrl:propertyPredicate, swrl:argument1, swrl:argument2";
    /** What a node of each type must have. */
    private static final Map<String, String> REQUIRED = Map.ofEntries(
            Map.entry("owl:AllDifferent", "owl:members or owl:distinctMembers"),
            Map.entry("owl:AllDisjointClasses", "owl:members"),
            Map.entry("owl:AllDisjointProperties", "owl:members"),
            Map.entry("owl:NegativePropertyAssertion",
                    "owl:sourceIndividual, owl:assertionProperty, owl:targetIndividual or owl:targetValue"),
            Map.entry("swrl:ClassAtom", "swrl:classPredicate, swrl:argument1"),
            Map.entry("swrl:DataRangeAtom", "swrl:dataRange, swrl:argument1"),
            Map.entry("swrl:IndividualPropertyAtom", PROPERTY_ATOM),
            Map.entry("swrl:DatavaluedPropertyAtom", PROPERTY_ATOM),
            Map.entry("swrl:SameIndividualAtom", "swrl:argument1, swrl:argument2"),
            Map.entry("swrl:DifferentIndividualsAtom", "swrl:argument1, swrl:argument2"),
            Map.entry("swrl:BuiltinAtom", "swrl:builtin, swrl:arguments"));

    private final Graph graph;
    private final Faults faults = new Faults();

    private Shapes(Graph graph) {
        this.graph = graph;
    }

    /** A list that breaks off is refused, as that is how a truncated file looks. */
    static Faults faultsOf(Graph graph) {
        Shapes shapes = new Shapes(graph);
        for (Triple triple : graph.structure) {
            Jobs.checkCancelled();
            String cause = shapes.faultOf(triple);
            if (cause != null) {
                shapes.faults.add(triple, cause);
            }
        }
        graph.structuredNodes().forEach(shapes::checkNode);
        return shapes.faults;
    }

    private String faultOf(Triple triple) {
        String keyword = triple.keyword;
        if (Graph.isRetired(keyword) || Graph.isRetired(triple.type())) {
            return "the vocabulary is that of a forerunner or a draft of OWL";
        }
        if (triple.object == null && NODE_VALUED.contains(keyword)) {
            return "a literal stands where " + keyword + " needs an IRI or a blank node";
        }
        if (Keywords.CARDINALITIES.contains(keyword) && !matches(triple, "\\+?\\d{1,9}")) {
            return "the cardinality is not a natural number";
        }
        if (keyword.equals("owl:hasSelf") && !matches(triple, "true|1")) {
            return "owl:hasSelf can only be true";
        }
        if (keyword.equals("owl:onDatatype") && (Graph.isBlank(triple.object) || facets(triple.subject) == 0
                && graph.find(triple.subject, "owl:withRestrictions") == null)) {
            return "a datatype restriction needs a named datatype and owl:withRestrictions";
        }
        if (keyword.equals("owl:targetValue") && triple.object != null || !fitsAtom(triple)) {
            return keyword + " has the wrong kind of value";
        }
        return LISTS.contains(keyword) ? faultOfList(triple) : missingPart(triple);
    }

    /** An individual cannot be a literal, and a value or a built-in cannot be a blank node. */
    private boolean fitsAtom(Triple triple) {
        boolean blank = triple.hasBlankValue();
        switch (triple.keyword) {
            case "swrl:argument1":
                return graph.hasType(triple.subject, "swrl:DataRangeAtom") ? !blank : triple.object != null;
            case "swrl:argument2":
                return graph.hasType(triple.subject, "swrl:DatavaluedPropertyAtom") ? !blank : triple.object != null;
            case "swrl:arguments":
                return !graph.isList(triple.object) || graph.list(triple).stream().noneMatch(Triple::hasBlankValue);
            default:
                return !(blank && triple.keyword.equals("swrl:builtin"));
        }
    }

    private static boolean matches(Triple triple, String pattern) {
        return triple.literal != null && triple.literal.getLiteral().strip().matches(pattern);
    }

    private String faultOfList(Triple owner) {
        String keyword = owner.keyword;
        if (!graph.isList(owner.object)) {
            return "the value of " + keyword + " is not a list";
        }
        List<Triple> items = graph.list(owner);
        long literals = items.stream().filter(item -> item.object == null).count();
        if (items.isEmpty() && NEVER_EMPTY.contains(keyword)) {
            return "the list of " + keyword + " is empty";
        }
        boolean values = keyword.equals("swrl:arguments") || keyword.equals("owl:oneOf") && literals == items.size();
        if (literals > 0 && !values) {
            return "the list of " + keyword + " holds a literal";
        }
        if (keyword.equals("owl:withRestrictions") && items.stream().anyMatch(item -> facets(item.object) != 1)) {
            return "each item of owl:withRestrictions needs exactly one facet";
        }
        boolean atoms = keyword.equals("swrl:body") || keyword.equals("swrl:head");
        return atoms && !items.stream().allMatch(item -> isAtom(item.object)) ? "a part of the rule is no atom" : null;
    }

    private long facets(IRI node) {
        return graph.structureOf(node).stream()
                .filter(triple -> triple.literal != null && Keywords.FACETS.contains(triple.keyword))
                .distinct().count();
    }

    private boolean isAtom(IRI node) {
        return graph.structureOf(node).stream().map(Triple::type)
                .anyMatch(type -> type.startsWith("swrl:") && REQUIRED.containsKey(type));
    }

    private String missingPart(Triple typing) {
        String type = typing.type();
        String required = type.equals("owl:Axiom") && mayBeLogical(typing.subject)
                ? "owl:annotatedSource, owl:annotatedProperty, owl:annotatedTarget"
                : REQUIRED.get(type);
        for (String part : required == null ? new String[0] : required.split(", ")) {
            if (Arrays.stream(part.split(" or ")).allMatch(keyword -> graph.find(typing.subject, keyword) == null)) {
                return "the " + type + " has no " + part;
            }
        }
        return null;
    }

    /** Whether a reification is not known to be about an annotation or an assertion, which stands by itself. */
    private boolean mayBeLogical(IRI reification) {
        Triple property = graph.find(reification, "owl:annotatedProperty");
        return property == null || property.object == null || !Graph.structuralKeyword(property.object).isEmpty();
    }

    private void checkNode(IRI node) {
        Map<String, Triple> slots = new HashMap<>();
        for (Triple triple : graph.structureOf(node)) {
            String slot = slot(triple);
            if (slot != null && !slots.computeIfAbsent(slot, key -> triple).equals(triple)) {
                faults.add(node, "one node has more than one "
                        + (slot.equals("constructor") ? "filler, value, cardinality or operator" : slot));
            }
        }
        Triple constructor = slots.get("constructor");
        boolean restricts = constructor != null && Keywords.RESTRICTIONS.contains(constructor.keyword);
        boolean onProperty = slots.containsKey("owl:onProperty");
        if (restricts && !onProperty) {
            faults.add(node, "the restriction has no owl:onProperty");
        }
        if (restricts && !Graph.isBlank(node)) {
            faults.add(node, "a restriction must be a blank node; name it with owl:equivalentClass");
        }
        boolean qualified = restricts && constructor.keyword.endsWith("ualifiedCardinality");
        int fillers = (slots.containsKey("owl:onClass") ? 1 : 0) + (slots.containsKey("owl:onDataRange") ? 1 : 0);
        if (fillers != (qualified ? 1 : 0)) {
            faults.add(node, "a qualified cardinality and one owl:onClass or owl:onDataRange go together");
        }
        if (!restricts && (onProperty || graph.hasType(node, "owl:Restriction"))
                && !graph.hasType(node, "owl:SelfRestriction")) {
            faults.add(node, "the restriction has no filler, value or cardinality");
        }
    }

    /** The name of what a node may have only once, or null. A named class may have many definitions. */
    private static String slot(Triple triple) {
        if (Keywords.RESTRICTIONS.contains(triple.keyword)
                || Keywords.CONNECTIVES.contains(triple.keyword) && Graph.isBlank(triple.subject)) {
            return "constructor";
        }
        return SINGLE.contains(triple.keyword) && Keywords.describes(triple) ? triple.keyword : null;
    }
}
