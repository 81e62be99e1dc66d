package org.insep.files;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;

/** What the keywords of OWL's mapping to RDF do: state an axiom, or describe a part of one. */
final class Keywords {
    static final Set<String> CARDINALITIES = Set.of(
            "owl:minCardinality", "owl:maxCardinality", "owl:cardinality",
            "owl:minQualifiedCardinality", "owl:maxQualifiedCardinality", "owl:qualifiedCardinality");
    static final Set<String> RESTRICTIONS = union(
            CARDINALITIES, "owl:someValuesFrom", "owl:allValuesFrom", "owl:hasValue", "owl:hasSelf");
    static final Set<String> CONNECTIVES = Set.of(
            "owl:intersectionOf", "owl:unionOf", "owl:complementOf", "owl:oneOf",
            "owl:datatypeComplementOf", "owl:onDatatype");
    static final Set<String> FACETS = Set.of(
            "xsd:length", "xsd:minLength", "xsd:maxLength", "xsd:pattern", "xsd:minInclusive", "xsd:minExclusive",
            "xsd:maxInclusive", "xsd:maxExclusive", "xsd:totalDigits", "xsd:fractionDigits", "rdf:langRange");
    /** The types of the nodes that stand for an axiom, whose other properties annotate it. */
    static final Set<String> AXIOM_TYPES = Set.of(
            "owl:Axiom", "owl:Annotation", "owl:AllDifferent", "owl:AllDisjointClasses",
            "owl:AllDisjointProperties", "owl:NegativePropertyAssertion", "swrl:Imp");

    /** These describe their subject even if it has a name. */
    private static final Set<String> PARTS = union(
            RESTRICTIONS, "owl:onProperty", "owl:onProperties", "owl:onClass", "owl:onDataRange", "rdf:first",
            "rdf:rest", "owl:members", "owl:distinctMembers", "owl:sourceIndividual", "owl:assertionProperty",
            "owl:targetIndividual", "owl:targetValue", "owl:annotatedSource", "owl:annotatedProperty",
            "owl:annotatedTarget");
    private static final Set<String> PART_TYPES = union(AXIOM_TYPES, "owl:Restriction", "rdf:List", "swrl:AtomList");
    private static final Set<String> EXPRESSION_TYPES =
            Set.of("owl:Class", "rdfs:Class", "rdfs:Datatype", "owl:DataRange", "owl:ObjectProperty");
    /** These state an axiom even if their subject is blank. */
    private static final Set<String> AXIOMS = Set.of(
            "rdf:type", "rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith", "owl:hasKey",
            "rdfs:subPropertyOf", "owl:equivalentProperty", "owl:propertyDisjointWith", "rdfs:domain", "rdfs:range",
            "owl:propertyChainAxiom", "owl:sameAs", "owl:differentFrom", "owl:imports", "owl:versionIRI");

    private Keywords() {}

    /** Whether the triple is one of those that together describe an expression, a list or an axiom node. */
    static boolean describes(Triple triple) {
        String keyword = triple.keyword;
        String type = triple.type();
        if (PARTS.contains(keyword) || PART_TYPES.contains(type) || keyword.startsWith("swrl:")
                || type.startsWith("swrl:") && type.endsWith("Atom")) {
            return true;
        }
        return Graph.isBlank(triple.subject) && (CONNECTIVES.contains(keyword) || FACETS.contains(keyword)
                || EXPRESSION_TYPES.contains(type) || keyword.equals("owl:withRestrictions")
                || keyword.equals("owl:inverseOf"));
    }

    /** As {@link #describes}, but an unknown keyword on a blank node counts too: it may be a misspelt part. */
    static boolean isPart(Triple triple) {
        return describes(triple) || Graph.isBlank(triple.subject)
                && (!triple.keyword.isEmpty() && !AXIOMS.contains(triple.keyword) || Graph.isRetired(triple.type()));
    }

    /** Whether the node is a blank one with the constructor of a class expression or a data range. */
    static boolean isExpression(Graph graph, IRI node) {
        return node != null && Graph.isBlank(node) && graph.structureOf(node).stream()
                .anyMatch(triple -> RESTRICTIONS.contains(triple.keyword) || CONNECTIVES.contains(triple.keyword));
    }

    static Set<String> union(Set<String> some, String... more) {
        return Stream.concat(some.stream(), Arrays.stream(more)).collect(Collectors.toSet());
    }
}
